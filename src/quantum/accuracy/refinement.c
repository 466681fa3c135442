#include "quantum/accuracy/refinement.h"

#include "base/memory.h"
#include "base/parallel.h"
#include "quantum/evolution/jumped_solution.h"
#include "quantum/evolution/wave_solution.h"

#include <math.h>
#include <omp.h>
#include <stdlib.h>
#include <string.h>

/* For one solution: five to fifteen minutes of one core. */
static const double LIMIT_FLOPS = 1e13, LIMIT_BYTES = 8e9;

/* A finer step is at least four times as accurate, so it keeps a third of the change at most. */
static const double KEPT_SHARE[AXES] = {1, 1, 1, 0.5};

/* The most that a slow convergence is taken to leave, in units of its last change. */
static const double SLOWEST_REMAINDER = 3;

/* What a refinement may be hoped to divide an error by, until its gain is known. */
static const double HOPED_GAIN = 30;

/* While a solution costs less than this, about a second, going on is better than a forecast. */
static const double CHEAP_FLOPS = 1e10;

/* A change may pass through zero by chance, so each row takes the largest within this share of the
 * run around it. */
static const double ENVELOPE_SHARE = 0.1;

static const double ROUNDING_ERROR = 1e-13;

onium_status refinement_init(struct refinement *refinement, const struct lindblad_plan *plan,
                             onium_error *error) {
    const size_t length = solution_length(plan), parts = plan->given.model.jumps ? PARTS : 1;
    const size_t arrays = parts * (AXES + 1);
    *refinement = (struct refinement){.parts = parts};
    TRY(memory_require((arrays + 4.0) * length * sizeof(double), "the time series (see samples)",
                       error));
    refinement->storage = malloc(arrays * length * sizeof(double));
    if (!refinement->storage)
        return FAIL_NO_MEMORY(error);
    for (size_t i = 0; i < arrays * length; i++)
        refinement->storage[i] = NAN;
    for (size_t p = 0; p < parts; p++) {
        struct refined_part *const part = &refinement->part[p];
        part->values = refinement->storage + p * (AXES + 1) * length;
        for (enum axis axis = 0; axis < AXES; axis++)
            part->change[axis] = part->values + (axis + 1) * length;
    }
    return ONIUM_OK;
}

void refinement_free(struct refinement *refinement) {
    free(refinement->storage);
    *refinement = (struct refinement){0};
}

int64_t refinement_solutions(const struct refinement *refinement) {
    return refinement->part[PART_WAVE].solutions + refinement->part[PART_JUMPED].solutions;
}

/* The largest in a row's own stretch of the run and in the two beside it, which costs one pass. */
static void take_envelope(double *column, const size_t rows, const size_t stride) {
    const size_t stretch = (size_t)ceil(ENVELOPE_SHARE * (double)rows / 1.5);
    double before = 0;
    for (size_t first = 1; first < rows; first += stretch) {
        double own = 0, around = before;
        for (size_t row = first; row < first + 2 * stretch && row < rows; row++) {
            own = row < first + stretch ? fmax(own, column[row * stride]) : own;
            around = fmax(around, column[row * stride]);
        }
        for (size_t row = first; row < first + stretch && row < rows; row++)
            column[row * stride] = isnan(column[row * stride]) ? NAN : around;
        before = own;
    }
}

static void take_envelopes(double *change, const struct lindblad_plan *plan) {
    for (size_t v = 0; v < ROW_VALUES; v++)
        take_envelope(change + solution_row(0) + v, plan->rows, ROW_VALUES);
    for (size_t v = 0; v < FRAME_VALUES; v++)
        take_envelope(change + solution_frame(plan, 0) + v, plan->frames, FRAME_VALUES);
}

void refinement_result(const struct refinement *refinement, const struct lindblad_plan *plan,
                       double *values, double *errors) {
    for (size_t i = 0; i < solution_length(plan); i++) {
        values[i] = 0;
        errors[i] = ROUNDING_ERROR;
        for (const struct refined_part *part = refinement->part;
             part < refinement->part + refinement->parts; part++) {
            values[i] += part->values[i];
            for (enum axis axis = 0; axis < AXES; axis++)
                errors[i] += KEPT_SHARE[axis] * part->change[axis][i];
        }
    }
}

/* The tolerance is on populations, and for a Gaussian on bound_fraction too. A point source has
 * tiny populations, and there it is on the survivals. */
double refinement_largest_error(const struct refinement *refinement,
                                const struct lindblad_plan *plan, const double *errors) {
    const enum source_kind source = plan->given.source.kind;
    const double *const initial = refinement->part[PART_WAVE].values;
    double largest = 0;
    for (size_t v = 0; v < ROW_VALUES; v++) {
        if (v >= NAMED_LEVELS && !(v == VALUE_INSIDE && source == SOURCE_GAUSSIAN))
            continue;
        const bool relative =
            source == SOURCE_POINT && lindblad_has_survival(plan, v) && initial[v] > 0;
        for (size_t row = 0; row < plan->rows; row++)
            largest = fmax(largest, errors[solution_row(row) + v] / (relative ? initial[v] : 1));
    }
    return largest;
}

static const struct refinements EACH_ONCE = {{1, 1, 1, 1}};

static onium_status check_limits(const struct lindblad_plan *plan, const enum part part,
                                 const struct refinements refinements, onium_error *error) {
    const struct resolution resolution = resolution_of(plan, part, refinements);
    const struct basis *const basis = &resolution.basis;
    const struct cost cost = resolution_cost(plan, part, &resolution);
    if (cost.flops <= LIMIT_FLOPS && cost.bytes <= LIMIT_BYTES)
        return memory_require(cost.bytes, "its basis", error);
    return FAIL(
        error, ONIUM_BAD_INPUT,
        "it needs at least a radius of %.3g fm, levels up to %.3g MeV and l = %d, and steps of "
        "%.2g fm. That is %.2g operations and %.2g GB, and the limits are %.0e and %g GB",
        basis->grid.radius, basis->energy_cut, basis->highest_l,
        resolution.time.step / resolution.time.refinement, cost.flops, cost.bytes / 1e9,
        LIMIT_FLOPS, LIMIT_BYTES / 1e9);
}

onium_status refinement_check_cost(const struct lindblad_plan *plan, onium_error *error) {
    onium_error cause;
    onium_status status = check_limits(plan, PART_WAVE, EACH_ONCE, &cause);
    if (status == ONIUM_OK && plan->given.model.jumps)
        status = check_limits(plan, PART_JUMPED, EACH_ONCE, &cause);
    if (status == ONIUM_OK)
        return ONIUM_OK;
    return FAIL(error, status,
                "this run is too large for method = lindblad: %s. The cost grows with duration, "
                "mass, temperature, samples, bound_radius and the size of the state",
                cause.message);
}

struct choice {
    enum part part;
    enum axis axis;
};

static struct refinements after(const struct refinement *refinement, const struct choice choice) {
    struct refinements next = refinement->part[choice.part].finest;
    next.count[choice.axis] += refinement->part[choice.part].solutions > 0;
    return next;
}

static double axis_error(const struct refinement *refinement, const struct lindblad_plan *plan,
                         const struct choice choice) {
    return KEPT_SHARE[choice.axis] *
           refinement_largest_error(refinement, plan,
                                    refinement->part[choice.part].change[choice.axis]);
}

/* An axis within its equal share of the tolerance is left alone, however cheap. Short steps make
 * every later solution dearer and leave the other errors as they are, so they wait their turn. */
static struct choice most_rewarding(const struct refinement *refinement,
                                    const struct lindblad_plan *plan) {
    struct choice best = {0};
    double most = -INFINITY;
    for (struct choice choice = {0}; choice.part < refinement->parts; choice.part++)
        for (choice.axis = 0; choice.axis < AXES; choice.axis++) {
            const struct resolution next =
                resolution_of(plan, choice.part, after(refinement, choice));
            const double error = axis_error(refinement, plan, choice) / plan->tolerance;
            double reward = error / resolution_cost(plan, choice.part, &next).flops;
            if (error <= 1.0 / (PARTS * AXES))
                reward = error - 1;
            else if (error > 1 && choice.axis != AXIS_TIME)
                reward = 1 + error;
            if (reward > most) {
                most = reward;
                best = choice;
            }
        }
    return best;
}

/* Convergence speeds up as it goes, except that of the step, whose order is fixed. */
static double hoped_gain(const struct refined_part *part, const enum axis axis) {
    if (part->gain[axis] == 0)
        return HOPED_GAIN;
    return fmax(axis == AXIS_TIME ? part->gain[axis] : pow(part->gain[axis], 1.5), 4);
}

/* Looks ahead to the least that the tolerance can need, so that a refusal comes early. */
static onium_status check_outlook(const struct refinement *refinement,
                                  const struct lindblad_plan *plan, const struct choice chosen,
                                  const double reached, onium_error *error) {
    const struct resolution next = resolution_of(plan, chosen.part, after(refinement, chosen));
    const bool is_cheap = resolution_cost(plan, chosen.part, &next).flops < CHEAP_FLOPS;
    for (struct choice choice = {0}; choice.part < refinement->parts; choice.part++) {
        const struct refined_part *const part = &refinement->part[choice.part];
        struct refinements least = part->finest;
        for (choice.axis = 0; choice.axis < AXES; choice.axis++) {
            /* The axes share the tolerance. */
            const double excess = 2 * axis_error(refinement, plan, choice) / plan->tolerance;
            const double needed =
                is_cheap ? 0 : ceil(log(excess) / log(hoped_gain(part, choice.axis)));
            least.count[choice.axis] +=
                (int64_t)fmax(needed, choice.part == chosen.part && choice.axis == chosen.axis);
        }
        onium_error cause;
        const onium_status status = check_limits(plan, choice.part, least, &cause);
        const double unit = pow(10, floor(log10(reached)));
        if (status != ONIUM_OK)
            return FAIL(error, status,
                        "tolerance = %g is out of reach: %s. The error so far is %.2g: try "
                        "tolerance = %.0e",
                        plan->tolerance, cause.message, reached, ceil(reached / unit) * unit);
    }
    return ONIUM_OK;
}

/* Sets `complete`, or else the choice. */
static onium_status choose(struct choice *choice, struct refinement *refinement,
                           const struct lindblad_plan *plan, double *scratch, onium_error *error) {
    for (choice->part = 0; choice->part < refinement->parts; choice->part++) {
        const int64_t solutions = refinement->part[choice->part].solutions;
        choice->axis = (enum axis)(solutions > 0 ? solutions - 1 : 0);
        if (solutions <= AXES)
            return ONIUM_OK;
    }
    double *const errors = scratch + solution_length(plan);
    refinement_result(refinement, plan, scratch, errors);
    const double reached = refinement_largest_error(refinement, plan, errors);
    refinement->complete = reached <= plan->tolerance;
    if (refinement->complete)
        return ONIUM_OK;
    *choice = most_rewarding(refinement, plan);
    return check_outlook(refinement, plan, *choice, reached, error);
}

/* How many solutions are needed is not known beforehand, so each takes a share of what is left. */
struct reporter {
    const struct round *round;
    double before, share;
};

static bool report_progress(void *context, const double fraction) {
    const struct reporter *const reporter = context;
    const struct round *const round = reporter->round;
    return round->progress &&
           round->progress(round->context, reporter->before + reporter->share * fraction);
}

static double share_done(const int64_t solutions) {
    return 1 - 1 / (1 + pow((double)solutions / 14, 4));
}

/* A point source has parts far above the energy cut. They hardly touch the levels whose survival
 * counts, but everything else converges slowly. */
static void allow_for_fast_parts(double *change, const struct lindblad_plan *plan) {
    for (size_t i = solution_row(0); i < solution_length(plan); i++) {
        const size_t v = (i - solution_row(0)) % ROW_VALUES;
        if (i >= solution_frame(plan, 0) || v >= NAMED_LEVELS || !lindblad_has_survival(plan, v))
            change[i] *= SLOWEST_REMAINDER;
    }
}

/* Changes that shrink by the ratio q leave q / (1 - q) of the last one to come. */
static void record_change(struct refinement *refinement, const struct lindblad_plan *plan,
                          const struct choice choice, const double *values) {
    struct refined_part *const part = &refinement->part[choice.part];
    double *const change = part->change[choice.axis];
    const double before = axis_error(refinement, plan, choice);
    for (size_t i = 0; i < solution_length(plan); i++) {
        change[i] = fabs(values[i] - part->values[i]);
        part->values[i] = values[i];
    }
    take_envelopes(change, plan);
    if (choice.axis == AXIS_ENERGY && plan->given.source.kind == SOURCE_POINT)
        allow_for_fast_parts(change, plan);
    const double now = axis_error(refinement, plan, choice);
    if (before == 0 || now == 0)
        return;
    /* The step's change was seen in a basis that lost the widest dipoles, which strain it most. */
    if (choice.part == PART_JUMPED && choice.axis == AXIS_ANGULAR && now > plan->tolerance &&
        plan->given.model.interaction == INTERACTION_DIPOLE)
        for (size_t i = 0; i < solution_length(plan); i++)
            part->change[AXIS_TIME][i] *= 2;
    part->gain[choice.axis] = before / now;
    const double remainder = now / fmax(before - now, now / SLOWEST_REMAINDER);
    for (size_t i = 0; i < solution_length(plan); i++)
        change[i] *= fmax(remainder / KEPT_SHARE[choice.axis], 1);
}

static onium_status solve_next(struct refinement *refinement, const struct lindblad_plan *plan,
                               const struct choice choice, const struct round *round,
                               double *values, onium_error *error) {
    const struct refinements next = after(refinement, choice);
    const struct resolution resolution = resolution_of(plan, choice.part, next);
    const int64_t solutions = refinement_solutions(refinement);
    struct reporter reporter = {round, share_done(solutions),
                                share_done(solutions + 1) - share_done(solutions)};
    struct refined_part *const part = &refinement->part[choice.part];
    struct solution_size size = part->size;
    const struct solution_request request = {
        plan,   &resolution, parallel_threads(round->threads), {report_progress, &reporter},
        values, &size};
    if (resolution_matters(plan, choice.part, choice.axis)) {
        memset(values, 0, solution_length(plan) * sizeof *values);
        TRY((choice.part == PART_WAVE ? wave_solution : jumped_solution)(&request, error));
    } else {
        memcpy(values, part->values, solution_length(plan) * sizeof *values);
        size.highest_l = resolution.basis.highest_l;
    }
    for (size_t row = 0; row < plan->rows; row++)
        if (!isfinite(values[solution_row(row) + VALUE_INSIDE]))
            return FAIL(error, ONIUM_NUMERICS, "the density matrix is not finite at %g fm",
                        lindblad_row_time(plan, row));

    record_change(refinement, plan, choice, values);
    part->finest = next;
    part->size = size;
    part->solutions++;
    return ONIUM_OK;
}

static onium_status refine(struct refinement *refinement, const struct lindblad_plan *plan,
                           const struct round *round, double *scratch, onium_error *error) {
    const double deadline = round->seconds > 0 ? omp_get_wtime() + round->seconds : INFINITY;
    for (bool first = true;; first = false) {
        struct choice choice;
        TRY(choose(&choice, refinement, plan, scratch, error));
        if (refinement->complete || (!first && omp_get_wtime() >= deadline))
            return ONIUM_OK;
        TRY(solve_next(refinement, plan, choice, round, scratch, error));
    }
}

onium_status refinement_advance(struct refinement *refinement, const struct lindblad_plan *plan,
                                const struct round *round, onium_error *error) {
    double *const scratch = malloc(2 * solution_length(plan) * sizeof *scratch);
    if (!scratch)
        return FAIL_NO_MEMORY(error);
    const onium_status status = refine(refinement, plan, round, scratch, error);
    free(scratch);
    return status;
}
