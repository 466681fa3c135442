#include "collision/jump_ladder.h"

#include "base/parallel.h"
#include "quantum/levels/potential.h"

#include <math.h>

/* The rungs' spacing in ln T, before any refinement. */
static const double SPACING = 0.2;

static const double VACUUM_STEP = 0.1; /* fm */

struct rung_job {
    const struct jump_ladder *jumps;
    const struct pair_model *model;
    struct pool *pool;
};

static onium_status build_spectrum(const struct rung_job *job, const size_t index,
                                   const double temperature, onium_error *error) {
    const struct jump_ladder *const jumps = job->jumps;
    const struct spectrum_request request = {
        job->model,  &jumps->sources.grid,
        temperature, generator_spectrum_l(job->model, &jumps->basis),
        NULL,        1};
    return spectrum_init(&jumps->rung[index].spectrum, request, job->pool, error);
}

/* Rungs that share their levels need no overlaps between them. */
static onium_status build_rung(const void *context, const size_t index, const size_t thread,
                               onium_error *error) {
    (void)thread;
    const struct rung_job *const job = context;
    const struct jump_ladder *const jumps = job->jumps;
    struct jump_rung *const rung = &jumps->rung[index];
    const bool is_vacuum = index == jumps->ladder.rungs;
    const double temperature = is_vacuum ? VACUUM : jumps->ladder.temperature[index];
    const bool shares = !is_vacuum && !potential_depends_on_temperature(job->model);
    if (!shares)
        TRY(build_spectrum(job, index, temperature, error));
    const struct generator_request request = {job->model,
                                              &jumps->basis,
                                              &jumps->rung[shares ? 0 : index].spectrum,
                                              temperature,
                                              {true, true},
                                              1,
                                              0};
    TRY(generator_init(&rung->generator, &request, job->pool, error));
    return propagator_init(&rung->propagator, &rung->generator,
                           is_vacuum ? VACUUM_STEP : jumps->ladder.step[index], 1, job->pool,
                           error);
}

onium_status jump_ladder_init(struct jump_ladder *jumps, const struct ladder_request *request,
                              struct pool *pool, onium_error *error) {
    const struct history *const range = &request->plan->history;
    const struct rung_job job = {jumps, &request->plan->given.model, pool};
    const struct resolution resolution =
        resolution_of(request->plan, PART_JUMPED, request->refinements);
    struct ladder *const ladder = &jumps->ladder;
    jumps->basis = resolution.basis;
    jumps->basis.highest_l++; /* the plan is that of the S-wave source */
    TRY(point_sources_init(&jumps->sources, job.model, &jumps->basis, pool, error));
    TRY(ladder_init(ladder, range->coldest, range->hottest, SPACING / resolution.time.refinement,
                    pool, error));
    for (size_t rung = 0; rung < ladder->rungs; rung++) {
        struct lindblad_plan at_rung = *request->plan;
        at_rung.history.hottest = ladder->temperature[rung];
        ladder->step[rung] = resolution_of(&at_rung, PART_JUMPED, request->refinements).time.step /
                             resolution.time.refinement;
    }
    jumps->rung = pool_take(pool, ladder->rungs + 1, sizeof *jumps->rung);
    TRY(pool_status(pool, error));
    if (!potential_depends_on_temperature(job.model))
        TRY(build_spectrum(&job, 0, range->coldest, error));
    return parallel_for(build_rung, &job, ladder->rungs + 1, request->threads, error);
}

static void add_survivals(const struct jump_ladder *jumps, const struct pair_state *state,
                          const double weight, double *overlap, double survivals[SURVIVALS]) {
    const size_t block = (size_t)state->l * jumps->rung->spectrum.colours + SINGLET;
    const struct levels *const levels = &state->generator->block[block].levels;
    for (size_t name = 0; name < SURVIVALS; name++) {
        if (LEVEL_LABELS[name].l != state->l)
            continue;
        matrix_multiply(overlap, levels_matrix(levels),
                        matrix_of(jumps->sources.level + name * levels->points, levels->points, 1),
                        0);
        double population = 0;
        for (size_t m = 0; m < levels->count; m++)
            for (size_t n = 0; n < levels->count; n++)
                population += overlap[m] * state->rho[block][m * levels->count + n] * overlap[n];
        survivals[name] += weight * population / jumps->sources.initial[name];
    }
}

static onium_status take_step(const struct jump_rung *rung, struct pair_state *state,
                              onium_error *error) {
    if (state->generator != &rung->generator)
        TRY(pair_state_transfer(state, &rung->generator, error));
    pair_state_step(state, &rung->propagator);
    return ONIUM_OK;
}

/* As in wave_ladder.c, the last step is interpolated. A stretch that another follows ends at the
 * nearer end of a step. */
static onium_status follow_source(const struct jump_ladder *jumps, const int l,
                                  const struct path_history *history, struct stretch stretch,
                                  struct pair_state *state, double complex *scratch,
                                  double survivals[SURVIVALS], onium_error *error) {
    const struct jump_rung *const vacuum = &jumps->rung[jumps->ladder.rungs];
    point_source_at(&jumps->sources, l, stretch.start, scratch, scratch + jumps->basis.grid.points);
    TRY(pair_state_start(state, &vacuum->generator, l, scratch, error));
    for (;;) {
        struct ladder_walk walk = {&jumps->ladder, history, stretch.start, stretch.end, 0};
        const bool is_last = !path_next_stretch(history, walk.end, &stretch);
        while (walk.time < walk.end) {
            double share;
            const struct jump_rung *const rung = &jumps->rung[ladder_walk_step(&walk, &share)];
            const bool ends = is_last && walk.time >= walk.end;
            if (ends)
                add_survivals(jumps, state, 1 - share, (double *)scratch, survivals);
            if (ends || share >= 0.5)
                TRY(take_step(rung, state, error));
            if (ends)
                add_survivals(jumps, state, share, (double *)scratch, survivals);
        }
        if (is_last)
            return ONIUM_OK;
        for (long steps = lround((stretch.start - walk.end) / VACUUM_STEP); steps > 0; steps--)
            TRY(take_step(vacuum, state, error));
    }
}

onium_status jump_ladder_survivals(const struct jump_ladder *jumps,
                                   const struct path_history *history, struct pair_state *state,
                                   double complex *scratch, double survivals[SURVIVALS],
                                   onium_error *error) {
    struct stretch first;
    const bool meets_plasma = path_next_stretch(history, -INFINITY, &first);
    for (size_t name = 0; name < SURVIVALS; name++)
        survivals[name] = 0;
    for (int l = 0; meets_plasma && l < SOURCES; l++)
        TRY(follow_source(jumps, l, history, first, state, scratch, survivals, error));
    return ONIUM_OK;
}
