#ifndef ONIUM_TESTS_INTEGRAL_H
#define ONIUM_TESTS_INTEGRAL_H

#include "quad/quad.h"

#include <criterion/criterion.h>

static inline struct quad_tolerance relative_to(const double tolerance) {
    return (struct quad_tolerance){0, tolerance};
}

/* The value of an integral that must converge. */
static inline double converged(const struct quad_result result) {
    if (result.status != QUAD_OK)
        cr_assert_fail("quadrature failed: %s", quad_status_text(result.status));
    return result.value;
}

#endif
