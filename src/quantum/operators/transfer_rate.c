#include "quantum/operators/transfer_rate.h"

#include "htl/propagator.h"

#include <gsl/gsl_interp.h>
#include <math.h>

/* With nu = k tanh(y) the light cone's logarithm is smooth, and the trapezoid rule converges
 * exponentially. Beyond this y lies 2e-8 of the range. */
static const double LARGEST_RAPIDITY = 9;

/* In deviations. The Gaussian is 3e-18 there. */
static const double GAUSSIAN_REACH = 9;

onium_status transfer_rate_init(struct transfer_rate *rate, const struct medium *medium,
                                const double mass, const double k, struct pool *pool,
                                onium_error *error) {
    const double deviation = k * sqrt(medium->temperature / (2 * mass));
    /* It resolves the propagator, the Gaussian, and the Bose factor. */
    const double step = fmin(fmin(0.15, 0.8 * deviation / k), 2 * medium->temperature / k);
    const size_t half = (size_t)ceil(LARGEST_RAPIDITY / step), nodes = 2 * half + 1;
    *rate = (struct transfer_rate){k,     k * k / (4 * mass),      deviation,
                                   nodes, pool_reals(pool, nodes), pool_reals(pool, nodes)};
    TRY(pool_status(pool, error));
    for (size_t i = 0; i < nodes; i++) {
        const double u = tanh(((double)i - (double)half) * step);
        rate->nu[i] = k * u;
        rate->weighted[i] =
            htl_greater(medium, k * u, k) * k * (1 - u * u) * step / (sqrt(2 * M_PI) * deviation);
    }
    return ONIUM_OK;
}

double transfer_rate_at(const struct transfer_rate *rate, const double omega) {
    const double mean = omega - rate->recoil, reach = GAUSSIAN_REACH * rate->deviation;
    double sum = 0;
    for (size_t i = gsl_interp_bsearch(rate->nu, mean - reach, 0, rate->nodes - 1);
         i < rate->nodes && rate->nu[i] < mean + reach; i++) {
        const double z = (rate->nu[i] - mean) / rate->deviation;
        sum += z > -GAUSSIAN_REACH ? rate->weighted[i] * exp(-z * z / 2) : 0;
    }
    return sum;
}

/* Each cubic passes through four neighbouring values. */
onium_status transfer_table_init(struct transfer_table *table, const struct transfer_rate *rate,
                                 const double temperature, const double density, struct pool *pool,
                                 onium_error *error) {
    const double spacing = fmin(rate->deviation, fmin(rate->k / 4, 2 * temperature)) / density;
    const size_t rows =
        (size_t)ceil((rate->k + rate->recoil + GAUSSIAN_REACH * rate->deviation) / spacing);
    *table =
        (struct transfer_table){1 / spacing, rows, pool_take(pool, rows, sizeof *table->cubic)};
    TRY(pool_status(pool, error));
    double y[4] = {0};
    for (size_t node = 0; node < rows + 3; node++) {
        y[0] = y[1], y[1] = y[2], y[2] = y[3];
        y[3] = sqrt(transfer_rate_at(rate, ((double)node - 1) * spacing));
        if (node < 3)
            continue;
        double *const c = table->cubic[node - 3];
        c[0] = y[1];
        c[2] = (y[0] + y[2]) / 2 - y[1];
        c[3] = (y[3] - y[0]) / 6 + (y[1] - y[2]) / 2;
        c[1] = y[2] - y[1] - c[2] - c[3];
    }
    return ONIUM_OK;
}
