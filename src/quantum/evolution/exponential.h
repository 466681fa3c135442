/* exp(A t) of a complex matrix that damps, by scaling and squaring. */
#ifndef ONIUM_QUANTUM_EXPONENTIAL_H
#define ONIUM_QUANTUM_EXPONENTIAL_H

#include "base/pool.h"

#include <complex.h>

/* It keeps the exponentials for t, t/2, t/4, ..., and so can advance a vector by any time. */
struct exponential {
    size_t order, halvings;
    const double complex *rate; /* A; borrowed */
    double time;
    double complex *power; /* [halving][row][column]: exp(A time / 2^halving) */
};

onium_status exponential_init(struct exponential *exponential, const double complex *rate,
                              size_t order, double time, size_t fewest_halvings, struct pool *pool,
                              onium_error *error);

/* vector <- exp(A time) vector, for time >= 0. `scratch` holds two vectors. */
void exponential_apply(const struct exponential *exponential, double time, double complex *vector,
                       double complex *scratch);

#endif
