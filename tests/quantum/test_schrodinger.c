#include "base/units.h"
#include "quantum/levels/schrodinger.h"
#include "tests/support/check.h"

static const double REDUCED_MASS = 700, ALPHA = 0.4;

static double bohr_radius(void) {
    return HBAR_C / (REDUCED_MASS * ALPHA);
}

static double yukawa(const double r, const void *screening) {
    return -ALPHA * HBAR_C * exp(-*(const double *)screening * r / bohr_radius()) / r;
}

/* `screening` is the Bohr radius over the Debye radius. */
static double yukawa_binding(const double screening, const int nodes, const int l) {
    const struct radial_problem problem = {yukawa, &screening, REDUCED_MASS, bohr_radius(),
                                           bohr_radius()};
    struct level level = {.nodes = nodes, .l = l};
    CHECK_OK(schrodinger_solve(&problem, &level, 1, &error));
    return level.binding;
}

Test(schrodinger, gives_the_coulomb_spectrum) {
    for (int l = 0; l <= 2; l++)
        for (int nodes = 0; nodes <= 2; nodes++)
            CHECK_RELATIVE(yukawa_binding(0, nodes, l),
                           REDUCED_MASS * ALPHA * ALPHA / (2 * pow(nodes + l + 1, 2)), 1e-6);
}

Test(schrodinger, gives_the_critical_screening_of_yukawa) {
    cr_assert(yukawa_binding(1.19055, 0, 0) > 0);
    CHECK_CLOSE(yukawa_binding(1.19065, 0, 0), 0, 0);
}

static double hulthen(const double r, const void *screening) {
    const double rate = *(const double *)screening / bohr_radius();
    return -ALPHA * HBAR_C * rate / expm1(rate * r);
}

/* Hulthen's screened potential has S levels in closed form, which end at n^2 = 2 / screening. */
Test(schrodinger, gives_the_hulthen_spectrum_and_its_end) {
    const double screening = 0.22;
    const struct radial_problem problem = {hulthen, &screening, REDUCED_MASS, bohr_radius(),
                                           bohr_radius() / screening};
    struct level levels[] = {{.nodes = 0}, {.nodes = 1}, {.nodes = 2}, {.nodes = 3}};
    CHECK_OK(schrodinger_solve(&problem, levels, 4, &error));
    for (int n = 1; n <= 3; n++)
        CHECK_RELATIVE(levels[n - 1].binding,
                       REDUCED_MASS * ALPHA * ALPHA / 2 * pow(1.0 / n - n * screening / 2, 2),
                       1e-4);
    CHECK_CLOSE(levels[3].binding, 0, 0);
}

Test(schrodinger, fails_on_a_potential_that_is_not_finite) {
    const double screening = NAN;
    const struct radial_problem problem = {yukawa, &screening, REDUCED_MASS, 1, 1};
    struct level level = {0};
    CHECK_FAILS(schrodinger_solve(&problem, &level, 1, &error), ONIUM_NUMERICS, "not finite");
}
