#include "quantum/evolution/pair_state.h"

#include "base/parallel.h"
#include "base/units.h"

#include <stdlib.h>
#include <string.h>

/* The work arrays of a step. */
enum { GAIN, CARRIED, TOTAL, ARGUMENT, NEXT_ARGUMENT, STAGE_ARRAYS };

onium_status pair_state_init(struct pair_state *state, const size_t points, const size_t blocks,
                             const size_t threads, onium_error *error) {
    *state = (struct pair_state){.points = points, .blocks = blocks, .threads = threads};
    struct pool *const pool = &state->pool;
    state->wave = pool_take(pool, 5 * points, sizeof *state->wave);
    state->rho = pool_take(pool, (1 + STAGE_ARRAYS) * blocks, sizeof *state->rho);
    TRY(pool_status(pool, error));
    state->later_wave[0] = state->wave + points;
    state->later_wave[1] = state->wave + 2 * points;
    state->wave_scratch = state->wave + 3 * points;
    for (size_t i = 0; i < STAGE_ARRAYS; i++)
        state->stage[i] = state->rho + (i + 1) * blocks;
    /* Room for every level of the grid; the pages of those that are not kept are never touched. */
    for (size_t i = 0; i < (1 + STAGE_ARRAYS) * blocks; i++)
        state->rho[i] = pool_reals(pool, points * points);
    return pool_status(pool, error);
}

void pair_state_free(struct pair_state *state) {
    pool_free(&state->pool);
    free(state->scratch);
    state->scratch = NULL;
}

static size_t larger(const size_t a, const size_t b) {
    return a > b ? a : b;
}

static onium_status make_scratch(struct pair_state *state, const struct generator *generator,
                                 onium_error *error) {
    size_t size = 2 * state->points;
    for (size_t to = 0; to < generator->blocks; to++) {
        const size_t m = generator->block[to].levels.count;
        size = larger(size, 6 * m * state->points);
        size =
            larger(size, 4 * m * generator->wave[state->l].outgoing[to].count + 2 * state->points);
        for (size_t from = 0; from < generator->blocks; from++)
            size = larger(size, m * generator->block[from].outgoing[to].count *
                                    generator->block[from].levels.count);
    }
    if (size <= state->scratch_size)
        return ONIUM_OK;
    free(state->scratch);
    state->scratch = malloc(state->threads * size * sizeof *state->scratch);
    state->scratch_size = state->scratch ? size : 0;
    return state->scratch ? ONIUM_OK : FAIL_NO_MEMORY(error);
}

onium_status pair_state_start(struct pair_state *state, const struct generator *generator,
                              const int l, const double complex *on_grid, onium_error *error) {
    state->generator = generator;
    state->l = l;
    TRY(make_scratch(state, generator, error));
    levels_expand(state->wave, &generator->wave[l].levels, on_grid);
    for (size_t b = 0; b < generator->blocks; b++)
        memset(state->rho[b], 0,
               generator->block[b].levels.count * generator->block[b].levels.count *
                   sizeof(double));
    return ONIUM_OK;
}

struct transfer {
    const struct pair_state *state;
    const struct generator *to;
};

static onium_status transfer_block(const void *context, const size_t b, const size_t thread,
                                   onium_error *error) {
    (void)error;
    const struct transfer *const transfer = context;
    const struct pair_state *const state = transfer->state;
    const struct levels *const to = &transfer->to->block[b].levels;
    const struct levels *const from = &state->generator->block[b].levels;
    if (to->vector == from->vector)
        return ONIUM_OK;
    double *const overlap = state->scratch + thread * state->scratch_size, *const half =
                                                                               overlap +
                                                                               to->count *
                                                                                   from->count;
    const struct matrix change = matrix_of(overlap, to->count, from->count);
    matrix_multiply(overlap, levels_matrix(to), transposed(levels_matrix(from)), 0);
    matrix_multiply(half, change, matrix_of(state->rho[b], from->count, from->count), 0);
    matrix_multiply(state->rho[b], matrix_of(half, to->count, from->count), transposed(change), 0);
    return ONIUM_OK;
}

onium_status pair_state_transfer(struct pair_state *state, const struct generator *generator,
                                 onium_error *error) {
    TRY(make_scratch(state, generator, error));
    const struct levels *const from = &state->generator->wave[state->l].levels,
                               *const to = &generator->wave[state->l].levels;
    if (to->vector != from->vector) {
        levels_sum(state->wave_scratch, from, state->wave);
        levels_expand(state->wave, to, state->wave_scratch);
    }
    TRY(parallel_for(transfer_block, &(struct transfer){state, generator}, generator->blocks,
                     state->threads, error));
    state->generator = generator;
    return ONIUM_OK;
}

static void wave_after(const struct pair_state *state, const struct propagator *propagator,
                       const double complex *wave, const double delay, double complex *later) {
    const struct exponential *const exponential = &propagator->wave[state->l];
    memmove(later, wave, exponential->order * sizeof *later);
    exponential_apply(exponential, delay / HBAR_C, later, state->wave_scratch);
}

/* For L psi = a + ib, the real form of its square is (a + b) a^T + (b - a) b^T. */
static void add_wave_jumps(const struct pair_state *state, const size_t to,
                           const double complex *wave, double *gain, double *scratch) {
    const struct block *const source = &state->generator->wave[state->l];
    const struct channel *const channel = &source->outgoing[to];
    const size_t m = state->generator->block[to].levels.count, vectors = m * channel->count;
    if (vectors == 0)
        return;
    double *const jumped = scratch, *const mixed = scratch + 2 * vectors;
    matrix_multiply(jumped, matrix_of(channel->operators, vectors, source->levels.count),
                    complex_columns(wave, source->levels.count), 0);
    for (size_t i = 0; i < vectors; i++) {
        mixed[2 * i] = jumped[2 * i] + jumped[2 * i + 1];
        mixed[2 * i + 1] = jumped[2 * i + 1] - jumped[2 * i];
    }
    matrix_multiply(gain, matrix_of(mixed, m, 2 * channel->count),
                    transposed(matrix_of(jumped, m, 2 * channel->count)), 1);
}

static void find_gain(const struct pair_state *state, const size_t to, double *const *rho,
                      const double complex *wave, double *gain, double *scratch) {
    const struct generator *const generator = state->generator;
    const size_t m = generator->block[to].levels.count;
    memset(gain, 0, m * m * sizeof *gain);
    add_wave_jumps(state, to, wave, gain, scratch);
    for (size_t from = 0; from < generator->blocks; from++)
        channel_apply(&generator->block[from].outgoing[to], gain, m, rho[from],
                      generator->block[from].levels.count, scratch);
}

void pair_state_jumps(const struct pair_state *state, double *const *gain) {
    for (size_t to = 0; to < state->generator->blocks; to++)
        find_gain(state, to, state->rho, state->wave, gain[to], state->scratch);
}

struct stage {
    const struct pair_state *state;
    const struct propagator *propagator;
    int number;
    double *const *argument, *const *next;
    const double complex *wave;
};

/* to = from + factor * added. */
static void combine(double *to, const double *from, const double factor, const double *added,
                    const size_t size) {
#pragma omp simd
    for (size_t i = 0; i < size; i++)
        to[i] = from[i] + factor * added[i];
}

/* With E for the half step, J for the jumps, and c = E rho:
 *
 *     k1 = J(rho)                k2 = J(c + h/2 E k1)
 *     k3 = J(c + h/2 k2)         k4 = J(E (c + h k3))
 *     rho <- E (c + h/6 (E k1 + 2 k2 + 2 k3)) + h/6 k4.
 *
 * Each block sums its sources in one order, so the result does not depend on the threads. */
static onium_status take_stage(const void *context, const size_t index, const size_t thread,
                               onium_error *error) {
    (void)error;
    const struct stage *const stage = context;
    const struct pair_state *const state = stage->state;
    const struct generator *const generator = state->generator;
    /* Octets have more sources than singlets, and go first. */
    const size_t singlets =
        generator->block[generator->blocks - 1].levels.colour == OCTET ? generator->blocks / 2 : 0;
    const size_t b = singlets == 0      ? index
                     : index < singlets ? 2 * index + 1
                                        : 2 * (index - singlets);
    const size_t size = generator->block[b].levels.count * generator->block[b].levels.count;
    const double h = stage->propagator->step / HBAR_C;
    double *const scratch = state->scratch + thread * state->scratch_size;
    double *const gain = state->stage[GAIN][b], *const carried = state->stage[CARRIED][b];
    double *const total = state->stage[TOTAL][b], *const next = stage->next[b];
    find_gain(state, b, stage->argument, stage->wave, gain, scratch);

    if (stage->number == 0) {
        memcpy(carried, state->rho[b], size * sizeof *carried);
        propagator_half_step(stage->propagator, b, carried, scratch);
        propagator_half_step(stage->propagator, b, gain, scratch);
        combine(total, carried, h / 6, gain, size);
        combine(next, carried, h / 2, gain, size);
    } else if (stage->number < 3) {
        combine(total, total, h / 3, gain, size);
        combine(next, carried, stage->number == 1 ? h / 2 : h, gain, size);
        if (stage->number == 2)
            propagator_half_step(stage->propagator, b, next, scratch);
    } else {
        propagator_half_step(stage->propagator, b, total, scratch);
        combine(next, total, h / 6, gain, size);
    }
    return ONIUM_OK;
}

void pair_state_step(const struct pair_state *state, const struct propagator *propagator) {
    double complex *const middle = state->later_wave[0], *const end = state->later_wave[1];
    wave_after(state, propagator, state->wave, propagator->step / 2, middle);
    wave_after(state, propagator, middle, propagator->step / 2, end);
    double *const *const first = state->stage[ARGUMENT], *const *const second =
                                                             state->stage[NEXT_ARGUMENT];
    const struct stage stages[] = {
        {state, propagator, 0, state->rho, first, state->wave},
        {state, propagator, 1, first, second, middle},
        {state, propagator, 2, second, first, middle},
        {state, propagator, 3, first, state->rho, end},
    };
    for (size_t s = 0; s < 4; s++)
        parallel_for(take_stage, &stages[s], state->generator->blocks, state->threads, NULL);
    memcpy(state->wave, end, propagator->wave[state->l].order * sizeof *end);
}
