/* S(omega, k), the rate at which the plasma's modes of wave number k take the energy omega from the
 * pair's relative motion, in 1/MeV^2. It is Delta^>(nu, k), averaged over a Gaussian nu with the
 * mean omega - k^2/4M and the variance k^2 T/2M: the recoil of a thermal centre of mass.
 *
 * S(-omega) = exp(-omega/T) S(omega), so only omega >= 0 is computed. */
#ifndef ONIUM_QUANTUM_TRANSFER_RATE_H
#define ONIUM_QUANTUM_TRANSFER_RATE_H

#include "base/pool.h"
#include "plasma/medium.h"

struct transfer_rate {
    double k, recoil, deviation; /* MeV */
    size_t nodes;
    double *nu, *weighted; /* a quadrature of Delta^> over |nu| < k */
};

onium_status transfer_rate_init(struct transfer_rate *rate, const struct medium *medium,
                                double mass, double k, struct pool *pool, onium_error *error);
double transfer_rate_at(const struct transfer_rate *rate, double omega);

/* The square root of S for omega >= 0, as cubics on a uniform grid. */
struct transfer_table {
    double inverse_spacing;
    size_t rows; /* S is negligible beyond them */
    double (*cubic)[4];
};

/* `density` rows span the narrowest feature of S. At 5 its error is about 1e-5. */
onium_status transfer_table_init(struct transfer_table *table, const struct transfer_rate *rate,
                                 double temperature, double density, struct pool *pool,
                                 onium_error *error);

static inline double transfer_amplitude(const struct transfer_table *table, const double omega) {
    const double x = omega * table->inverse_spacing;
    if (x >= (double)table->rows)
        return 0;
    const int row = (int)x;
    const double t = x - row, *const c = table->cubic[row];
    return c[0] + t * (c[1] + t * (c[2] + t * c[3]));
}

#endif
