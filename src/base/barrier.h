/* Convex problems with positive unknowns, by Newton's method inside logarithmic barriers:
 *
 *     minimise  weight (x.Qx/2 + c.x) - sum of ln x_j - sum of ln(1 - y_i^2),    y = Bx - b.
 *
 * As `weight` grows, x tends to the least of x.Qx/2 + c.x among the x >= 0 with all |y_i| <= 1, and
 * misses it by at most (unknowns + 2 bands) / weight. GSL has no solver with inequalities. */
#ifndef ONIUM_BASE_BARRIER_H
#define ONIUM_BASE_BARRIER_H

#include "base/error.h"

struct barrier_problem {
    size_t unknowns, bands;
    const double *quadratic; /* Q, symmetric and not negative; NULL for 0 */
    const double *linear;    /* c */
    const double *band;      /* B, [band][unknown] */
    const double *centre;    /* b */
    double weight;
};

/* Moves x, which must lie strictly inside the barriers and stays there, to the minimum, or as near
 * as rounding allows. It takes few steps from the minimum for a weight a few times smaller. */
onium_status barrier_minimise(const struct barrier_problem *problem, double *x, onium_error *error);

#endif
