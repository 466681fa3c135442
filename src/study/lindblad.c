#include "study/lindblad.h"

#include "base/parallel.h"
#include "input/number.h"
#include "output/lindblad_state.h"
#include "quantum/accuracy/refinement.h"
#include "quantum/reports/report.h"
#include "settings/table.h"
#include "study/parameters.h"

#include <inttypes.h>
#include <math.h>

struct lindblad_run {
    struct lindblad_plan plan;
    struct refinement refinement;
    struct level_rates rates[NAMED_LEVELS];
    struct width_ranges ranges;
};

static onium_status require_one_rank(const struct communicator *comm, onium_error *error) {
    if (comm->size == 1)
        return ONIUM_OK;
    return FAIL(
        error, ONIUM_BAD_INPUT,
        "method = lindblad shares its work among threads, not MPI ranks: start it without mpirun");
}

static onium_status prepare(void *memory, const struct study *study, const struct round *round,
                            struct notes *notes, onium_error *error) {
    struct lindblad_run *const run = memory;
    TRY(require_one_rank(round->comm, error));
    const struct lindblad_parameters given = study_lindblad(study);
    TRY(lindblad_plan_init(&run->plan, &given, notes, error));
    return refinement_check_cost(&run->plan, error);
}

static onium_status begin(void *memory, onium_error *error) {
    struct lindblad_run *const run = memory;
    const struct estimate unknown = {NAN, NAN};
    for (enum level_name level = 0; level < NAMED_LEVELS; level++) {
        run->rates[level] = (struct level_rates){unknown, unknown, unknown, unknown};
        run->ranges.level[level][0] = run->ranges.level[level][1] = NAN;
    }
    refinement_free(&run->refinement);
    return refinement_init(&run->refinement, &run->plan, error);
}

/* A version that counts refinements in another way starts again, which costs seconds. */
static onium_status reopen(void *memory, struct study *study, const struct settings *wanted,
                           const struct round *round, struct notes *notes, onium_error *error) {
    struct lindblad_run *const run = memory;
    TRY(require_one_rank(round->comm, error));
    if (wanted->events != study->settings.events || wanted->simd != study->settings.simd)
        notes_add(notes, "events and simd have no effect with method = lindblad");
    bool same = true;
    for (enum part p = 0; p < run->refinement.parts; p++) {
        const struct refined_part *const part = &run->refinement.part[p];
        const struct basis basis = resolution_of(&run->plan, p, part->finest).basis;
        same &= part->finest.count[AXIS_TEMPERATURE] > 0 || isnan(*part->change[AXIS_TEMPERATURE]);
        same &=
            part->solutions == 0 || (fabs(basis.grid.radius / part->size.radius - 1) < 1e-9 &&
                                     fabs(basis.energy_cut / part->size.energy_cut - 1) < 1e-9 &&
                                     basis.highest_l == part->size.highest_l);
    }
    return run->refinement.complete || same ? ONIUM_OK : begin(run, error);
}

static onium_status advance(void *memory, const struct round *round, onium_error *error) {
    struct lindblad_run *const run = memory;
    if (refinement_solutions(&run->refinement) == 0) {
        const struct pair_model *const model = &run->plan.given.model;
        const double temperature = history_temperature(&run->plan.history, 0);
        const size_t threads = parallel_threads(round->threads);
        TRY(level_rates_compute(run->rates, model, temperature, threads, error));
        TRY(level_width_ranges(&run->ranges, run->rates, model, temperature, threads, error));
    }
    return refinement_advance(&run->refinement, &run->plan, round, error);
}

static bool complete(const void *memory) {
    const struct lindblad_run *const run = memory;
    return run->refinement.complete;
}

static onium_status report(struct results *results, const void *memory, onium_error *error) {
    const struct lindblad_run *const run = memory;
    TRY(lindblad_results(results, &run->plan, &run->refinement, run->rates, error));
    lindblad_add_width_ranges(results, &run->plan, &run->ranges);
    return ONIUM_OK;
}

static void describe(struct run_description *description, const void *memory) {
    const struct lindblad_run *const run = memory;
    const struct pair_model *const model = &run->plan.given.model;
    const int64_t solutions = refinement_solutions(&run->refinement);
    snprintf(description->progress, sizeof description->progress, "%" PRId64 " resolution%s",
             solutions, solutions == 1 ? "" : "s");
    description_add(description, "resolutions", number_format((double)solutions).text, false);
    description_add(description, "colour", setting_named("colour")->choices[model->colour], true);
    description_add(description, "potential",
                    model->table.rows > 0 ? "potential_file"
                                          : setting_named("potential")->choices[model->potential],
                    true);
    description_add(description, "tolerance", number_format(run->plan.tolerance).text, true);
    description_add(description, "duration", number_format(run->plan.history.duration).text, true);
}

static void put(struct h5 *h5, const void *memory, const struct study *study) {
    const struct lindblad_run *const run = memory;
    lindblad_state_put(h5, &run->plan, &run->refinement, run->rates);
    if (study->imaginary.curves > 0)
        width_ranges_put(h5, &run->ranges);
}

static void get(struct h5 *h5, void *memory, const struct study *study) {
    struct lindblad_run *const run = memory;
    const struct lindblad_parameters given = study_lindblad(study);
    onium_error cause;
    h5_require(h5, lindblad_plan_init(&run->plan, &given, NULL, &cause), &cause);
    lindblad_state_get(h5, &run->plan, &run->refinement, run->rates);
    if (study->imaginary.curves > 0)
        width_ranges_get(h5, &run->ranges);
}

/* The state, and about three times its values again in the tables. */
static onium_status stored_bytes(double *bytes, const void *memory, onium_error *error) {
    (void)error;
    const struct lindblad_run *const run = memory;
    *bytes = (PARTS * (AXES + 1) + 4.0) * solution_length(&run->plan) * sizeof(double);
    return ONIUM_OK;
}

static uint32_t fingerprint(const uint32_t hash, const void *memory) {
    const struct lindblad_run *const run = memory;
    const int64_t solutions = refinement_solutions(&run->refinement);
    return fingerprint_mix(hash, &solutions, sizeof solutions);
}

static void release(void *memory) {
    struct lindblad_run *const run = memory;
    refinement_free(&run->refinement);
}

const struct solver LINDBLAD_SOLVER = {
    .run_size = sizeof(struct lindblad_run),
    .prepare = prepare,
    .begin = begin,
    .reopen = reopen,
    .advance = advance,
    .complete = complete,
    .report = report,
    .describe = describe,
    .put = put,
    .get = get,
    .stored_bytes = stored_bytes,
    .fingerprint = fingerprint,
    .release = release,
};
