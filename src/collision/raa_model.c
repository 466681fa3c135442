#include "collision/raa_model.h"

#include "base/parallel.h"
#include "quantum/accuracy/refinement.h"

#include <math.h>

/* A typical pair leaves the plasma after this share of the fireball's life. */
static const double TYPICAL_STAY = 0.6;

static onium_status init_pilot(struct raa_model *model, const double tolerance, struct notes *notes,
                               onium_error *error) {
    const struct raa_parameters *const given = &model->given;
    double hottest = 0, life = 0, start = 0;
    for (const struct medium_events *medium = model->media.medium;
         medium < model->media.medium + model->media.count; medium++)
        for (const struct fireball *fireball = medium->fireball;
             fireball < medium->fireball + medium->count; fireball++) {
            start = fireball->hottest > hottest ? fireball->tau0 : start;
            hottest = fmax(hottest, fireball->hottest);
            life = fmax(life, fireball->end_time - fireball->tau0);
        }
    model->solvers.jumps = given->model.jumps;
    model->solvers.has_plasma = hottest > given->freeze_out && life > 0;
    if (!model->solvers.has_plasma) {
        notes_add(notes,
                  "the medium is nowhere above freeze_out = %g MeV, so nothing is suppressed",
                  given->freeze_out);
        return ONIUM_OK;
    }
    hottest = fmax(hottest, 1.001 * given->freeze_out);
    const double tau0 = TYPICAL_STAY * life / (pow(hottest / given->freeze_out, 3) - 1);
    const struct lindblad_parameters pilot = {
        .model = given->model,
        .history = {.temperature = hottest,
                    .cooling = COOLING_BJORKEN,
                    .tau0 = tau0,
                    .freeze_out = given->freeze_out,
                    .duration = NAN},
        .source = {.kind = SOURCE_POINT, .level = LEVEL_1S},
        .vacuum_time = start,
        .tolerance = tolerance,
        .samples = 1,
    };
    TRY(lindblad_plan_init(&model->pilot, &pilot, notes, error));
    return refinement_check_cost(&model->pilot, error);
}

onium_status raa_model_init(struct raa_model *model, const struct raa_parameters *given,
                            struct raa_state *state, const struct round *round, struct notes *notes,
                            onium_error *error) {
    model->given = *given;
    const onium_status status = media_init(&model->media, given, round, notes, error);
    for (size_t m = 0; m < state->media; m++) {
        state->participants[m] = model->media.medium[m].participants;
        state->impact_parameter[m] = model->media.medium[m].impact_parameter;
        state->label[m] = model->media.medium[m].label;
    }
    TRY(status);
    return init_pilot(model, state->tolerance, notes, error);
}

void raa_model_free(struct raa_model *model) {
    media_free(&model->media);
    pool_free(&model->pool);
}

static bool pass_on_stop(void *context, const double fraction) {
    (void)fraction;
    const struct round *const round = context;
    return round->progress && round->progress(round->context, 0);
}

static onium_status run_pilot(const struct raa_model *model, struct raa_state *state,
                              const struct round *round, onium_error *error) {
    struct round outer = *round;
    const struct round inner = {
        .threads = round->threads, .progress = pass_on_stop, .context = &outer};
    struct refinement refinement;
    onium_status status = refinement_init(&refinement, &model->pilot, error);
    if (status == ONIUM_OK)
        status = refinement_advance(&refinement, &model->pilot, &inner, error);
    for (enum part part = 0; status == ONIUM_OK && part < PARTS; part++)
        state->refinements[part] = refinement.part[part].finest;
    state->resolved = status == ONIUM_OK;
    refinement_free(&refinement);
    return status;
}

static struct ladder_request request_for(const struct raa_model *model,
                                         struct refinements refinements, const size_t resolution,
                                         const size_t threads) {
    for (enum axis axis = 0; resolution == COARSE && axis < AXES; axis++)
        refinements.count[axis] -= refinements.count[axis] > 0;
    return (struct ladder_request){&model->pilot, refinements, threads};
}

onium_status raa_model_build_solvers(struct raa_model *model, struct raa_state *state,
                                     const struct round *round, onium_error *error) {
    struct path_solvers *const solvers = &model->solvers;
    if (model->solvers_built || !solvers->has_plasma)
        return ONIUM_OK;
    if (!state->resolved)
        TRY(run_pilot(model, state, round, error));
    for (size_t r = 0; r < RESOLUTIONS; r++) {
        const size_t threads = parallel_threads(round->threads);
        const struct ladder_request waves =
            request_for(model, state->refinements[PART_WAVE], r, threads);
        const struct ladder_request jumps =
            request_for(model, state->refinements[PART_JUMPED], r, threads);
        if (round->progress &&
            round->progress(round->context, (double)raa_samples_done(state) /
                                                (double)(state->media * state->samples)))
            return FAIL_STOPPED(error);
        TRY(wave_ladder_init(&solvers->wave[r], &waves, &model->pool, error));
        if (solvers->jumps)
            TRY(jump_ladder_init(&solvers->jump[r], &jumps, &model->pool, error));
    }
    model->solvers_built = true;
    return ONIUM_OK;
}
