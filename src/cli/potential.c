/* potential: the paper's kernels, and the complex potential of the quantum solver. */
#include "cli/picture.h"
#include "cli/print.h"
#include "cli/statics.h"
#include "settings/table.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DEFAULT_DISTANCES "0:2:0.02"

/* In fm. A Coulomb core below it would take up the whole figure. */
static const double NEAREST_DRAWN = 0.08;

struct potential_rows {
    struct numbers temperatures, distances;
    double (*row)[POTENTIAL_COLUMNS]; /* the distance varies fastest */
};

static bool asks_for_quantum(const struct arguments *arguments, const struct settings *settings) {
    bool asks = settings->method != METHOD_LANGEVIN || *settings->potential_file ||
                settings->potential > POTENTIAL_CUTOFF || arguments_has(arguments, "output");
    for (const struct given_flag *flag = arguments->flags;
         flag < arguments->flags + arguments->flag_count; flag++)
        asks |= flag->is_setting && strcmp(setting_named(flag->name)->section, "quantum") == 0;
    return asks;
}

static onium_status evaluate(struct potential_rows *rows, const struct statics *statics,
                             const struct arguments *arguments, onium_error *error) {
    TRY(temperatures_of(&rows->temperatures, arguments, statics, error));
    TRY(numbers_of_flag(&rows->distances, arguments, "r", "fm", DEFAULT_DISTANCES, error));
    const size_t distances = rows->distances.count, count = rows->temperatures.count * distances;
    rows->row = calloc(count + 1, sizeof *rows->row);
    if (!rows->row)
        return FAIL_NO_MEMORY(error);
    for (size_t i = 0; i < count; i++)
        TRY(statics_potential(statics, rows->temperatures.value[i / distances],
                              rows->distances.value[i % distances], rows->row[i], error));
    return ONIUM_OK;
}

/* A person who asks for the quantum solver's potential is not shown the paper's kernels. */
static onium_status print_potential(const struct potential_rows *rows, const bool quantum,
                                    onium_error *error) {
    const size_t count = rows->temperatures.count * rows->distances.count;
    struct results results = {0};
    struct result_table *const table = results_add_table(&results, "potential", count);
    onium_status status = ONIUM_OK;
    for (size_t c = 0; c < (quantum ? POTENTIAL_COLUMNS : KERNEL_COLUMNS) && status == ONIUM_OK;
         c++) {
        if (quantum && print_is_text() && c != KERNEL_T && c != KERNEL_R && c < KERNEL_COLUMNS)
            continue;
        double *values = NULL;
        status = results_add_column(table, POTENTIAL_NAMES[c], "", &values, error);
        for (size_t i = 0; values && i < count; i++)
            values[i] = rows->row[i][c];
    }
    if (status == ONIUM_OK)
        print_table(table);
    results_free(&results);
    return status;
}

static onium_status draw_part(struct figure *figure, const struct potential_rows *rows,
                              const size_t column, onium_error *error) {
    const size_t distances = rows->distances.count;
    double farthest = 0;
    for (size_t i = 0; i < distances; i++)
        farthest = fmax(farthest, rows->distances.value[i]);
    const double nearest = column == KERNEL_COLUMNS ? fmin(NEAREST_DRAWN, farthest / 10) : 0;
    for (size_t t = 0; t < rows->temperatures.count; t++) {
        char label[LABEL_LENGTH] = "vacuum";
        if (rows->temperatures.value[t] > 0)
            snprintf(label, sizeof label, "%g MeV", rows->temperatures.value[t]);
        struct curve *const curve =
            panel_add_curve(figure_panel(figure, "r_fm", POTENTIAL_NAMES[column]),
                            (struct curve_appearance){label, CURVE_LINE, t}, distances);
        if (!curve)
            return FAIL_NO_MEMORY(error);
        for (size_t i = 0; i < distances; i++) {
            const double *const row = rows->row[t * distances + i];
            curve->points[i] =
                (struct point){row[KERNEL_R], row[KERNEL_R] < nearest ? NAN : row[column], 0};
        }
        curve_sort(curve);
    }
    return ONIUM_OK;
}

static onium_status potential(const struct arguments *arguments, onium_error *error) {
    struct settings settings;
    struct statics statics;
    struct notes notes = {0};
    TRY(arguments_settings(arguments, &settings, error));
    if (arguments_has(arguments, "output"))
        TRY(picture_check(arguments_value(arguments, "output"), error));
    TRY(statics_init(&statics, &settings, asks_for_quantum(arguments, &settings), &notes, error));
    struct potential_rows rows = {0};
    struct figure figure = {0};
    onium_status status = evaluate(&rows, &statics, arguments, error);
    print_notes(&notes);
    if (status == ONIUM_OK)
        status = print_potential(&rows, statics.quantum, error);
    for (size_t part = 0; part < 2 && status == ONIUM_OK; part++)
        status = draw_part(&figure, &rows, KERNEL_COLUMNS + part, error);
    free(rows.temperatures.value);
    free(rows.distances.value);
    free(rows.row);
    statics_free(&statics);
    return finish_figure(&figure, arguments, status, error);
}

const struct command POTENTIAL_COMMAND = {
    .name = "potential",
    .usage = "[FILE.ini] [--r LIST] [--temperatures LIST] [--output FIGURE] [flags]",
    .summary = "print or draw the potential, real and imaginary",
    .details =
        "Prints a row for each distance: V, its slope, W, and the eigenvalues of W's Hessian "
        "along and across the pair's axis, each times g^2. With a figure or any setting of the "
        "quantum "
        "solver, it adds what that solver uses: the singlet's ReV and ImV, and the octet's real "
        "part. "
        "Such a table can serve as a potential_file.",
    .most_operands = 1,
    .flags =
        (const struct flag[]){
            {"r", "LIST",
             "Distances in fm, such as 0,0.1,0.5 or FIRST:LAST:STEP (default " DEFAULT_DISTANCES
             ")"},
            {"temperatures", "LIST",
             "Several temperatures; for the quantum solver, 0 is the vacuum"},
            {"output", "FIGURE", "Draw ReV and ImV, to a name ending in .png, .svg or .pdf"},
            {0}},
    .settings = PAIR_SETTINGS,
    .run = potential,
};
