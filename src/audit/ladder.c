#include "audit/ladder.h"

#include "audit/decay_search.h"
#include "base/units.h"
#include "langevin/parameters.h"
#include "plasma/cornell.h"
#include "quantum/parameters.h"

#include <gsl/gsl_cdf.h>

static const double WHOLE_ALLOWANCE = 42;

/* Of the packet within r_D. Less is lost in the noise of the events that can be afforded. */
static const double LEAST_PROBABILITY = 0.01;

/* Without a string only the counted levels depend on it, and they are not used. */
static const double VACUUM_ALPHA_S = 0.468;

const char *const RUNG_NAMES[RUNGS + 1] = {"langevin", "quantum", "no_cutoff", "su3",
                                           "static",   "dipole",  "cornell"};

static const struct {
    const char *explanation;
    enum colour colour;
    enum potential potential;
    enum interaction interaction;
    enum frequency frequency;
} MODELS[RUNGS] = {
    [RUNG_LANGEVIN] = {.explanation = "The paper's model: classical, Abelian, with a cutoff in V"},
    [RUNG_QUANTUM] = {"As langevin, with quantum motion and recoil", COLOUR_ABELIAN,
                      POTENTIAL_CUTOFF, INTERACTION_HTL, FREQUENCY_FULL},
    [RUNG_NO_CUTOFF] = {"As quantum, without the cutoff in V", COLOUR_ABELIAN, POTENTIAL_YUKAWA,
                        INTERACTION_HTL, FREQUENCY_FULL},
    [RUNG_SU3] = {"As no_cutoff, with SU(3) colour", COLOUR_SU3, POTENTIAL_YUKAWA, INTERACTION_HTL,
                  FREQUENCY_FULL},
    [RUNG_STATIC] = {"As su3, with jumps that ignore their energy", COLOUR_SU3, POTENTIAL_YUKAWA,
                     INTERACTION_HTL, FREQUENCY_STATIC},
    [RUNG_DIPOLE] = {"As su3, with the pair coupled as a small dipole", COLOUR_SU3,
                     POTENTIAL_YUKAWA, INTERACTION_DIPOLE, FREQUENCY_FULL},
    [RUNG_CORNELL] = {"As su3, with a string that confines and scatters", COLOUR_SU3,
                      POTENTIAL_CORNELL, INTERACTION_HTL, FREQUENCY_FULL},
};

const char *rung_explanation(const enum rung rung) {
    return MODELS[rung].explanation;
}

static double debye_radius(const struct ladder_parameters *given) {
    const struct medium medium = medium_at(&given->plasma, given->temperature);
    return medium_debye_radius(&medium);
}

double ladder_size(const struct ladder_parameters *given) {
    return isnan(given->size) ? HBAR_C * sqrt(1.5 / (given->mass * given->temperature))
                              : given->size;
}

double ladder_initial_probability(const struct ladder_parameters *given) {
    return gsl_cdf_chisq_P(3 * pow(debye_radius(given) / ladder_size(given), 2), 3);
}

static struct history_parameters fixed_temperature(const struct ladder_parameters *given) {
    return (struct history_parameters){.temperature = given->temperature, .freeze_out = NAN};
}

static struct langevin_parameters classical_model(const struct ladder_parameters *given) {
    return (struct langevin_parameters){
        .plasma = given->plasma,
        .history = fixed_temperature(given),
        .mass = given->mass,
        .box = NAN,
        .source = {.state = STATE_GAUSSIAN,
                   .gaussian_size = ladder_size(given),
                   .pairs = 1,
                   .prepare_temperature = NAN},
        .integrator = {.dt = NAN, .forces = given->forces, .mode_damping = NAN},
        .ensemble = {.seed = given->seed},
        .measurement = {.bound_radius = debye_radius(given), .encounter_time = NAN},
    };
}

static struct lindblad_parameters quantum_model(const struct ladder_parameters *given,
                                                const enum rung rung) {
    struct lindblad_parameters parameters = {
        .model = {.plasma = given->plasma,
                  .mass = given->mass,
                  .colour = MODELS[rung].colour,
                  .forces = given->forces,
                  .potential = MODELS[rung].potential,
                  .interaction = MODELS[rung].interaction,
                  .frequency = MODELS[rung].frequency,
                  .kappa_hat = NAN,
                  .vacuum_alpha_s = rung == RUNG_CORNELL ? CORNELL_ALPHA_S : VACUUM_ALPHA_S,
                  .string_tension = given->string_tension,
                  .screening = given->screening,
                  .jumps = true},
        .history = fixed_temperature(given),
        .source = {.kind = SOURCE_GAUSSIAN, .size = ladder_size(given)},
        .bound_radius = debye_radius(given),
    };
    if (MODELS[rung].colour == COLOUR_SU3)
        parameters.model.plasma.colour_factor = 1;
    return parameters;
}

struct climb {
    const struct round *round;
    double allowance;
    int searches, done;
};

/* A run's own progress starts again many times, so only whole searches count. */
static bool report_progress(void *context, const double fraction) {
    (void)fraction;
    const struct climb *const climb = context;
    const struct round *const round = climb->round;
    return round->progress &&
           round->progress(round->context, (double)climb->done / climb->searches);
}

/* Each search may use an equal share of what the earlier ones have left. */
static onium_status climb_rung(struct decay_time time[LADDER_FOLDS], struct climb *climb,
                               const struct ladder_parameters *given, const enum rung rung,
                               onium_error *error) {
    const struct langevin_parameters classical = classical_model(given);
    const struct lindblad_parameters quantum = quantum_model(given, rung);
    const struct decay_solver *const solver =
        rung == RUNG_LANGEVIN ? &LANGEVIN_DECAY : &LINDBLAD_DECAY;
    const void *const model = rung == RUNG_LANGEVIN ? (const void *)&classical : &quantum;
    const struct round round = {
        .threads = climb->round->threads, .progress = report_progress, .context = climb};
    double duration = 4 * debye_radius(given) / sqrt(6 * given->temperature / given->mass);
    for (int fold = 0; fold < LADDER_FOLDS; fold++, climb->done++) {
        const double share = climb->allowance / (climb->searches - climb->done);
        struct decay_search search = {ladder_initial_probability(given) * exp(-1 - fold), share,
                                      &round};
        TRY(decay_search(&time[fold], solver, model, duration, &search, error));
        climb->allowance -= share - search.allowance;
        if (time[fold].value > 0)
            duration = 4 * time[fold].value;
    }
    /* The tail cannot come before the lifetime. */
    if (time[1].kind <= DECAY_LOWER_BOUND && time[0].kind != DECAY_UNKNOWN &&
        time[0].kind != DECAY_EXTRAPOLATED)
        time[1] = (struct decay_time){DECAY_LOWER_BOUND, fmax(time[0].value, time[1].value), NAN};
    return ONIUM_OK;
}

onium_status ladder_climb(struct ladder *ladder, const struct ladder_parameters *given,
                          const struct round *round, onium_error *error) {
    if (ladder_initial_probability(given) < LEAST_PROBABILITY)
        return FAIL(
            error, ONIUM_BAD_INPUT,
            "a packet of %.3g fm has only the probability %.2g within r_D = %.3g fm, too "
            "little to follow: choose a smaller one with state = gaussian and gaussian_size",
            ladder_size(given), ladder_initial_probability(given), debye_radius(given));
    struct climb climb = {.round = round, .allowance = WHOLE_ALLOWANCE};
    for (enum rung rung = 0; rung < RUNGS; rung++) {
        climb.searches += given->wanted[rung] * LADDER_FOLDS;
        for (int fold = 0; fold < LADDER_FOLDS; fold++)
            ladder->time[rung][fold] = DECAY_TIME_UNKNOWN;
    }
    for (enum rung rung = 0; rung < RUNGS; rung++)
        if (given->wanted[rung])
            TRY(climb_rung(ladder->time[rung], &climb, given, rung, error));
    return ONIUM_OK;
}
