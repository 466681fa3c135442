#include "base/gauss_rule.h"
#include "htl/phi.h"
#include "htl/string_kernel.h"
#include "tests/support/media.h"

#include <gsl/gsl_sf_bessel.h>

static const double TENSION = 710;

/* What lies beyond the cutoff falls as its fourth power in W, and as its square in W''(0). */
Test(string_kernel, has_its_closed_form_without_a_cutoff) {
    const struct medium medium = paper_medium(230, 1e5);
    const double m = medium.debye_mass, unit = TENSION * HBAR_C * medium.temperature;
    for (int i = 0; i < 9; i++) {
        const double x = 0.2 * pow(2.3, i);
        const struct phi_terms phi = htl_phi_terms(x);
        const double shape =
            6 * phi.phi.value - x * x * (4 * phi.slope_ratio.value - phi.curvature.value);
        struct estimate rise;
        CHECK_OK(string_w_rise(&medium, TENSION, x * HBAR_C / m, &rise, &error));
        CHECK_CLOSE(rise.value, unit * shape / (m * m), 3 * unit * m * m / 1e20 + rise.error);
        cr_assert(rise.error < 1e-9 * rise.value);
    }
    struct estimate curvature;
    CHECK_OK(string_w_curvature(&medium, TENSION, &curvature, &error));
    CHECK_RELATIVE(curvature.value, 2 * unit / 3 * (1 + 2 * m * m / 1e10), 1e-7);
}

Test(string_kernel, leaves_no_negative_coupling_and_meets_a_plain_sum) {
    enum { POINTS = 400000 };
    struct medium medium = paper_medium(170, 1900);
    medium.debye_mass = 130;
    medium.regulator = REGULATOR_SMOOTH;
    const double m = medium.debye_mass, r = 3.1, dk = 4 * 1900.0 / POINTS;
    double sum = 0, first = INFINITY, last = 0, k[2];
    for (int i = 0; i < POINTS; i++) {
        const double q = (i + 0.5) * dk, screened = q * q + m * m;
        const double whole =
            medium.coupling + 16 * M_PI * TENSION * HBAR_C * (5 * m * m - q * q) / pow(screened, 2);
        first = whole < 0 ? fmin(first, q) : first;
        last = whole < 0 ? q : last;
        sum += (fmax(whole, 0) - medium.coupling) * exp(-pow(q / 1900, 2)) * q / pow(screened, 2) *
               (1 - gsl_sf_bessel_j0(q * r / HBAR_C)) * dk;
    }
    cr_assert(string_negative_range(&medium, TENSION, k));
    CHECK_CLOSE(k[0], first, dk);
    CHECK_CLOSE(k[1], last, dk);
    struct estimate rise;
    CHECK_OK(string_w_rise(&medium, TENSION, r, &rise, &error));
    CHECK_RELATIVE(rise.value, sum * m * m * medium.temperature / (2 * M_PI), 1e-8);
}

Test(string_kernel, converges_at_random_media_and_any_distance) {
    for (int seed = 0; seed < 40; seed++) {
        const struct medium medium = supported_medium(seed);
        struct estimate near, far, curvature;
        const double r = 1e-5 * HBAR_C / fmax(medium.debye_mass, medium.cutoff_w);
        CHECK_OK(string_w_curvature(&medium, TENSION, &curvature, &error));
        CHECK_OK(string_w_rise(&medium, TENSION, r, &near, &error));
        CHECK_RELATIVE(near.value, curvature.value * pow(r / HBAR_C, 2) / 2, 1e-6);
        CHECK_OK(string_w_rise(&medium, TENSION, pow(10, 0.4 * seed - 2), &far, &error));
        cr_assert(far.error < 1e-6 * fabs(far.value));
    }
}

static double kinked(const double x, const void *context) {
    (void)context;
    return x < 1 ? x : 3;
}

Test(string_kernel, gauss_rule_of_a_kinked_weight_is_exact_for_polynomials) {
    enum { NODES = 9 };
    double node[NODES], weight[NODES];
    const struct gauss_weight function = {kinked, NULL, 2, (const double[]){0, 1, 1.7}};
    CHECK_OK(gauss_rule_for(&function, NODES, node, weight, &error));
    for (int n = 0; n < 2 * NODES; n++) {
        double sum = 0;
        for (int i = 0; i < NODES; i++)
            sum += weight[i] * pow(node[i], n);
        CHECK_RELATIVE(sum, 1.0 / (n + 2) + 3 * (pow(1.7, n + 1) - 1) / (n + 1), 1e-9);
    }
}
