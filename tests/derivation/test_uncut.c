/* The complex potential without a cutoff: section 3 of the paper. */
#include "htl/phi.h"
#include "htl/propagator.h"
#include "htl/uncut.h"
#include "tests/support/integral.h"
#include "tests/support/media.h"

#include <gsl/gsl_math.h>
#include <gsl/gsl_sf_expint.h>

enum { MEDIA = 12 };

static double drawn_distance(const struct medium *medium, const int index) {
    struct draws draws = draws_from(300 + index);
    return medium_debye_radius(medium) * draw_logarithmic(&draws, 0.1, 4);
}

static struct medium with_cutoff(struct medium medium, const double debye_masses) {
    medium.cutoff_v = medium.cutoff_w = debye_masses * medium.debye_mass;
    medium.d_2pit = NAN;
    return medium;
}

static double k_times_potential(const double k, const void *medium) {
    return -k * creal(htl_retarded(medium, 0, k));
}

static double k_times_fluctuation(const double k, const void *medium) {
    return k * htl_lesser(medium, 0, k);
}

static double k_squared_times_fluctuation(const double k, const void *medium) {
    return k * k_times_fluctuation(k, medium);
}

/* coupling * the integral over d^3k / (2 pi)^3 of e^(ik.r) f(k), given k f(k). */
static double radial_transform(quad_function *k_times_f, const struct medium *medium,
                               const double r) {
    const struct quad_oscillation sine = {QUAD_SINE, r / HBAR_C};
    return medium->coupling / (2 * M_PI * M_PI * sine.frequency) *
           converged(quad_oscillatory(k_times_f, medium, sine, 0, INFINITY, medium->debye_mass,
                                      relative_to(1e-10)));
}

/* coupling * the integral over d^3k / (2 pi)^3 of f(k), given k^2 f(k). */
static double mode_sum(quad_function *k_squared_times_f, const struct medium *medium) {
    return medium->coupling / (2 * M_PI * M_PI) *
           converged(quad_graded(k_squared_times_f, medium, 0, INFINITY, medium->debye_mass,
                                 relative_to(1e-12)));
}

static double yukawa(const struct medium *medium, const double r) {
    return medium->coupling * HBAR_C / (4 * M_PI * r) * exp(-medium->debye_mass * r / HBAR_C);
}

static double phi_at(const double x) {
    struct estimate phi;
    CHECK_OK(htl_phi(x, &phi, &error));
    return phi.value;
}

Test(uncut, v_becomes_the_yukawa_potential) {
    for (int i = 0; i < MEDIA; i++) {
        const struct medium medium = with_cutoff(typical_medium(i), 1e12);
        const double r = drawn_distance(&medium, i);
        const double transform = radial_transform(k_times_potential, &medium, r);
        CHECK_RELATIVE(transform, yukawa(&medium, r), 1e-10);
        CHECK_RELATIVE(kernels_at(&medium, r).v.value, transform, 1e-9);
    }
}

/* k^2 (1/(k^2 + m^2) - 1/k^2), as a product so that it does not cancel. */
static double medium_part(const double k, const void *context) {
    const struct medium *const medium = context;
    return medium->debye_mass * medium->debye_mass * creal(htl_retarded(medium, 0, k));
}

Test(uncut, self_energy_is_minus_m_over_four_pi) {
    for (int i = 0; i < MEDIA; i++) {
        const struct medium medium = with_cutoff(typical_medium(i), 1e7);
        const double expected = -medium.coupling * medium.debye_mass / (4 * M_PI);
        CHECK_RELATIVE(mode_sum(medium_part, &medium), expected, 1e-12);
        struct medium vacuum = medium;
        vacuum.debye_mass *= 1e-9;
        CHECK_RELATIVE(medium_well_depth(&medium) - medium_well_depth(&vacuum), expected, 1e-6);
    }
}

Test(uncut, w_rises_as_t_phi_over_four_pi) {
    for (int i = 0; i < MEDIA; i++) {
        const struct medium medium = with_cutoff(typical_medium(i), 1e7);
        const double r = drawn_distance(&medium, i);
        const double rise = mode_sum(k_squared_times_fluctuation, &medium) -
                            radial_transform(k_times_fluctuation, &medium, r);
        CHECK_RELATIVE(medium.coupling * medium.temperature / (4 * M_PI) *
                           phi_at(medium.debye_mass * r / HBAR_C),
                       rise, 1e-8);
        CHECK_RELATIVE(kernels_at(&medium, r).w.value - kernels_at(&medium, 0).w.value, rise, 1e-8);
    }
}

Test(uncut, complex_potential_is_the_transform_of_the_static_propagator) {
    for (int i = 0; i < MEDIA; i++) {
        const struct medium medium = with_cutoff(typical_medium(i), 1);
        const double r = drawn_distance(&medium, i);
        const double complex potential = htl_complex_potential(&medium, r);
        CHECK_RELATIVE(creal(potential),
                       mode_sum(medium_part, &medium) -
                           radial_transform(k_times_potential, &medium, r),
                       1e-10);
        CHECK_RELATIVE(cimag(potential),
                       radial_transform(k_times_fluctuation, &medium, r) -
                           mode_sum(k_squared_times_fluctuation, &medium),
                       1e-8);
    }
}

Test(uncut, a_distant_pair_is_damped_at_twice_the_collision_rate) {
    for (int i = 0; i < MEDIA; i++) {
        const struct medium medium = with_cutoff(typical_medium(i), 1);
        const double rate = mode_sum(k_squared_times_fluctuation, &medium) / 2;
        CHECK_RELATIVE(htl_collision_rate(&medium), rate, 1e-12);
        CHECK_RELATIVE(-cimag(htl_complex_potential(&medium, 1e7)), 2 * rate, 1e-12);
    }
}

/* The paper's formula is T times this mode sum, which makes it an energy squared. */
Test(errata, collision_rate_has_one_factor_t_too_many) {
    for (int temperature = 160; temperature <= 640; temperature *= 2) {
        const struct medium medium = paper_medium(temperature, 4000);
        const double printed = temperature / 2.0 * mode_sum(k_squared_times_fluctuation, &medium);
        const double half_damping = -cimag(htl_complex_potential(&medium, 1e7)) / 2;
        CHECK_RELATIVE(half_damping, medium.alpha_s * temperature / 2, 1e-12);
        CHECK_RELATIVE(printed / half_damping, temperature, 1e-11);
    }
}

static double phi_amplitude(const double z, const void *context) {
    (void)context;
    return 1 / ((z * z + 1) * (z * z + 1));
}

/* The integral of 2z / (z^2 + 1)^2 is 1, and the rest of phi is a sine transform. */
static double complement_by_quadrature(const double x) {
    return 2 / x *
           converged(quad_oscillatory(phi_amplitude, NULL, (struct quad_oscillation){QUAD_SINE, x},
                                      0, INFINITY, 1, relative_to(1e-11)));
}

Test(phi, quadrature_matches_the_closed_form) {
    struct draws draws = draws_from(3);
    for (int i = 0; i < 60; i++) {
        const double x = draw_logarithmic(&draws, 0.01, 300);
        const double complement = complement_by_quadrature(x);
        const double closed =
            ((1 + x) * exp(-x) * gsl_sf_expint_Ei(x) + (1 - x) * exp(x) * gsl_sf_expint_E1(x)) /
            (2 * x);
        CHECK_CLOSE(closed, complement, 1e-11);
        CHECK_CLOSE(phi_at(x), 1 - complement, 1e-11);
    }
}

/* The next term is x^4 ln(1/x) / 30. */
Test(phi, starts_as_x_squared_times_a_logarithm) {
    for (int halvings = 3; halvings <= 7; halvings++) {
        const double x = ldexp(1, -halvings);
        const double leading = x * x / 3 * (4.0 / 3 - M_EULER - log(x));
        CHECK_RELATIVE(1 - complement_by_quadrature(x), leading, 0.15 * x * x);
    }
    CHECK_RELATIVE(phi_at(1e-100), 1e-200 / 3 * (4.0 / 3 - M_EULER + 100 * M_LN10), 1e-14);
}

/* The next term is -144 / x^6. */
Test(phi, ends_as_one_minus_two_over_x_squared) {
    for (int x = 30; x <= 480; x *= 2) {
        const double leading = 2 / pow(x, 2) + 8 / pow(x, 4);
        CHECK_CLOSE(complement_by_quadrature(x), leading, 160 / pow(x, 6));
        CHECK_CLOSE(1 - phi_at(x), leading, 160 / pow(x, 6));
    }
}
