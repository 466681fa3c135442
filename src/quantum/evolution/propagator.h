/* The exact motion between jumps, over half a time step. Read-only once built. */
#ifndef ONIUM_QUANTUM_PROPAGATOR_H
#define ONIUM_QUANTUM_PROPAGATOR_H

#include "quantum/evolution/exponential.h"
#include "quantum/operators/generator.h"

struct propagator {
    const struct generator *generator;            /* borrowed */
    double step;                                  /* fm */
    struct exponential wave[NAMED_HIGHEST_L + 1]; /* its times are in fm / (hbar c) */
    double **block; /* for each block of rho: Re U and Im U side by side, U = exp(A step / 2) */
};

onium_status propagator_init(struct propagator *propagator, const struct generator *generator,
                             double step, size_t threads, struct pool *pool, onium_error *error);

/* rho <- U rho U^+, for rho = A + iB held as the real matrix A + B. `scratch` holds six matrices.
 */
void propagator_half_step(const struct propagator *propagator, size_t block, double *rho,
                          double *scratch);

#endif
