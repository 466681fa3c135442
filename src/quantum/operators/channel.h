/* All the jumps from one block to another, as a few operators.
 *
 * The sum of L rho L^T does not change when the L are mixed by a rotation. They are far from
 * independent, so the eigenvectors of their Gram matrix with the largest eigenvalues carry it all.
 */
#ifndef ONIUM_QUANTUM_CHANNEL_H
#define ONIUM_QUANTUM_CHANNEL_H

#include "quantum/operators/coupling.h"

struct channel {
    size_t count;
    double *operators; /* [m][operator][n], which is one matrix for each of the two products */
};

struct channel_request {
    const struct levels *from;
    const struct levels *to; /* the levels that the operators reach */
    size_t
        width_levels;  /* of that block, those whose jumps count in the width: 0, or >= to->count */
    double least_rate; /* an operator is dropped if its squares sum to less, MeV */
};

/* Adds the sum of L^T L to `width`, on and below the diagonal. */
onium_status channel_build(struct channel *channel, const struct coupling *coupling,
                           struct channel_request request, double *width, struct pool *pool,
                           onium_error *error);

/* to += the sum of L from L^T. `scratch` holds as many reals as the operators. */
void channel_apply(const struct channel *channel, double *to, size_t to_levels, const double *from,
                   size_t from_levels, double *scratch);

#endif
