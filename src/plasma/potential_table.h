/* A colour singlet's potential from a table, at one or several temperatures. */
#ifndef ONIUM_PLASMA_POTENTIAL_TABLE_H
#define ONIUM_PLASMA_POTENTIAL_TABLE_H

#include "base/error.h"
#include "plasma/potential_curve.h"

#include <stdbool.h>

/* The rows of one temperature follow one another, with rising r; the temperatures rise too. A table
 * that has only the temperature 0 holds at any. */
struct potential_table {
    size_t rows; /* 0: there is no table */
    struct potential_row *row;
    enum table_reading reading;

    /* The rows at T = 0 are the vacuum, and are never interpolated. Otherwise that is Coulomb's,
     * and such rows, which only results of formats 1 and 2 have, are one more temperature. */
    bool has_vacuum;
    bool has_imaginary; /* at each temperature above 0 */
};

enum { POTENTIAL_LEAST_ROWS = 4 }; /* for each temperature */

static inline bool potential_table_has_temperatures(const struct potential_table *table) {
    return table->rows > 0 && table->row[table->rows - 1].temperature > 0;
}

bool potential_table_has_errors(const struct potential_table *table);
bool potential_table_is_sound(const struct potential_table *table);

/* The lowest temperature of the table above the given one, or INFINITY. */
double potential_table_next_temperature(const struct potential_table *table, double temperature);

/* The rows at this temperature, which must be one of the table's. */
struct potential_curve potential_table_curve(const struct potential_table *table,
                                             double temperature);

/* Refuses a plasma beyond the table's temperatures, if it has any. */
onium_status potential_table_covers(const struct potential_table *table, double coldest,
                                    double hottest, onium_error *error);

/* The potential at each r > 0, counted from its value in the last row. It is linear in T, which
 * must lie within the table, or be 0 for its vacuum. */
void potential_table_sample(const struct potential_table *table, double temperature, size_t count,
                            const double *r, double *potential);

/* The distance below which the potential at this temperature is extrapolated, in fm. */
double potential_table_start(const struct potential_table *table, double temperature);

#endif
