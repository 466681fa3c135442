/* Reads tests/support/reference/, whose values were computed with mpmath at 30 digits or more. */
#ifndef ONIUM_TESTS_REFERENCE_H
#define ONIUM_TESTS_REFERENCE_H

#include <criterion/criterion.h>
#include <stdio.h>
#include <stdlib.h>

enum { REFERENCE_ROWS = 64, REFERENCE_COLUMNS = 9 };

struct reference {
    size_t rows;
    double value[REFERENCE_ROWS][REFERENCE_COLUMNS];
};

static inline struct reference reference_read(const char *name) {
    const char *const root = getenv("ONIUM_SRCDIR");
    char line[4096];
    snprintf(line, sizeof line, "%s/tests/support/reference/%s", root ? root : ".", name);
    FILE *const file = fopen(line, "r");
    cr_assert(file, "cannot open %s; set ONIUM_SRCDIR to the source tree", line);
    cr_assert(fgets(line, sizeof line, file), "%s has no header", name);
    struct reference reference = {0};
    for (; reference.rows < REFERENCE_ROWS && fgets(line, sizeof line, file); reference.rows++) {
        char *cursor = line;
        for (int column = 0; column < REFERENCE_COLUMNS; column++)
            reference.value[reference.rows][column] = strtod(cursor, &cursor);
    }
    fclose(file);
    cr_assert(reference.rows > 0, "%s has no rows", name);
    return reference;
}

#endif
