#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* The end of a gathered note is kept free for its count. */
enum { NAMED_LENGTH = NOTE_LENGTH - 48 };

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
    notes->tail[notes->count] = (struct note_tail){0};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(notes->text[notes->count++], NOTE_LENGTH, format, arguments);
    va_end(arguments);
}

static void add_subject(char *text, struct note_tail *tail, const char *subject) {
    const char *const joint = tail->named > 0 ? "," : "; likewise";
    char *const end = text + tail->length;
    const size_t room = NOTE_LENGTH - tail->length;
    if (tail->unnamed == 0 && tail->length + strlen(joint) + strlen(subject) < NAMED_LENGTH) {
        tail->length += (size_t)snprintf(end, room, "%s %s", joint, subject);
        tail->named++;
    } else {
        snprintf(end, room, "%s %zu more", tail->named > 0 ? " and" : joint, ++tail->unnamed);
    }
}

void notes_add_about(struct notes *notes, const char *subject, const char *format, ...) {
    for (size_t i = 0; notes && i < notes->count; i++)
        if (notes->tail[i].format && strcmp(notes->tail[i].format, format) == 0) {
            add_subject(notes->text[i], &notes->tail[i], subject);
            return;
        }
    if (!notes || notes->count == NOTES_CAPACITY)
        return;
    char *const text = notes->text[notes->count];
    /* A long path is told by its end, and must leave room for what is said of it. */
    const size_t length = strlen(subject), longest = NAMED_LENGTH / 3;
    const size_t used = (size_t)snprintf(text, NAMED_LENGTH, "%s%s ", length > longest ? "..." : "",
                                         subject + (length > longest ? length - longest : 0));
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + used, NAMED_LENGTH - used, format, arguments);
    va_end(arguments);
    notes->tail[notes->count++] = (struct note_tail){.format = format, .length = strlen(text)};
}
