#include "cli/stored_input.h"

#include "api/names.h"
#include "cli/print.h"
#include "settings/table.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { TEMPERATURES, QUARKS, POTENTIAL, COEFFICIENT_TABLE };

static const char *const KEYS[] = {"temperature_file", "initial_file", "potential_file",
                                   "coefficients_file", NULL};

static const char *input_path(const struct settings *settings, const size_t input) {
    return (const char *)settings + setting_named(KEYS[input])->offset;
}

static void print_temperatures(const struct temperature_table *table) {
    print_header((const char *const[]){"t_fm", "T_MeV", NULL});
    for (size_t row = 0; row < table->rows; row++)
        print_numbers((const double[]){table->time[row], table->temperature[row]}, 2);
}

enum { MOST_COLUMNS = 6 };

/* Of the columns that have a name; without `values`, the header. */
static void print_named(const char *const names[MOST_COLUMNS], const double *values) {
    const char *kept_names[MOST_COLUMNS + 1] = {NULL};
    double kept[MOST_COLUMNS];
    size_t count = 0;
    for (size_t c = 0; c < MOST_COLUMNS; c++)
        if (names[c]) {
            kept_names[count] = names[c];
            kept[count++] = values ? values[c] : 0;
        }
    if (values)
        print_numbers(kept, count);
    else
        print_header(kept_names);
}

static void print_potential(const struct potential_table *table) {
    const char *const names[MOST_COLUMNS] = {
        "r_fm",
        "V_MeV",
        potential_table_has_errors(table) ? "V_MeV_err" : NULL,
        potential_table_has_temperatures(table) || table->has_vacuum ? "T_MeV" : NULL,
        table->has_imaginary ? "ImV_MeV" : NULL,
        table->has_imaginary ? "ImV_MeV_err" : NULL};
    print_named(names, NULL);
    for (const struct potential_row *row = table->row; row < table->row + table->rows; row++)
        print_named(names, (const double[]){row->r, row->potential, row->error, row->temperature,
                                            row->imaginary, row->imaginary_error});
}

_Static_assert(1 + COEFFICIENTS == MOST_COLUMNS, "T and each coefficient");

static void print_coefficients(const struct coefficient_table *table) {
    const char *names[MOST_COLUMNS] = {"T_MeV"};
    for (enum coefficient c = 0; c < COEFFICIENTS; c++)
        if (coefficient_table_has(table, c))
            names[1 + c] = c == COEFFICIENT_DEBYE_MASS ? "debye_mass_MeV" : COEFFICIENT_KEYS[c];
    print_named(names, NULL);
    for (const struct coefficient_row *row = table->row; row < table->row + table->rows; row++) {
        double values[MOST_COLUMNS] = {row->temperature};
        memcpy(values + 1, row->value, sizeof row->value);
        print_named(names, values);
    }
}

static void print_quarks(const struct initial_events *initial) {
    print_header((const char *const[]){"event", "charge", "x_fm", "y_fm", "z_fm", "px_MeV",
                                       "py_MeV", "pz_MeV", NULL});
    for (size_t e = 0; e < initial->event_count; e++) {
        const struct initial_event event = initial->events[e];
        for (size_t i = 0; i < event.quarks + event.antiquarks; i++) {
            const struct particle *const particle = &initial->particles[event.first + i];
            const double *const r = particle->position, *const p = particle->momentum;
            printf("%zu\t%d\t", e, i < event.quarks ? 1 : -1);
            print_numbers((const double[]){r[0], r[1], r[2], p[0], p[1], p[2]}, 6);
        }
    }
}

onium_status stored_input_print(const struct study *study, const char *key, onium_error *error) {
    size_t input;
    TRY(find_name(key, KEYS, "input", &input, error));
    if (!*input_path(&study->settings, input))
        return FAIL(error, ONIUM_BAD_INPUT, "the run had no %s", KEYS[input]);
    if (input == TEMPERATURES)
        print_temperatures(&study->temperatures);
    else if (input == POTENTIAL)
        print_potential(&study->potential);
    else if (input == COEFFICIENT_TABLE)
        print_coefficients(&study->coefficients);
    else
        print_quarks(&study->initial);
    return ONIUM_OK;
}

void stored_input_mention_missing(const struct settings *settings, const char *result_path) {
    for (size_t input = 0; KEYS[input]; input++) {
        const char *const path = input_path(settings, input);
        if (*path && access(path, F_OK) != 0)
            print_message(
                "note: %s is gone; print what the run read from it with: onium show %s --input %s",
                path, shell_word(result_path).text, KEYS[input]);
    }
}
