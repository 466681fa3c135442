/* Bound states of the radial Schroedinger equation, in MeV and fm:
 *
 *     -(hbar c)^2 / (2 mu) * (u'' - l (l + 1) u / r^2) + U(r) u = -binding u.
 *
 * Finite differences on a logarithmic grid give a tridiagonal matrix, whose eigenvalues LAPACK
 * finds by bisection; two grids are extrapolated to zero spacing. The grid ends a million times
 * further out than the potential, so that it holds states just below the threshold too. */
#ifndef ONIUM_QUANTUM_SCHRODINGER_H
#define ONIUM_QUANTUM_SCHRODINGER_H

#include "base/radial_table.h"

/* The spacing at r is this times (r + shortest). The coarser grid has twice that. */
#define SCHRODINGER_SPACING 0.005

struct radial_problem {
    radial_function *potential; /* U, for r > 0; it tends to zero */
    const void *context;
    double reduced_mass;
    double shortest, longest; /* the length scales of U and of the states */
};

struct level {
    int nodes, l;
    double binding; /* the result: 0 if there is no such state */
};

onium_status schrodinger_solve(const struct radial_problem *problem, struct level *levels,
                               size_t count, onium_error *error);

#endif
