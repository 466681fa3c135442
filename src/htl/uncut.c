#include "htl/uncut.h"

#include "htl/phi.h"
#include "htl/tolerances.h"

#include <math.h>

double uncut_coulomb_factor(const enum shape shape, const double x) {
    return M_PI / 2 / x * (shape == SHAPE_V ? 1 : (1 + x) / (x * x));
}

struct estimate uncut_shape(const enum shape shape, const double x) {
    if (shape_is_of_v(shape)) {
        const double yukawa = uncut_coulomb_factor(shape, x) * exp(-x);
        return (struct estimate){yukawa, ROUNDING * (1 + x) * yukawa};
    }
    const struct phi_terms terms = htl_phi_terms(x); /* w = (1 - phi) / 2 */
    const struct estimate twice = shape == SHAPE_W        ? terms.complement
                                  : shape == SHAPE_H_LONG ? terms.curvature
                                                          : terms.slope_ratio;
    return (struct estimate){twice.value / 2, twice.error / 2};
}

double htl_collision_rate(const struct medium *medium) {
    return medium->coupling * medium_friction_scale(medium) * medium->temperature / (8 * M_PI);
}

double complex htl_complex_potential(const struct medium *medium, const double r) {
    const double x = r / medium_debye_radius(medium);
    return -medium->coupling / (4 * M_PI) * medium->debye_mass * (1 + exp(-x) / x) -
           I * 2 * htl_collision_rate(medium) * htl_phi_terms(x).phi.value;
}
