#include "input/potential_file.h"

#include "base/limits.h"
#include "base/units.h"
#include "input/preamble.h"

#include <math.h>
#include <stdlib.h>

/* A potential without a unit is in GeV if it varies by less than this. */
#define GEV_BELOW 50.0
#define TEMPERATURE_GEV_BELOW 10.0

enum { DISTANCE, POTENTIAL, TEMPERATURE, QUANTITIES };

static const struct table_format FORMAT = {
    .count = QUANTITIES,
    .quantities = {{NAMES("r", "distance", "radius", "s"), "fm", false},
                   {NAMES("V", "potential", "V_s", "Vs", "V_singlet", "ReV", "Re_V"), "MeV", false},
                   {NAMES("T", "temperature", "temp"), "MeV", true}},
    .example = "r_fm V_MeV T_MeV",
};

static onium_status read_row(struct potential_table *table, struct columns *columns,
                             size_t *capacity, onium_error *error) {
    struct potential_row row = {0};
    TRY(columns_value(columns, DISTANCE, &row.r, error));
    TRY(columns_value(columns, POTENTIAL, &row.potential, error));
    TRY(columns_value(columns, TEMPERATURE, &row.temperature, error));
    if (row.r < 0 || row.r > LIMIT_POSITION)
        return FAIL_AT(columns->lines, error, "the distance %g fm is out of range", row.r);
    if (row.temperature < 0)
        return FAIL_AT(columns->lines, error, "the temperature is negative");
    if (fabs(row.potential) > LIMIT_MOMENTUM)
        return FAIL_AT(columns->lines, error, "the potential %g is out of range", row.potential);
    if (table->rows == *capacity) {
        *capacity = 2 * *capacity + 64;
        struct potential_row *const longer = realloc(table->row, *capacity * sizeof *longer);
        if (!longer)
            return FAIL_NO_MEMORY(error);
        table->row = longer;
    }
    table->row[table->rows++] = row;
    return ONIUM_OK;
}

static int by_temperature_and_distance(const void *first, const void *second) {
    const struct potential_row *const a = first, *const b = second;
    if (a->temperature != b->temperature)
        return a->temperature < b->temperature ? -1 : 1;
    return (a->r > b->r) - (a->r < b->r);
}

static void infer_units(const struct potential_table *table, const struct columns *columns,
                        struct notes *notes) {
    double lowest = INFINITY, highest = -INFINITY;
    for (size_t i = 0; i < table->rows; i++) {
        lowest = fmin(lowest, table->row[i].potential);
        highest = fmax(highest, table->row[i].potential);
    }
    const double hottest = table->row[table->rows - 1].temperature;
    const bool bare_potential = !columns->header.unit_stated[POTENTIAL];
    const bool bare_temperature = !columns->header.unit_stated[TEMPERATURE] && hottest > 0;
    const bool potential_in_gev = bare_potential && highest - lowest < GEV_BELOW;
    const bool temperature_in_gev = bare_temperature && hottest < TEMPERATURE_GEV_BELOW;
    for (size_t i = 0; i < table->rows; i++) {
        table->row[i].potential *= potential_in_gev ? MEV_PER_GEV : 1;
        table->row[i].temperature *= temperature_in_gev ? MEV_PER_GEV : 1;
    }
    const char *const name = lines_name(columns->lines);
    if (bare_potential)
        notes_add(notes, "%s names no unit for the potential; read as %s", name,
                  potential_in_gev ? "GeV, since it varies by less than 50" : "MeV");
    if (bare_temperature)
        notes_add(notes, "%s names no unit for the temperature; read as %s", name,
                  temperature_in_gev ? "GeV, since all of it is below 10" : "MeV");
}

static onium_status check_curves(const struct potential_table *table, const char *name,
                                 onium_error *error) {
    size_t rows = 0;
    for (const struct potential_row *row = table->row; row < table->row + table->rows; row++) {
        const bool goes_on =
            row + 1 < table->row + table->rows && row[1].temperature == row->temperature;
        if (goes_on && row[1].r == row->r)
            return FAIL(error, ONIUM_BAD_INPUT,
                        "%s gives the potential at %g fm twice; a table for several temperatures "
                        "needs a header such as '%s'",
                        name, row->r, FORMAT.example);
        if (!goes_on && rows + 1 < POTENTIAL_LEAST_ROWS)
            return FAIL(
                error, ONIUM_BAD_INPUT,
                "%s needs at least %d distances for each temperature, and has %zu at T = %g MeV",
                name, POTENTIAL_LEAST_ROWS, rows + 1, row->temperature);
        rows = goes_on ? rows + 1 : 0;
    }
    return ONIUM_OK;
}

static onium_status read_rows(struct potential_table *table, struct columns *columns,
                              struct notes *notes, onium_error *error) {
    size_t capacity = 0;
    for (bool found = true; found;) {
        TRY(columns_next(columns, &found, error));
        if (found)
            TRY(read_row(table, columns, &capacity, error));
    }
    if (table->rows < POTENTIAL_LEAST_ROWS)
        return FAIL_AT(columns->lines, error, "a potential needs at least %d rows",
                       POTENTIAL_LEAST_ROWS);
    qsort(table->row, table->rows, sizeof *table->row, by_temperature_and_distance);
    infer_units(table, columns, notes);
    return check_curves(table, lines_name(columns->lines), error);
}

onium_status potential_file_read(struct potential_table *table, struct lines *lines,
                                 struct notes *notes, onium_error *error) {
    struct columns *columns;
    TRY(columns_open(&columns, lines, &FORMAT, NULL, error));
    const onium_status status = read_rows(table, columns, notes, error);
    free(columns);
    return status;
}
