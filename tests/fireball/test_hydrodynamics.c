#include "fireball/hydrodynamics.h"
#include "tests/support/check.h"
#include "tests/support/reference.h"

static struct equation_of_state eos;

struct state {
    double temperature, ux, uy;
};

typedef struct state initial_state(double x, double y);

/* The grid is centred on the origin, or starts there if it is mirrored. */
static double coordinate(const struct fluid *fluid, const size_t index) {
    const struct fluid_grid grid = fluid->grid;
    return grid.cell * ((double)index - (grid.mirrored ? 0 : ((double)grid.points - 1) / 2));
}

static struct fluid start(const struct fluid_grid grid, const double tau, initial_state *initial) {
    struct fluid fluid;
    CHECK_OK(fluid_init(&fluid, grid, &eos, tau, &error));
    for (size_t ix = 0; ix < grid.points; ix++)
        for (size_t iy = 0; iy < grid.points; iy++) {
            const struct state state = initial(coordinate(&fluid, ix), coordinate(&fluid, iy));
            fluid_set(&fluid, ix, iy,
                      (struct fluid_point){eos_energy_at_temperature(&eos, state.temperature),
                                           state.ux, state.uy});
        }
    return fluid;
}

static void advance_to(struct fluid *fluid, const double tau) {
    const double span = tau - fluid->tau;
    const int steps = (int)ceil(span / (FLUID_LONGEST_STEP * fluid->grid.cell) - 1e-9);
    for (int step = 0; step < steps; step++)
        fluid_step(fluid, span / steps);
}

static struct state state_at(const struct fluid *fluid, const double x, const double y) {
    const double origin = coordinate(fluid, 0), cell = fluid->grid.cell;
    const struct fluid_point point =
        fluid_at(fluid, (size_t)lround((x - origin) / cell), (size_t)lround((y - origin) / cell));
    return (struct state){eos_temperature(&eos, point.energy), point.ux, point.uy};
}

static double conformal_pressure(const double temperature) {
    (void)temperature;
    return 4.6;
}

/* Gubser's flow (arXiv:1006.0006), with q = 1/fm. */
static struct state gubser(const double tau, const double x, const double y) {
    const double r2 = x * x + y * y, spread = 1 + 2 * (tau * tau + r2) + pow(tau * tau - r2, 2);
    const double u_over_r = 2 * tau / sqrt(spread);
    return (struct state){400 * cbrt(4 / (tau * spread)), u_over_r * x, u_over_r * y};
}

static struct state gubser_at_1_fm(const double x, const double y) {
    return gubser(1, x, y);
}

/* The mean relative error in T, and the mean error in u, within 3 fm of the axis at tau = 2 fm. */
static struct state gubser_error(const double cell) {
    struct fluid fluid =
        start((struct fluid_grid){(size_t)lround(5 / cell) + 1, cell, true}, 1, gubser_at_1_fm);
    advance_to(&fluid, 2);
    struct state sum = {0};
    int count = 0;
    for (int i = 0; i <= 15; i++)
        for (int j = 0; i * i + j * j <= 15 * 15; j++, count++) {
            const struct state found = state_at(&fluid, 0.2 * i, 0.2 * j);
            const struct state exact = gubser(2, 0.2 * i, 0.2 * j);
            sum.temperature += fabs(found.temperature / exact.temperature - 1);
            sum.ux += fabs(found.ux - exact.ux);
            sum.uy += fabs(found.uy - exact.uy);
        }
    fluid_free(&fluid);
    return (struct state){sum.temperature / count, sum.ux / count, sum.uy / count};
}

Test(hydrodynamics, converges_to_gubsers_flow_at_second_order) {
    eos_init(&eos, conformal_pressure);
    const struct state coarse = gubser_error(0.1), fine = gubser_error(0.05);
    CHECK_CLOSE(fine.temperature, 0, 1e-3);
    CHECK_CLOSE(fine.ux + fine.uy, 0, 5e-3);
    CHECK_CLOSE(log2(coarse.temperature / fine.temperature), 2, 0.3);
    CHECK_CLOSE(log2(coarse.ux / fine.ux), 2, 0.3);
    CHECK_CLOSE(log2(coarse.uy / fine.uy), 2, 0.3);
}

static struct state uniform(const double x, const double y) {
    (void)x, (void)y;
    return (struct state){500, 0, 0};
}

/* Heun's steps of tau0 / 6 err by 5e-4. */
Test(hydrodynamics, a_uniform_fluid_obeys_bjorkens_law) {
    eos_init(&eos, conformal_pressure);
    struct fluid fluid = start((struct fluid_grid){4, 0.25, false}, 0.6, uniform);
    advance_to(&fluid, 4.8);
    CHECK_RELATIVE(state_at(&fluid, 0.1, 0.1).temperature, 250, 5e-4);
    fluid_free(&fluid);

    eos_init(&eos, lattice_pressure);
    fluid = start((struct fluid_grid){4, 0.25, true}, 0.6, uniform);
    const double before = 0.6 * eos_entropy(&eos, fluid_at(&fluid, 0, 0).energy);
    advance_to(&fluid, 100);
    cr_assert(state_at(&fluid, 0, 0).temperature < 150);
    CHECK_RELATIVE(100 * eos_entropy(&eos, fluid_at(&fluid, 3, 1).energy), before, 1e-3);
    fluid_free(&fluid);
}

static struct state almond(const double x, const double y) {
    return (struct state){480 * exp(-x * x / (2 * 4.2 * 4.2) - y * y / (2 * 5.0 * 5.0)), 0, 0};
}

/* Of a mirrored fluid. */
static double total_entropy(const struct fluid *fluid) {
    double sum = 0;
    for (size_t ix = 0; ix < fluid->grid.points; ix++)
        for (size_t iy = 0; iy < fluid->grid.points; iy++) {
            const struct fluid_point at = fluid_at(fluid, ix, iy);
            sum += (ix ? 2 : 1) * (iy ? 2 : 1) * eos_entropy(&eos, at.energy) *
                   sqrt(1 + at.ux * at.ux + at.uy * at.uy);
        }
    return fluid->tau * sum;
}

/* hydro.tsv has a separate implementation of this model, and MUSIC, whose own equation of state
 * leaves it up to 2.3 % warmer. */
Test(hydrodynamics, agrees_with_two_other_codes_and_keeps_its_entropy) {
    enum { TAU, X, Y, TEMPERATURE, FLOW, MUSIC_TEMPERATURE };
    eos_init(&eos, lattice_pressure);
    const struct reference reference = reference_read("hydro.tsv");
    struct fluid fluid = start((struct fluid_grid){69, 0.25, true}, 0.6, almond);
    const double entropy = total_entropy(&fluid);
    for (size_t r = 0; r < reference.rows; r++) {
        const double *const row = reference.value[r];
        advance_to(&fluid, row[TAU]);
        const struct state found = state_at(&fluid, row[X], row[Y]);
        CHECK_RELATIVE(found.temperature, row[TEMPERATURE], 0.005);
        CHECK_CLOSE(hypot(found.ux, found.uy), row[FLOW], 0.01);
        CHECK_RELATIVE(found.temperature, row[MUSIC_TEMPERATURE], 0.023);
        CHECK_RELATIVE(total_entropy(&fluid), entropy, 0.003);
    }
    fluid_free(&fluid);
}

/* The triangle 3, 4, 5 turns grid points into grid points. */
static const double COSINE = 0.8, SINE = 0.6, CENTRE_X = 1.2, CENTRE_Y = -0.9;

static struct state turned_almond(const double x, const double y) {
    return almond(COSINE * (x - CENTRE_X) + SINE * (y - CENTRE_Y),
                  COSINE * (y - CENTRE_Y) - SINE * (x - CENTRE_X));
}

Test(hydrodynamics, a_turned_and_shifted_profile_flows_as_the_mirrored_one) {
    eos_init(&eos, lattice_pressure);
    struct fluid quadrant = start((struct fluid_grid){41, 0.3, true}, 0.6, almond);
    struct fluid whole = start((struct fluid_grid){81, 0.3, false}, 0.6, turned_almond);
    advance_to(&quadrant, 4);
    advance_to(&whole, 4);
    for (int i = -3; i <= 3; i++)
        for (int j = -3; j <= 3; j++) {
            const double x = 1.5 * i, y = 1.5 * j;
            const struct state upright = state_at(&quadrant, fabs(x), fabs(y));
            const struct state turned = state_at(&whole, CENTRE_X + COSINE * x - SINE * y,
                                                 CENTRE_Y + SINE * x + COSINE * y);
            CHECK_RELATIVE(turned.temperature, upright.temperature, 0.002);
            CHECK_CLOSE(COSINE * turned.ux + SINE * turned.uy, copysign(upright.ux, x), 0.005);
            CHECK_CLOSE(COSINE * turned.uy - SINE * turned.ux, copysign(upright.uy, y), 0.005);
        }
    fluid_free(&quadrant);
    fluid_free(&whole);
}

static struct state slab(const double x, const double y) {
    (void)y;
    return (struct state){x < 2.975 ? 400 : 0, 0, 0};
}

/* At so late a time this is Riemann's rarefaction wave, with T = T0 exp(-c_s artanh v) and
 * x / t = (v - c_s) / (1 - v c_s). Its kinks make the scheme one of first order. */
Test(hydrodynamics, a_sharp_edge_expands_into_the_vacuum) {
    eos_init(&eos, conformal_pressure);
    struct fluid fluid = start((struct fluid_grid){101, 0.05, true}, 1e6, slab);
    advance_to(&fluid, 1e6 + 1.5);
    const double sound = 1 / sqrt(3);
    for (int i = -2; i <= 2; i++) {
        const double x = 3 + 0.25 * i, rapidity = atanh((x - 2.975) / 1.5) + atanh(sound);
        CHECK_RELATIVE(state_at(&fluid, x, 1).temperature, 400 * exp(-sound * rapidity), 0.02);
    }
    CHECK_RELATIVE(state_at(&fluid, 1, 1).temperature, 400, 1e-4);
    CHECK_CLOSE(state_at(&fluid, 5, 1).temperature, 0, 5);
    fluid_free(&fluid);
}
