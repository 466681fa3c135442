#include "htl/phi.h"
#include "tests/support/check.h"
#include "tests/support/reference.h"

static struct estimate phi_at(const double x) {
    struct estimate phi;
    CHECK_OK(htl_phi(x, &phi, &error));
    return phi;
}

Test(phi, matches_the_reference_values) {
    const struct reference reference = reference_read("phi.tsv");
    for (size_t i = 0; i < reference.rows; i++) {
        const struct estimate phi = phi_at(reference.value[i][0]);
        CHECK_CLOSE(phi.value, reference.value[i][1], phi.error);
        CHECK_CLOSE(phi.error, 0, 1e-13 * phi.value);
    }
}

Test(phi, rises_from_zero_to_one) {
    CHECK_CLOSE(phi_at(0).value, 0, 0);
    CHECK_CLOSE(phi_at(INFINITY).value, 1, 0);
    double previous = 0;
    for (int step = -3230; step <= 3080; step++) {
        const double phi = phi_at(pow(10, step / 10.0)).value;
        if (!(phi >= previous && phi <= 1))
            cr_assert_fail("phi(1e%g) = %g after %g", step / 10.0, phi, previous);
        previous = phi;
    }
}

Test(phi, refuses_negative_arguments_and_nan) {
    struct estimate phi;
    CHECK_FAILS(htl_phi(-1, &phi, &error), ONIUM_BAD_INPUT, "x >= 0");
    CHECK_FAILS(htl_phi(NAN, &phi, &error), ONIUM_BAD_INPUT, "nan");
}
