#include "plasma/coefficient_table.h"

#include "plasma/history.h"

#include <gsl/gsl_poly.h>
#include <math.h>

const char *const COEFFICIENT_KEYS[COEFFICIENTS] = {"debye_mass", "alpha_s", "kappa_hat",
                                                    "gamma_hat", "d_2pit"};

bool coefficient_table_has(const struct coefficient_table *table,
                           const enum coefficient coefficient) {
    return table->rows > 0 && !isnan(table->row->value[coefficient]);
}

bool coefficient_table_is_sound(const struct coefficient_table *table) {
    bool sound = table->rows > 0;
    for (size_t i = 0; sound && i < table->rows; i++) {
        const struct coefficient_row *const row = &table->row[i];
        sound = isfinite(row->temperature) && row->temperature > (i > 0 ? row[-1].temperature : 0);
        for (enum coefficient c = 0; c < COEFFICIENTS; c++)
            sound &= coefficient_table_has(table, c) ? isfinite(row->value[c]) != 0
                                                     : isnan(row->value[c]) != 0;
    }
    return sound;
}

double coefficient_at(const struct coefficient_table *table, const enum coefficient coefficient,
                      const double temperature, const double otherwise) {
    if (!coefficient_table_has(table, coefficient))
        return otherwise;
    const struct coefficient_row *below = table->row, *above = table->row + table->rows - 1;
    if (temperature <= below->temperature || temperature >= above->temperature)
        return (temperature <= below->temperature ? below : above)->value[coefficient];
    while (above - below > 1) {
        const struct coefficient_row *const middle = below + (above - below) / 2;
        *(middle->temperature <= temperature ? &below : &above) = middle;
    }
    const double share =
        (temperature - below->temperature) / (above->temperature - below->temperature);
    return below->value[coefficient] +
           share * (above->value[coefficient] - below->value[coefficient]);
}

/* Whether a cubic follows a coefficient at the rows from `first` to `last`, and halfway between. */
static bool is_nearly_cubic(const struct coefficient_table *table, const enum coefficient c,
                            const size_t first, const size_t last, const double tolerance) {
    enum { POINTS = 4 };
    const struct coefficient_row *const row = table->row;
    double node[POINTS], value[POINTS], differences[POINTS], largest = 0;
    for (size_t i = 0; i < POINTS; i++) {
        node[i] = row[first].temperature + (row[last].temperature - row[first].temperature) *
                                               (1 - cos(M_PI * (double)i / (POINTS - 1))) / 2;
        value[i] = coefficient_at(table, c, node[i], 0);
        largest = fmax(largest, fabs(value[i]));
    }
    gsl_poly_dd_init(differences, node, value, POINTS);
    for (size_t half = 2 * first; half < 2 * last; half++) {
        const struct coefficient_row *const a = &row[half / 2], *const b = &row[(half + 1) / 2];
        const double cubic =
            gsl_poly_dd_eval(differences, node, POINTS, (a->temperature + b->temperature) / 2);
        if (fabs(cubic - (a->value[c] + b->value[c]) / 2) > tolerance * largest)
            return false;
    }
    return true;
}

double coefficient_table_next_kink(const struct coefficient_table *table, const double temperature,
                                   const double tolerance) {
    size_t first = 0;
    while (first + 1 < table->rows && table->row[first + 1].temperature <= temperature)
        first++;
    size_t last = first + 1;
    while (last + 1 < table->rows) {
        const size_t tried =
            (size_t)fmin((double)last + ceil((double)(last - first) / 4), (double)table->rows - 1);
        for (enum coefficient c = 0; c < COEFFICIENTS; c++)
            if (coefficient_table_has(table, c) &&
                !is_nearly_cubic(table, c, first, tried, tolerance))
                return table->row[last].temperature;
        last = tried;
    }
    return INFINITY;
}

onium_status coefficient_table_covers(const struct coefficient_table *table, const double coldest,
                                      const double hottest, onium_error *error) {
    if (table->rows == 0)
        return ONIUM_OK;
    return temperatures_cover("coefficients_file", table->row->temperature,
                              table->row[table->rows - 1].temperature, coldest, hottest, error);
}
