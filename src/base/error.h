/* How the library reports: failures through onium_error, remarks through struct notes. */
#ifndef ONIUM_BASE_ERROR_H
#define ONIUM_BASE_ERROR_H

#include "onium.h"

#include <stddef.h>

void error_format(onium_error *error, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* return FAIL(error, ONIUM_BAD_INPUT, "...", ...). A macro, so that analysers see the status. */
#define FAIL(error, status, ...) (error_format((error), __VA_ARGS__), (status))
#define FAIL_NO_MEMORY(error) FAIL(error, ONIUM_NO_MEMORY, "out of memory")

/* Passes a failure up. Only for callers that hold nothing to release. */
#define TRY(call)                                                                                  \
    do {                                                                                           \
        const onium_status tried_status = (call);                                                  \
        if (tried_status != ONIUM_OK)                                                              \
            return tried_status;                                                                   \
    } while (0)

enum { NOTES_CAPACITY = 16, NOTE_LENGTH = 512 };

/* Warnings for the caller to show. Start from {0}. */
struct notes {
    size_t count;
    char text[NOTES_CAPACITY][NOTE_LENGTH];
    struct note_tail {
        const char *format; /* of notes_add_about, otherwise NULL */
        size_t length;      /* of the text up to its count of further subjects */
        size_t named, unnamed;
    } tail[NOTES_CAPACITY];
};

/* Does nothing if notes is NULL or full. */
void notes_add(struct notes *notes, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* The note "SUBJECT text". Later ones with the same format, which must be static, only add their
 * subjects to it, so that hundreds of files take one note for each kind of fault. */
void notes_add_about(struct notes *notes, const char *subject, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#endif
