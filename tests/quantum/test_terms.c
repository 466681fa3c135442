/* Single terms of the equation and single estimates, each against its formula. */
#include "quantum/evolution/measurement.h"
#include "quantum/evolution/step_interpolation.h"
#include "quantum/levels/potential.h"
#include "quantum/reports/level_rates.h"
#include "tests/quantum/sphere.h"

#include <gsl/gsl_sf_gamma.h>

static double square_between(const struct sphere *sphere, const struct levels *levels,
                             const size_t m, const size_t n) {
    double sum = 0;
    for (size_t i = 0; i < levels->points; i++)
        sum += levels->vector[m * levels->points + i] * levels->vector[n * levels->points + i] *
               pow(sphere->grid.r[i] / HBAR_C, 2);
    return sum;
}

/* The width is real and symmetric, so it is in neither of the parts that are compared. */
Test(terms, a_dipole_has_the_spring_and_the_drag_of_its_colour) {
    const double temperature = 270;
    struct pair_model model = bottom_model(COLOUR_SU3, INTERACTION_DIPOLE, FREQUENCY_LINEAR);
    model.kappa_hat = 1.7;
    model.gamma_hat = -0.6;
    struct sphere *const sphere = sphere_create(model, closed_basis(1.5, 2000, 1), temperature);
    for (const struct block *block = sphere->generator.block;
         block < sphere->generator.block + sphere->generator.blocks; block++) {
        const struct levels *const levels = &block->levels;
        const double scale = (levels->colour == OCTET ? 7.0 / 16 : 1) * pow(temperature, 3);
        const size_t count = levels->count;
        cr_assert(count >= 3);
        for (size_t m = 0; m < count; m++)
            for (size_t n = 0; n < count; n++) {
                const double square = scale * square_between(sphere, levels, m, n);
                const double gap = levels->energy[m] - levels->energy[n];
                CHECK_CLOSE(-cimag(block->drift[m * count + n]),
                            (m == n ? levels->energy[n] : 0) - 0.6 * square / 2, 1e-8);
                CHECK_CLOSE(creal(block->drift[m * count + n] - block->drift[n * count + m]) / 2,
                            1.7 * square * gap / (8 * temperature), 1e-8);
            }
    }
    sphere_free(sphere);
}

Test(terms, a_dipoles_local_width_is_that_of_the_jumps_above_the_highest_l) {
    struct pair_model model = bottom_model(COLOUR_SU3, INTERACTION_DIPOLE, FREQUENCY_FULL);
    model.kappa_hat = 1.7;
    struct pool pool = {0};
    struct radial_grid grid;
    struct coupling coupling;
    CHECK_OK(radial_grid_init(&grid, (struct grid_shape){3, 1.2, 0}, &pool, &error));
    CHECK_OK(coupling_init(&coupling, &model, &grid, 270, (struct mode_quadrature){0}, 1, 1, &pool,
                           &error));
    const double whole = 7.0 / 16 * 1.7 * pow(270, 3) * pow(grid.r[1] / HBAR_C, 2);
    const double share_above[] = {1, 3.0 / 5, 3.0 / 5, 0}; /* from l = 2 to 1 and 3 */
    for (int highest_l = 0; highest_l < 4; highest_l++) {
        double width[3];
        coupling_local_width(&coupling, &(struct levels){OCTET, .l = 2}, highest_l, width);
        CHECK_CLOSE(width[1] / whole, share_above[highest_l], 1e-12);
    }
    pool_free(&pool);
}

Test(terms, the_whole_width_does_not_depend_on_where_the_hard_modes_start) {
    const struct pair_model model = bottom_model(COLOUR_SU3, INTERACTION_HTL, FREQUENCY_STATIC);
    struct pool pool = {0};
    struct radial_grid grid;
    CHECK_OK(radial_grid_init(&grid, (struct grid_shape){3, 0.8, 0}, &pool, &error));
    struct coupling coupling[2];
    double width[2][3];
    for (size_t i = 0; i < 2; i++) {
        const struct mode_quadrature quadrature = {32, i == 0 ? INFINITY : 900};
        CHECK_OK(coupling_init(&coupling[i], &model, &grid, 270, quadrature, 1, 1, &pool, &error));
        coupling_local_width(&coupling[i], &(struct levels){OCTET, .l = 1}, -1, width[i]);
    }
    cr_assert(coupling[0].hard_modes == 0 && coupling[1].hard_modes > 0);
    CHECK_RELATIVE(coupling_free_width(&coupling[1]), coupling_free_width(&coupling[0]), 1e-7);
    for (size_t i = 0; i < 3; i++)
        CHECK_RELATIVE(width[1][i], width[0][i], 1e-7);
    pool_free(&pool);
}

/* Without nodes, u^2 is a gamma distribution of the order 2n + 1 in 2r/na. */
Test(terms, a_coulomb_level_leaves_the_given_tail_beyond_its_extent) {
    const struct pair_model model = bottom_model(COLOUR_SU3, INTERACTION_HTL, FREQUENCY_FULL);
    struct pool pool = {0};
    struct named_levels levels;
    CHECK_OK(named_levels_find(&levels, &model, VACUUM, 1, &pool, &error));
    const enum level_name nodeless[] = {LEVEL_1S, LEVEL_1P, LEVEL_1D};
    for (int n = 1; n <= 3; n++)
        for (int digits = 1; digits <= 9; digits += 4) {
            const double tail = pow(10, -digits);
            const double extent = named_level_extent(&levels, nodeless[n - 1], tail);
            CHECK_RELATIVE(gsl_sf_gamma_inc_Q(2 * n + 1, 2 * extent / (n * levels.bohr_radius)),
                           tail, 0.1);
        }
    pool_free(&pool);
}

/* An octet has no bound level, so with colour every jump dissociates. */
Test(terms, the_levels_at_coulombs_threshold_enter_the_error_of_an_abelian_dissociation) {
    for (enum colour colour = COLOUR_ABELIAN; colour <= COLOUR_SU3; colour++) {
        struct pair_model model = bottom_model(colour, INTERACTION_DIPOLE, FREQUENCY_FULL);
        model.potential = POTENTIAL_COULOMB;
        struct level_rates first[NAMED_LEVELS], second[NAMED_LEVELS];
        CHECK_OK(level_rates_at(first, &model, 270, 1, 1, &error));
        CHECK_OK(level_rates_at(second, &model, 270, 1.25, 1, &error));
        for (enum level_name name = 0; name < NAMED_LEVELS; name++) {
            const struct estimate a = first[name].dissociation, b = second[name].dissociation;
            if (colour == COLOUR_ABELIAN)
                CHECK_CLOSE(a.value, b.value, a.error + b.error);
            else
                CHECK_CLOSE(a.error, 0, 1e-3 * a.value);
        }
    }
}

Test(terms, two_close_steps_do_not_magnify_an_error_between_the_others) {
    const double times[] = {0, 0.2, 0.4, 0.4001, 0.6, 0.8, 1, 1.2, 1.4};
    struct step_values steps = {.width = 1};
    for (size_t i = 0; i < sizeof times / sizeof *times; i++)
        CHECK_OK(step_values_record(&steps, times[i], &(double){i == 2}, &error));
    for (int i = 0; i <= 28; i++) {
        double value = 0;
        step_values_add(&steps, 0.05 * i + 0.001, &value);
        CHECK_CLOSE(value, 0, 2);
    }
    step_values_free(&steps);
}

Test(terms, the_populations_of_rho_are_the_diagonal_of_its_singlets) {
    struct pair_model model = bottom_model(COLOUR_SU3, INTERACTION_DIPOLE, FREQUENCY_FULL);
    model.potential = POTENTIAL_COULOMB;
    struct basis basis = closed_basis(10, 50, 1);
    basis.grid.points = 50;
    struct sphere *const sphere = sphere_create(model, basis, 200);
    const double probability[4][2] = {{0.02, 0.15}, {0.07, 0.01}, {0.3, 0.2}, {0.1, 0.06}};
    for (size_t b = 0; b < 4; b++) {
        const size_t count = sphere_levels(sphere, b);
        sphere->state.rho[b][0] = probability[b][0];
        sphere->state.rho[b][1] = 0.01;
        sphere->state.rho[b][count + 1] = probability[b][1];
    }
    sphere->state.wave[1] = CMPLX(0.1, -0.2);

    const struct lindblad_plan plan = {.given = {.model = model, .bound_radius = 0.3}};
    struct named_levels levels;
    struct measurement shared, measurement;
    CHECK_OK(named_levels_find(&levels, &model, VACUUM, 1, &sphere->pool, &error));
    CHECK_OK(measurement_init(&shared, &plan, &sphere->grid, &sphere->generator, &levels, 1,
                              &sphere->pool, &error));
    CHECK_OK(measurement_copy(&measurement, &shared, &sphere->pool, &error));
    double values[MEASURED_VALUES];
    measure_jumped(&measurement, &sphere->state, values);
    const double expected[ROW_VALUES] = {
        [LEVEL_1S] = 0.02, [LEVEL_2S] = 0.15,      [LEVEL_1P] = 0.3,
        [LEVEL_2P] = 0.2,  [VALUE_SINGLET] = 0.72, [VALUE_TRACE] = 0.96};
    for (size_t v = 0; v < ROW_VALUES; v++)
        CHECK_CLOSE(values[v], expected[v], 1e-5);
    sphere_free(sphere);
}

Test(terms, a_level_that_only_turns_and_decays_needs_no_shorter_step) {
    const struct lindblad_plan plan = {.history = {.coldest = 200, .hottest = 260}};
    struct pool pool = {0};
    struct temperature_nodes nodes;
    CHECK_OK(temperature_nodes_init(&nodes, &plan, 0, &pool, &error));
    double complex *const drift = pool_take(&pool, nodes.count, sizeof *drift);
    struct block wave[WAVES] = {{.levels = {.count = 1}, .drift = drift}};
    const struct generator generator = {.temperatures = nodes.count, .wave = wave};
    for (int energy = -900; energy <= 900; energy += 200) {
        for (size_t t = 0; t < nodes.count; t++)
            drift[t] = CMPLX(-3, -energy);
        struct propagator propagator;
        struct step_rule rule = {.longest = 0.5, .most_halvings = 2};
        CHECK_OK(propagator_init(&propagator, &generator, rule.longest, rule.most_halvings, 1,
                                 &pool, &error));
        CHECK_OK(propagator_keep_stable(&propagator, &nodes, &rule, &error));
        cr_assert(rule.fewest_halvings == 0, "at %d MeV", energy);
    }
    pool_free(&pool);
}
