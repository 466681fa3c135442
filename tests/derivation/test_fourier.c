/* V and W are Fourier transforms of the static propagator (section 3 of the paper). The library
 * does the angles and the derivatives by hand; these tests do both numerically. */
#include "htl/propagator.h"
#include "tests/derivation/richardson.h"
#include "tests/support/integral.h"
#include "tests/support/media.h"

enum { POINTS = 6, MOST_EVALUATIONS = 5000000 };
static const double CUBATURE_TOLERANCE = 1e-6;

struct point {
    struct medium medium;
    struct kernels largest;
    double r[3]; /* fm */
};

static double length(const double *r) {
    return sqrt(r[0] * r[0] + r[1] * r[1] + r[2] * r[2]);
}

/* Each component of r is up to `phase` over the cutoff. */
static struct point drawn_point(const int index, const double phase) {
    struct draws draws = draws_from(200 + index);
    struct point point = {.medium = typical_medium(index)};
    point.largest = largest_kernels(&point.medium);
    const double size = phase * HBAR_C / fmax(point.medium.cutoff_v, point.medium.cutoff_w);
    for (int a = 0; a < 3; a++)
        point.r[a] = draw_between(&draws, -size, size);
    return point;
}

struct plane_wave {
    double k[3]; /* 1/fm */
    double phase;
    double measure; /* coupling R(k) d^3k / (2 pi)^3, doubled for the half space left out */
};

static struct plane_wave plane_wave(const struct point *point, const double cutoff,
                                    const double *spherical) {
    const double k = spherical[0];
    const double sine = sin(spherical[1]);
    const double direction[3] = {sine * cos(spherical[2]), sine * sin(spherical[2]),
                                 cos(spherical[1])};
    struct plane_wave wave = {.measure = 2 * point->medium.coupling * k * k * sine /
                                         (8 * M_PI * M_PI * M_PI) *
                                         regulator_at(&point->medium, cutoff, k)};
    for (int a = 0; a < 3; a++) {
        wave.k[a] = k / HBAR_C * direction[a];
        wave.phase += wave.k[a] * point->r[a];
    }
    return wave;
}

/* V and its gradient, each over its largest value. */
static void real_part(const double *spherical, const void *context, double *values) {
    const struct point *const point = context;
    const struct plane_wave wave = plane_wave(point, point->medium.cutoff_v, spherical);
    const double amplitude = -creal(htl_retarded(&point->medium, 0, spherical[0])) * wave.measure;
    values[0] = amplitude * cos(wave.phase) / point->largest.v.value;
    const double slope = -amplitude * sin(wave.phase) / point->largest.dv.value;
    for (int a = 0; a < 3; a++)
        values[1 + a] = slope * wave.k[a];
}

/* W and its nine second derivatives, likewise, and without the friction scale. */
static void imaginary_part(const double *spherical, const void *context, double *values) {
    const struct point *const point = context;
    const struct plane_wave wave = plane_wave(point, point->medium.cutoff_w, spherical);
    const double w = -htl_lesser(&point->medium, 0, spherical[0]) * wave.measure * cos(wave.phase);
    values[0] = w / point->largest.w.value;
    for (int a = 0; a < 3; a++)
        for (int b = 0; b < 3; b++)
            values[1 + 3 * a + b] = -w * wave.k[a] * wave.k[b] / point->largest.h_long.value;
}

static void transform(quad_field *field, const struct point *point, const double cutoff,
                      const unsigned components, const double tolerance,
                      struct quad_result *results) {
    const struct quad_box half_ball = {
        3, (double[]){0, 0, 0},
        (double[]){regulator_reach(&point->medium, cutoff), M_PI / 2, 2 * M_PI}};
    cr_assert(quad_cubature(field, point, components, half_ball,
                            (struct quad_tolerance){tolerance, 0}, MOST_EVALUATIONS,
                            results) == QUAD_OK);
}

Test(fourier, v_and_its_gradient_match_three_dimensional_integrals) {
    for (int i = 0; i < POINTS; i++) {
        const struct point point = drawn_point(i, 3);
        struct quad_result results[4];
        transform(real_part, &point, point.medium.cutoff_v, 4, CUBATURE_TOLERANCE, results);
        const double r = length(point.r);
        const struct kernels kernels = kernels_at(&point.medium, r);
        CHECK_CLOSE(results[0].value, kernels.v.value / point.largest.v.value, CUBATURE_TOLERANCE);
        for (int a = 0; a < 3; a++)
            CHECK_CLOSE(results[1 + a].value,
                        kernels.dv.value * point.r[a] / r / point.largest.dv.value,
                        CUBATURE_TOLERANCE);
    }
}

static void check_w_transform(const struct point point) {
    const double scale = medium_friction_scale(&point.medium);
    struct quad_result results[10];
    transform(imaginary_part, &point, point.medium.cutoff_w, 10, CUBATURE_TOLERANCE / scale,
              results);
    CHECK_CLOSE(scale * results[0].value,
                kernels_at(&point.medium, length(point.r)).w.value / point.largest.w.value,
                CUBATURE_TOLERANCE);
    double hessian[3][3];
    CHECK_OK(htl_hessian(&point.medium, point.r, hessian, &error));
    for (int a = 0; a < 3; a++)
        for (int b = 0; b < 3; b++)
            CHECK_CLOSE(scale * results[1 + 3 * a + b].value,
                        hessian[a][b] / point.largest.h_long.value, CUBATURE_TOLERANCE);
}

Test(fourier, w_and_its_hessian_match_three_dimensional_integrals) {
    check_w_transform(drawn_point(0, 0));
    for (int i = 0; i < POINTS; i++)
        check_w_transform(drawn_point(i, 3));
}

/* A kernel along one axis through a point; or, with a second axis, its slope along that one. */
struct line {
    struct point point;
    enum kernel kernel;
    int axis, second_axis;
    double step;
};

static double value_along(const double shift, const void *context) {
    struct line line = *(const struct line *)context;
    line.point.r[line.axis] += shift;
    return kernel_of(kernels_at(&line.point.medium, length(line.point.r)), line.kernel).value;
}

static double slope_along(const double shift, const void *context) {
    struct line line = *(const struct line *)context;
    line.point.r[line.axis] += shift;
    line.axis = line.second_axis;
    return richardson_slope(value_along, &line, 0, line.step);
}

/* The origin, and points within and beyond the reach of the library's short-range method. */
static const double PHASES[] = {0, 3, 30};

Test(differences, gradient_of_v_matches_richardson_extrapolation) {
    for (int i = 0; i < POINTS; i++)
        for (int j = 1; j < 3; j++) {
            const struct point point = drawn_point(i, PHASES[j]);
            const double r = length(point.r);
            const double step = 0.1 * HBAR_C / point.medium.cutoff_v;
            for (int a = 0; a < 3; a++)
                CHECK_CLOSE(richardson_slope(value_along,
                                             &(struct line){point, KERNEL_V, .axis = a}, 0, step),
                            kernels_at(&point.medium, r).dv.value * point.r[a] / r,
                            1e-9 * point.largest.dv.value);
        }
}

Test(differences, hessian_of_w_matches_richardson_extrapolation) {
    for (int i = 0; i < POINTS; i++)
        for (int j = 0; j < 3; j++) {
            const struct point point = drawn_point(i, PHASES[j]);
            const double step = 0.1 * HBAR_C / point.medium.cutoff_w;
            double hessian[3][3];
            CHECK_OK(htl_hessian(&point.medium, point.r, hessian, &error));
            for (int a = 0; a < 3; a++)
                for (int b = a; b < 3; b++)
                    CHECK_CLOSE(richardson_slope(slope_along,
                                                 &(struct line){point, KERNEL_W, a, b, step}, 0,
                                                 step),
                                hessian[a][b], 1e-8 * point.largest.h_long.value);
        }
}
