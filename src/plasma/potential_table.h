/* A colour singlet's potential from a table, at one or several temperatures. */
#ifndef ONIUM_PLASMA_POTENTIAL_TABLE_H
#define ONIUM_PLASMA_POTENTIAL_TABLE_H

#include "plasma/potential_curve.h"

#include <stdbool.h>

/* The rows of one temperature follow one another, with rising r; the temperatures rise too. A table
 * without temperatures has only the temperature 0, and holds at any. */
struct potential_table {
    size_t rows; /* 0: there is no table */
    struct potential_row *row;
    enum table_reading reading;
};

enum { POTENTIAL_LEAST_ROWS = 4 }; /* for each temperature */

static inline bool potential_table_has_temperatures(const struct potential_table *table) {
    return table->rows > 0 && table->row[table->rows - 1].temperature > 0;
}

bool potential_table_has_errors(const struct potential_table *table);
bool potential_table_is_sound(const struct potential_table *table);

/* The potential at each r > 0, counted from its value in the last row. It is linear in T, which
 * must lie within the table. */
void potential_table_sample(const struct potential_table *table, double temperature, size_t count,
                            const double *r, double *potential);

/* The distance below which the potential at this temperature is extrapolated, in fm. */
double potential_table_start(const struct potential_table *table, double temperature);

#endif
