#include "quantum/levels/spectrum.h"

#include "base/parallel.h"
#include "base/units.h"
#include "quantum/levels/potential.h"

#include <stdlib.h>

struct levels levels_below(struct levels levels, const double energy) {
    while (levels.count > 1 && levels.energy[levels.count - 1] >= energy)
        levels.count--;
    return levels;
}

onium_status levels_solve(struct levels *levels, const struct pair_model *model,
                          const struct radial_grid *grid, const double *singlet, struct pool *pool,
                          onium_error *error) {
    const size_t points = grid->shape.points;
    double *const energy = pool_reals(pool, points), *const matrix =
                                                         pool_reals(pool, points * points);
    TRY(pool_status(pool, error));
    const double kinetic = HBAR_C * HBAR_C / model->mass; /* the reduced mass is M/2 */
    const double strength =
        colour_charge_product(model, levels->colour) / colour_charge_product(model, SINGLET);
    for (size_t i = 0; i < points * points; i++)
        matrix[i] = kinetic * grid->laplacian[i];
    for (size_t i = 0; i < points; i++)
        matrix[i * points + i] +=
            kinetic * levels->l * (levels->l + 1) / (grid->r[i] * grid->r[i]) +
            strength * singlet[i];
    levels->count = levels->points = points;
    levels->energy = energy;
    levels->vector = matrix;
    return matrix_diagonalise(matrix, points, energy, error);
}

void levels_overlaps(double *overlaps, const struct levels *to, const struct levels *from) {
    matrix_multiply(overlaps, levels_matrix(to), transposed(levels_matrix(from)), 0);
}

void levels_expand(double complex *amplitudes, const struct levels *levels,
                   const double complex *on_grid) {
    matrix_multiply((double *)amplitudes, levels_matrix(levels),
                    complex_columns(on_grid, levels->points), 0);
}

void levels_sum(double complex *on_grid, const struct levels *levels,
                const double complex *amplitudes) {
    matrix_multiply((double *)on_grid, transposed(levels_matrix(levels)),
                    complex_columns(amplitudes, levels->count), 0);
}

bool levels_are_joined(const struct pair_model *model, const struct levels *to,
                       const struct levels *from) {
    const struct jump_weights weights = colour_jump_weights(model, from->colour, to->colour);
    const int change = abs(to->l - from->l);
    if (model->interaction == INTERACTION_DIPOLE && change != 1)
        return false;
    return (change % 2 ? weights.odd : weights.even) > 0;
}

void levels_matrix_elements(double *matrix, const struct levels *to, const double *function,
                            const struct levels *from, double *scratch) {
    struct levels left = *to, right = *from;
    struct levels *const fewer = from->count < to->count ? &right : &left;
    const size_t points = to->points;
    for (size_t m = 0; m < fewer->count; m++) {
#pragma omp simd
        for (size_t i = 0; i < points; i++)
            scratch[m * points + i] = fewer->vector[m * points + i] * function[i];
    }
    fewer->vector = scratch;
    matrix_multiply(matrix, levels_matrix(&left), transposed(levels_matrix(&right)), 0);
}

struct spectrum_job {
    const struct spectrum *spectrum;
    struct spectrum_request request;
    const double *singlet;
    struct pool *pool;
};

static onium_status solve_block(const void *context, const size_t index, const size_t thread,
                                onium_error *error) {
    (void)thread;
    const struct spectrum_job *const job = context;
    const struct spectrum *const spectrum = job->spectrum;
    struct levels *const levels = &spectrum->block[index];
    *levels =
        (struct levels){.colour = index % spectrum->colours, .l = (int)(index / spectrum->colours)};
    bool is_wanted = job->request.only == 0;
    for (struct levels from = {.colour = SINGLET}; job->request.only >> from.l; from.l++)
        if (job->request.only >> from.l & 1)
            is_wanted |= (levels->colour == SINGLET && levels->l == from.l) ||
                         levels_are_joined(job->request.model, levels, &from);
    if (!is_wanted)
        return ONIUM_OK;
    return levels_solve(levels, job->request.model, spectrum->grid, job->singlet, job->pool, error);
}

onium_status spectrum_init(struct spectrum *spectrum, const struct spectrum_request request,
                           struct pool *pool, onium_error *error) {
    const struct radial_grid *const grid = request.grid;
    *spectrum = (struct spectrum){
        .grid = grid, .highest_l = request.highest_l, .colours = colour_state_count(request.model)};
    const size_t blocks = spectrum_blocks_up_to(spectrum, request.highest_l);
    spectrum->block = pool_take(pool, blocks, sizeof *spectrum->block);
    double *const singlet = pool_reals(pool, grid->shape.points);
    TRY(pool_status(pool, error));
    TRY(singlet_potential(request.model, request.temperature, grid->shape.points, grid->r, singlet,
                          error));
    return parallel_for(solve_block, &(struct spectrum_job){spectrum, request, singlet, pool},
                        blocks, request.threads, error);
}
