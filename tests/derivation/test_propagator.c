/* The longitudinal propagator at finite frequency: sections 3 and 4.1 of the paper. */
#include "htl/propagator.h"
#include "tests/derivation/richardson.h"
#include "tests/support/integral.h"
#include "tests/support/media.h"

enum { MODES = 20 };

struct mode {
    struct medium medium;
    double k;
    double omega; /* inside the light cone */
};

static struct mode drawn_mode(const int index) {
    struct draws draws = draws_from(100 + index);
    struct mode mode = {.medium = typical_medium(index)};
    mode.k = mode.medium.debye_mass * draw_logarithmic(&draws, 0.2, 5);
    mode.omega = mode.k * draw_between(&draws, -0.95, 0.95);
    return mode;
}

struct kinetic {
    double speed; /* omega / k */
    bool imaginary;
};

/* Massless particles at cos(angle) = mu respond as mu / (mu - omega/k). Landau's rule for the
 * retarded response takes mu from -1 to 1 below the pole: here along a half circle. */
static double vlasov_integrand(const double angle, const void *context) {
    const struct kinetic *const kinetic = context;
    const double complex mu = -cexp(I * angle);
    const double complex response = mu / (mu - kinetic->speed) * (I * mu) / 2;
    return kinetic->imaginary ? cimag(response) : creal(response);
}

static double complex kinetic_retarded(const struct mode *mode, const double omega) {
    double part[2];
    for (int i = 0; i < 2; i++)
        part[i] = converged(quad_finite(vlasov_integrand, &(struct kinetic){omega / mode->k, i}, 0,
                                        M_PI, (struct quad_tolerance){1e-13, 0}));
    return -1 / (mode->k * mode->k + pow(mode->medium.debye_mass, 2) * (part[0] + I * part[1]));
}

Test(propagator, retarded_function_follows_from_kinetic_theory) {
    for (int i = 0; i < MODES; i++) {
        const struct mode mode = drawn_mode(i);
        const double omegas[] = {mode.omega, mode.k * mode.k / mode.omega, 30 * mode.k};
        for (int j = 0; j < 3; j++) {
            const double complex expected = kinetic_retarded(&mode, omegas[j]);
            CHECK_CLOSE(cabs(htl_retarded(&mode.medium, omegas[j], mode.k) - expected), 0,
                        1e-11 * cabs(expected));
        }
    }
}

Test(propagator, static_limit_is_the_screened_propagator) {
    for (int i = 0; i < MODES; i++) {
        const struct mode mode = drawn_mode(i);
        const double m_squared = pow(mode.medium.debye_mass, 2);
        const double screened = mode.k * mode.k + m_squared;
        const double fluctuation =
            M_PI * m_squared * mode.medium.temperature / (mode.k * screened * screened);
        for (int j = -1; j <= 1; j++) {
            const double omega = j * 1e-10;
            CHECK_RELATIVE(creal(htl_retarded(&mode.medium, omega, mode.k)), -1 / screened, 1e-12);
            CHECK_RELATIVE(htl_lesser(&mode.medium, omega, mode.k), fluctuation, 1e-12);
            CHECK_RELATIVE(htl_greater(&mode.medium, omega, mode.k), fluctuation, 1e-12);
        }
    }
}

Test(propagator, spectral_function_is_odd_and_spacelike) {
    for (int i = 0; i < MODES; i++) {
        const struct mode mode = drawn_mode(i);
        const double rho = htl_spectral(&mode.medium, mode.omega, mode.k);
        cr_assert(rho * mode.omega > 0);
        CHECK_RELATIVE(-2 * cimag(kinetic_retarded(&mode, -mode.omega)), rho, 1e-10);
        CHECK_RELATIVE(-htl_spectral(&mode.medium, -mode.omega, mode.k), rho, 1e-14);
        CHECK_CLOSE(htl_spectral(&mode.medium, mode.k, mode.k), 0, 0);
        CHECK_CLOSE(htl_spectral(&mode.medium, -1.5 * mode.k, mode.k), 0, 0);
    }
}

/* A fermion of the plasma gives up the energy omega: its state is full and the final one empty. */
static double emission(const double energy, const void *context) {
    const struct mode *const mode = context;
    const double t = mode->medium.temperature;
    return 1 / (exp((energy + mode->omega) / t) + 1) / (exp(-energy / t) + 1);
}

Test(propagator, obeys_the_kms_relation) {
    for (int i = 0; i < MODES; i++) {
        const struct mode mode = drawn_mode(i);
        const double t = mode.medium.temperature;
        const double lesser = htl_lesser(&mode.medium, mode.omega, mode.k);
        const double greater = htl_greater(&mode.medium, mode.omega, mode.k);
        const double rho = 2 * cimag(kinetic_retarded(&mode, mode.omega));
        const double rate =
            converged(quad_finite(emission, &mode, -80 * t, 80 * t, relative_to(1e-12)));
        CHECK_RELATIVE(lesser, rho / mode.omega * rate, 1e-10);
        CHECK_RELATIVE(greater, exp(mode.omega / t) * lesser, 1e-13);
        CHECK_RELATIVE(greater - lesser, rho, 1e-10);
    }
}

static double lesser_at(const double omega, const void *context) {
    const struct mode *const mode = context;
    return htl_lesser(&mode->medium, omega, mode->k);
}

static double real_retarded_at(const double omega, const void *context) {
    const struct mode *const mode = context;
    return creal(htl_retarded(&mode->medium, omega, mode->k));
}

static double imaginary_retarded_at(const double omega, const void *context) {
    const struct mode *const mode = context;
    return cimag(htl_retarded(&mode->medium, omega, mode->k));
}

static double slope_at_zero(quad_function *f, const struct mode *mode) {
    return richardson_slope(f, mode, 0, 0.01 * fmin(mode->k, mode->medium.temperature));
}

Test(propagator, slope_of_the_lesser_function_is_minus_half_beta) {
    for (int i = 0; i < MODES; i++) {
        const struct mode mode = drawn_mode(i);
        CHECK_RELATIVE(slope_at_zero(lesser_at, &mode),
                       -lesser_at(0, &mode) / (2 * mode.medium.temperature), 1e-10);
    }
}

/* The paper has dDelta^R/domega = 0. The imaginary part has a slope, which cancels that of Delta^<
 * in the time-ordered Delta = Delta^R + i Delta^<. See also test_influence.c. */
Test(errata, only_the_real_part_of_the_retarded_slope_vanishes) {
    for (int i = 0; i < MODES; i++) {
        const struct mode mode = drawn_mode(i);
        const double slope = slope_at_zero(imaginary_retarded_at, &mode);
        CHECK_RELATIVE(slope, lesser_at(0, &mode) / (2 * mode.medium.temperature), 1e-10);
        CHECK_CLOSE(slope_at_zero(real_retarded_at, &mode), 0, 1e-10 * slope);
        CHECK_CLOSE(slope + slope_at_zero(lesser_at, &mode), 0, 1e-10 * slope);
    }
}

static double spectral_over_omega(const double omega, const void *context) {
    const struct mode *const mode = context;
    return htl_spectral(&mode->medium, omega, mode->k) / omega;
}

static double inverse_retarded_at(const double omega, const void *context) {
    return -1 / real_retarded_at(omega, context);
}

static double plasmon_frequency(const struct mode *mode) {
    double low = mode->k;
    double high = mode->k + mode->medium.debye_mass;
    for (int i = 0; i < 60; i++) {
        const double middle = (low + high) / 2;
        *(inverse_retarded_at(middle, mode) < 0 ? &low : &high) = middle;
    }
    return low;
}

/* Kramers and Kronig: static screening is the sum of Landau damping and the plasmon. */
Test(propagator, spectral_function_obeys_the_sum_rule) {
    for (int i = 0; i < MODES; i++) {
        struct mode mode = drawn_mode(i);
        mode.k = fmin(mode.k, mode.medium.debye_mass); /* keeps the plasmon off the light cone */
        const double pole = plasmon_frequency(&mode);
        const double residue =
            1 / richardson_slope(inverse_retarded_at, &mode, pole, (pole - mode.k) / 50);
        const double cut =
            converged(quad_finite(spectral_over_omega, &mode, 0, mode.k, relative_to(1e-10)));
        CHECK_RELATIVE(cut / M_PI + 2 * residue / pole,
                       real_retarded_at(0, &mode) + 1 / (mode.k * mode.k), 1e-9);
    }
}
