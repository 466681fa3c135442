/* Prints the rates of the jump term and of a large dgemm, in operations for each second of CPU
 * time, for the basis that Upsilon at 250 MeV takes by default, and for a finer one. */
#include "base/blas_threads.h"
#include "quantum/evolution/pair_state.h"
#include "quantum/evolution/resolution.h"

#include <math.h>
#include <stdio.h>
#include <time.h>

enum { ROUNDS = 5, LARGE_ORDER = 768 };

static const double ROUND_SECONDS = 0.05, TEMPERATURE = 250;

static const struct lindblad_parameters UPSILON = {
    .model = {.plasma = {4000, 4000, REGULATOR_SHARP, NAN, NAN, 1, NAN},
              .mass = 4730,
              .colour = COLOUR_SU3,
              .forces = true,
              .potential = POTENTIAL_YUKAWA,
              .kappa_hat = NAN,
              .vacuum_alpha_s = 0.468,
              .jumps = true},
    .history = {.temperature = 250, .freeze_out = NAN, .duration = 4},
    .tolerance = NAN,
    .samples = 1,
    .bound_radius = 0.3,
};

static double seconds_since(const clock_t start) {
    return (double)(clock() - start) / CLOCKS_PER_SEC;
}

static double calls_per_second(void (*call)(void *), void *context) {
    double best = 0;
    for (int round = 0; round < ROUNDS; round++) {
        const clock_t start = clock();
        int calls = 0;
        for (; seconds_since(start) < ROUND_SECONDS; calls++)
            call(context);
        best = fmax(best, calls / seconds_since(start));
    }
    return best;
}

static void multiply(void *context) {
    double *const memory = context;
    const struct matrix factor = matrix_of(memory, LARGE_ORDER, LARGE_ORDER);
    matrix_multiply(memory + (size_t)LARGE_ORDER * LARGE_ORDER, factor, factor, 0);
}

static void jump(void *context) {
    const struct pair_state *const state = context;
    pair_state_jumps(state, (struct mixture){0, 1, &(double){1}}, state->stage[0]);
}

static onium_status time_jumps(const char *name, const struct refinements refinements,
                               struct pair_state *state, struct pool *pool, onium_error *error) {
    struct lindblad_plan plan;
    TRY(lindblad_plan_init(&plan, &UPSILON, NULL, error));
    const struct basis basis = resolution_of(&plan, PART_JUMPED, refinements).basis;
    struct radial_grid grid;
    struct generator generator;
    const struct generator_request operators = {&UPSILON.model, &basis, &grid, 1,
                                                &TEMPERATURE,   1,      1,     NULL};
    TRY(radial_grid_init(&grid, basis.grid, pool, error));
    TRY(generator_init(&generator, &operators, pool, error));
    TRY(pair_state_init(state, &generator, 0, 1, pool, error));
    printf("%s\t%g\n", name, generator_jump_flops(&generator) * calls_per_second(jump, state));
    return ONIUM_OK;
}

int main(void) {
    const char *const names[] = {"jumps_default", "jumps_fine"};
    const struct refinements refinements[] = {{{2, 2, 1, 1}}, {{3, 2, 3, 1}}};
    blas_use_one_thread();
    struct pool pool = {0};
    onium_error error;
    double *const memory = pool_reals(&pool, (size_t)2 * LARGE_ORDER * LARGE_ORDER);
    onium_status status = pool_status(&pool, &error);
    if (status == ONIUM_OK)
        printf("name\trate\ndgemm\t%g\n",
               2 * pow(LARGE_ORDER, 3) * calls_per_second(multiply, memory));
    for (size_t i = 0; i < 2 && status == ONIUM_OK; i++) {
        struct pair_state state = {0};
        status = time_jumps(names[i], refinements[i], &state, &pool, &error);
    }
    pool_free(&pool);
    if (status != ONIUM_OK)
        fprintf(stderr, "jump_term: %s\n", error.message);
    return status != ONIUM_OK;
}
