/* The mean densities of a centrality class. Each event is centred on its entropy and turned so that
 * its short axis lies along x, and counts with its mirror images in x and y. */
#ifndef ONIUM_FIREBALL_CLASS_PROFILE_H
#define ONIUM_FIREBALL_CLASS_PROFILE_H

#include "fireball/centrality.h"

#include <gsl/gsl_interp2d.h>

enum profile_density { DENSITY_ENTROPY, DENSITY_COLLISIONS, PROFILE_DENSITIES };

struct class_profile {
    double width; /* fm, the entropy's root-mean-square x */

    /* Private. The densities' cube roots, which are smoother, and their splines. */
    double axis[PROFILE_POINTS], root[PROFILE_DENSITIES][PROFILE_POINTS * PROFILE_POINTS];
    gsl_interp2d *spline[PROFILE_DENSITIES];
};

/* Start from {0}, and call class_profile_free whatever this returns. */
onium_status class_profile_init(struct class_profile *profile, const struct minimum_bias *sample,
                                struct centrality_class centrality, onium_error *error);
void class_profile_free(struct class_profile *profile);

/* Per fm^2. The integrals are the `entropy` and the `collisions` of the class's means. */
double class_profile_at(const struct class_profile *profile, enum profile_density density, double x,
                        double y);

#endif
