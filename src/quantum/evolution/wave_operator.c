#include "quantum/evolution/wave_operator.h"

#include "base/parallel.h"
#include "base/units.h"
#include "quantum/evolution/exponential.h"
#include "quantum/levels/potential.h"

#include <math.h>

enum { MOST_NODES = 64 };

struct node_job {
    const struct wave_operator *wave;
    const struct wave_request *request;
};

static double node_temperature(const struct node_job *job, const size_t node) {
    const struct wave_request *const request = job->request;
    return job->wave->nodes == 1
               ? request->hottest
               : fmin(fmax(exp(job->wave->log_temperature[node]), request->coldest),
                      request->hottest);
}

/* to = O from O^T, with the overlaps O. */
static onium_status change_levels(double complex *to, const struct levels *to_levels,
                                  const double complex *from, const struct levels *from_levels,
                                  struct pool *scratch, onium_error *error) {
    const size_t n = to_levels->count;
    double *const overlap = pool_reals(scratch, n * n);
    double complex *const half = pool_take(scratch, n * n, sizeof *half);
    TRY(pool_status(scratch, error));
    matrix_multiply(overlap, levels_matrix(to_levels), transposed(levels_matrix(from_levels)), 0);
    for (int side = 0; side < 2; side++) {
        matrix_multiply((double *)half, matrix_of(overlap, n, n),
                        matrix_of((const double *)(side ? to : from), n, 2 * n), 0);
        for (size_t i = 0; i < n; i++)
            for (size_t j = 0; j < n; j++)
                to[j * n + i] = half[i * n + j];
    }
    return ONIUM_OK;
}

static onium_status fill_node(const struct node_job *job, const size_t node, struct pool *scratch,
                              onium_error *error) {
    const struct wave_request *const request = job->request;
    const struct levels *const levels = &job->wave->levels;
    struct pair_model model = *request->model;
    model.jumps = false;
    const double temperature = node_temperature(job, node);
    const size_t threads = job->wave->nodes == 1 ? request->threads : 1;
    int highest_l =
        model.interaction == INTERACTION_DIPOLE ? request->l + 1 : request->basis->highest_l;
    if (temperature == VACUUM || model.frequency == FREQUENCY_STATIC)
        highest_l = request->l; /* the width needs no final levels */

    struct spectrum spectrum;
    struct generator generator;
    struct generator_request wanted = {
        &model,      request->basis,     &spectrum,
        temperature, .threads = threads, .wave_levels = levels->count};
    wanted.wave[request->l] = true;
    TRY(spectrum_init(
        &spectrum,
        (struct spectrum_request){&model, request->grid, temperature, highest_l, levels, threads},
        scratch, error));
    TRY(generator_init(&generator, &wanted, scratch, error));
    const struct block *const block = &generator.wave[request->l];
    return change_levels(job->wave->drift + node * levels->count * levels->count, levels,
                         block->drift, &block->levels, scratch, error);
}

static onium_status build_node(const void *job, const size_t node, const size_t thread,
                               onium_error *error) {
    (void)thread;
    struct pool scratch = {0};
    const onium_status status = fill_node(job, node, &scratch, error);
    pool_free(&scratch);
    return status;
}

onium_status wave_operator_init(struct wave_operator *wave, const struct wave_request *request,
                                struct pool *pool, onium_error *error) {
    const size_t points = request->grid->shape.points;
    const bool varies = request->hottest > request->coldest * (1 + 1e-9);
    const size_t nodes = varies ? (size_t)fmin((double)request->nodes, MOST_NODES) : 1;
    *wave = (struct wave_operator){
        {.colour = SINGLET, .l = request->l}, nodes, pool_reals(pool, nodes), NULL};
    double *const singlet = pool_reals(pool, points);
    TRY(pool_status(pool, error));
    const double middle = varies ? sqrt(request->coldest * request->hottest) : request->hottest;
    TRY(singlet_potential(request->model, middle, points, request->grid->r, singlet, error));
    TRY(levels_solve(&wave->levels, request->model, request->grid, singlet, pool, error));
    wave->levels = generator_wave_levels(request->basis, wave->levels);
    wave->drift =
        pool_take(pool, nodes * wave->levels.count * wave->levels.count, sizeof *wave->drift);
    TRY(pool_status(pool, error));
    for (size_t node = 0; varies && node < nodes; node++)
        wave->log_temperature[node] =
            log(middle) + log(request->hottest / middle) * cos(M_PI * (node + 0.5) / nodes);
    return parallel_for(build_node, &(struct node_job){wave, request}, nodes, request->threads,
                        error);
}

void wave_operator_at(const struct wave_operator *wave, const double temperature,
                      double complex *drift) {
    const size_t reals = 2 * wave->levels.count * wave->levels.count;
    double *const sum = (double *)drift;
    for (size_t i = 0; i < wave->nodes; i++) {
        double weight = 1;
        for (size_t j = 0; j < wave->nodes; j++)
            if (j != i)
                weight *= (log(temperature) - wave->log_temperature[j]) /
                          (wave->log_temperature[i] - wave->log_temperature[j]);
        const double *const node = (const double *)wave->drift + i * reals;
#pragma omp simd
        for (size_t k = 0; k < reals; k++)
            sum[k] = (i > 0 ? sum[k] : 0) + weight * node[k];
    }
}

static onium_status cross_vacuum(const struct wave_request *request, const double time,
                                 double complex *on_grid, struct pool *pool, onium_error *error) {
    struct wave_operator wave;
    struct exponential exponential;
    TRY(wave_operator_init(&wave, request, pool, error));
    const size_t count = wave.levels.count;
    TRY(exponential_init(&exponential, wave.drift, count, time / HBAR_C, pool, error));
    double complex *const amplitudes = pool_take(pool, 3 * count, sizeof *amplitudes);
    TRY(pool_status(pool, error));
    levels_expand(amplitudes, &wave.levels, on_grid);
    exponential_apply(&exponential, exponential.time, amplitudes, amplitudes + count);
    levels_sum(on_grid, &wave.levels, amplitudes);
    return ONIUM_OK;
}

onium_status wave_cross_vacuum(struct wave_request request, const double time,
                               double complex *on_grid, onium_error *error) {
    if (time == 0)
        return ONIUM_OK;
    request.coldest = request.hottest = VACUUM;
    struct pool pool = {0};
    const onium_status status = cross_vacuum(&request, time, on_grid, &pool, error);
    pool_free(&pool);
    return status;
}
