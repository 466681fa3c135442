/* Gauss's quadrature for any weight function that is not negative. However rough the weight is, the
 * rule converges as fast as the rest of the integrand is smooth. */
#ifndef ONIUM_BASE_GAUSS_RULE_H
#define ONIUM_BASE_GAUSS_RULE_H

#include "base/error.h"

struct gauss_weight {
    double (*at)(double x, const void *context); /* above 0 */
    const void *context;
    size_t pieces;
    const double *edge; /* pieces + 1 rising values, between which it is smooth */
};

/* The sum of weight[i] f(node[i]) is the integral of the weight function times f, if f is a
 * polynomial of a degree below 2 count. The nodes rise. */
onium_status gauss_rule_for(const struct gauss_weight *function, size_t count, double *node,
                            double *weight, onium_error *error);

#endif
