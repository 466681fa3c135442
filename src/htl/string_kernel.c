#include "htl/string_kernel.h"

#include "base/error.h"
#include "base/units.h"
#include "htl/propagator.h"
#include "htl/tolerances.h"
#include "quad/quad.h"

#include <math.h>

/* In radians of kr. Beyond it the sine is integrated as a wave. */
static const double DIRECT_PHASE = 12;

/* The string's term at k = 0 is five times this. */
static double unit_coupling(const struct medium *medium, const double tension) {
    return 16 * M_PI * tension * HBAR_C / (medium->debye_mass * medium->debye_mass);
}

double string_coupling(const struct medium *medium, const double tension, const double k) {
    const double square = pow(k / medium->debye_mass, 2);
    return fmax(unit_coupling(medium, tension) * (5 - square) / pow(1 + square, 2),
                -medium->coupling);
}

/* The roots of (1 + y)^2 + c (5 - y) in y = (k/m)^2. */
bool string_negative_range(const struct medium *medium, const double tension, double k[2]) {
    const double c = unit_coupling(medium, tension) / medium->coupling;
    if (c <= 24)
        return false;
    const double upper = (c - 2 + sqrt(c * (c - 24))) / 2;
    k[0] = medium->debye_mass * sqrt((1 + 5 * c) / upper);
    k[1] = medium->debye_mass * sqrt(upper);
    return true;
}

/* In z = k/m and x = m r. */
struct integrand {
    const struct medium *medium;
    double tension, x;
};

static double mode_density(const double z, const void *context) {
    const struct integrand *const of = context;
    const double k = z * of->medium->debye_mass;
    return medium_regulator(of->medium, k) * string_coupling(of->medium, of->tension, k) * z /
           pow(1 + z * z, 2);
}

static double rise_density(const double z, const void *context) {
    const struct integrand *const of = context;
    return mode_density(z, of) * htl_decoherence(z * of->x);
}

static double wave_amplitude(const double z, const void *context) {
    const struct integrand *const of = context;
    return -mode_density(z, of) / (z * of->x);
}

static double curvature_density(const double z, const void *context) {
    return mode_density(z, context) * z * z / 3;
}

static void add(struct quad_result *sum, const struct quad_result part) {
    sum->value += part.value;
    sum->error += part.error + ROUNDING * fabs(part.value);
    sum->status = sum->status == QUAD_OK ? part.status : sum->status;
}

/* Piece by piece between the kinks. `direct` is the integrand up to the phase DIRECT_PHASE. */
static onium_status integrate(const struct integrand *of, quad_function *direct, const double size,
                              const double unit, struct estimate *result, onium_error *error) {
    const struct medium *const medium = of->medium;
    const double m = medium->debye_mass, end = medium_highest_k(medium) / m;
    const struct quad_tolerance tolerance = {
        STRING_TOLERANCE * size * unit_coupling(medium, of->tension), STRING_TOLERANCE};
    double kinks[2] = {INFINITY, INFINITY};
    string_negative_range(medium, of->tension, kinks);
    const double edge[] = {0, fmin(kinks[0] / m, end), fmin(kinks[1] / m, end), end};
    struct quad_result sum = {0, 0, QUAD_OK};
    for (size_t i = 0; i < 3 && tolerance.absolute > 0; i++) {
        const double low = edge[i], high = edge[i + 1];
        const double split = of->x > 0 ? fmin(fmax(DIRECT_PHASE / of->x, low), high) : high;
        if (low < split)
            add(&sum, quad_graded(direct, of, low, split, 1, tolerance));
        if (split < high) {
            add(&sum, quad_graded(mode_density, of, split, high, 1, tolerance));
            add(&sum,
                quad_oscillatory(wave_amplitude, of, (struct quad_oscillation){QUAD_SINE, of->x},
                                 split, high, 1, tolerance));
        }
    }
    if (sum.status != QUAD_OK)
        return FAIL(error, sum.status == QUAD_NO_MEMORY ? ONIUM_NO_MEMORY : ONIUM_NUMERICS,
                    "the integral for the string's part of W at %g Debye radii failed: %s", of->x,
                    quad_status_text(sum.status));
    *result = (struct estimate){unit * sum.value, unit * (sum.error + tolerance.absolute)};
    return ONIUM_OK;
}

/* The z that carries the integrals, and so sets their size. */
static double softest_scale(const struct medium *medium) {
    return fmin(medium_cutoff_w(medium).ratio, 1);
}

onium_status string_w_rise(const struct medium *medium, const double tension, const double r,
                           struct estimate *rise, onium_error *error) {
    const double x = fmin(r / medium_debye_radius(medium), 1 / STRING_TOLERANCE);
    const double soft = softest_scale(medium);
    return integrate(&(struct integrand){medium, tension, x}, rise_density,
                     soft * soft * fmin(pow(x * soft, 2), 1), medium->temperature / (2 * M_PI),
                     rise, error);
}

onium_status string_w_curvature(const struct medium *medium, const double tension,
                                struct estimate *curvature, onium_error *error) {
    return integrate(
        &(struct integrand){medium, tension, 0}, curvature_density, pow(softest_scale(medium), 4),
        pow(medium->debye_mass, 2) * medium->temperature / (2 * M_PI), curvature, error);
}
