/* levels: each level's mass, binding, size and width against the temperature. */
#include "cli/picture.h"
#include "cli/print.h"
#include "cli/statics.h"
#include "quantum/levels/named_levels.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

struct level_rows {
    struct numbers temperatures;
    double (*row)[NAMED_LEVELS][LEVEL_COLUMNS];
};

static onium_status evaluate(struct level_rows *rows, const struct statics *statics,
                             const struct arguments *arguments, onium_error *error) {
    struct numbers *const temperatures = &rows->temperatures;
    TRY(temperatures_of(temperatures, arguments, statics, error));
    if (!arguments_has(arguments, "temperatures")) {
        double *const both = realloc(temperatures->value, 2 * sizeof *both);
        if (!both)
            return FAIL_NO_MEMORY(error);
        both[1] = both[0];
        both[0] = 0;
        *temperatures = (struct numbers){2, both};
    }
    rows->row = calloc(temperatures->count, sizeof *rows->row);
    if (!rows->row)
        return FAIL_NO_MEMORY(error);
    for (size_t t = 0; t < temperatures->count; t++)
        TRY(statics_levels(statics, temperatures->value[t], rows->row[t], error));
    return ONIUM_OK;
}

static bool is_ever_bound(const struct level_rows *rows, const enum level_name name) {
    bool bound = false;
    for (size_t t = 0; t < rows->temperatures.count; t++)
        bound |= rows->row[t][name][LEVEL_BINDING] > 0;
    return bound;
}

static onium_status print_level_as_text(const struct level_rows *rows, const enum level_name name,
                                        onium_error *error) {
    double *const values = calloc(rows->temperatures.count + 1, LEVEL_COLUMNS * sizeof *values);
    if (!values)
        return FAIL_NO_MEMORY(error);
    for (size_t i = 0; i < rows->temperatures.count * LEVEL_COLUMNS; i++)
        values[i] = rows->row[i / LEVEL_COLUMNS][name][i % LEVEL_COLUMNS];
    const bool bound = is_ever_bound(rows, name);
    printf("%s%s%s\n", name > 0 ? "\n" : "", LEVEL_LABELS[name].name, bound ? "" : " is not bound");
    const onium_status status =
        bound ? print_rows(LEVEL_COLUMN_NAMES, values, rows->temperatures.count, error) : ONIUM_OK;
    free(values);
    return status;
}

static onium_status print_levels(const struct level_rows *rows, onium_error *error) {
    if (!print_is_text()) {
        fputs("level\t", stdout);
        print_header(LEVEL_COLUMN_NAMES);
    }
    for (enum level_name name = 0; name < NAMED_LEVELS; name++) {
        if (print_is_text())
            TRY(print_level_as_text(rows, name, error));
        for (size_t t = 0; !print_is_text() && t < rows->temperatures.count; t++) {
            printf("%s\t", LEVEL_LABELS[name].name);
            print_numbers(rows->row[t][name], LEVEL_COLUMNS);
        }
    }
    return ONIUM_OK;
}

/* The vacuum is left out: a line to it would suggest values in between. */
static onium_status draw_column(struct figure *figure, const struct level_rows *rows,
                                const enum level_column column, onium_error *error) {
    for (enum level_name name = 0; name < NAMED_LEVELS; name++) {
        size_t count = 0;
        for (size_t t = 0; t < rows->temperatures.count; t++)
            count += rows->temperatures.value[t] > 0 && rows->row[t][name][LEVEL_BINDING] > 0;
        if (count == 0)
            continue;
        struct curve *const curve = panel_add_curve(
            figure_panel(figure, "T_MeV", LEVEL_COLUMN_NAMES[column]),
            (struct curve_appearance){LEVEL_LABELS[name].name, CURVE_POINTS, name}, count);
        if (!curve)
            return FAIL_NO_MEMORY(error);
        for (size_t t = 0, i = 0; t < rows->temperatures.count; t++) {
            const double *const row = rows->row[t][name];
            if (row[LEVEL_T] > 0 && row[LEVEL_BINDING] > 0)
                curve->points[i++] = (struct point){row[LEVEL_T], row[column], row[column + 1]};
        }
        curve_sort(curve);
    }
    return ONIUM_OK;
}

static onium_status levels(const struct arguments *arguments, onium_error *error) {
    static const enum level_column DRAWN[] = {LEVEL_BINDING, LEVEL_SIZE, LEVEL_WIDTH};
    struct settings settings;
    struct statics statics;
    struct notes notes = {0};
    TRY(arguments_settings(arguments, &settings, error));
    if (arguments_has(arguments, "output"))
        TRY(picture_check(arguments_value(arguments, "output"), error));
    TRY(statics_init(&statics, &settings, true, &notes, error));
    print_notes(&notes);
    struct level_rows rows = {0};
    struct figure figure = {0};
    onium_status status = evaluate(&rows, &statics, arguments, error);
    if (status == ONIUM_OK)
        status = print_levels(&rows, error);
    for (size_t i = 0; i < sizeof DRAWN / sizeof *DRAWN && status == ONIUM_OK; i++)
        status = draw_column(&figure, &rows, DRAWN[i], error);
    if (status == ONIUM_OK && !figure.panels && arguments_has(arguments, "output"))
        status =
            FAIL(error, ONIUM_BAD_INPUT, "the plasma binds no level, so there is nothing to draw");
    free(rows.temperatures.value);
    free(rows.row);
    statics_free(&statics);
    return finish_figure(&figure, arguments, status, error);
}

const struct command LEVELS_COMMAND = {
    .name = "levels",
    .usage = "[FILE.ini] [--temperatures LIST] [--output FIGURE] [flags]",
    .summary = "print or draw the quantum levels against the temperature",
    .details =
        "Prints the binding, the root-mean-square size and the width of each level from 1S to "
        "1D, in vacuum and in the plasma. With potential = cornell it adds the vacuum's masses, "
        "and with a table's ImV the range of widths that its rows allow.",
    .most_operands = 1,
    .flags =
        (const struct flag[]){
            {"temperatures", "LIST",
             "Such as 0,160:400:20, where 0 is the vacuum (default: that and the temperature)"},
            {"output", "FIGURE", "Draw them, to a name ending in .png, .svg or .pdf"},
            {0}},
    .settings = PAIR_SETTINGS,
    .run = levels,
};
