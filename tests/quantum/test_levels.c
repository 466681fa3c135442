/* The levels of H and their rates, against closed forms and finite differences. */
#include "quantum/levels/potential.h"
#include "quantum/levels/schrodinger.h"
#include "quantum/reports/level_rates.h"
#include "tests/quantum/sphere.h"
#include "tests/support/media.h"

static struct pair_model coulomb_model(const enum colour colour) {
    struct pair_model model = bottom_model(colour, INTERACTION_DIPOLE, FREQUENCY_FULL);
    model.potential = POTENTIAL_COULOMB;
    return model;
}

Test(levels, coulombs_spectrum_has_eight_digits) {
    for (enum colour colour = COLOUR_ABELIAN; colour <= COLOUR_SU3; colour++) {
        const double strength = 0.468 * (colour == COLOUR_SU3 ? 4.0 / 3 : 1);
        struct basis basis = closed_basis(14, 0, 2);
        basis.grid.points = 60;
        struct sphere *const sphere = sphere_create(coulomb_model(colour), basis, 200);
        for (int l = 0; l <= 2; l++)
            for (int n = l + 1; n <= 3; n++)
                CHECK_RELATIVE(
                    sphere->spectrum.block[l * sphere->spectrum.colours].energy[n - l - 1],
                    -4200 * pow(strength / (2 * n), 2), 1e-8);
        sphere_free(sphere);
    }
}

/* Coulomb's F_0(eta, k r) by its series, up to a factor. */
static double regular_wave(const double eta, const double x) {
    double before = 0, term = x, sum = x;
    for (int k = 2; k < 60; k++) {
        const double next = (2 * eta * x * term - x * x * before) / (k * (k - 1));
        before = term;
        term = next;
        sum += term;
    }
    return sum;
}

Test(levels, an_octet_is_repelled_with_a_sixth_of_the_coupling) {
    struct sphere *const sphere =
        sphere_create(coulomb_model(COLOUR_SU3), closed_basis(1, 0, 0), 200);
    for (int n = 0; n < 3; n++) {
        const double momentum = sqrt(4200 * sphere->spectrum.block[OCTET].energy[n]);
        CHECK_CLOSE(regular_wave(0.468 / 6 * 4200 / (2 * momentum), momentum / HBAR_C), 0, 1e-9);
    }
    sphere_free(sphere);
}

static const double STRENGTH = 0.45 * HBAR_C, TENSION = 900, STRING_BREAKS = 1.3;

static double cornell(const double r, const void *context) {
    (void)context;
    const double within = fmin(r, STRING_BREAKS);
    return TENSION * (within - STRING_BREAKS) - STRENGTH * (1 / within - 1 / STRING_BREAKS);
}

static double screened(const double r, const void *context) {
    const struct pair_model *const model = context;
    const struct medium medium = medium_at(&model->plasma, 170);
    if (model->potential == POTENTIAL_YUKAWA)
        return -4.0 / 3 * medium.alpha_s * HBAR_C * exp(-medium.debye_mass * r / HBAR_C) / r;
    return r < 6 ? -4.0 / 3 * kernels_at(&medium, r).v.value : 0;
}

/* Returns how many levels are bound. */
static int compare_with_differences(const struct pair_model *model, radial_function *potential,
                                    const double tolerance) {
    struct level expected[NAMED_LEVELS];
    for (enum level_name name = 0; name < NAMED_LEVELS; name++)
        expected[name] = (struct level){LEVEL_LABELS[name].nodes, LEVEL_LABELS[name].l, 0};
    const struct radial_problem problem = {potential, model, model->mass / 2, 0.01, 2};
    CHECK_OK(schrodinger_solve(&problem, expected, NAMED_LEVELS, &error));
    struct pool pool = {0};
    struct named_levels found;
    CHECK_OK(named_levels_find(&found, model, 170, 1.4, &pool, &error));
    int bound = 0;
    for (enum level_name name = 0; name < NAMED_LEVELS; name++) {
        CHECK_CLOSE(found.level[name].binding, expected[name].binding, tolerance);
        bound += expected[name].binding > 0;
    }
    pool_free(&pool);
    return bound;
}

Test(levels, screened_potentials_agree_with_finite_differences) {
    struct pair_model model = bottom_model(COLOUR_SU3, INTERACTION_HTL, FREQUENCY_FULL);
    model.mass = 12000;
    cr_assert(compare_with_differences(&model, screened, 1e-3) >= 2);
    model.potential = POTENTIAL_CUTOFF;
    model.plasma.regulator = REGULATOR_SMOOTH;
    cr_assert(compare_with_differences(&model, screened, 1e-3) >= 2);
}

Test(levels, a_cornell_table_agrees_with_finite_differences) {
    enum { ROWS = 65 };
    struct potential_row rows[ROWS];
    for (int i = 0; i < ROWS; i++) {
        const double r = STRING_BREAKS * (i + 1) / ROWS;
        rows[i] = (struct potential_row){.r = r, .potential = TENSION * r - STRENGTH / r};
    }
    struct pair_model model = bottom_model(COLOUR_SU3, INTERACTION_HTL, FREQUENCY_FULL);
    model.table = (struct potential_table){.rows = ROWS, .row = rows};
    cr_assert(compare_with_differences(&model, cornell, 0.05) == NAMED_LEVELS);
    model.mass = 1400;
    cr_assert(compare_with_differences(&model, cornell, 0.05) >= 3);
}

static struct level_rates lowest_rates(const struct pair_model model, const double temperature) {
    struct level_rates rates[NAMED_LEVELS];
    CHECK_OK(level_rates_compute(rates, &model, temperature, 1, &error));
    return rates[LEVEL_1S];
}

/* The values are those of an independent prototype in NumPy. */
Test(levels, upsilons_widths_are_the_prototypes) {
    const struct pair_model full = bottom_model(COLOUR_SU3, INTERACTION_HTL, FREQUENCY_FULL);
    const struct pair_model fixed = bottom_model(COLOUR_SU3, INTERACTION_HTL, FREQUENCY_STATIC);
    const struct level_rates cold = lowest_rates(full, 160);
    CHECK_CLOSE(cold.binding.value, 222.49, 0.005);
    CHECK_CLOSE(cold.width.value, 2.72, 0.005);
    CHECK_CLOSE(lowest_rates(full, 200).width.value, 12.78, 0.005);
    CHECK_CLOSE(lowest_rates(fixed, 160).width.value, 27.67, 0.005);
    CHECK_CLOSE(lowest_rates(fixed, 200).width.value, 46.22, 0.005);
}

Test(levels, the_dipoles_static_width_is_kappa_times_coulombs_mean_square) {
    struct pair_model model = coulomb_model(COLOUR_SU3);
    model.frequency = FREQUENCY_STATIC;
    model.kappa_hat = 4;
    struct level_rates rates[NAMED_LEVELS];
    CHECK_OK(level_rates_compute(rates, &model, 300, 1, &error));
    for (enum level_name name = 0; name < NAMED_LEVELS; name++) {
        const int l = LEVEL_LABELS[name].l, n = LEVEL_LABELS[name].nodes + l + 1;
        const double square =
            n * n * (5 * n * n + 1 - 3 * l * (l + 1)) / 2.0 * pow(2 / (4200 * 4.0 / 3 * 0.468), 2);
        CHECK_CLOSE(rates[name].width.value, 4 * pow(300, 3) * square, rates[name].width.error);
        cr_assert(rates[name].width.error < 1e-3 * rates[name].width.value);
    }
}

/* The flow from thermal octets into a level is its coefficient over the sphere's volume. */
Test(levels, formation_is_the_flow_from_thermal_octets) {
    const double radius = 6, temperature = 200;
    struct pair_model model = bottom_model(COLOUR_SU3, INTERACTION_DIPOLE, FREQUENCY_FULL);
    struct basis basis = closed_basis(radius, 3000, 1);
    basis.grid.points = 90;
    struct sphere *const sphere = sphere_create(model, basis, temperature);
    const struct block *const octets = &sphere->generator.block[2 + OCTET];
    const struct channel *const channel = &octets->outgoing[SINGLET];
    cr_assert(channel->count == 1);
    /* Nine colour states, each with the partition function V (MT / 4 pi)^(3/2). */
    const double per_volume = 9 * pow(4200 * temperature / (4 * M_PI * HBAR_C * HBAR_C), 1.5);
    double flow = 0;
    for (size_t n = 0; n < octets->levels.count; n++)
        flow += 8 * 3 * exp(-octets->levels.energy[n] / temperature) / per_volume *
                pow(channel->operators[n * sphere_levels(sphere, SINGLET)], 2) / HBAR_C;
    CHECK_RELATIVE(lowest_rates(model, temperature).formation.value, flow, 1e-4);
    sphere_free(sphere);
}

/* Into a level from the thermal free states of one block, each of which stands for `states`. */
static double thermal_flow(const struct sphere *sphere, const size_t from, const double states,
                           const size_t to, const size_t level) {
    const struct block *const block = &sphere->generator.block[from];
    cr_assert(block->outgoing[to].count == 1);
    double flow = 0;
    for (size_t n = 0; n < block->levels.count; n++)
        if (block->levels.energy[n] > 0)
            flow += states * exp(-block->levels.energy[n] / sphere->temperature) *
                    pow(block->outgoing[to].operators[n * sphere_levels(sphere, to) + level], 2);
    return flow / HBAR_C;
}

/* S and D waves feed it. Their multiplicities enter here, and its own does not. */
Test(levels, an_excited_p_level_forms_in_each_of_its_three_states) {
    const double temperature = 230;
    for (int su3 = 0; su3 < 2; su3++) {
        struct pair_model model =
            bottom_model(su3 ? COLOUR_SU3 : COLOUR_ABELIAN, INTERACTION_DIPOLE, FREQUENCY_FULL);
        model.mass = 5100;
        model.kappa_hat = 2.7;
        model.plasma.alpha_s = su3 ? 0.9 : 1.15;
        model.plasma.debye_mass = 210;
        struct basis basis = closed_basis(9, 4000, 2);
        basis.grid.points = 170;
        struct sphere *const sphere = sphere_create(model, basis, temperature);
        const size_t colours = su3 ? 2 : 1, free_colour = su3 ? OCTET : SINGLET;
        const double per_volume =
            (su3 ? 9 : 1) * pow(model.mass * temperature / (4 * M_PI * HBAR_C * HBAR_C), 1.5);
        struct level_rates rates[NAMED_LEVELS];
        CHECK_OK(level_rates_compute(rates, &model, temperature, 1, &error));
        for (size_t nodes = 0; nodes < 2; nodes++) {
            double flow = 0;
            for (size_t l = 0; l <= 2; l += 2)
                flow += thermal_flow(sphere, l * colours + free_colour,
                                     (su3 ? 8 : 1) * (2.0 * l + 1), colours, nodes);
            const struct estimate formation = rates[nodes ? LEVEL_2P : LEVEL_1P].formation;
            CHECK_CLOSE(formation.value, flow / per_volume,
                        formation.error + 1e-3 * formation.value);
            cr_assert(formation.error < 0.2 * formation.value);
        }
        sphere_free(sphere);
    }
}
