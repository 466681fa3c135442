#include "validation/integrator/verdict.h"

#include "tests/support/check.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_fit.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static const double FALSE_ALARM_RATE = 1e-4;

size_t effort(const size_t quick, const size_t full) {
    const char *const wanted = getenv("ONIUM_EFFORT");
    return wanted && strcmp(wanted, "full") == 0 ? full : quick;
}

struct label label(const char *format, ...) {
    struct label result;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(result.text, sizeof result.text, format, arguments);
    va_end(arguments);
    return result;
}

struct estimate average_estimate(const struct average *average) {
    const double mean = average->sum / average->count;
    const double variance = fmax(average->square / average->count - mean * mean, 0);
    return (struct estimate){mean, sqrt(variance / (average->count - 1))};
}

double allowed_errors(const size_t values, const double samples) {
    return gsl_cdf_tdist_Qinv(FALSE_ALARM_RATE / (2.0 * values), samples - 1);
}

void check_value(const struct label name, const struct estimate measured, const double expected,
                 const double tolerance) {
    const bool passed = fabs(measured.value - expected) <= tolerance;
    printf("check\t%s\t%.8g\t%.3g\t%.8g\t%.3g\t%s\n", name.text, measured.value, measured.error,
           expected, tolerance, passed ? "pass" : "FAIL");
    fflush(stdout); /* tests run side by side, and their lines must not mix */
    cr_expect(passed, "%s = %g, expected %g within %g", name.text, measured.value, expected,
              tolerance);
}

static void check_sharply(const struct label name, const struct estimate measured,
                          const double scatter, const struct target target) {
    const double tolerance = target.allowance + scatter;
    check_value(name, measured, target.expected, tolerance);
    cr_expect(tolerance <= target.bluntest, "%s: a tolerance of %g shows nothing", name.text,
              tolerance);
}

void check_average(const struct label name, const struct average *average,
                   const struct target target) {
    const struct estimate mean = average_estimate(average);
    check_sharply(name, mean, allowed_errors(1, average->count) * mean.error, target);
}

void report_curve(const struct label name, const struct point *points, const size_t count) {
    for (const struct point *p = points; p < points + count; p++) {
        printf("point\t%s\t%.8g\t%.8g\t%.3g\t%.8g\n", name.text, p->x, p->y.value, p->y.error,
               p->expected);
        fflush(stdout);
    }
}

void check_curve(const struct label name, const struct point *points, const size_t count,
                 const double samples) {
    report_curve(name, points, count);
    const double errors = allowed_errors(count, samples);
    const struct point *worst = points;
    double worst_share = 0;
    for (const struct point *p = points; p < points + count && !isnan(worst_share); p++) {
        const double share = fabs(p->y.value - p->expected) / (p->allowance + errors * p->y.error);
        if (!(share <= worst_share)) {
            worst = p;
            worst_share = share;
        }
    }
    check_value(label("%s/worst_point", name.text), worst->y, worst->expected,
                worst->allowance + errors * worst->y.error);
}

static double slope_from(const struct convergence *study, const int first_level) {
    double log_dt[LEVELS], log_error[LEVELS], intercept, slope, unused[4];
    for (int level = 0; level < LEVELS; level++) {
        log_dt[level] = -level;
        log_error[level] = log2(study->error[level].value);
    }
    gsl_fit_linear(log_dt + first_level, 1, log_error + first_level, 1, LEVELS - first_level,
                   &intercept, &slope, &unused[0], &unused[1], &unused[2], &unused[3]);
    return slope;
}

double convergence_order(const struct convergence *study) {
    return slope_from(study, 0);
}

void check_order(const struct label name, const struct convergence *study, const int order) {
    struct point points[LEVELS];
    for (int level = 0; level < LEVELS; level++)
        points[level] =
            (struct point){.x = ldexp(study->coarsest_dt, -level),
                           .y = study->error[level],
                           .expected = ldexp(study->error[1].value, order * (1 - level))};
    report_curve(name, points, LEVELS);

    /* A term of the next order shifts the slope of four levels 23/8 times as far as leaving out the
     * coarsest takes it back. */
    const double slope = convergence_order(study);
    const double bias = 23.0 / 8 * fabs(slope_from(study, 1) - slope);
    check_sharply(name, (struct estimate){slope, hypot(study->order_noise, bias)},
                  allowed_errors(1, GROUPS) * study->order_noise,
                  (struct target){.expected = order, .allowance = 0.01 + bias, .bluntest = 0.3});
}
