/* How the integrator's studies judge and report what they measure.
 *
 * A value passes if it lies within `allowance` plus a multiple of its standard error of what theory
 * expects. The allowance is a known systematic error. The multiple is set so that a correct program
 * fails one check in 10^4, however many values the check holds. A check also fails if it is too
 * blunt to see the fault it guards against.
 *
 * Every number goes to standard output, for __main__.py to collect:
 *     check  NAME  VALUE  ERROR  EXPECTED  TOLERANCE  VERDICT
 *     point  CURVE  X  Y  ERROR  EXPECTED */
#ifndef ONIUM_VALIDATION_INTEGRATOR_VERDICT_H
#define ONIUM_VALIDATION_INTEGRATOR_VERDICT_H

#include "base/estimate.h"

#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

/* `full` if the environment has ONIUM_EFFORT=full. */
size_t effort(size_t quick, size_t full);

struct label {
    char text[96];
};

struct label label(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Of independent samples. Start from {0}. */
struct average {
    double count, sum, square;
};

static inline void average_add(struct average *average, const double x) {
    average->count++;
    average->sum += x;
    average->square += x * x;
}

struct estimate average_estimate(const struct average *average);

/* The multiple of the standard error for `values` values, each a mean of `samples` samples. */
double allowed_errors(size_t values, double samples);

struct target {
    double expected, allowance;
    double bluntest; /* the largest tolerance that still means something */
};

void check_value(struct label name, struct estimate measured, double expected, double tolerance);
void check_average(struct label name, const struct average *average, struct target target);

struct point {
    double x;
    struct estimate y;
    double expected, allowance;
};

void report_curve(struct label name, const struct point *points, size_t count);

/* Reports the curve, and checks the point that comes nearest to failing. */
void check_curve(struct label name, const struct point *points, size_t count, double samples);

enum { LEVELS = 4, GROUPS = 32 };

/* Errors at time steps that halve from each level to the next. */
struct convergence {
    double coarsest_dt;
    struct estimate error[LEVELS];
    double order_noise; /* the standard error of convergence_order(), over GROUPS groups */
};

/* The least-squares slope of log error against log dt. */
double convergence_order(const struct convergence *study);

/* The order's error combines the sampling noise with the bias from the next order in dt, which the
 * bend of the line gives. */
void check_order(struct label name, const struct convergence *study, int order);

#endif
