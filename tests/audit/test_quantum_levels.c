/* The audit solves the Schroedinger equation in position space. Here it is solved in momentum
 * space, where the cutoff is a plain limit of integration and leaves no ripple to handle.
 *
 * An S state of binding B exists if the symmetric kernel
 *
 *     K(p, q) = g^2 / (4 pi^2) * A(p, q) / sqrt((B + p^2/M) (B + q^2/M)),
 *     A(p, q) = the integral from |p - q| to p + q of R(k) k / (k^2 + m^2) dk,
 *
 * has the eigenvalue 1. Its eigenvalues fall as B rises, so if the largest is below 1 at B = 0,
 * nothing is bound. */
#include "tests/audit/audited.h"

#include <gsl/gsl_sf_expint.h>
#include <stdlib.h>

enum { POINTS = 300 };

static double antiderivative(const struct medium *medium, const double k) {
    const double m = medium->debye_mass, cutoff = medium->cutoff_v;
    if (medium->regulator == REGULATOR_SHARP)
        return log(pow(fmin(k, cutoff), 2) + m * m) / 2;
    if (k > 6 * cutoff)
        return 0;
    return -exp(pow(m / cutoff, 2)) * gsl_sf_expint_E1((k * k + m * m) / (cutoff * cutoff)) / 2;
}

/* By the midpoint rule in t, with p = m sinh t. */
static void fill_kernel(double (*kernel)[POINTS], const struct medium *medium, const double mass,
                        const double binding) {
    const double m = medium->debye_mass, step = asinh(5 * medium->cutoff_v / m) / POINTS;
    double p[POINTS], root[POINTS];
    for (int i = 0; i < POINTS; i++) {
        const double t = (i + 0.5) * step;
        p[i] = m * sinh(t);
        root[i] = sqrt(m * cosh(t) * step / (binding + p[i] * p[i] / mass));
        for (int j = 0; j <= i; j++)
            kernel[i][j] = kernel[j][i] =
                medium->coupling / (4 * M_PI * M_PI) * root[i] * root[j] *
                (antiderivative(medium, p[i] + p[j]) - antiderivative(medium, p[i] - p[j]));
    }
}

/* By power iteration: the kernel is positive. */
static double largest_eigenvalue(const struct audited *a, const double binding) {
    double(*const kernel)[POINTS] = calloc(POINTS, sizeof *kernel);
    cr_assert(kernel);
    fill_kernel(kernel, &a->medium, a->settings.mass, binding);
    double vector[POINTS], norm = 0;
    for (int i = 0; i < POINTS; i++)
        vector[i] = 1;
    for (int iteration = 0; iteration < 30; iteration++) {
        double image[POINTS] = {0}, square = 0;
        for (int i = 0; i < POINTS; i++) {
            for (int j = 0; j < POINTS; j++)
                image[i] += kernel[i][j] * vector[j];
            square += image[i] * image[i];
        }
        norm = sqrt(square);
        for (int i = 0; i < POINTS; i++)
            vector[i] = image[i] / norm;
    }
    free(kernel);
    return norm;
}

/* The root in momentum space lies within `tolerance` MeV of the audit's binding. */
static double checked_binding(const struct audited *a, const double tolerance) {
    const double binding = value_of(a, "quantum_binding_MeV");
    const double below = largest_eigenvalue(a, binding - tolerance);
    const double above = largest_eigenvalue(a, binding + tolerance);
    cr_assert(below > 1 && above < 1, "around %.9g MeV: %.9f and %.9f", binding, below, above);
    return binding;
}

Test(quantum_levels, charm_has_no_bound_state_at_160_MeV_in_either_space) {
    const struct audited *const charm = audited("temperature=160");
    CHECK_CLOSE(value_of(charm, "quantum_binding_MeV"), 0, 0);
    CHECK_CLOSE(value_of(charm, "quantum_levels"), 0, 0);
    cr_assert(verdict_of(charm, "quantum_binding_MeV") == VERDICT_VIOLATED);

    /* At B = 0 the kernel is proportional to M, which gives the least mass that binds. */
    const double least_mass = 1400 / largest_eigenvalue(charm, 0);
    CHECK_CLOSE(least_mass, 1561, 0.5);
    cr_assert(value_of(audited("mass=%.9g", least_mass * 1.0001), "quantum_binding_MeV") > 0);
    CHECK_CLOSE(value_of(audited("mass=%.9g", least_mass / 1.0001), "quantum_binding_MeV"), 0, 0);
}

Test(quantum_levels, bottom_is_bound_by_82_MeV_at_160_MeV_in_either_space) {
    const struct audited *const bottom = audited("quark=bottom temperature=160");
    CHECK_CLOSE(checked_binding(bottom, 0.005), 82.33, 0.005);
    CHECK_CLOSE(value_of(bottom, "quantum_levels"), 1, 0);
}

Test(quantum_levels, agree_with_momentum_space_for_other_cutoffs_and_couplings) {
    checked_binding(audited("quark=bottom regulator=smooth"), 0.005);
    checked_binding(audited("quark=bottom temperature=220 colour_factor=2 cutoff_v=2000"), 0.01);
    checked_binding(audited("cutoff_v=300 debye_mass=500 colour_factor=10 mass=30000"), 0.01);
}

Test(quantum_levels, become_those_of_the_classical_well_for_a_heavy_quark) {
    const struct audited *const heavy = audited("mass=1e6");
    const double omega = 160 * value_of(heavy, "omega_over_temperature");
    const double depth = medium_well_depth(&heavy->medium);
    /* The anharmonic correction is of order omega^2 / depth. */
    CHECK_CLOSE(value_of(heavy, "quantum_binding_MeV"), depth - 1.5 * omega, omega * omega / depth);
    cr_assert(verdict_of(heavy, "quantum_binding_MeV") == VERDICT_HOLDS);
    cr_assert(verdict_of(heavy, "quantum_levels") == VERDICT_HOLDS);
}

/* Screening raises a Coulomb level by alpha m, to first order. */
Test(quantum_levels, become_those_of_coulomb_without_cutoff_and_screening) {
    const double rydberg = 2100 * 0.5 * 0.5 / 2, bohr = 1 / (2100 * 0.5), m = 10;
    const struct audited *const bare = audited("quark=bottom cutoff=100000 debye_mass=10");
    CHECK_CLOSE(value_of(bare, "quantum_binding_MeV"), rydberg - 0.5 * m + 0.375 * m * m * bohr,
                0.005);
}
