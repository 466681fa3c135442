#include "quad/gsl_guard.h"
#include "tests/support/check.h"
#include "tests/support/integral.h"

#include <gsl/gsl_errno.h>
#include <pthread.h>

static const struct quad_tolerance TIGHT = {0, 1e-11};

/* The error estimate must cover the true error, and meet the tolerance. */
static void check_result(const struct quad_result result, const double exact) {
    CHECK_CLOSE(converged(result), exact, result.error);
    CHECK_CLOSE(result.error, 0, TIGHT.relative * fabs(exact));
}

static void check_failure(const struct quad_result result, const enum quad_status status) {
    cr_assert(result.status == status, "got '%s'", quad_status_text(result.status));
    cr_assert(isnan(result.value));
}

static double power(const double x, const void *exponent) {
    return pow(x, *(const double *)exponent);
}

static double decay(const double x, const void *width) {
    return exp(-x / *(const double *)width);
}

static double lorentzian(const double x, const void *context) {
    const double width = *(const double *)context;
    return width / (x * x + width * width);
}

Test(quad, finite_integrals_in_either_direction) {
    check_result(quad_finite(power, &(double){3}, 1, 2, TIGHT), 15.0 / 4);
    check_result(quad_finite(power, &(double){3}, 2, 1, TIGHT), -15.0 / 4);
    check_result(quad_finite(power, &(double){-0.5}, 0, 4, TIGHT), 4);
    CHECK_CLOSE(converged(quad_finite(power, &(double){3}, 2, 2, TIGHT)), 0, 0);
}

Test(quad, graded_integrals_find_a_peak_of_any_width) {
    for (int decade = -12; decade <= 12; decade += 3) {
        const double width = pow(10, decade);
        check_result(quad_graded(decay, &width, 0, INFINITY, width, TIGHT), width);
        check_result(quad_graded(lorentzian, &width, 0, INFINITY, width, TIGHT), M_PI / 2);
        check_result(quad_graded(decay, &width, 0, 1e15, width, TIGHT), width);
    }
    check_result(quad_graded(power, &(double){-2}, 5, INFINITY, 5, TIGHT), 0.2);
}

Test(quad, oscillatory_integrals_at_any_frequency) {
    const double width = 1;
    for (int decade = -9; decade <= 3; decade++) {
        const double omega = pow(10, decade);
        check_result(quad_oscillatory(decay, &width, (struct quad_oscillation){QUAD_SINE, omega}, 0,
                                      INFINITY, width, TIGHT),
                     omega / (1 + omega * omega));
        if (decade <= 0)
            check_result(quad_oscillatory(lorentzian, &width,
                                          (struct quad_oscillation){QUAD_COSINE, omega}, 0,
                                          INFINITY, width, TIGHT),
                         M_PI / 2 * exp(-omega));
    }
    check_result(quad_oscillatory(power, &(double){-1}, (struct quad_oscillation){QUAD_SINE, 7}, 0,
                                  INFINITY, 1, TIGHT),
                 M_PI / 2);
}

Test(quad, oscillatory_integrals_over_a_finite_range) {
    const double frequencies[] = {0.1, 3, 1000};
    for (int i = 0; i < 3; i++) {
        const double w = frequencies[i];
        const double exact = (3 * sin(3 * w) - sin(w)) / w + (cos(3 * w) - cos(w)) / (w * w);
        CHECK_CLOSE(converged(quad_oscillatory(power, &(double){1},
                                               (struct quad_oscillation){QUAD_COSINE, w}, 1, 3, 1,
                                               (struct quad_tolerance){1e-11, 0})),
                    exact, 1e-11);
    }
}

Test(quad, a_missed_tolerance_is_a_failure) {
    check_failure(quad_finite(power, &(double){-1}, 0, 1, TIGHT), QUAD_TOLERANCE_MISSED);
    check_failure(quad_finite(power, &(double){2}, 0, 1, relative_to(1e-18)),
                  QUAD_TOLERANCE_MISSED);
    check_failure(quad_graded(power, &(double){-1}, 1, INFINITY, 1, TIGHT), QUAD_TOLERANCE_MISSED);
}

Test(quad, a_nan_is_a_failure) {
    const double half = 0.5;
    check_failure(quad_finite(power, &half, -0.01, 1, TIGHT), QUAD_NOT_FINITE);
    check_failure(quad_graded(power, &half, -1, INFINITY, 1, TIGHT), QUAD_NOT_FINITE);
    check_failure(
        quad_oscillatory(power, &half, (struct quad_oscillation){QUAD_SINE, 1}, -1, 9, 1, TIGHT),
        QUAD_NOT_FINITE);
}

Test(quad, bad_arguments_are_refused) {
    const double one = 1;
    check_failure(quad_finite(decay, &one, 0, INFINITY, TIGHT), QUAD_BAD_ARGUMENT);
    check_failure(quad_finite(decay, &one, 0, 1, relative_to(0)), QUAD_BAD_ARGUMENT);
    check_failure(quad_finite(decay, &one, 0, 1, relative_to(NAN)), QUAD_BAD_ARGUMENT);
    check_failure(quad_graded(decay, &one, 0, NAN, 1, TIGHT), QUAD_BAD_ARGUMENT);
    check_failure(quad_graded(decay, &one, 0, 1, 0, TIGHT), QUAD_BAD_ARGUMENT);
    check_failure(
        quad_oscillatory(decay, &one, (struct quad_oscillation){QUAD_SINE, 0}, 0, 1, 1, TIGHT),
        QUAD_BAD_ARGUMENT);
}

static double inner_integral(const double x, const void *context) {
    return quad_finite(power, context, 0, x, TIGHT).value;
}

static void *integrate_twice(void *data) {
    double *const exponent_then_result = data;
    *exponent_then_result = quad_finite(inner_integral, data, 0, 1, TIGHT).value;
    return NULL;
}

Test(quad, integrals_nest_and_run_on_several_threads) {
    enum { THREADS = 4 };
    pthread_t threads[THREADS];
    double slots[THREADS] = {0, 1, 2, 3};
    for (int i = 0; i < THREADS; i++)
        cr_assert(pthread_create(&threads[i], NULL, integrate_twice, &slots[i]) == 0);
    for (int i = 0; i < THREADS; i++) {
        pthread_join(threads[i], NULL);
        CHECK_RELATIVE(slots[i], 1.0 / ((i + 1) * (i + 2)), 1e-11);
    }
}

static void host_handler(const char *reason, const char *file, const int line, const int code) {
    cr_log_info("%s:%d: %s (%d)", file, line, reason, code);
}

/* Criterion gives each test a fresh process, so this is the guard's first call. */
Test(quad, a_handler_of_the_host_program_stays) {
    gsl_set_error_handler(host_handler);
    quad_guard_gsl();
    cr_assert(gsl_set_error_handler(NULL) == host_handler);
}

static void waves(const double *x, const void *context, double *values) {
    (void)context;
    values[0] = sin(x[0]) * sin(x[0]) * exp(x[1]);
    values[1] = sqrt(x[1]);
}

static enum quad_status integrate_waves(const double lowest, const size_t most_evaluations,
                                        struct quad_result *results) {
    const struct quad_box box = {2, (double[]){0, lowest}, (double[]){2 * M_PI, 4}};
    return quad_cubature(waves, NULL, 2, box, relative_to(1e-9), most_evaluations, results);
}

Test(cubature, integrates_several_components) {
    struct quad_result results[2];
    cr_assert(integrate_waves(1, 1000000, results) == QUAD_OK);
    CHECK_CLOSE(results[0].value, M_PI * (exp(4) - exp(1)), results[0].error);
    CHECK_CLOSE(results[1].value, 28 * M_PI / 3, results[1].error);
    CHECK_CLOSE(results[0].error, 0, 1e-9 * results[0].value);
}

Test(cubature, exhaustion_nan_and_bad_boxes_are_failures) {
    struct quad_result results[2];
    cr_assert(integrate_waves(1, 100, results) == QUAD_TOLERANCE_MISSED);
    check_failure(results[1], QUAD_TOLERANCE_MISSED);
    cr_assert(integrate_waves(-1, 1000000, results) == QUAD_NOT_FINITE);
    check_failure(results[0], QUAD_NOT_FINITE);
    cr_assert(integrate_waves(-INFINITY, 1000000, results) == QUAD_BAD_ARGUMENT);
}
