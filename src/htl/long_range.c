#include "htl/long_range.h"

#include "htl/phi.h"
#include "htl/tolerances.h"
#include "htl/uncut.h"

#include <math.h>

/* Values of the phase Lambda r. */
enum { SHARP_START = 8, SMOOTH_START = 20, BLUR_REACH = 13 };

/* The edge integral runs to where e^-s has fallen below 1e-19. */
enum { EDGE_REACH = 45 };

struct point {
    enum shape shape;
    double ratio, x;
};

double long_range_start(const struct cutoff cutoff) {
    return (cutoff.regulator == REGULATOR_SHARP ? SHARP_START : SMOOTH_START) / cutoff.ratio;
}

static double complex reciprocal(const double complex z) {
    return conj(z) * (1 / (creal(z) * creal(z) + cimag(z) * cimag(z)));
}

/* The radial integrand at z = ratio + is/x, without its factor e^(izx), times dz / (i ds). */
static double complex edge_amplitude(const struct point *point, const double s) {
    const struct shape_form form = shape_form(point->shape);
    const double complex z = point->ratio + I * s / point->x;
    const double complex screening = reciprocal(1 + z * z);
    const double complex inverse_u = reciprocal(z * point->x);
    double complex product = 0;
    for (int n = 3; n >= 1; n--)
        product = (product + shape_wave(form, n)) * inverse_u;
    for (int i = 0; i < form.p; i++)
        product *= z;
    for (int i = 0; i < form.q; i++)
        product *= screening;
    return product / point->x;
}

struct edge {
    struct point point;
    double complex wave; /* e^(i Lambda r) */
};

static double edge_integrand(const double s, const void *context) {
    const struct edge *const edge = context;
    return creal(edge->wave * edge_amplitude(&edge->point, s)) * exp(-s);
}

static struct quad_result sharp_shape(const struct point point) {
    const double phase = point.ratio * point.x;
    const struct edge edge = {point, cos(phase) + I * sin(phase)};
    const double envelope = cabs(edge_amplitude(&point, 0));
    struct quad_result result =
        quad_finite(edge_integrand, &edge, 0, EDGE_REACH,
                    (struct quad_tolerance){KERNEL_TOLERANCE * envelope, 0});
    const struct estimate uncut = uncut_shape(point.shape, point.x);
    result.value = uncut.value - result.value;
    result.error += uncut.error + envelope * fmin(ROUNDING * phase, 3); /* the phase is rounded */
    return result;
}

/* The blurred Yukawa potential has a closed form through erfc. Up to terms below
 * exp(-phase^2 / 4), it is the Yukawa potential times exp(1/ratio^2) beyond x = 2/ratio^2, and
 * zero before. */
static struct quad_result smooth_v_shape(const struct point point) {
    const double phase = point.ratio * point.x;
    const double shift = 1 / (point.ratio * point.ratio);
    const double coulomb = uncut_coulomb_factor(point.shape, point.x);
    const double value = point.x > 2 * shift ? coulomb * exp(shift - point.x) : 0;
    const double dropped = coulomb * (1 + 2 * phase) * exp(-phase * phase / 4);
    return (struct quad_result){value, dropped + ROUNDING * (1 + point.x) * value, QUAD_OK};
}

/* The blur of a radial function f is the average of (1 + y/x) f(x + y) over a Gaussian in y of
 * variance 2/ratio^2. That serves for w and for its Laplacian, -(h_long + 2 h_trans). The weight
 * for h_trans follows by differentiating it and integrating by parts. Here s = ratio * y. */
static double blur_integrand(const double s, const void *context) {
    const struct point *const point = context;
    const double phase = point->ratio * point->x;
    const double stretch = 1 + s / phase;
    const double weight = exp(-s * s / 4) / (4 * sqrt(M_PI)) * stretch;
    const struct phi_terms terms = htl_phi_terms(point->x * stretch);
    if (point->shape == SHAPE_W)
        return weight * terms.complement.value;
    const double trans = terms.slope_ratio.value * (stretch - 2 / (phase * phase));
    if (point->shape == SHAPE_H_TRANS)
        return weight * trans;
    return weight * (terms.curvature.value + 2 * (terms.slope_ratio.value - trans));
}

static struct quad_result smooth_w_shape(const struct point point, const struct cutoff cutoff) {
    /* Until the whole blur lies in phi's asymptotic range, rounding does not fall with the value.
     */
    const double nearest = point.x - BLUR_REACH / point.ratio;
    const double size = nearest < PHI_ASYMPTOTIC_FROM
                            ? 4 * shape_peak(point.shape, cutoff)
                            : fabs(uncut_shape(point.shape, point.x).value);
    struct quad_result result = quad_finite(blur_integrand, &point, -BLUR_REACH, BLUR_REACH,
                                            (struct quad_tolerance){KERNEL_TOLERANCE * size, 0});
    result.error += KERNEL_TOLERANCE * size;
    return result;
}

struct quad_result long_range_shape(const enum shape shape, const struct cutoff cutoff,
                                    const double x) {
    const struct point point = {shape, cutoff.ratio, x};
    if (cutoff.regulator == REGULATOR_SHARP)
        return sharp_shape(point);
    return shape_is_of_v(shape) ? smooth_v_shape(point) : smooth_w_shape(point, cutoff);
}
