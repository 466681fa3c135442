#include "htl/asymptotics.h"

#include "htl/long_range.h"
#include "htl/uncut.h"

#include <math.h>

/* w ~ sum over n of c_n (2n)! / x^(2n + 2), where (-1)^n c_n are the coefficients of
 * R(z) / (1 + z^2)^2 in powers of z^2. */
static void add_smooth_tail(struct asymptotics *series) {
    const struct cutoff cutoff = series->cutoff;
    const double a = cutoff.regulator == REGULATOR_SMOOTH ? 1 / (cutoff.ratio * cutoff.ratio) : 0;
    double gaussian = 1; /* a^n / n! */
    double once_screened = 0;
    double c = 0;
    double factorial = 1;
    for (int n = 0; 2 * n + 2 < ASYMPTOTIC_TERMS; n++) {
        once_screened += gaussian;
        c += once_screened;
        const int power = 2 * n + 2;
        if (series->shape == SHAPE_W)
            series->smooth[power] = c * factorial;
        else if (power + 2 < ASYMPTOTIC_TERMS)
            series->smooth[power + 2] =
                c * factorial * power * (series->shape == SHAPE_H_LONG ? -(power + 1) : 1);
        gaussian *= a / (n + 1);
        factorial *= (power - 1) * power;
    }
}

/* The Taylor coefficients of z^p / (1 + z^2)^q about z = at. */
static void taylor_series(const int p, const int q, const double at, double c[ASYMPTOTIC_TERMS]) {
    for (int n = 0; n < ASYMPTOTIC_TERMS; n++)
        c[n] = n == 0;
    for (int i = 0; i < p; i++)
        for (int n = ASYMPTOTIC_TERMS - 1; n >= 0; n--)
            c[n] = at * c[n] + (n >= 1 ? c[n - 1] : 0);
    for (int i = 0; i < q; i++)
        for (int n = 0; n < ASYMPTOTIC_TERMS; n++)
            c[n] =
                (c[n] - (n >= 1 ? 2 * at * c[n - 1] : 0) - (n >= 2 ? c[n - 2] : 0)) / (1 + at * at);
}

/* Integrating by parts, the upper limit of the integral of h(z) e^(izx) gives
 * -e^(izx) * sum over n of h^(n)(z) (i/x)^(n + 1). */
static void add_cutoff_waves(struct asymptotics *series) {
    const struct shape_form form = shape_form(series->shape);
    for (int j = 1; j <= 3 && j <= form.p; j++) {
        double taylor[ASYMPTOTIC_TERMS];
        taylor_series(form.p - j, form.q, series->cutoff.ratio, taylor);
        double complex factor = -I * shape_wave(form, j); /* times i^n n! */
        for (int n = 0; j + n + 1 < ASYMPTOTIC_TERMS; n++) {
            series->wave[j + n + 1] += factor * taylor[n];
            factor *= I * (n + 1);
        }
    }
}

struct asymptotics asymptotics_of(const enum shape shape, const struct cutoff cutoff) {
    struct asymptotics series = {.shape = shape, .cutoff = cutoff};
    if (!shape_is_of_v(shape))
        add_smooth_tail(&series);
    if (cutoff.regulator == REGULATOR_SHARP)
        add_cutoff_waves(&series);
    return series;
}

struct far_field asymptotics_far_field(const struct asymptotics *series, const double unit,
                                       const double radius) {
    struct far_field far = {.wavenumber = series->cutoff.ratio / radius};
    double factor = unit;
    for (int n = 0; n < FAR_FIELD_TERMS; n++) {
        far.smooth[n] = factor * series->smooth[n];
        far.cosine[n] = factor * cimag(series->wave[n]);
        far.sine[n] = factor * creal(series->wave[n]);
        factor *= radius;
    }
    return far;
}

static double yukawa_term(const struct asymptotics *series, const double x) {
    if (!shape_is_of_v(series->shape))
        return 0;
    if (series->cutoff.regulator == REGULATOR_SHARP)
        return uncut_shape(series->shape, x).value;
    const struct quad_result blurred = long_range_shape(series->shape, series->cutoff, x);
    return blurred.value + blurred.error;
}

double asymptotics_error(const struct asymptotics *series, const double x) {
    double dropped = 0;
    for (int n = ASYMPTOTIC_TERMS - 1; n >= FAR_FIELD_TERMS; n--)
        dropped = dropped / x + fabs(series->smooth[n]) + cabs(series->wave[n]);
    return dropped / pow(x, FAR_FIELD_TERMS) + yukawa_term(series, x);
}
