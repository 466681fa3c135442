#include "quad/verdict.h"

#include <math.h>

bool quad_tolerance_is_valid(const struct quad_tolerance tolerance) {
    return tolerance.absolute >= 0 && tolerance.relative >= 0 &&
           tolerance.absolute + tolerance.relative > 0;
}

double quad_allowed_error(const struct quad_tolerance tolerance, const double value) {
    return fmax(tolerance.absolute, tolerance.relative * fabs(value));
}

struct quad_result quad_failure(const enum quad_status status) {
    return (struct quad_result){NAN, INFINITY, status};
}

struct quad_result quad_verdict(const double value, const double error,
                                const struct quad_tolerance tolerance) {
    if (!isfinite(value) || isnan(error))
        return quad_failure(QUAD_NOT_FINITE);
    if (error > quad_allowed_error(tolerance, value))
        return quad_failure(QUAD_TOLERANCE_MISSED);
    return (struct quad_result){value, error, QUAD_OK};
}

const char *quad_status_text(const enum quad_status status) {
    switch (status) {
    case QUAD_OK:
        return "converged";
    case QUAD_BAD_ARGUMENT:
        return "a limit, scale or tolerance is not valid";
    case QUAD_NO_MEMORY:
        return "out of memory";
    case QUAD_NOT_FINITE:
        return "the integrand is not finite";
    case QUAD_TOLERANCE_MISSED:
        break;
    }
    return "the tolerance was missed";
}
