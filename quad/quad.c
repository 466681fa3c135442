/* One dimension, over GSL's QUADPACK. Its qagiu and qawf assume structure of width 1 and can step
 * across anything narrower with success, so they see only a rescaled tail. */
#include "quad/quad.h"

#include "quad/gsl_guard.h"
#include "quad/verdict.h"

#include <float.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_integration.h>
#include <math.h>

enum { MOST_INTERVALS = 1000, MOMENT_LEVELS = 40, HEAD_SCALES = 64 };

enum method { GAUSS_KRONROD, TO_INFINITY, WAVE };

/* f after the substitution x = origin + scale * t, or x = origin + scale * sinh t. */
struct integrand {
    quad_function *f;
    const void *context;
    double origin, scale;
    bool stretched;
    bool not_finite;
};

struct task {
    enum method method;
    struct integrand integrand;
    double lower, upper; /* in t */
    enum quad_wave wave; /* of frequency 1 in t */
};

static double evaluate(const double t, void *data) {
    struct integrand *const integrand = data;
    const double step = integrand->stretched ? sinh(t) : t;
    const double slope = integrand->stretched ? sqrt(1 + step * step) : 1;
    const double value =
        integrand->f(integrand->origin + integrand->scale * step, integrand->context) *
        integrand->scale * slope;
    if (isfinite(value))
        return value;
    integrand->not_finite = true;
    return 0; /* QUADPACK's ordering of intervals is not safe with NAN */
}

static int run_wave(gsl_function *function, const struct task *task,
                    const struct quad_tolerance tolerance, gsl_integration_workspace *workspace,
                    double *value, double *error) {
    const bool finite = isfinite(task->upper);
    gsl_integration_qawo_table *const table = gsl_integration_qawo_table_alloc(
        1, finite ? task->upper - task->lower : 1,
        task->wave == QUAD_SINE ? GSL_INTEG_SINE : GSL_INTEG_COSINE, MOMENT_LEVELS);
    gsl_integration_workspace *const cycles = gsl_integration_workspace_alloc(MOST_INTERVALS);
    int status = GSL_ENOMEM;
    if (table && cycles && finite)
        status = gsl_integration_qawo(function, task->lower, tolerance.absolute, tolerance.relative,
                                      MOST_INTERVALS, workspace, table, value, error);
    else if (table && cycles)
        status = gsl_integration_qawf(function, task->lower, tolerance.absolute, MOST_INTERVALS,
                                      workspace, cycles, table, value, error);
    gsl_integration_workspace_free(cycles);
    gsl_integration_qawo_table_free(table);
    return status;
}

static struct quad_result run(struct task task, const struct quad_tolerance tolerance) {
    quad_guard_gsl();
    gsl_integration_workspace *const workspace = gsl_integration_workspace_alloc(MOST_INTERVALS);
    if (!workspace)
        return quad_failure(QUAD_NO_MEMORY);
    gsl_function function = {evaluate, &task.integrand};
    double value = NAN;
    double error = NAN;
    int status;
    if (task.method == GAUSS_KRONROD)
        status = gsl_integration_qag(&function, task.lower, task.upper, tolerance.absolute,
                                     tolerance.relative, MOST_INTERVALS, GSL_INTEG_GAUSS61,
                                     workspace, &value, &error);
    else if (task.method == TO_INFINITY)
        status =
            gsl_integration_qagiu(&function, task.lower, tolerance.absolute, tolerance.relative,
                                  MOST_INTERVALS, workspace, &value, &error);
    else
        status = run_wave(&function, &task, tolerance, workspace, &value, &error);
    gsl_integration_workspace_free(workspace);

    if (task.integrand.not_finite)
        return quad_failure(QUAD_NOT_FINITE);
    if (status != GSL_SUCCESS)
        return quad_failure(status == GSL_ENOMEM ? QUAD_NO_MEMORY : QUAD_TOLERANCE_MISSED);
    return quad_verdict(value, error, tolerance);
}

static struct quad_tolerance share(const struct quad_tolerance tolerance, const double part) {
    return (struct quad_tolerance){tolerance.absolute * part, tolerance.relative * part};
}

/* The tail gets an absolute tolerance, the only kind that qawf takes, from the size of the head. */
static struct quad_result head_and_tail(const struct task head, const struct task tail,
                                        const struct quad_tolerance tolerance) {
    const struct quad_result first = run(head, share(tolerance, 0.25));
    if (first.status != QUAD_OK)
        return first;
    const double allowed = fmax(quad_allowed_error(tolerance, first.value) / 4, DBL_MIN);
    const struct quad_result rest =
        run(tail, (struct quad_tolerance){allowed, tolerance.relative / 4});
    if (rest.status != QUAD_OK)
        return rest;
    return quad_verdict(first.value + rest.value, first.error + rest.error, tolerance);
}

static struct task graded_task(quad_function *f, const void *context, const double lower,
                               const double length, const double scale) {
    return (struct task){.method = GAUSS_KRONROD,
                         .integrand = {f, context, lower, scale, .stretched = true},
                         .upper = asinh(length / scale)};
}

static bool graded_is_valid(const double lower, const double upper, const double scale,
                            const struct quad_tolerance tolerance) {
    return isfinite(lower) && upper >= lower && scale > 0 && isfinite(scale) &&
           quad_tolerance_is_valid(tolerance);
}

struct quad_result quad_finite(quad_function *f, const void *context, const double lower,
                               const double upper, const struct quad_tolerance tolerance) {
    if (!isfinite(upper - lower) || !quad_tolerance_is_valid(tolerance))
        return quad_failure(QUAD_BAD_ARGUMENT);
    const struct task task = {.method = GAUSS_KRONROD,
                              .integrand = {f, context, .scale = 1},
                              .lower = lower,
                              .upper = upper};
    return run(task, tolerance);
}

struct quad_result quad_graded(quad_function *f, const void *context, const double lower,
                               const double upper, const double scale,
                               const struct quad_tolerance tolerance) {
    if (!graded_is_valid(lower, upper, scale, tolerance))
        return quad_failure(QUAD_BAD_ARGUMENT);
    if (isfinite(upper))
        return run(graded_task(f, context, lower, upper - lower, scale), tolerance);
    const double length = HEAD_SCALES * scale;
    const struct task tail = {.method = TO_INFINITY,
                              .integrand = {f, context, lower + length, length}};
    return head_and_tail(graded_task(f, context, lower, length, scale), tail, tolerance);
}

struct modulated {
    quad_function *f;
    const void *context;
    struct quad_oscillation oscillation;
};

static double modulated_value(const double x, const void *context) {
    const struct modulated *const modulated = context;
    const double phase = modulated->oscillation.frequency * x;
    return modulated->f(x, modulated->context) *
           (modulated->oscillation.wave == QUAD_SINE ? sin(phase) : cos(phase));
}

struct quad_result quad_oscillatory(quad_function *f, const void *context,
                                    const struct quad_oscillation oscillation, const double lower,
                                    const double upper, const double scale,
                                    const struct quad_tolerance tolerance) {
    const double frequency = oscillation.frequency;
    const double period = 2 * M_PI / frequency;
    if (!graded_is_valid(lower, upper, scale, tolerance) || !(period > 0 && isfinite(period)))
        return quad_failure(QUAD_BAD_ARGUMENT);

    /* Not a whole or half period, over which the head could vanish and set no scale for the tail.
     */
    const double length = fmin(0.7 * period, upper - lower);
    const struct modulated modulated = {f, context, oscillation};
    const struct task head = graded_task(modulated_value, &modulated, lower, length, scale);
    if (length == upper - lower)
        return run(head, tolerance);
    const struct task tail = {.method = WAVE,
                              .integrand = {f, context, .scale = 1 / frequency},
                              .lower = (lower + length) * frequency,
                              .upper = upper * frequency,
                              .wave = oscillation.wave};
    return head_and_tail(head, tail, tolerance);
}
