#include "quantum/evolution/propagator.h"

#include "base/parallel.h"
#include "base/units.h"
#include "quantum/evolution/exponential.h"

#include <string.h>

/* Of a norm in half a step. Less is an error of the interpolation, which its refinement sees. */
static const double LARGEST_GROWTH = 1.01;
enum { GROWTH_ITERATIONS = 16 };

struct propagator_job {
    const struct propagator *propagator;
    double longest;
    size_t most_halvings;
};

static size_t order_of(const struct propagator *propagator, const size_t index) {
    return propagator->generator->wave[index].levels.count;
}

/* At the first temperature. */
static double *motion_of(const struct propagator *propagator, const size_t index,
                         const size_t halvings) {
    const size_t n = order_of(propagator, index);
    return propagator->motion[index] + halvings * propagator->generator->temperatures * 2 * n * n;
}

static onium_status exponentiate(const void *context, const size_t task, const size_t thread,
                                 onium_error *error) {
    (void)thread;
    const struct propagator_job *const job = context;
    const struct generator *const generator = job->propagator->generator;
    const size_t index = task / generator->temperatures, t = task % generator->temperatures;
    const size_t n = order_of(job->propagator, index);
    if (n == 0)
        return ONIUM_OK;
    struct pool scratch = {0};
    struct exponential exponential;
    const onium_status status =
        exponential_init(&exponential, generator->wave[index].drift + t * n * n, n,
                         job->longest / (2 * HBAR_C), job->most_halvings, &scratch, error);
    for (size_t halvings = 0; status == ONIUM_OK && halvings <= job->most_halvings; halvings++) {
        const double complex *const power = exponential.power + halvings * n * n;
        double *const motion = motion_of(job->propagator, index, halvings) + t * 2 * n * n;
        for (size_t j = 0; j < n; j++)
            for (size_t i = 0; i < n; i++) {
                motion[2 * n * j + i] = creal(power[i * n + j]);
                motion[2 * n * j + n + i] = cimag(power[i * n + j]);
            }
    }
    pool_free(&scratch);
    return status;
}

onium_status propagator_init(struct propagator *propagator, const struct generator *generator,
                             const double longest, const size_t most_halvings, const size_t threads,
                             struct pool *pool, onium_error *error) {
    const size_t all = WAVES + generator->blocks;
    *propagator = (struct propagator){generator, pool_take(pool, all, sizeof(double *))};
    TRY(pool_status(pool, error));
    for (size_t index = 0; index < all; index++)
        propagator->motion[index] =
            pool_reals(pool, (most_halvings + 1) * generator->temperatures * 2 *
                                 order_of(propagator, index) * order_of(propagator, index));
    TRY(pool_status(pool, error));
    return parallel_for(exponentiate, &(struct propagator_job){propagator, longest, most_halvings},
                        all * generator->temperatures, threads, error);
}

/* A row of Re psi and one of Im psi, times the motion, give [C Re, S Re, C Im, S Im] for U = C +
 * iS.
 */
static void add_moved(double *parts, const double weight, const double *product, const size_t n) {
#pragma omp simd
    for (size_t i = 0; i < n; i++) {
        parts[i] += weight * (product[i] - product[3 * n + i]);
        parts[n + i] += weight * (product[n + i] + product[2 * n + i]);
    }
}

/* The power method, from a vector that holds every level. `scratch` holds six vectors. */
static bool amplifies(const double *motion, const size_t n, double *scratch) {
    double *const parts = scratch, *const product = scratch + 2 * n, norm = 1, before = 1;
    for (size_t i = 0; i < 2 * n; i++)
        parts[i] = 1;
    for (int iteration = 0; iteration < GROWTH_ITERATIONS && norm > 1e-30; iteration++) {
        matrix_multiply(product, matrix_of(parts, 2, n), matrix_of(motion, n, 2 * n), 0);
        memset(parts, 0, 2 * n * sizeof *parts);
        add_moved(parts, 1, product, n);
        before = norm;
        norm = 0;
        for (size_t i = 0; i < 2 * n; i++)
            norm += parts[i] * parts[i];
    }
    return norm > LARGEST_GROWTH * LARGEST_GROWTH * before;
}

onium_status propagator_keep_stable(const struct propagator *propagator,
                                    const struct temperature_nodes *nodes, struct step_rule *rule,
                                    onium_error *error) {
    for (size_t index = 0; index < WAVES + propagator->generator->blocks; index++) {
        /* Without its whole width a block may grow, and psi then stands for it. */
        const size_t n =
            propagator->generator->wave[index].kept_apart ? 0 : order_of(propagator, index);
        struct pool scratch = {0};
        double *const weight = pool_reals(&scratch, nodes->count + 2 * n * n + 6 * n);
        if (!weight)
            return FAIL_NO_MEMORY(error);
        double *const room = weight + nodes->count;
        for (size_t i = 0; n > 0 && i + 1 < nodes->count; i++) {
            const struct node_range panel = temperature_nodes_weights(
                nodes, (nodes->temperature[i] + nodes->temperature[i + 1]) / 2, weight);
            const struct mixture mixture = {panel.first, panel.last - panel.first + 1,
                                            weight + panel.first};
            while (rule->fewest_halvings <= rule->most_halvings &&
                   amplifies(matrix_mix(room, mixture,
                                        motion_of(propagator, index, rule->fewest_halvings),
                                        2 * n * n),
                             n, room + 2 * n * n))
                rule->fewest_halvings++;
        }
        pool_free(&scratch);
    }
    return ONIUM_OK;
}

static double weight_in(const struct time_step *step, const size_t half, const size_t halvings,
                        const size_t t) {
    const struct mixture *const mixture = &step->half[half];
    return step->halvings == halvings && t - mixture->first < mixture->count
               ? mixture->weight[t - mixture->first]
               : 0;
}

static void move_by(const struct propagator *propagator, const struct wave_batch *batch,
                    const size_t half, const size_t halvings, const size_t t) {
    const size_t n = order_of(propagator, (size_t)batch->l);
    double *const gathered = batch->scratch + 2 * batch->count * n;
    double *const product = gathered + 2 * batch->count * n;
    size_t rows = 0;
    for (size_t w = 0; w < batch->count; w++) {
        if (weight_in(batch->step[w], half, halvings, t) == 0)
            continue;
        for (size_t i = 0; i < n; i++) {
            gathered[rows * n + i] = creal(batch->wave[w][i]);
            gathered[(rows + 1) * n + i] = cimag(batch->wave[w][i]);
        }
        rows += 2;
    }
    matrix_multiply(
        product, matrix_of(gathered, rows, n),
        matrix_of(motion_of(propagator, (size_t)batch->l, halvings) + t * 2 * n * n, n, 2 * n), 0);
    for (size_t w = 0, row = 0; row < rows; w++) {
        const double weight = weight_in(batch->step[w], half, halvings, t);
        if (weight == 0)
            continue;
        add_moved(batch->scratch + 2 * w * n, weight, product + row * 2 * n, n);
        row += 2;
    }
}

void propagator_move_waves(const struct propagator *propagator, const struct wave_batch *batch,
                           const size_t half) {
    const size_t n = order_of(propagator, (size_t)batch->l);
    uint64_t taken = 0;
    for (size_t w = 0; w < batch->count; w++)
        taken |= (uint64_t)1 << batch->step[w]->halvings;
    memset(batch->scratch, 0, 2 * batch->count * n * sizeof *batch->scratch);
    for (size_t halvings = 0; taken >> halvings; halvings++)
        for (size_t t = 0; (taken >> halvings & 1) && t < propagator->generator->temperatures; t++)
            move_by(propagator, batch, half, halvings, t);
    for (size_t w = 0; w < batch->count; w++)
        for (size_t i = 0; i < n; i++)
            batch->wave[w][i] =
                CMPLX(batch->scratch[2 * w * n + i], batch->scratch[(2 * w + 1) * n + i]);
}

/* With U = C + iS and M = A + B, the result is (CM + SM^T) C^T + (SM - CM^T) S^T. */
void propagator_move_block(const struct propagator *propagator, const struct time_step *step,
                           const size_t half, const size_t block, double *rho, double *scratch) {
    const size_t n = order_of(propagator, WAVES + block), wide = 2 * n;
    double *const doubled = scratch, *const product = scratch + wide * wide;
    const struct matrix parts =
        matrix_of(matrix_mix(product + wide * n, step->half[half],
                             motion_of(propagator, WAVES + block, step->halvings), wide * n),
                  wide, n);
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++) {
            const double own = rho[i * n + j], mirrored = rho[j * n + i];
            double *const corner = doubled + 2 * (i * wide + j);
            corner[0] = corner[wide + 1] = own;
            corner[1] = -mirrored;
            corner[wide] = mirrored;
        }
    matrix_multiply(product, matrix_of(doubled, wide, wide), parts, 0);
    matrix_multiply(rho, transposed(parts), matrix_of(product, wide, n), 0);
}
