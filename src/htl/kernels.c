#include "htl/kernels.h"

#include "base/error.h"
#include "htl/shapes.h"
#include "htl/tolerances.h"

#include <math.h>

/* Beyond this many fm, powers of 1/r start to underflow. The kernels are given as zero there, with
 * their envelope at this distance as the error. */
static const double FARTHEST = 1e60;

static onium_status kernel(const struct medium *medium, const enum shape shape, const double factor,
                           const double r, struct estimate *result, onium_error *error) {
    const double x = fmin(r, FARTHEST) / medium_debye_radius(medium);
    struct estimate unscaled;
    TRY(shape_at(shape, shape_cutoff(shape, medium), x, &unscaled, error));
    const double value = factor * unscaled.value;
    const double bound =
        fabs(factor) * unscaled.error + (ROUNDING + MOMENT_ERROR) * fabs(value) + DBL_MIN;
    /* Adding zero turns the -0 of V'(0) into 0. */
    *result = r > FARTHEST ? (struct estimate){0, fabs(value) + bound}
                           : (struct estimate){value + 0.0, bound};
    return ONIUM_OK;
}

onium_status htl_kernels(const struct medium *medium, const double r, struct kernels *kernels,
                         onium_error *error) {
    if (!(r >= 0 && isfinite(r)))
        return FAIL(error, ONIUM_BAD_INPUT, "a distance must be finite and at least 0, not %g fm",
                    r);
    const double radius = medium_debye_radius(medium);
    const double v_unit = medium->coupling * medium->debye_mass / (2 * M_PI * M_PI);
    const double dv_unit = -v_unit / (radius * radius) * fmin(r, FARTHEST);
    const double w_unit =
        medium->coupling * medium_friction_scale(medium) * medium->temperature / (2 * M_PI);
    const double h_unit = w_unit / (radius * radius);
    TRY(kernel(medium, SHAPE_V, v_unit, r, &kernels->v, error));
    TRY(kernel(medium, SHAPE_FORCE_RATIO, dv_unit, r, &kernels->dv, error));
    TRY(kernel(medium, SHAPE_W, -w_unit, r, &kernels->w, error));
    TRY(kernel(medium, SHAPE_H_LONG, h_unit, r, &kernels->h_long, error));
    return kernel(medium, SHAPE_H_TRANS, h_unit, r, &kernels->h_trans, error);
}

onium_status htl_hessian(const struct medium *medium, const double separation[3],
                         double hessian[3][3], onium_error *error) {
    const double r = hypot(hypot(separation[0], separation[1]), separation[2]);
    struct kernels kernels;
    TRY(htl_kernels(medium, r, &kernels, error));
    for (int a = 0; a < 3; a++)
        for (int b = 0; b < 3; b++) {
            const double along = r > 0 ? (separation[a] / r) * (separation[b] / r) : 0;
            hessian[a][b] =
                kernels.h_long.value * along + kernels.h_trans.value * ((a == b) - along);
        }
    return ONIUM_OK;
}
