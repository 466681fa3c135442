/* Reads tests/support/reference/, whose static values were computed with mpmath at 30 digits or
 * more, and whose simulated ones by a separate implementation. */
#ifndef ONIUM_TESTS_REFERENCE_H
#define ONIUM_TESTS_REFERENCE_H

#include <criterion/criterion.h>
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

enum { REFERENCE_ROWS = 64, REFERENCE_COLUMNS = 9 };

struct reference {
    size_t rows;
    char label[REFERENCE_ROWS][16]; /* the first column, where it is a word */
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
        int length = 0;
        const int labels =
            sscanf(line, "%15[A-Za-z0-9]%n", reference.label[reference.rows], &length) == 1 &&
            isalpha(*line);
        char *cursor = labels ? line + length : line;
        for (int column = labels; column < REFERENCE_COLUMNS; column++)
            reference.value[reference.rows][column] = strtod(cursor, &cursor);
    }
    fclose(file);
    cr_assert(reference.rows > 0, "%s has no rows", name);
    return reference;
}

#endif
