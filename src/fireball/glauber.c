#include "fireball/glauber.h"

#include <math.h>
#include <stddef.h>

#define RADIAL_STEP 0.02 /* fm */

/* The trapezoidal rule errs by about exp(-2 pi^2 skin / step), which is 1e-9 here. */
#define DEPTH_STEP 0.5
enum { DEPTH_STEPS = 60 };

static double woods_saxon(const double r) {
    return 1 / (1 + exp((r - GLAUBER_RADIUS) / GLAUBER_SKIN));
}

void glauber_init(struct glauber *glauber) {
    /* Sommerfeld's expansion of the volume; the next term is 3e-8 of it. */
    const double volume =
        4 * M_PI / 3 * GLAUBER_RADIUS * (pow(GLAUBER_RADIUS, 2) + pow(M_PI * GLAUBER_SKIN, 2));
    for (int i = 0; i < GLAUBER_RADII; i++) {
        const double r = i * RADIAL_STEP;
        double sum = woods_saxon(r);
        for (int k = 1; k <= DEPTH_STEPS; k++)
            sum += 2 * woods_saxon(sqrt(r * r + k * k * DEPTH_STEP * DEPTH_STEP));
        glauber->thickness[i] = GLAUBER_NUCLEONS / volume * DEPTH_STEP * sum;
    }
}

static double thickness(const struct glauber *glauber, const double x, const double y) {
    const double steps = sqrt(x * x + y * y) / RADIAL_STEP;
    if (!(steps < GLAUBER_RADII - 1))
        return 0;
    const double *const below = glauber->thickness + (size_t)steps;
    return below[0] + (steps - floor(steps)) * (below[1] - below[0]);
}

/* That a nucleon hits at least one of the other nucleus: 1 - (1 - sigma T / A)^A. */
static double chance_to_collide(const double opposite) {
    return -expm1(GLAUBER_NUCLEONS * log1p(-GLAUBER_CROSS_SECTION * opposite / GLAUBER_NUCLEONS));
}

struct glauber_densities glauber_at(const struct glauber *glauber, const double impact_parameter,
                                    const double x, const double y) {
    const double left = thickness(glauber, x + impact_parameter / 2, y);
    const double right = thickness(glauber, x - impact_parameter / 2, y);
    return (struct glauber_densities){.participants = left * chance_to_collide(right) +
                                                      right * chance_to_collide(left),
                                      .collisions = GLAUBER_CROSS_SECTION * left * right};
}
