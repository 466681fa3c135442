/* coefficients and phi, and what they share with the other commands that evaluate a formula. */
#include "cli/statics.h"

#include "cli/picture.h"
#include "cli/print.h"

#include <stdlib.h>

#define MEDIUM_KEYS                                                                                \
    "temperature", "cutoff", "cutoff_v", "cutoff_w", "regulator", "alpha_s", "debye_mass",         \
        "colour_factor", "d_2pit", "coefficients_file", "quark", "mass", "state"

const char *const PAIR_SETTINGS[] = {
    MEDIUM_KEYS,   "colour",    "potential", "string_tension", "screening",      "potential_file",
    "interaction", "frequency", "kappa_hat", "gamma_hat",      "vacuum_alpha_s", "method",
    "threads",     NULL};

static onium_status parse_numbers(struct numbers *numbers, const struct value_list *list,
                                  const char *name, const char *unit, onium_error *error) {
    *numbers = (struct numbers){list->count, calloc(list->count + 1, sizeof *numbers->value)};
    if (!numbers->value)
        return FAIL_NO_MEMORY(error);
    for (size_t i = 0; i < list->count; i++)
        if (!quantity_parse(list->items[i], unit, &numbers->value[i]) || numbers->value[i] < 0)
            return FAIL(error, ONIUM_BAD_INPUT, "%s must be a number, 0 or more, not '%s'", name,
                        list->items[i]);
    return ONIUM_OK;
}

onium_status numbers_of_flag(struct numbers *numbers, const struct arguments *arguments,
                             const char *flag, const char *unit, const char *usual,
                             onium_error *error) {
    struct value_list list = {0};
    onium_status status = arguments_has(arguments, flag) || !usual
                              ? arguments_list(arguments, flag, unit, &list, error)
                              : value_list_parse(&list, usual, unit, "", error);
    if (status == ONIUM_OK)
        status = parse_numbers(numbers, &list, flag_text(flag).text, unit, error);
    value_list_free(&list);
    return status;
}

onium_status temperatures_of(struct numbers *temperatures, const struct arguments *arguments,
                             const struct statics *statics, onium_error *error) {
    TRY(numbers_of_flag(temperatures, arguments, "temperatures", "MeV", NULL, error));
    if (temperatures->count > 0)
        return arguments_has(arguments, "temperature")
                   ? FAIL(error, ONIUM_BAD_INPUT, "give --temperature or --temperatures, not both")
                   : ONIUM_OK;
    temperatures->count = 1;
    return statics_temperature(statics, temperatures->value, error);
}

onium_status finish_figure(struct figure *figure, const struct arguments *arguments,
                           onium_status drawn, onium_error *error) {
    if (drawn == ONIUM_OK && arguments_has(arguments, "output"))
        drawn = picture_write(figure, arguments_value(arguments, "output"), error);
    figure_free(figure);
    return drawn;
}

static onium_status coefficients(const struct arguments *arguments, onium_error *error) {
    struct settings settings;
    struct statics statics;
    struct notes notes = {0};
    TRY(arguments_settings(arguments, &settings, error));
    TRY(statics_init(&statics, &settings, false, &notes, error));
    print_notes(&notes);
    double row[COEFFICIENT_COLUMNS];
    const onium_status status = statics_coefficients(&statics, row, error);
    statics_free(&statics);
    return status == ONIUM_OK ? print_rows(COEFFICIENT_NAMES, row, 1, error) : status;
}

/* Prints nothing unless every row can be had. */
static onium_status print_phi(const struct numbers *xs, onium_error *error) {
    double *const rows = calloc(xs->count + 1, 2 * sizeof *rows);
    onium_status status = rows ? ONIUM_OK : FAIL_NO_MEMORY(error);
    for (size_t i = 0; i < xs->count && status == ONIUM_OK; i++) {
        rows[2 * i] = xs->value[i];
        status = onium_phi(xs->value[i], &rows[2 * i + 1], error);
    }
    if (status == ONIUM_OK)
        status = print_rows((const char *const[]){"x", "phi", NULL}, rows, xs->count, error);
    free(rows);
    return status;
}

static onium_status phi(const struct arguments *arguments, onium_error *error) {
    struct value_list list = {0};
    struct numbers xs = {0};
    onium_status status = ONIUM_OK;
    for (size_t i = 0; i < arguments->operand_count && status == ONIUM_OK; i++)
        status = value_list_parse(&list, arguments->operands[i], "", arguments->operands[i], error);
    if (status == ONIUM_OK)
        status = parse_numbers(&xs, &list, "x", "", error);
    if (status == ONIUM_OK)
        status = print_phi(&xs, error);
    free(xs.value);
    value_list_free(&list);
    return status;
}

const struct command COEFFICIENTS_COMMAND = {
    .name = "coefficients",
    .usage = "[FILE.ini] [flags]",
    .summary = "print the coupling, Debye mass, friction and well depth",
    .details =
        "Prints one row for the plasma at one temperature: the coupling, the Debye mass, the "
        "spring constant k = -V''(0), the friction gamma, D 2 pi T and the depth of the "
        "pair potential.",
    .most_operands = 1,
    .settings = (const char *const[]){MEDIUM_KEYS, NULL},
    .run = coefficients,
};

const struct command PHI_COMMAND = {
    .name = "phi",
    .usage = "X...",
    .summary = "print the function phi of the imaginary potential",
    .details =
        "Prints phi(x), which gives W(r) - W(0) = T phi(m_D r) / 4 pi without a cutoff. Each "
        "X is a number, a list with commas, or FIRST:LAST:STEP.",
    .least_operands = 1,
    .most_operands = SIZE_MAX,
    .run = phi,
};
