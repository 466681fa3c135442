/* Chooses the time grid, the bath and the instruction set. */
#include "langevin/model/plan.h"

#include "base/limits.h"
#include "base/units.h"
#include "langevin/dynamics/bath_exact.h"
#include "langevin/dynamics/integrator.h"
#include "langevin/dynamics/mode_sampler.h"
#include "langevin/dynamics/simd.h"
#include "langevin/model/time_step.h"
#include "langevin/states/preparation.h"

#include <math.h>
#include <stdio.h>

static const double TOLERATED_BIAS = 0.02;

/* To three digits, so that the number in a message is itself accepted. */
static double rounded_down(const double x) {
    const double unit = pow(10, floor(log10(x)) - 2);
    return floor(x / unit) * unit;
}

static void note_density(const struct plan *plan, const struct rates rates, struct notes *notes) {
    const double dilute = accurate_step(rates_of(&plan->given, &plan->history, CROWDING_DILUTE));
    if (accurate_step(rates) < dilute / 2)
        notes_add(notes,
                  "the quarks start so densely that dt = auto is %.3g fm instead of %.3g, which is "
                  "slower",
                  plan->dynamics.dt, dilute);
}

/* At most one note on a step that was given or stored. */
static void note_given_step(const struct plan *plan, const struct rates rates,
                            struct notes *notes) {
    const struct integrator_parameters *const given = &plan->given.integrator;
    const double dt = plan->dynamics.dt, bias = likely_bias(&plan->given, rates, dt);
    char shortened[NOTE_LENGTH / 4] = "";
    if (dt < 0.99 * given->dt)
        snprintf(shortened, sizeof shortened,
                 "dt is %.4g fm instead of %g, so that whole steps fill each sample interval", dt,
                 given->dt);
    if (given->dt_is_stored && dt > largest_stable_step(&plan->given, rates))
        notes_add(notes,
                  "this run keeps its dt = %.4g fm, which is unstable, so its results are likely "
                  "wrong: start a new run with dt = auto",
                  dt);
    else if (bias > TOLERATED_BIAS)
        notes_add(notes,
                  "%s%sdt = %.4g fm is coarse: expect a bias of about %.0f %% in lifetimes and "
                  "bound fractions. %s dt = %.3g fm or less keeps it below %g %%",
                  shortened, *shortened ? "; " : "", dt, 100 * fmin(bias, 1),
                  given->dt_is_stored ? "A new run with" : "A step of",
                  rounded_down(dt * sqrt(TOLERATED_BIAS / bias)), 100 * TOLERATED_BIAS);
    else if (*shortened)
        notes_add(notes, "%s", shortened);
}

static onium_status choose_time_grid(struct plan *plan, const struct langevin_parameters *given,
                                     struct notes *notes, onium_error *error) {
    const struct rates rates = rates_of(given, &plan->history, plan->crowding);
    /* A density that is only a guess is no ground for a refusal. */
    const struct crowding known = given->source.shapes_only ? CROWDING_DILUTE : plan->crowding;
    const double accurate = accurate_step(rates);
    const double stable = largest_stable_step(given, rates_of(given, &plan->history, known));
    if (given->integrator.dt > stable && !given->integrator.dt_is_stored)
        return FAIL(
            error, ONIUM_BAD_INPUT,
            "dt = %g fm is unstable%s: the largest usable dt is %.3g fm (stiffest oscillation "
            "%.3g/fm, friction %.3g/fm; the default dt is %.3g fm)",
            given->integrator.dt, known.force > 1 ? " at this density" : "", rounded_down(stable),
            rates.oscillation, rates.damping, accurate);

    /* The step shrinks until a whole number of them fills a sample interval. */
    const double wanted = isnan(given->integrator.dt) ? accurate : given->integrator.dt;
    const double interval = plan->history.duration / (double)given->measurement.samples;
    const double per_sample = fmax(1, ceil(interval / wanted * (1 - 1e-9)));
    if (!(per_sample * (double)given->measurement.samples <= LIMIT_STEPS))
        return FAIL(error, ONIUM_BAD_INPUT,
                    "duration / dt gives %.3g steps, and the limit is %.0e: shorten the run%s",
                    per_sample * (double)given->measurement.samples, LIMIT_STEPS,
                    plan->history.duration / stable < LIMIT_STEPS ? " or raise dt" : "");
    plan->frequency = rates.pair_oscillation;
    plan->steps_per_sample = (uint64_t)per_sample;
    plan->steps = plan->steps_per_sample * given->measurement.samples;
    plan->dynamics.dt = interval / per_sample;
    if (isnan(given->integrator.dt))
        note_density(plan, rates, notes);
    else
        note_given_step(plan, rates, notes);
    return ONIUM_OK;
}

struct event_sizes {
    size_t most_particles;
    bool all_single_pairs;
};

static struct event_sizes count_particles(const struct langevin_parameters *given) {
    if (given->source.initial.event_count == 0)
        return (struct event_sizes){2 * given->source.pairs, given->source.pairs == 1};
    struct event_sizes sizes = {0, true};
    for (size_t e = 0; e < given->source.initial.event_count; e++) {
        const struct initial_event *const event = &given->source.initial.events[e];
        if (event->quarks + event->antiquarks > sizes.most_particles)
            sizes.most_particles = event->quarks + event->antiquarks;
        sizes.all_single_pairs &= event->quarks == 1 && event->antiquarks == 1;
    }
    return sizes;
}

/* Whether the box's lattice of wave vectors resolves both ends of the spectrum, so that its
 * friction between close quarks is the continuum's once the uniform mode has completed it. */
static bool lattice_is_fine(const struct plan *plan, const struct langevin_parameters *given) {
    const struct medium medium =
        medium_extremes(&given->plasma, plan->history.coldest, plan->history.hottest).weakest;
    const double box = plan->dynamics.box / HBAR_C;
    return box == 0 || (box * medium.debye_mass >= 4 && box * medium.cutoff_w >= 40);
}

static enum bath fastest_valid_bath(const struct plan *plan,
                                    const struct langevin_parameters *given,
                                    const struct event_sizes sizes, struct notes *notes) {
    if (sizes.all_single_pairs)
        return BATH_PAIR;
    if (given->integrator.scheme == SCHEME_PRINTED)
        return BATH_EXACT;
    if (lattice_is_fine(plan, given))
        return BATH_MODES;
    notes_add(notes, "the box holds few plasma modes, so bath = auto takes the slow bath = exact");
    return BATH_EXACT;
}

static double kinetic_temperature(const struct langevin_parameters *given,
                                  const struct initial_event *event) {
    const size_t count = event->quarks + event->antiquarks;
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        const double *const p = given->source.initial.particles[event->first + i].momentum;
        sum += p[0] * p[0] + p[1] * p[1] + p[2] * p[2];
    }
    return count > 0 ? sum / (3 * given->mass * (double)count) : 0;
}

/* The hottest that an event's quarks start or can become, against the coldest plasma. */
static double overheating(const struct langevin_parameters *given, const struct history *history) {
    double hottest = history->hottest;
    if (given->source.initial.event_count == 0 && given->source.state == STATE_THERMAL)
        hottest = fmax(hottest, given->source.prepare_temperature); /* ignores auto's NAN */
    if (given->source.initial.event_count == 0 && given->source.state == STATE_GAUSSIAN)
        hottest =
            fmax(hottest, gaussian_momentum_variance(given->source.gaussian_size) / given->mass);
    for (size_t e = 0; e < given->source.initial.event_count; e++)
        hottest = fmax(hottest, kinetic_temperature(given, &given->source.initial.events[e]));
    return hottest / history->coldest - 1;
}

static void allow_for_fast_quarks(struct plan *plan, const size_t particles, struct notes *notes) {
    struct dynamics *const dynamics = &plan->dynamics;
    const double usual = mode_mean_damping(dynamics, particles);
    dynamics->overheating = overheating(&plan->given, &plan->history);
    const double needed = mode_mean_damping(dynamics, particles);
    const char *const remedy =
        particles > BATH_EXACT_MAX_PARTICLES
            ? "; even so the fast quarks may heat the slow ones: leave out the fastest"
            : "; even so the fast quarks may heat the slow ones: leave out the fastest, or use "
              "bath = exact";
    if (needed < usual / 2)
        notes_add(notes,
                  "an event's quarks are up to %.3g times as hot as the plasma, so mode_damping = "
                  "auto is %.2g instead of %.2g, which is slower%s",
                  dynamics->overheating + 1, needed, usual,
                  needed > MODE_LEAST_DAMPING ? "" : remedy);
}

static onium_status choose_bath(struct plan *plan, const struct langevin_parameters *given,
                                struct notes *notes, onium_error *error) {
    const struct event_sizes sizes = count_particles(given);
    const enum bath bath = given->integrator.bath == BATH_AUTO
                               ? fastest_valid_bath(plan, given, sizes, notes)
                               : given->integrator.bath;
    plan->dynamics.bath = bath;
    if (bath == BATH_PAIR && !sizes.all_single_pairs)
        return FAIL(error, ONIUM_BAD_INPUT,
                    "bath = pair needs one quark and one antiquark in each event: use bath = auto");
    if (bath == BATH_MODES && given->integrator.scheme == SCHEME_PRINTED)
        return FAIL(
            error, ONIUM_BAD_INPUT,
            "scheme = printed works on the eigenvalues of the friction matrix, which bath = "
            "modes never builds: use %s",
            sizes.most_particles > BATH_EXACT_MAX_PARTICLES ? "scheme = verlet" : "bath = exact");
    if (bath == BATH_MODES)
        allow_for_fast_quarks(plan, sizes.most_particles, notes);
    if (bath == BATH_MODES && !lattice_is_fine(plan, given))
        notes_add(notes, "the box holds few plasma modes: bath = modes sums the friction over "
                         "periodic images, and differs from bath = exact here");
    if (bath == BATH_EXACT && sizes.most_particles > BATH_EXACT_MAX_PARTICLES)
        return FAIL(error, ONIUM_BAD_INPUT,
                    "bath = exact would need %.3g GB of memory for %zu particles, and its limit is "
                    "%d particles: use bath = modes%s%s",
                    bath_exact_bytes(sizes.most_particles) / 1e9, sizes.most_particles,
                    BATH_EXACT_MAX_PARTICLES,
                    given->integrator.scheme == SCHEME_PRINTED ? " with scheme = verlet" : "",
                    lattice_is_fine(plan, given) ? "" : " in a larger box");
    return ONIUM_OK;
}

/* Given events seldom fill a batch, and a stepper's never does. Prepared ones do, so they go solo
 * only where that is as fast. The number of events must not count: a run can be extended. */
void plan_choose_solo(struct plan *plan, const bool single_precision) {
    if (plan->given.methods == METHODS_VERSION_1)
        plan->dynamics.solo_from = 0;
    else if (plan->given.source.initial.event_count > 0)
        plan->dynamics.solo_from = 40;
    else
        plan->dynamics.solo_from = single_precision ? 64 : 400;
}

onium_status plan_init(struct plan *plan, const struct langevin_parameters *given,
                       struct notes *notes, onium_error *error) {
    *plan = (struct plan){.given = *given,
                          .dynamics = {.mass = given->mass,
                                       .box = isnan(given->box) ? 0 : given->box,
                                       .mode_damping = given->integrator.mode_damping,
                                       .mode_correction = given->integrator.mode_correction,
                                       .seed = given->ensemble.seed,
                                       .forces = given->integrator.forces,
                                       .scheme = given->integrator.scheme,
                                       .simd = given->integrator.simd == SIMD_AUTO
                                                   ? simd_fastest(comm_or_self(NULL))
                                                   : given->integrator.simd}};
    plan_choose_solo(plan, true);
    TRY(history_init(&plan->history, &given->history, notes, error));
    TRY(coefficient_table_covers(
        &given->plasma.coefficients, fmin(plan->history.coldest, given->source.prepare_temperature),
        fmax(plan->history.hottest, given->source.prepare_temperature), error));
    /* Merely to open a stored run, it is not worth a pass over its file. */
    plan->crowding = given->integrator.dt_is_stored && !notes ? CROWDING_DILUTE
                                                              : crowding_of(given, &plan->history);
    TRY(choose_time_grid(plan, given, notes, error));
    if (given->measurement.measure == MEASURE_LIFETIME && !plan_lets_pairs_escape(plan))
        notes_add(notes, "no distance in this box reaches the Debye radius, so no pair's life will "
                         "end: use a larger box");
    return choose_bath(plan, given, notes, error);
}

struct langevin_parameters plan_choices(const struct plan *plan) {
    struct langevin_parameters chosen = plan->given;
    chosen.integrator.dt = plan->dynamics.dt;
    chosen.integrator.dt_is_stored = true;
    chosen.integrator.bath = plan->dynamics.bath;
    chosen.integrator.simd = plan->dynamics.simd;
    return chosen;
}

bool plan_feeds_down(const struct plan *plan) {
    const struct source_parameters *const source = &plan->given.source;
    return source->initial.event_count == 0 &&
           (source->state == STATE_CHIC || source->state == STATE_PSI2S);
}

bool plan_allows_single_precision(const struct plan *plan) {
    return plan->given.integrator.force_precision == FORCE_PRECISION_AUTO &&
           batch_is_solo(&plan->dynamics, count_particles(&plan->given).most_particles);
}

bool plan_lets_pairs_escape(const struct plan *plan) {
    const struct screening_extremes media =
        medium_extremes(&plan->given.plasma, plan->history.coldest, plan->history.hottest);
    const double least_radius =
        fmin(medium_debye_radius(&media.weakest), medium_debye_radius(&media.strongest));
    return plan->dynamics.box == 0 || plan->dynamics.box * sqrt(0.75) > least_radius;
}

const struct initial_event *plan_given_event(const struct plan *plan, const uint64_t event) {
    const struct initial_events *const initial = &plan->given.source.initial;
    return initial->event_count ? &initial->events[event % initial->event_count] : NULL;
}

struct event_shape plan_event_shape(const struct plan *plan, const uint64_t event) {
    const struct initial_event *const given = plan_given_event(plan, event);
    const size_t pairs = plan->given.source.pairs;
    return given ? (struct event_shape){given->quarks, given->antiquarks}
                 : (struct event_shape){pairs, pairs};
}
