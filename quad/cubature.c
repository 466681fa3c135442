/* Several dimensions, over hcubature. It reports success when it runs out of evaluations and takes
 * NAN for convergence, so both are checked here. */
#include "quad/quad.h"
#include "quad/verdict.h"

#include <cubature.h>
#include <math.h>
#include <stdlib.h>

struct field {
    quad_field *f;
    const void *context;
    bool not_finite;
};

static int evaluate(const unsigned dimensions, const double *x, void *data,
                    const unsigned components, double *values) {
    (void)dimensions;
    struct field *const field = data;
    field->f(x, field->context, values);
    for (unsigned i = 0; i < components; i++)
        field->not_finite |= !isfinite(values[i]);
    /* hcubature leaks memory if the integrand stops it. On zeros it soon stops by itself. */
    for (unsigned i = 0; i < components && field->not_finite; i++)
        values[i] = 0;
    return 0;
}

static bool box_is_valid(const struct quad_box box) {
    for (unsigned i = 0; i < box.dimensions; i++)
        if (!(box.upper[i] >= box.lower[i] && isfinite(box.upper[i] - box.lower[i])))
            return false;
    return box.dimensions > 0;
}

static enum quad_status fail_all(struct quad_result *results, const unsigned components,
                                 const enum quad_status status) {
    for (unsigned i = 0; i < components; i++)
        results[i] = quad_failure(status);
    return status;
}

static enum quad_status judge_all(const double *values, const double *errors,
                                  const unsigned components, const struct quad_tolerance tolerance,
                                  struct quad_result *results) {
    double largest = 0;
    for (unsigned i = 0; i < components; i++)
        largest = fmax(largest, fabs(values[i]));
    const struct quad_tolerance shared = {quad_allowed_error(tolerance, largest), 0};
    for (unsigned i = 0; i < components; i++) {
        results[i] = quad_verdict(values[i], errors[i], shared);
        if (results[i].status != QUAD_OK)
            return fail_all(results, components, results[i].status);
    }
    return QUAD_OK;
}

enum quad_status quad_cubature(quad_field *f, const void *context, const unsigned components,
                               const struct quad_box box, const struct quad_tolerance tolerance,
                               const size_t most_evaluations, struct quad_result *results) {
    if (components == 0 || most_evaluations == 0 || !box_is_valid(box) ||
        !quad_tolerance_is_valid(tolerance))
        return fail_all(results, components, QUAD_BAD_ARGUMENT);
    double *const values = calloc(2 * (size_t)components, sizeof *values);
    if (!values)
        return fail_all(results, components, QUAD_NO_MEMORY);
    double *const errors = values + components;

    /* Its running sums of errors differ from the final ones by rounding: aim a little lower. */
    const double margin = 0.99;
    struct field field = {f, context, false};
    const int failed = hcubature(components, evaluate, &field, box.dimensions, box.lower, box.upper,
                                 most_evaluations, margin * tolerance.absolute,
                                 margin * tolerance.relative, ERROR_LINF, values, errors);
    const enum quad_status status =
        failed || field.not_finite
            ? fail_all(results, components, failed ? QUAD_NO_MEMORY : QUAD_NOT_FINITE)
            : judge_all(values, errors, components, tolerance, results);
    free(values);
    return status;
}
