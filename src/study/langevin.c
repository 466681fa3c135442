#include "study/langevin.h"

#include "input/number.h"
#include "langevin/dynamics/simd.h"
#include "langevin/ensemble/layout.h"
#include "langevin/ensemble/merge.h"
#include "langevin/ensemble/run.h"
#include "langevin/ensemble/setup.h"
#include "langevin/observables/estimators.h"
#include "output/h5md.h"
#include "output/langevin_state.h"
#include "output/stored_settings.h"
#include "settings/table.h"
#include "study/parameters.h"

#include <inttypes.h>

#define USED "/parameters/used"

enum { LIMIT_STORED_EVENTS = 100000 };

/* Every rank takes part, whatever its own settings want. */
static enum simd settle_auto_simd(const struct communicator *comm, const enum simd wanted) {
    const enum simd fastest = simd_fastest(comm);
    return wanted == SIMD_AUTO ? fastest : wanted;
}

static onium_status prepare(void *memory, const struct study *study, const struct round *round,
                            struct notes *notes, onium_error *error) {
    struct langevin_run *const run = memory;
    struct langevin_parameters given = study_langevin(study);
    given.integrator.simd = settle_auto_simd(round->comm, given.integrator.simd);
    TRY(model_init(&run->model, &given, notes, error));
    run->plan = run->model.plan;
    return ONIUM_OK;
}

static onium_status begin(void *memory, onium_error *error) {
    struct langevin_run *const run = memory;
    return run_state_init(&run->state, &run->model, &ALL_ESTIMATORS, error);
}

static void adopt_ensemble(struct settings *settings, const struct ensemble_parameters *ensemble) {
    settings->seed = ensemble->seed;
    settings->first_event = ensemble->first_event;
    settings->events = ensemble->events;
    settings->trajectories = ensemble->trajectories;
}

static struct setting_text simd_name(const enum simd simd) {
    return setting_format(setting_named("simd"), &(struct settings){.simd = simd});
}

static onium_status settle_simd(struct langevin_run *run, const struct communicator *comm,
                                const enum simd wanted, struct notes *notes, onium_error *error) {
    enum simd *const used = &run->plan.dynamics.simd;
    const enum simd simd = settle_auto_simd(comm, wanted);
    if (simd == *used && !comm_all(comm, simd_available(simd)))
        return FAIL(error, ONIUM_BAD_INPUT,
                    "the run began with simd = %s, which this processor lacks: resume it on "
                    "another, or add --simd auto for a result that is as valid but not "
                    "bit-identical",
                    simd_name(simd).text);
    if (simd == *used)
        return ONIUM_OK;
    notes_add(notes,
              "going on with simd = %s after %s: the result will not be bit-identical to an "
              "unbroken run",
              simd_name(simd).text, simd_name(*used).text);
    *used = simd;
    run->mixed_simd = true;
    return ONIUM_OK;
}

static onium_status reopen(void *memory, struct study *study, const struct settings *wanted,
                           const struct round *round, struct notes *notes, onium_error *error) {
    struct langevin_run *const run = memory;
    TRY(comm_agree(round->comm, run_extend(&run->state, &run->plan, wanted->events, error), error));
    adopt_ensemble(&study->settings, &run->plan.given.ensemble);
    if (run_complete(&run->state))
        return ONIUM_OK;
    study_note_cycling(study, notes);
    TRY(settle_simd(run, round->comm, wanted->simd, notes, error));
    const struct langevin_parameters given = plan_choices(&run->plan);
    return model_init(&run->model, &given, notes, error);
}

static onium_status advance(void *memory, const struct round *round, onium_error *error) {
    struct langevin_run *const run = memory;
    return run_round(&run->state, &run->model, round, error);
}

static bool complete(const void *memory) {
    const struct langevin_run *const run = memory;
    return run_complete(&run->state);
}

static onium_status report(struct results *results, const void *memory, onium_error *error) {
    const struct langevin_run *const run = memory;
    return run_results(results, &run->state, &run->plan, error);
}

static void describe(struct run_description *description, const void *memory) {
    const struct langevin_run *const run = memory;
    const struct plan *const plan = &run->plan;
    char done[24], events[24];
    snprintf(done, sizeof done, "%" PRIu64, run_events_done(&run->state));
    snprintf(events, sizeof events, "%" PRIu64, plan->given.ensemble.events);
    snprintf(description->progress, sizeof description->progress, "%s of %s events", done, events);
    description_add(description, "events_done", done, false);
    description_add(description, "events", events, false);
    description_add(description, "bath", setting_named("bath")->choices[plan->dynamics.bath], true);
    description_add(description, "simd", simd_name(plan->dynamics.simd).text, true);
    description_add(description, "dt", number_format(plan->dynamics.dt).text, true);
    description_add(description, "duration", number_format(plan->history.duration).text, true);
}

static void apply_choices(struct settings *settings, const void *memory) {
    const struct langevin_run *const run = memory;
    settings->dt = run->plan.dynamics.dt;
    settings->bath = run->plan.dynamics.bath;
    settings->simd = run->plan.dynamics.simd;
}

/* A file without this attribute has version 1. */
static const char *const METHODS = "methods_version";
enum { LATEST_METHODS_VERSION = 2 };

static enum methods get_methods(struct h5 *h5) {
    uint64_t version = 1;
    if (h5_has_attribute(h5, USED, METHODS))
        h5_get_number(h5, USED, METHODS, H5_UINT64, &version);
    if (version < 1 || version > LATEST_METHODS_VERSION)
        h5_reject(h5, USED);
    return version == 1 ? METHODS_VERSION_1 : METHODS_LATEST;
}

static void put_plan(struct h5 *h5, const struct langevin_run *run, const struct study *study) {
    struct settings chosen = study->settings;
    apply_choices(&chosen, run);
    const struct plan *const plan = &run->plan;
    h5_put_group(h5, USED);
    stored_setting_put(h5, USED, "bath", &chosen);
    stored_setting_put(h5, USED, "simd", &chosen);
    h5_put_attribute(h5, USED, "dt", H5_DOUBLE, H5_SCALAR, &plan->dynamics.dt);
    h5_put_attribute(h5, USED, "steps", H5_UINT64, H5_SCALAR, &plan->steps);
    h5_put_attribute(h5, USED, "duration", H5_DOUBLE, H5_SCALAR, &plan->history.duration);
    h5_put_attribute(h5, USED, "mixed_simd", H5_UINT64, H5_SCALAR, &(uint64_t){run->mixed_simd});
    const uint64_t version = plan->given.methods == METHODS_VERSION_1 ? 1 : LATEST_METHODS_VERSION;
    h5_put_attribute(h5, USED, METHODS, H5_UINT64, H5_SCALAR, &version);
}

/* The stored choices hold, whatever this version on this processor would choose. */
static void get_plan(struct h5 *h5, struct langevin_run *run, const struct study *study) {
    struct settings chosen = study->settings;
    uint64_t steps = 0, mixed_simd = 0;
    stored_setting_get(h5, USED, "bath", &chosen);
    stored_setting_get(h5, USED, "simd", &chosen);
    h5_get_number(h5, USED, "dt", H5_DOUBLE, &chosen.dt);
    h5_get_number(h5, USED, "steps", H5_UINT64, &steps);
    h5_get_number(h5, USED, "mixed_simd", H5_UINT64, &mixed_simd);
    const enum methods methods = get_methods(h5);
    if (!(chosen.dt > 0))
        h5_reject(h5, USED);
    if (h5->status != ONIUM_OK)
        return;
    onium_error cause;
    struct langevin_parameters given = study_langevin(study);
    given.methods = methods;
    given.integrator.dt = chosen.dt;
    given.integrator.dt_is_stored = true;
    given.integrator.bath = chosen.bath;
    given.integrator.simd = chosen.simd;
    h5_require(h5, plan_init(&run->plan, &given, NULL, &cause), &cause);
    run->mixed_simd = mixed_simd != 0;
    if (run->plan.steps != steps)
        h5_reject(h5, USED);
}

static void put(struct h5 *h5, const void *memory, const struct study *study) {
    const struct langevin_run *const run = memory;
    h5_put_attribute(h5, "/", "events_done", H5_UINT64, H5_SCALAR,
                     &(uint64_t){run_events_done(&run->state)});
    put_plan(h5, run, study);
    langevin_state_put(h5, &run->state, &run->plan);
    h5md_put(h5, &run->state, &run->plan);
}

static void get(struct h5 *h5, void *memory, const struct study *study) {
    struct langevin_run *const run = memory;
    get_plan(h5, run, study);
    if (h5->status == ONIUM_OK)
        langevin_state_get(h5, &run->state, &run->plan, &ALL_ESTIMATORS);
}

/* A trajectory is stored once in /state and twice over in H5MD. */
static onium_status stored_bytes(double *bytes, const void *memory, onium_error *error) {
    const double headers_per_event = 5e3, columns = 16, clock_and_box = 11;
    const struct langevin_run *const run = memory;
    const struct run_state *const state = &run->state;
    const size_t stored = run_trajectory_count(&run->plan);
    if (stored > LIMIT_STORED_EVENTS)
        return FAIL(error, ONIUM_BAD_INPUT,
                    "trajectories = %zu is beyond the limit of %d in a file", stored,
                    LIMIT_STORED_EVENTS);
    const double frames = (double)run->plan.given.measurement.samples + 1;
    const double words = 3.0 * state->trajectories.count + 2.0 * state->event_table.count +
                         (double)state->tally.count + frames * (columns + clock_and_box * stored);
    *bytes = headers_per_event * stored + sizeof(double) * words;
    return ONIUM_OK;
}

static onium_status merge(void *memory, struct study *study, const void *other_memory,
                          onium_error *error) {
    struct langevin_run *const run = memory;
    const struct langevin_run *const other = other_memory;
    TRY(run_merge(&run->state, &run->plan, &other->state, &other->plan, error));
    adopt_ensemble(&study->settings, &run->plan.given.ensemble);
    run->mixed_simd |= other->mixed_simd || other->plan.dynamics.simd != run->plan.dynamics.simd;
    return ONIUM_OK;
}

static uint32_t fingerprint(uint32_t hash, const void *memory) {
    const struct run_state *const state = &((const struct langevin_run *)memory)->state;
    hash = fingerprint_mix(hash, state->pending.data, state->pending.count * sizeof(int64_t));
    return fingerprint_mix(hash, state->parked.data, state->parked.count * sizeof(double));
}

static void release(void *memory) {
    struct langevin_run *const run = memory;
    model_free(&run->model);
    run_state_free(&run->state);
}

const struct solver LANGEVIN_SOLVER = {
    .run_size = sizeof(struct langevin_run),
    .prepare = prepare,
    .begin = begin,
    .reopen = reopen,
    .advance = advance,
    .complete = complete,
    .report = report,
    .describe = describe,
    .apply_choices = apply_choices,
    .put = put,
    .get = get,
    .stored_bytes = stored_bytes,
    .merge = merge,
    .fingerprint = fingerprint,
    .release = release,
};
