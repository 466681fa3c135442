#include "plasma/potential_table.h"

#include "plasma/history.h"

#include <math.h>

/* The end of the rows that share the temperature of row `first`. */
static size_t curve_end(const struct potential_table *table, const size_t first) {
    size_t end = first;
    while (end < table->rows && table->row[end].temperature == table->row[first].temperature)
        end++;
    return end;
}

bool potential_table_has_errors(const struct potential_table *table) {
    for (size_t i = 0; i < table->rows; i++)
        if (table->row[i].error > 0)
            return true;
    return false;
}

bool potential_table_is_sound(const struct potential_table *table) {
    for (size_t first = 0, end; first < table->rows; first = end) {
        const struct potential_row *const row = table->row;
        end = curve_end(table, first);
        if (end - first < POTENTIAL_LEAST_ROWS || !isfinite(row[first].temperature) ||
            !(row[first].r >= 0) ||
            (first > 0 && row[first].temperature < row[first - 1].temperature))
            return false;
        for (size_t i = first; i < end; i++)
            if (!isfinite(row[i].r) || !isfinite(row[i].potential) || !isfinite(row[i].error) ||
                row[i].error < 0 || (i > first && row[i].r <= row[i - 1].r))
                return false;
    }
    return table->rows > 0 && (!table->has_vacuum || table->row->temperature == 0);
}

static struct potential_curve curve_from(const struct potential_table *table, const size_t first) {
    return (struct potential_curve){table->row + first, curve_end(table, first) - first,
                                    table->reading};
}

/* The first of the rows that describe the plasma. */
static size_t plasma_start(const struct potential_table *table) {
    return table->has_vacuum && potential_table_has_temperatures(table) ? curve_end(table, 0) : 0;
}

double potential_table_next_temperature(const struct potential_table *table,
                                        const double temperature) {
    for (size_t i = 0; i < table->rows; i++)
        if (table->row[i].temperature > temperature)
            return table->row[i].temperature;
    return INFINITY;
}

onium_status potential_table_covers(const struct potential_table *table, const double coldest,
                                    const double hottest, onium_error *error) {
    if (!potential_table_has_temperatures(table))
        return ONIUM_OK;
    return temperatures_cover(table->has_vacuum
                                  ? "beside its vacuum, which is never interpolated, potential_file"
                                  : "potential_file",
                              table->row[plasma_start(table)].temperature,
                              table->row[table->rows - 1].temperature, coldest, hottest, error);
}

struct neighbours {
    struct potential_curve colder, hotter;
    double share; /* of the hotter */
};

static struct neighbours curves_around(const struct potential_table *table,
                                       const double temperature) {
    size_t below = temperature > 0 ? plasma_start(table) : 0, above = curve_end(table, below);
    while (above < table->rows && table->row[above].temperature <= temperature) {
        below = above;
        above = curve_end(table, above);
    }
    const struct potential_curve colder = curve_from(table, below);
    const double lower = colder.row->temperature;
    if (above == table->rows || temperature == lower)
        return (struct neighbours){colder, colder, 0};
    return (struct neighbours){colder, curve_from(table, above),
                               (temperature - lower) / (table->row[above].temperature - lower)};
}

struct potential_curve potential_table_curve(const struct potential_table *table,
                                             const double temperature) {
    return curves_around(table, temperature).colder;
}

void potential_table_sample(const struct potential_table *table, const double temperature,
                            const size_t count, const double *r, double *potential) {
    const struct neighbours curves = curves_around(table, temperature);
    for (size_t i = 0; i < count; i++)
        potential[i] = (1 - curves.share) * potential_curve_at(curves.colder, r[i]) +
                       curves.share * potential_curve_at(curves.hotter, r[i]);
}

double potential_table_start(const struct potential_table *table, const double temperature) {
    const struct neighbours curves = curves_around(table, temperature);
    return fmax(potential_curve_start(curves.colder), potential_curve_start(curves.hotter));
}
