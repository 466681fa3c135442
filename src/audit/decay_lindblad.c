/* The quantum solver in a decay search: it refines until the time is known well enough, or until
 * the next solution might exceed the allowance. */
#include "audit/decay_search.h"
#include "quantum/accuracy/refinement.h"

#include <float.h>
#include <stdlib.h>

/* The error of the time that is aimed at, and the tolerance as a share of the level. */
static const double AIM = 0.02, TOLERANCE_SHARE = 0.005;

/* A rough run has no errors of its own. This is their usual share of the level. */
static const double ROUGH_ERROR = 0.05;

/* Of the operations that resolution_cost counts, and of setting up a solution. */
static const double FLOP_WORK = 1e-10, SOLUTION_WORK = 0.005;

static onium_status plan_lasting(struct lindblad_plan *plan, const void *model,
                                 const double duration, const double level, onium_error *error) {
    struct lindblad_parameters given = *(const struct lindblad_parameters *)model;
    given.history.duration = duration;
    given.samples = DECAY_INTERVALS;
    given.tolerance = TOLERANCE_SHARE * level;
    TRY(lindblad_plan_init(plan, &given, NULL, error));
    return refinement_check_cost(plan, error);
}

static double work_of(const struct lindblad_plan *plan, const enum part part,
                      const struct refinements refinements) {
    const struct resolution resolution = resolution_of(plan, part, refinements);
    return SOLUTION_WORK + FLOP_WORK * resolution_cost(plan, part, &resolution).flops;
}

/* The errors are known once each axis has been refined. A rough run stops before those of rho. */
static double least_work(const void *model, const double duration, const double level,
                         const bool fine) {
    struct lindblad_plan plan;
    if (plan_lasting(&plan, model, duration, level, NULL) != ONIUM_OK)
        return INFINITY;
    double work = 0;
    for (enum part part = 0; part < PARTS; part++) {
        struct refinements refinements = {0};
        work += work_of(&plan, part, refinements);
        for (enum axis axis = 0; axis < AXES && (fine || part == PART_WAVE); axis++) {
            refinements.count[axis]++;
            work += work_of(&plan, part, refinements);
        }
    }
    return work;
}

static double dearest_next(const struct refinement *refinement, const struct lindblad_plan *plan) {
    double most = 0;
    for (enum part part = 0; part < PARTS; part++)
        for (enum axis axis = 0; axis < AXES; axis++) {
            struct refinements next = refinement->part[part].finest;
            next.count[axis]++;
            most = fmax(most, work_of(plan, part, next));
        }
    return most;
}

static onium_status solve_once(struct refinement *refinement, const struct lindblad_plan *plan,
                               struct decay_search *search, onium_error *error) {
    const struct refinement before = *refinement;
    struct round one_solution = *search->round;
    one_solution.seconds = DBL_MIN;
    const onium_status status = refinement_advance(refinement, plan, &one_solution, error);
    for (enum part part = 0; part < PARTS; part++)
        if (refinement->part[part].solutions > before.part[part].solutions)
            search->allowance -= work_of(plan, part, refinement->part[part].finest);
    return status;
}

static void read_curve(struct decay_curve *curve, const struct refinement *refinement,
                       const struct lindblad_plan *plan, double *values) {
    double *const errors = values + solution_length(plan);
    refinement_result(refinement, plan, values, errors);
    for (size_t row = 0; row <= DECAY_INTERVALS; row++) {
        const size_t at = solution_row(row) + VALUE_INSIDE;
        curve->point[row] = (struct estimate){values[at], errors[at]};
    }
}

static onium_status run_rough(struct decay_curve *curve, struct refinement *refinement,
                              const struct lindblad_plan *plan, double *scratch,
                              struct decay_search *search, onium_error *error) {
    while (refinement->part[PART_JUMPED].solutions == 0)
        TRY(solve_once(refinement, plan, search, error));
    read_curve(curve, refinement, plan, scratch);
    for (size_t row = 0; row <= DECAY_INTERVALS; row++)
        curve->point[row].error = ROUGH_ERROR * search->level;
    return ONIUM_OK;
}

static onium_status run_fine(struct decay_curve *curve, struct refinement *refinement,
                             const struct lindblad_plan *plan, double *scratch,
                             struct decay_search *search, onium_error *error) {
    for (;;) {
        const onium_status status = solve_once(refinement, plan, search, error);
        read_curve(curve, refinement, plan, scratch);
        const bool has_errors = isfinite(curve->point[DECAY_INTERVALS].error);
        if (status != ONIUM_OK) /* a tolerance out of reach leaves the errors as they are */
            return status == ONIUM_BAD_INPUT && has_errors ? ONIUM_OK : status;
        if (!has_errors)
            continue;
        const struct decay_time time = decay_time_of(curve, search->level);
        if (refinement->complete || time.error <= AIM * time.value ||
            dearest_next(refinement, plan) > search->allowance)
            return ONIUM_OK;
    }
}

static onium_status run(struct decay_curve *curve, const void *model, const bool fine,
                        struct decay_search *search, onium_error *error) {
    struct lindblad_plan plan;
    TRY(plan_lasting(&plan, model, curve->duration, search->level, error));
    double *const scratch = malloc(2 * solution_length(&plan) * sizeof *scratch);
    if (!scratch)
        return FAIL_NO_MEMORY(error);
    struct refinement refinement;
    onium_status status = refinement_init(&refinement, &plan, error);
    if (status == ONIUM_OK)
        status = (fine ? run_fine : run_rough)(curve, &refinement, &plan, scratch, search, error);
    refinement_free(&refinement);
    free(scratch);
    return status;
}

const struct decay_solver LINDBLAD_DECAY = {least_work, run};
