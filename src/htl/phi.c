#include "htl/phi.h"

#include "base/error.h"
#include "htl/tolerances.h"
#include "quad/gsl_guard.h"

#include <gsl/gsl_math.h>
#include <gsl/gsl_sf_expint.h>
#include <math.h>

enum { SERIES_BELOW = 2, SERIES_LAST_POWER = 28 };

static void add(struct estimate *sum, const double term) {
    sum->value += term;
    sum->error += ROUNDING * fabs(term);
}

static struct estimate one_minus(const struct estimate x) {
    return (struct estimate){1 - x.value, x.error + DBL_EPSILON};
}

/* phi = sum over even n >= 2 of x^n / (n + 1)! * (n (psi(n + 2) - ln x) - 1). */
static struct phi_terms power_series(const double x) {
    struct phi_terms sum = {0};
    double logarithm = 1 - M_EULER - log(x); /* psi(n + 2) - ln x */
    double power = 1.0 / 6;                  /* x^(n - 2) / (n + 1)! */
    for (int n = 2; n <= SERIES_LAST_POWER; n += 2) {
        logarithm += 1.0 / n + 1.0 / (n + 1);
        add(&sum.phi, power * n * logarithm);
        add(&sum.phi, -power);
        add(&sum.slope_ratio, power * n * n * logarithm);
        add(&sum.slope_ratio, -power * 2 * n);
        add(&sum.curvature, power * n * n * (n - 1) * logarithm);
        add(&sum.curvature, -power * n * (3 * n - 2));
        power *= x * x / ((n + 2) * (n + 3));
    }
    sum.phi = (struct estimate){sum.phi.value * x * x, sum.phi.error * x * x + 2 * DBL_TRUE_MIN};
    sum.complement = one_minus(sum.phi);
    return sum;
}

/* 1 - phi = ((1 + x) e^-x Ei(x) + (1 - x) e^x E1(x)) / 2x, and its derivatives. */
static struct phi_terms closed_form(const double x) {
    quad_guard_gsl();
    const double ei = gsl_sf_expint_Ei_scaled(x);
    const double e1 = gsl_sf_expint_E1_scaled(x);
    const double square = x * x;
    struct phi_terms sum = {0};
    add(&sum.complement, (1 + x) * ei / (2 * x));
    add(&sum.complement, (1 - x) * e1 / (2 * x));
    sum.phi = one_minus(sum.complement);
    add(&sum.slope_ratio, (square + x + 1) * ei / (2 * x * square));
    add(&sum.slope_ratio, (square - x + 1) * e1 / (2 * x * square));
    add(&sum.slope_ratio, -1 / square);
    add(&sum.curvature, (1 - x) * ei / (2 * x));
    add(&sum.curvature, (1 + x) * e1 / (2 * x));
    add(&sum.curvature, -2 * sum.slope_ratio.value);
    sum.curvature.error += 2 * sum.slope_ratio.error;
    return sum;
}

/* 1 - phi ~ sum over even n >= 2 of n (n - 2)! / x^n. It is cut near its smallest term, where the
 * remainder is of the order of e^-x. */
static struct phi_terms asymptotic_series(const double x) {
    const double inverse_square = 1 / x / x;
    struct phi_terms sum = {0};
    double power = inverse_square; /* (n - 2)! / x^n */
    for (int n = 2; n < PHI_ASYMPTOTIC_FROM; n += 2) {
        add(&sum.complement, n * power);
        add(&sum.slope_ratio, n * n * power * inverse_square);
        add(&sum.curvature, -n * n * (n + 1) * power * inverse_square);
        power *= (n - 1) * n * inverse_square;
    }
    const double remainder = 4 * PHI_ASYMPTOTIC_FROM * power;
    sum.complement.error += remainder;
    sum.slope_ratio.error += remainder;
    sum.curvature.error += remainder;
    sum.phi = one_minus(sum.complement);
    return sum;
}

struct phi_terms htl_phi_terms(const double x) {
    if (x < SERIES_BELOW)
        return power_series(x);
    return x < PHI_ASYMPTOTIC_FROM ? closed_form(x) : asymptotic_series(x);
}

onium_status htl_phi(const double x, struct estimate *phi, onium_error *error) {
    if (!(x >= 0))
        return FAIL(error, ONIUM_BAD_INPUT, "phi(x) needs x >= 0, not %g", x);
    *phi = x > 0 ? htl_phi_terms(x).phi : (struct estimate){0, 0};
    return ONIUM_OK;
}
