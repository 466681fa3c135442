#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>

void error_format(onium_error *error, const char *format, ...) {
    if (!error)
        return;
    /* Through a copy, so that a caller can wrap error->message in more context. */
    onium_error formatted;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(formatted.message, sizeof formatted.message, format, arguments);
    va_end(arguments);
    *error = formatted;
}

void notes_add(struct notes *notes, const char *format, ...) {
    if (!notes || notes->count == NOTES_CAPACITY)
        return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(notes->text[notes->count++], NOTE_LENGTH, format, arguments);
    va_end(arguments);
}
