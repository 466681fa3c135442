/* Derivatives from values alone, for checking those that the library takes analytically. */
#ifndef ONIUM_TESTS_RICHARDSON_H
#define ONIUM_TESTS_RICHARDSON_H

#include "quad/quad.h"

/* Central differences at steps h, h/2 and h/4, extrapolated to an error of order h^6. */
static inline double richardson_slope(quad_function *f, const void *context, const double x,
                                      const double h) {
    double slope[3];
    for (int i = 0; i < 3; i++) {
        const double step = h / (1 << i);
        slope[i] = (f(x + step, context) - f(x - step, context)) / (2 * step);
    }
    return (slope[0] - 20 * slope[1] + 64 * slope[2]) / 45;
}

#endif
