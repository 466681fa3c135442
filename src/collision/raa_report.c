#include "collision/raa_report.h"

#include "base/units.h"
#include "collision/raa_estimate.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

struct report {
    const struct raa_state *state;
    const struct collision_inputs *inputs;
};

/* A table has `cells` rows for each medium. */
struct layout {
    const char *name;
    size_t first_cell, cells;
};

enum quantity { SURVIVAL, RAA, V2 };

static struct raa_question question_for(const struct report *report, const enum quantity quantity,
                                        const size_t level) {
    struct raa_question question = {.elliptic = quantity == V2};
    if (quantity == SURVIVAL)
        question.weight[level] = 1;
    else
        memcpy(question.weight, report->inputs->feed_down[level], sizeof question.weight);
    return question;
}

static onium_status add_quantity(struct result_table *table, const struct report *report,
                                 const struct layout layout, const enum quantity quantity,
                                 onium_error *error) {
    static const char *const NAMES[] = {[SURVIVAL] = "survival", [RAA] = "raa", [V2] = "v2"};
    for (size_t level = 0; level < (quantity == SURVIVAL ? (size_t)SURVIVALS : UPSILONS); level++) {
        char name[RESULT_NAME_LENGTH];
        snprintf(name, sizeof name, "%s_%s", NAMES[quantity], LEVEL_LABELS[level].name);
        double *values = NULL, *errors = NULL;
        TRY(results_add_estimates(table, name, "", &values, &errors, error));
        struct raa_question question = question_for(report, quantity, level);
        for (size_t row = 0; row < table->rows; row++) {
            question.medium = row / layout.cells;
            question.cell = layout.first_cell + row % layout.cells;
            const struct estimate estimate = raa_estimate(report->state, &question);
            values[row] = estimate.value;
            errors[row] = estimate.error;
        }
    }
    return ONIUM_OK;
}

/* Both numbers that name a medium are exact. */
static onium_status add_media(struct result_table *table, const struct raa_state *state,
                              const size_t cells, onium_error *error) {
    double *participants = NULL, *exact = NULL, *impact = NULL;
    TRY(results_add_estimates(table, "participants", "", &participants, &exact, error));
    TRY(results_add_column(table, "impact_parameter_fm", "fm", &impact, error));
    for (size_t row = 0; row < table->rows; row++) {
        participants[row] = state->participants[row / cells];
        impact[row] = state->impact_parameter[row / cells];
    }
    return ONIUM_OK;
}

static onium_status add_momentum_bins(struct result_table *table, const struct raa_state *state,
                                      onium_error *error) {
    double *mean = NULL, *low = NULL, *high = NULL;
    TRY(results_add_column(table, "pt_GeV", "GeV", &mean, error));
    TRY(results_add_column(table, "pt_low_GeV", "GeV", &low, error));
    TRY(results_add_column(table, "pt_high_GeV", "GeV", &high, error));
    for (size_t row = 0; row < table->rows; row++) {
        const size_t bin = row % state->bins.count;
        mean[row] =
            raa_mean_momentum(state, row / state->bins.count, CELL_MOMENTUM + bin) / MEV_PER_GEV;
        low[row] = state->bins.edge[bin] / MEV_PER_GEV;
        high[row] = state->bins.edge[bin + 1] / MEV_PER_GEV;
    }
    return ONIUM_OK;
}

static onium_status add_table(struct results *results, const struct report *report,
                              const struct layout layout, onium_error *error) {
    struct result_table *const table =
        results_add_table(results, layout.name, report->state->media * layout.cells);
    if (layout.first_cell == CELL_MOMENTUM)
        TRY(add_momentum_bins(table, report->state, error));
    if (layout.first_cell == CELL_AZIMUTH) {
        double *azimuth = NULL;
        TRY(results_add_column(table, "azimuth_deg", "degree", &azimuth, error));
        for (size_t row = 0; row < table->rows; row++)
            azimuth[row] = 90 * ((double)(row % AZIMUTH_BINS) + 0.5) / AZIMUTH_BINS;
    }
    TRY(add_media(table, report->state, layout.cells, error));
    TRY(add_quantity(table, report, layout, SURVIVAL, error));
    TRY(add_quantity(table, report, layout, RAA, error));
    return layout.first_cell == CELL_AZIMUTH ? ONIUM_OK
                                             : add_quantity(table, report, layout, V2, error);
}

static onium_status add_error_column(struct result_table *table, const char *kind,
                                     const size_t level, double **column, onium_error *error) {
    char name[RESULT_NAME_LENGTH];
    snprintf(name, sizeof name, "%s_%s", kind, LEVEL_LABELS[level].name);
    return results_add_column(table, name, "", column, error);
}

/* What each R_AA's error is made of. *largest is the largest part of the solver. */
static onium_status add_errors(struct results *results, const struct report *report,
                               double *largest, onium_error *error) {
    static const char *const KINDS[] = {"sampling", "solver", "scatter"};
    struct result_table *const table = results_add_table(results, "errors", report->state->media);
    TRY(add_media(table, report->state, 1, error));
    for (size_t level = 0; level < UPSILONS; level++) {
        double *column[3];
        for (size_t kind = 0; kind < 3; kind++)
            TRY(add_error_column(table, KINDS[kind], level, &column[kind], error));
        struct raa_question question = question_for(report, RAA, level);
        for (; question.medium < table->rows; question.medium++) {
            const struct raa_answer answer = raa_answer(report->state, &question);
            column[0][question.medium] = answer.sampling;
            column[1][question.medium] = answer.solver;
            column[2][question.medium] = raa_scatter(report->state, &question);
            *largest = fmax(*largest, answer.solver);
        }
    }
    for (size_t level = 0; level < UPSILONS; level++) {
        double *column = NULL;
        TRY(add_error_column(table, "potential", level, &column, error));
        struct raa_question question = question_for(report, RAA, level);
        for (; question.medium < table->rows; question.medium++)
            column[question.medium] = raa_answer(report->state, &question).table;
    }
    for (size_t level = 0; level < UPSILONS; level++) {
        double *column = NULL;
        TRY(add_error_column(table, "fireball", level, &column, error));
        struct raa_question question = question_for(report, RAA, level);
        for (; question.medium < table->rows; question.medium++) {
            const struct fireball_error part = raa_answer(report->state, &question).fireball;
            column[question.medium] = hypot(part.grid, part.events);
        }
    }
    return ONIUM_OK;
}

static void add_exact(struct results *results, const char *name, const double value) {
    results_add_row(results, name, "", (struct estimate){value, 0});
}

/* One medium's row is repeated as summary rows, so that a scan can read it. */
static void add_summary(struct results *results, const struct raa_state *state,
                        const double solver_error) {
    const struct result_table *const table = results->table;
    for (const struct result_column *column = table->column;
         state->media == 1 && column + 1 < table->column + table->columns; column++)
        if (strstr(column[1].name, "_err"))
            results_add_row(results, column->name, "",
                            (struct estimate){column[0].values[0], column[1].values[0]});
    add_exact(results, "complete", results->complete);
    add_exact(results, "paths", (double)(state->samples * state->paths_per_sample));
    add_exact(results, "tolerance", state->tolerance);
    add_exact(results, "largest_solver_error", solver_error);
    if (!results->complete)
        notes_add(
            &results->remarks,
            "This result is partial: %zu of %zu paths are done. Resume the run to complete it.",
            raa_samples_done(state) * state->paths_per_sample,
            state->media * state->samples * state->paths_per_sample);
    else if (!state->resolved && solver_error > state->tolerance)
        notes_add(&results->remarks,
                  "The solver's part of an error is %.2g, which is above the tolerance. The errors "
                  "include it, and a lower tolerance reduces it.",
                  solver_error);
}

onium_status raa_results(struct results *results, const struct raa_state *state,
                         const struct collision_inputs *inputs, onium_error *error) {
    const struct layout layouts[] = {{"centrality", CELL_ALL, 1},
                                     {"momentum", CELL_MOMENTUM, state->bins.count},
                                     {"azimuth", CELL_AZIMUTH, AZIMUTH_BINS}};
    const struct report report = {state, inputs};
    *results = (struct results){.complete = raa_complete(state)};
    onium_status status = ONIUM_OK;
    for (size_t i = 0; i < sizeof layouts / sizeof *layouts && status == ONIUM_OK; i++)
        status = add_table(results, &report, layouts[i], error);
    double solver_error = 0;
    if (status == ONIUM_OK)
        status = add_errors(results, &report, &solver_error, error);
    if (status == ONIUM_OK)
        status = add_class_columns(results, state->label, state->media, error);
    if (status == ONIUM_OK)
        add_summary(results, state, solver_error);
    else
        results_free(results);
    return status;
}
