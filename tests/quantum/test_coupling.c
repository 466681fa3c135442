/* The jump operators against the plasma that they come from. */
#include "htl/propagator.h"
#include "quantum/levels/potential.h"
#include "quantum/reports/level_rates.h"
#include "tests/quantum/sphere.h"
#include "tests/support/integral.h"
#include "tests/support/media.h"

#include <gsl/gsl_sf_legendre.h>

enum { LS = 3, PARITIES = 2 };

/* x is the angle between s and s', then the direction of k. The phases k s/2 and k s'/2 are given.
 * Tracing over m leaves (2l' + 1) P_l P_l' / 2 of the mean over those directions. */
static void over_directions(const double *x, const void *context, double *values) {
    const double *const phase = context;
    const double first = phase[0] * x[1];
    const double second =
        phase[1] * (cos(x[0]) * x[1] + sin(x[0]) * sqrt(1 - x[1] * x[1]) * cos(x[2]));
    const double product[PARITIES] = {sin(first) * sin(second), cos(first) * cos(second)};
    const double legendre[LS] = {1, cos(x[0]), gsl_sf_legendre_P2(cos(x[0]))};
    for (int from = 0; from < LS; from++)
        for (int to = 0; to < LS; to++)
            for (int parity = 0; parity < PARITIES; parity++)
                *values++ = (2 * to + 1) * legendre[from] * legendre[to] * product[parity] *
                            sin(x[0]) / (4 * M_PI);
}

Test(coupling, the_partial_waves_sum_to_the_mean_over_the_directions_of_k) {
    const struct pair_model model = bottom_model(COLOUR_SU3, INTERACTION_HTL, FREQUENCY_STATIC);
    struct pool pool = {0};
    struct radial_grid grid;
    struct coupling coupling;
    CHECK_OK(radial_grid_init(&grid, (struct grid_shape){2, 1.2, 0}, &pool, &error));
    CHECK_OK(coupling_init(&coupling, &model, &grid, 200, (struct mode_quadrature){3, INFINITY},
                           2 * LS, 1, &pool, &error));
    const struct plasma_mode *const mode = &coupling.mode[1];
    const double phases[] = {mode->k * grid.r[0] / (2 * HBAR_C),
                             mode->k * grid.r[1] / (2 * HBAR_C)};
    cr_assert(phases[1] > 1.5);
    struct quad_result means[LS * LS * PARITIES];
    cr_assert(quad_cubature(over_directions, phases, LS * LS * PARITIES,
                            (struct quad_box){3, (double[]){0, -1, 0}, (double[]){M_PI, 1, M_PI}},
                            (struct quad_tolerance){1e-5, 0}, 10000000, means) == QUAD_OK);
    for (size_t pair = 0; pair < (size_t)LS * LS; pair++) {
        const struct levels from = {OCTET, .l = (int)pair / LS}, to = {OCTET, .l = (int)pair % LS};
        double sum = 0;
        for (size_t multipole = 0; multipole <= (size_t)mode->highest_multipole; multipole++)
            sum += coupling_multipole_weight(&model, &to, (int)multipole, &from) *
                   mode->radial[2 * multipole] * mode->radial[2 * multipole + 1];
        CHECK_CLOSE(sum, 5.0 / 3 * means[2 * pair].value + 3 * means[2 * pair + 1].value, 5e-5);
    }
    pool_free(&pool);
}

/* The rate at which the jumps take the lowest level to the kept levels, in MeV. */
static double kept_width(const struct sphere *sphere) {
    return -2 * creal(sphere->generator.block[0].drift[0]);
}

static double mean_of_w(const struct sphere *sphere) {
    const struct medium medium = medium_at(&sphere->model.plasma, sphere->temperature);
    const double at_origin = kernels_at(&medium, 0).w.value;
    double sum = 0;
    for (size_t i = 0; i < sphere->grid.shape.points; i++)
        sum += pow(sphere->generator.block[0].levels.vector[i], 2) *
               (kernels_at(&medium, sphere->grid.r[i]).w.value - at_origin);
    return sum;
}

Test(coupling, the_static_width_is_the_mean_of_w_less_its_value_at_the_origin) {
    for (int index = 0; index < 3; index++) {
        struct pair_model model = bottom_model(index == 1 ? COLOUR_ABELIAN : COLOUR_SU3,
                                               INTERACTION_HTL, FREQUENCY_STATIC);
        model.plasma.cutoff_w = index == 1 ? 500 : 1200;
        model.plasma.regulator = index == 1 ? REGULATOR_SMOOTH : REGULATOR_SHARP;
        model.plasma.d_2pit = index == 2 ? 3 : NAN;
        model.potential = POTENTIAL_COULOMB;
        struct basis basis = closed_basis(2.5, INFINITY, 7);
        basis.quadrature.nodes = 12;
        basis.grid.points = 24;
        basis.least_share = 1e-9;
        struct sphere *const sphere = sphere_create(model, basis, 200);
        /* d_2pit fixes kappa with its Casimir. */
        const double expected = 2 * (index == 0 ? 4.0 / 3 : 1) * mean_of_w(sphere);
        CHECK_RELATIVE(kept_width(sphere), expected, 1e-5);
        struct level_rates rates[NAMED_LEVELS];
        CHECK_OK(level_rates_compute(rates, &model, 200, 1, &error));
        CHECK_RELATIVE(rates[LEVEL_1S].width.value, expected, 1e-4);
        sphere_free(sphere);
    }
}

/* The largest relative difference in what one jump and two jumps bring to l = 1 and 2. */
static double distance_from_dipole(const double cutoff) {
    struct sphere *spheres[2];
    for (enum interaction which = INTERACTION_HTL; which <= INTERACTION_DIPOLE; which++) {
        struct pair_model model = bottom_model(COLOUR_ABELIAN, which, FREQUENCY_STATIC);
        model.plasma.cutoff_w = cutoff;
        spheres[which] = sphere_create(model, closed_basis(0.4, 20000, 2), 300);
        sphere_start(spheres[which]);
        sphere_evolve(spheres[which], 0.02, 10);
    }
    double largest = 0;
    for (size_t b = 1; b <= 2; b++)
        largest = fmax(largest, fabs(sphere_probability(spheres[INTERACTION_HTL], b) /
                                         sphere_probability(spheres[INTERACTION_DIPOLE], b) -
                                     1));
    sphere_free(spheres[0]);
    sphere_free(spheres[1]);
    return largest;
}

Test(coupling, static_htl_tends_to_dipole_as_the_square_of_size_times_cutoff) {
    const double far = distance_from_dipole(200), near = distance_from_dipole(100);
    cr_assert(near > 0 && near < 0.01);
    CHECK_RELATIVE(far / near, 4, 0.03);
}

Test(coupling, the_models_own_kappa_is_the_casimir_times_the_hessian_of_w) {
    const struct pair_model model = bottom_model(COLOUR_SU3, INTERACTION_DIPOLE, FREQUENCY_FULL);
    const struct medium medium = medium_at(&model.plasma, 250);
    CHECK_RELATIVE(coupling_kappa(&model, 250),
                   4.0 / 3 * kernels_at(&medium, 0).h_long.value * HBAR_C * HBAR_C, 1e-9);
    struct pair_model scaled = model;
    scaled.plasma.d_2pit = 5;
    CHECK_RELATIVE(coupling_kappa(&scaled, 250), 4 * M_PI * pow(250, 3) / 5, 1e-12);
}

struct kick {
    struct medium medium;
    double mass, k, omega;
};

static double recoiling(const double nu, const void *context) {
    const struct kick *const kick = context;
    const double variance = kick->k * kick->k * kick->medium.temperature / (2 * kick->mass);
    const double mean = kick->omega - kick->k * kick->k / (4 * kick->mass);
    return htl_greater(&kick->medium, nu, kick->k) * exp(-pow(nu - mean, 2) / (2 * variance)) /
           sqrt(2 * M_PI * variance);
}

static double integrated_rate(const struct kick kick) {
    double sum = 0;
    for (int piece = -20; piece < 20; piece++)
        sum +=
            converged(quad_finite(recoiling, &kick, kick.k * piece / 20, kick.k * (piece + 1) / 20,
                                  (struct quad_tolerance){1e-20, 1e-8}));
    return sum;
}

Test(coupling, the_transfer_rate_is_the_propagator_averaged_over_the_recoil) {
    struct draws draws = draws_from(13);
    for (int index = 0; index < 12; index++) {
        struct kick kick = {typical_medium(index), draw_logarithmic(&draws, 1000, 30000),
                            draw_logarithmic(&draws, 100, 4000), 0};
        const double temperature = kick.medium.temperature;
        struct pool pool = {0};
        struct transfer_rate rate;
        struct transfer_table table;
        CHECK_OK(transfer_rate_init(&rate, &kick.medium, kick.mass, kick.k, &pool, &error));
        CHECK_OK(transfer_table_init(&table, &rate, temperature, 5, &pool, &error));
        const double omega = kick.omega = draw_between(&draws, 0, kick.k);
        const double expected = integrated_rate(kick);
        CHECK_RELATIVE(transfer_rate_at(&rate, omega), expected, 1e-6);
        CHECK_RELATIVE(pow(transfer_amplitude(&table, omega), 2), expected, 1e-4);
        kick.omega = -fmin(omega, temperature);
        CHECK_RELATIVE(integrated_rate(kick) * exp(-kick.omega / temperature),
                       transfer_rate_at(&rate, -kick.omega), 1e-6);
        pool_free(&pool);
    }
}

/* dE/dt of the relative motion is 2 gamma (3T - 2E) in the Langevin equation, for a small pair. */
Test(coupling, a_small_heavy_pair_heats_as_the_langevin_equation_says) {
    struct pair_model model = bottom_model(COLOUR_ABELIAN, INTERACTION_HTL, FREQUENCY_FULL);
    model.mass = 400000;
    model.forces = false;
    model.plasma.cutoff_w = 1000;
    struct basis basis = closed_basis(0.4, 8000, 1);
    basis.grid.points = 100;
    struct sphere *const sphere = sphere_create(model, basis, 300);
    const struct levels *const waves = &sphere->generator.wave[0].levels;
    double complex packet[100];
    double norm = 0;
    for (size_t i = 0; i < 100; i++) {
        const double r = sphere->grid.r[i];
        packet[i] = r * exp(-pow(r / 0.022, 2)) * sphere->grid.root_weight[i];
        norm += pow(cabs(packet[i]), 2);
    }
    levels_expand(sphere->state.wave, waves, packet);
    const double duration = 0.01;
    double energy[2] = {0};
    for (int side = 0; side < 2; side++) {
        for (size_t b = 0; b < 2; b++)
            for (size_t n = 0; n < sphere_levels(sphere, b); n++)
                energy[side] += creal(sphere_element(sphere, b, n, n)) *
                                sphere->generator.block[b].levels.energy[n] / norm;
        sphere_evolve(sphere, duration, 10);
    }
    cr_assert(energy[0] > 300 && waves->count > 5);
    const struct medium medium = medium_at(&model.plasma, 300);
    const double heating = 2 * medium_gamma(&medium, model.mass) * 3 * 300;
    CHECK_CLOSE((energy[1] - energy[0]) / duration, heating * (1 - 2 * energy[0] / (3 * 300)),
                0.01 * heating);
    sphere_free(sphere);
}
