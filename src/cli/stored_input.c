#include "cli/stored_input.h"

#include "api/names.h"
#include "cli/print.h"
#include "settings/table.h"

#include <stdio.h>
#include <unistd.h>

enum { TEMPERATURES, QUARKS, POTENTIAL };

static const char *const KEYS[] = {"temperature_file", "initial_file", "potential_file", NULL};

static const char *input_path(const struct settings *settings, const size_t input) {
    return (const char *)settings + setting_named(KEYS[input])->offset;
}

static void print_temperatures(const struct temperature_table *table) {
    print_header((const char *const[]){"t_fm", "T_MeV", NULL});
    for (size_t row = 0; row < table->rows; row++)
        print_numbers((const double[]){table->time[row], table->temperature[row]}, 2);
}

static void print_potential(const struct potential_table *table) {
    const bool thermal = potential_table_has_temperatures(table);
    const bool uncertain = potential_table_has_errors(table);
    const char *names[5] = {"r_fm", "V_MeV"};
    if (uncertain)
        names[2] = "V_MeV_err";
    if (thermal)
        names[2 + uncertain] = "T_MeV";
    print_header(names);
    for (const struct potential_row *row = table->row; row < table->row + table->rows; row++) {
        double values[4] = {row->r, row->potential, row->error};
        values[2 + uncertain] = row->temperature;
        print_numbers(values, 2 + uncertain + thermal);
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
