#include "quantum/evolution/propagator.h"

#include "base/parallel.h"
#include "base/units.h"

enum { WAVES = NAMED_HIGHEST_L + 1 };

struct propagator_job {
    struct propagator *propagator;
    struct pool *pool;
};

static onium_status exponentiate(const void *context, const size_t index, const size_t thread,
                                 onium_error *error) {
    (void)thread;
    const struct propagator_job *const job = context;
    struct propagator *const propagator = job->propagator;
    const double time = propagator->step / (2 * HBAR_C);
    const struct generator *const generator = propagator->generator;
    const struct block *const block =
        index < WAVES ? &generator->wave[index] : &generator->block[index - WAVES];
    const size_t n = block->levels.count;
    if (index < WAVES)
        return n > 0 ? exponential_init(&propagator->wave[index], block->drift, n, time, job->pool,
                                        error)
                     : ONIUM_OK;

    double *const parts = propagator->block[index - WAVES] = pool_reals(job->pool, 2 * n * n);
    TRY(pool_status(job->pool, error));
    struct pool scratch = {0};
    struct exponential exponential;
    const onium_status status =
        exponential_init(&exponential, block->drift, n, time, &scratch, error);
    for (size_t i = 0; status == ONIUM_OK && i < n; i++)
        for (size_t j = 0; j < n; j++) {
            parts[2 * n * i + j] = creal(exponential.power[i * n + j]);
            parts[2 * n * i + n + j] = cimag(exponential.power[i * n + j]);
        }
    pool_free(&scratch);
    return status;
}

onium_status propagator_init(struct propagator *propagator, const struct generator *generator,
                             const double step, const size_t threads, struct pool *pool,
                             onium_error *error) {
    *propagator =
        (struct propagator){.generator = generator,
                            .step = step,
                            .block = pool_take(pool, generator->blocks, sizeof(double *))};
    TRY(pool_status(pool, error));
    return parallel_for(exponentiate, &(struct propagator_job){propagator, pool},
                        WAVES + generator->blocks, threads, error);
}

/* With U = C + iS and M = A + B, the result is (CM + SM^T) C^T + (SM - CM^T) S^T. */
void propagator_half_step(const struct propagator *propagator, const size_t block, double *rho,
                          double *scratch) {
    const size_t n = propagator->generator->block[block].levels.count, wide = 2 * n;
    const struct matrix parts = matrix_of(propagator->block[block], n, wide);
    double *const doubled = scratch, *const product = scratch + wide * wide;
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++) {
            const double own = rho[i * n + j], mirrored = rho[j * n + i];
            doubled[i * wide + j] = doubled[(n + i) * wide + n + j] = own;
            doubled[i * wide + n + j] = -mirrored;
            doubled[(n + i) * wide + j] = mirrored;
        }
    matrix_multiply(product, parts, matrix_of(doubled, wide, wide), 0);
    matrix_multiply(rho, matrix_of(product, n, wide), transposed(parts), 0);
}
