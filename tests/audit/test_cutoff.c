#include "base/units.h"
#include "tests/audit/audited.h"

/* With a sharp cutoff the derivative of a radial integral is its integrand at k = Lambda. The
 * integrals themselves come from the kernels. */
Test(audit_cutoff, sensitivities_are_the_integrands_at_the_cutoff) {
    const struct audited *const a = audited("temperature=210 cutoff_v=3000 cutoff_w=1200");
    const struct medium *const medium = &a->medium;
    const double m2 = pow(medium->debye_mass, 2), v = 3000, w = 1200, r = 1e-6;
    const struct kernels origin = kernels_at(medium, r);
    const double v_edge = medium->coupling / (2 * M_PI * M_PI) * pow(v, 3) / (v * v + m2);
    const double w_edge = medium->coupling * m2 * 210 / (2 * M_PI) * pow(w / (w * w + m2), 2);
    CHECK_RELATIVE(value_of(a, "depth_sensitivity"), v_edge / origin.v.value, 1e-7);
    CHECK_RELATIVE(value_of(a, "spring_sensitivity"),
                   v_edge * pow(v / HBAR_C, 2) / 3 / (-origin.dv.value / r), 1e-7);
    CHECK_RELATIVE(value_of(a, "gamma_sensitivity"),
                   w_edge * pow(w / HBAR_C, 2) / 3 / origin.h_long.value, 1e-7);
}

Test(audit_cutoff, sensitivities_count_powers_far_above_the_debye_mass) {
    const struct audited *const a =
        audited("regulator=smooth cutoff=100000 debye_mass=10 d_2pit=2");
    CHECK_CLOSE(value_of(a, "depth_sensitivity"), 1, 1e-3);
    CHECK_CLOSE(value_of(a, "spring_sensitivity"), 3, 1e-3);
    CHECK_CLOSE(value_of(a, "gamma_sensitivity"), 0, 0);
}

struct ripple {
    double force, energy; /* amplitudes, times r^2 */
};

/* What the kernels have beyond Yukawa's potential, over one wavelength from `start` on. */
static struct ripple measured_ripple(const struct medium *medium, const double start) {
    const double radius = medium_debye_radius(medium);
    struct ripple ripple = {0, 0};
    for (int i = 0; i < 200; i++) {
        const double r = start + 2 * M_PI * HBAR_C / medium->cutoff_v * i / 200;
        const double yukawa = medium->coupling / (4 * M_PI) * HBAR_C * exp(-r / radius) / r;
        const struct kernels kernels = kernels_at(medium, r);
        ripple.energy = fmax(ripple.energy, r * r * fabs(kernels.v.value - yukawa));
        ripple.force =
            fmax(ripple.force, r * r * fabs(kernels.dv.value + yukawa * (1 / r + 1 / radius)));
    }
    return ripple;
}

Test(audit_cutoff, ripple_is_what_the_kernels_have_beyond_yukawa) {
    const struct audited *const a = audited("temperature=190 cutoff_v=3500 colour_factor=1.5");
    const double radius = medium_debye_radius(&a->medium);
    const double screened = a->medium.coupling / (4 * M_PI) * HBAR_C * 2 / M_E; /* times r_D^2 */
    const double distances[] = {100, 1}, tolerances[] = {1e-3, 0.1};
    for (int i = 0; i < 2; i++) {
        const struct ripple ripple = measured_ripple(&a->medium, distances[i] * radius);
        CHECK_RELATIVE(value_of(a, "ripple_force"), ripple.force / screened, tolerances[i]);
        CHECK_RELATIVE(value_of(a, "ripple_barrier"), 2 * ripple.energy / (radius * radius * 190),
                       tolerances[i]);
    }
}

Test(audit_cutoff, smooth_regulator_leaves_no_ripple) {
    const struct audited *const a = audited("regulator=smooth");
    CHECK_CLOSE(value_of(a, "ripple_force"), 0, 0);
    CHECK_CLOSE(value_of(a, "ripple_barrier"), 0, 0);
    CHECK_CLOSE(measured_ripple(&a->medium, 20).force, 0, 1e-9);
}
