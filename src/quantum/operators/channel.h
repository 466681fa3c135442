/* All the jumps from one block to another, as a few operators at each of some temperatures.
 *
 * The sum of L rho L^T does not change when the L are mixed by a rotation. They are far from
 * independent, so the eigenvectors of their Gram matrix with the largest eigenvalues carry it all.
 * One rotation serves every temperature, so each operator is smooth in it. */
#ifndef ONIUM_QUANTUM_CHANNEL_H
#define ONIUM_QUANTUM_CHANNEL_H

#include "quantum/operators/coupling.h"

struct channel {
    size_t count;
    double *operators; /* [temperature][n][operator][m] is L[m, n]: a matrix for both products */
};

/* A block's levels: its kept eigenstates at each temperature, and those that it is written in. */
struct block_levels {
    const struct levels *own, *common;
};

struct channel_request {
    size_t temperatures;
    const struct coupling *coupling; /* at each */
    struct block_levels to, from;
    double least_rate; /* an operator is dropped if its squares sum to less on average, MeV */
};

/* Unless `widths` is NULL, adds the sum of L^T L to it: [temperature][n][n] in the eigenstates, on
 * and below the diagonal. */
onium_status channel_build(struct channel *channel, const struct channel_request *request,
                           double *widths, struct pool *pool, onium_error *error);

/* That sum alone, at one temperature and with no operator dropped. */
onium_status channel_add_width(double *width, const struct coupling *coupling,
                               const struct levels *to, const struct levels *from,
                               onium_error *error);

/* to += the sum of L from L^T, for the operators of one temperature. `scratch` is as large. */
void channel_apply(const double *operators, size_t count, double *to, size_t to_levels,
                   const double *from, size_t from_levels, double *scratch);

#endif
