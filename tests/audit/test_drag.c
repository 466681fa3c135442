#include "audit/drag.h"
#include "base/units.h"
#include "htl/propagator.h"
#include "quad/quad.h"
#include "quantum/operators/transfer_rate.h"
#include "tests/audit/audited.h"

static double moving(const struct medium *medium, const double speed) {
    double ratio;
    CHECK_OK(drag_ratio_moving(medium, speed, &ratio, &error));
    return ratio;
}

static double oscillating(const struct medium *medium, const double omega) {
    double ratio;
    CHECK_OK(drag_ratio_oscillating(medium, omega, &ratio, &error));
    return ratio;
}

/* M gamma / g^2, in MeV^2. */
static double linear_drag(const struct medium *medium) {
    return medium_gamma(medium, 1) * HBAR_C / medium->coupling;
}

Test(audit_drag, tends_to_gamma_as_the_square_of_the_speed) {
    const char *const media[] = {"temperature=160", "temperature=450 cutoff_w=700",
                                 "regulator=smooth", "cutoff=100000 debye_mass=10"};
    for (int i = 0; i < 4; i++) {
        const struct medium medium = medium_from(media[i]);
        CHECK_CLOSE(moving(&medium, 1e-5), 1, 1e-8);
        CHECK_RELATIVE((moving(&medium, 0.04) - 1) / (moving(&medium, 0.02) - 1), 4, 0.01);
        CHECK_CLOSE(oscillating(&medium, 1e-5 * medium.debye_mass), 1, 1e-7);
    }
}

/* A charge loses energy at the rate g^2 / (2 pi^2 v) * integral of dk/k omega Im(-1/epsilon) domega
 * over 0 < omega < kv, with epsilon = 1 + Pi(u) / k^2 and u = omega/k. The integral over k is
 * elementary. */
static double dielectric_loss(const double u, const void *context) {
    const struct medium *const medium = context;
    const double complex pi =
        pow(medium->debye_mass, 2) * (1 - u / 2 * (log((1 + u) / (1 - u)) - I * M_PI));
    return u * cimag(pi / 2 * clog(1 + pow(medium->cutoff_w, 2) / pi));
}

static double dielectric_ratio(const struct medium *medium, const double v) {
    const double loss =
        quad_finite(dielectric_loss, medium, 0, v, (struct quad_tolerance){0, 1e-10}).value /
        (2 * M_PI * M_PI * v);
    return loss / (linear_drag(medium) * v * v);
}

Test(audit_drag, matches_the_dielectric_energy_loss) {
    const char *const media[] = {"temperature=160", "temperature=600 cutoff_w=900"};
    const double speeds[] = {0.1, 0.5, 0.9, 1};
    for (int i = 0; i < 2; i++)
        for (int j = 0; j < 4; j++) {
            const struct medium medium = medium_from(media[i]);
            CHECK_RELATIVE(moving(&medium, speeds[j]), dielectric_ratio(&medium, speeds[j]), 1e-7);
        }
}

Test(audit_drag, rows_are_taken_at_the_thermal_and_bound_speeds) {
    const struct audited *a = audited("temperature=200 d_2pit=1 colour_factor=1.1");
    const struct medium unscaled = medium_from("temperature=200");
    CHECK_RELATIVE(value_of(a, "drag_ratio_thermal"),
                   dielectric_ratio(&unscaled, sqrt(600.0 / 1400)), 1e-7);
    CHECK_RELATIVE(value_of(a, "drag_ratio_bound"),
                   dielectric_ratio(&unscaled, sqrt(value_of(a, "bound_v2"))), 1e-7);
    CHECK_RELATIVE(value_of(a, "drag_ratio_oscillating"),
                   oscillating(&unscaled, 200 * value_of(a, "omega_over_temperature")), 1e-12);

    a = audited("temperature=600");
    CHECK_RELATIVE(value_of(a, "drag_ratio_thermal"), dielectric_ratio(&a->medium, 1), 1e-7);
    cr_assert(strstr(row_of(a, "drag_ratio_thermal")->explanation, "taken as 1"));
}

static const double CUBATURE_SPEED = 0.7;

/* A quark that moves along z emits modes at the golden rule's rate, and each carries off k_z. In
 * cylindrical coordinates, and with Delta^>, whose thermal factor must cancel. */
static void recoil(const double *k, const void *context, double *value) {
    const struct medium *const medium = context;
    const double size = hypot(k[0], k[1]);
    *value = 2 * M_PI * k[0] * k[1] * exp(-pow(size / medium->cutoff_w, 2)) *
             htl_greater(medium, k[1] * CUBATURE_SPEED, size) / pow(2 * M_PI, 3);
}

Test(audit_drag, matches_the_golden_rule_by_cubature_under_the_smooth_regulator) {
    const struct medium medium = medium_from("regulator=smooth cutoff=1500");
    const double lower[] = {0, -9000}, upper[] = {9000, 9001};
    struct quad_result force;
    cr_assert(quad_cubature(recoil, &medium, 1, (struct quad_box){2, lower, upper},
                            (struct quad_tolerance){0, 1e-6}, 10000000, &force) == QUAD_OK);
    CHECK_RELATIVE(moving(&medium, CUBATURE_SPEED),
                   force.value / (linear_drag(&medium) * CUBATURE_SPEED), 1e-5);
}

/* For omega >> m the modes are unscreened, rho = pi m^2 omega / k^5, and only k > omega count. */
Test(audit_drag, of_a_fast_oscillation_has_the_logarithm_of_cutoff_over_frequency) {
    const struct medium medium = medium_from("debye_mass=10");
    const double omega = 1500, drag = 10 * 10 / (12 * M_PI) * log(4000 / omega);
    CHECK_RELATIVE(oscillating(&medium, omega), drag / linear_drag(&medium), 1e-4);
    CHECK_CLOSE(oscillating(&medium, 4001), 0, 0);
}

static double recoiling(const struct medium *medium, const double mass) {
    double ratio;
    CHECK_OK(diffusion_ratio_recoiling(medium, mass, &ratio, &error));
    return ratio;
}

struct quark_in_plasma {
    struct medium medium;
    double mass;
};

/* One quark recoils as the centre of mass of two, each of half its mass, would. */
static double kicks_with_recoil(const double k, const void *context) {
    const struct quark_in_plasma *const quark = context;
    struct pool pool = {0};
    struct transfer_rate rate;
    CHECK_OK(transfer_rate_init(&rate, &quark->medium, quark->mass / 2, k, &pool, &error));
    const double kicks = pow(k, 4) * transfer_rate_at(&rate, 0);
    pool_free(&pool);
    return kicks;
}

Test(audit_recoil, matches_the_transfer_rate_of_the_quantum_solver) {
    const struct quark_in_plasma cases[] = {{medium_from("temperature=160"), 1400},
                                            {medium_from("temperature=450 cutoff_w=900"), 300},
                                            {medium_from("cutoff=20000"), 50000}};
    for (const struct quark_in_plasma *quark = cases; quark < cases + 3; quark++) {
        const double kicks = quad_finite(kicks_with_recoil, quark, 0, quark->medium.cutoff_w,
                                         (struct quad_tolerance){0, 1e-7})
                                 .value;
        const double einstein = 2 * quark->medium.temperature * linear_drag(&quark->medium);
        CHECK_RELATIVE(recoiling(&quark->medium, quark->mass), kicks / (6 * M_PI * M_PI) / einstein,
                       1e-5);
    }
}

/* The three values are those of a separate program. */
Test(audit_recoil, cuts_the_diffusion_of_charm_to_a_third_and_vanishes_as_one_over_the_mass) {
    const struct medium medium = medium_from("temperature=200");
    CHECK_CLOSE(value_of(audited("temperature=200"), "recoil_ratio"), 0.313, 5e-4);
    CHECK_CLOSE(recoiling(&medium, 4200), 0.548, 5e-4);
    CHECK_CLOSE(recoiling(&medium, 4e5), 0.991, 5e-4);
    CHECK_RELATIVE((1 - recoiling(&medium, 1e7)) / (1 - recoiling(&medium, 2e7)), 2, 1e-3);
}
