/* A Gauss-Lobatto grid for u(r) = r R(r), which vanishes at both ends. A wave function is the
 * vector of u(r_i) sqrt(w_i) at the inner points, so that potentials are diagonal and norms plain
 * sums. Energies converge faster than any power of the number of points, for a Coulomb core too. */
#ifndef ONIUM_QUANTUM_GRID_H
#define ONIUM_QUANTUM_GRID_H

#include "base/pool.h"

struct grid_shape {
    size_t points; /* inner ones */
    double radius; /* fm */
    double core;   /* 0: r is linear in the Lobatto variable; otherwise ln(r + core) is */
};

struct radial_grid {
    struct grid_shape shape;
    double *r, *root_weight;
    double *laplacian;    /* the matrix of -d^2/dr^2, 1/fm^2 */
    double *x, *legendre; /* all Lobatto points in [-1, 1], and P_n at them */
};

onium_status radial_grid_init(struct radial_grid *grid, struct grid_shape shape, struct pool *pool,
                              onium_error *error);

/* row . vector = u(r). All zeros beyond the radius. */
void radial_grid_interpolation(const struct radial_grid *grid, double r, double *row);

#endif
