/* Coefficients of the plasma against the temperature, such as those from the lattice. */
#ifndef ONIUM_PLASMA_COEFFICIENT_TABLE_H
#define ONIUM_PLASMA_COEFFICIENT_TABLE_H

#include "base/error.h"

enum coefficient {
    COEFFICIENT_DEBYE_MASS,
    COEFFICIENT_ALPHA_S,
    COEFFICIENT_KAPPA_HAT,
    COEFFICIENT_GAMMA_HAT,
    COEFFICIENT_D_2PIT,
    COEFFICIENTS
};

/* The settings that they replace. */
extern const char *const COEFFICIENT_KEYS[COEFFICIENTS];

struct coefficient_row {
    double temperature;
    double value[COEFFICIENTS]; /* NAN in every row for one that the table does not give */
};

struct coefficient_table {
    size_t rows;                 /* 0: there is no table */
    struct coefficient_row *row; /* by rising temperature */
};

bool coefficient_table_has(const struct coefficient_table *table, enum coefficient coefficient);
bool coefficient_table_is_sound(const struct coefficient_table *table);

/* Linear between the rows and constant beyond them; `otherwise` if the table does not give it. */
double coefficient_at(const struct coefficient_table *table, enum coefficient coefficient,
                      double temperature, double otherwise);

/* The temperature of the next row at which the table bends, or INFINITY. Rows that sample a smooth
 * curve within the relative `tolerance` do not count, or a fine table would be dear. */
double coefficient_table_next_kink(const struct coefficient_table *table, double temperature,
                                   double tolerance);

/* Refuses temperatures beyond the rows, if there are any. */
onium_status coefficient_table_covers(const struct coefficient_table *table, double coldest,
                                      double hottest, onium_error *error);

#endif
