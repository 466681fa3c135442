/* "Langevin equation for a single heavy quark antiquark pair". The real step for two particles is
 * compared with the equations for rho = (r + rbar) / 2 and s = r - rbar, whose terms come from
 * quadrature. With G(s) = g^2 H(s) / 2MT they are
 *
 *     rho'' + [G(0) - G(s)] rho'                      = (xi + xibar) / 2M
 *     s''   + [G(0) + G(s)] s' - 2 g^2 grad V(s) / M  = (xi - xibar) / M. */
#include "tests/derivation/plasmas.h"

/* The printed update is the equation's right-hand side times dt, with no higher orders. */
static const char *const EULER[] = {"bath=exact scheme=printed dt=0.001",
                                    "bath=pair scheme=printed dt=0.001"};

enum { CENTRE, RELATIVE };

struct motion {
    double of[2][3]; /* of CENTRE and RELATIVE */
};

/* (rho'', s'') at separation s. `noise` holds the two particles' six standard normals. */
static struct motion accelerations(const struct test_model *test, const double s[3],
                                   const struct motion velocity, const double noise[6]) {
    const double mass = test->study.settings.mass, dt = test->model.plan.dynamics.dt;
    struct particle before[2], after[2];
    for (int i = 0; i < 2; i++)
        for (int a = 0; a < 3; a++) {
            const double v = velocity.of[CENTRE][a] + (0.5 - i) * velocity.of[RELATIVE][a];
            before[i].momentum[a] = mass * v;
            before[i].position[a] = (0.5 - i) * s[a] - v * dt / 2; /* s is the step's midpoint */
        }
    struct batch batch = test_batch(test, 0);
    test_load(&batch, 0, before);
    batch.noise_supplied = true;
    for (size_t k = 0; k < 6; k++)
        batch.noise[k * batch.lanes] = noise[k];
    test_advance(&batch, &test->conditions, 0, 1);
    batch_store(&batch, 0, after);
    batch_free(&batch);

    struct motion result;
    for (int a = 0; a < 3; a++) {
        const double quark = (after[0].momentum[a] - before[0].momentum[a]) / (mass * dt);
        const double antiquark = (after[1].momentum[a] - before[1].momentum[a]) / (mass * dt);
        result.of[CENTRE][a] = (quark + antiquark) / 2;
        result.of[RELATIVE][a] = quark - antiquark;
    }
    return result;
}

static const double SILENCE[6] = {0};

/* The drag on one of the two motions along `axis`, at a separation along x, in units of gamma. */
static double drag(const struct test_model *test, const double distance, const int motion,
                   const int axis) {
    const double s[3] = {distance, 0, 0};
    struct motion velocity = {0};
    const double at_rest = accelerations(test, s, velocity, SILENCE).of[motion][axis];
    velocity.of[motion][axis] = 1;
    return (at_rest - accelerations(test, s, velocity, SILENCE).of[motion][axis]) /
           test->conditions.gamma;
}

/* The noise's strength between two components, as the covariance of velocity gained per time. */
static double noise_strength(const struct test_model *test, const double s[3], const int motion,
                             const int a, const int other_motion, const int b) {
    const struct motion rest = {0}, quiet = accelerations(test, s, rest, SILENCE);
    double total = 0;
    for (int k = 0; k < 6; k++) {
        double noise[6] = {0};
        noise[k] = 1;
        const struct motion kicked = accelerations(test, s, rest, noise);
        total += (kicked.of[motion][a] - quiet.of[motion][a]) *
                 (kicked.of[other_motion][b] - quiet.of[other_motion][b]);
    }
    return total * test->model.plan.dynamics.dt;
}

/* G(0) - G(s) for CENTRE and G(0) + G(s) for RELATIVE. */
static void friction_of(const struct test_model *test, const double s[3], const int motion,
                        double friction[3][3]) {
    double own[3][3];
    test_friction_block(test, (double[3]){0}, own);
    test_friction_block(test, s, friction);
    for (int a = 0; a < 3; a++)
        for (int b = 0; b < 3; b++)
            friction[a][b] = own[a][b] + (motion == CENTRE ? -1 : 1) * friction[a][b];
}

typedef void pair_check(const struct test_model *test, struct draws *draws);

static void in_every_plasma(pair_check *check) {
    for (int number = 0; number < PLASMAS; number++)
        for (int bath = 0; bath < 2; bath++) {
            struct test_model *const test = plasma_new(number, EULER[bath]);
            struct draws draws = draws_from(200 + number);
            check(test, &draws);
            test_model_free(test);
        }
}

static void check_equations(const struct test_model *test, struct draws *draws) {
    const struct medium medium = test_medium(test);
    double s[3];
    struct motion velocity;
    draw_vector(draws, 0.4 * test->conditions.debye_radius, s);
    draw_vector(draws, 0.4, velocity.of[CENTRE]);
    draw_vector(draws, 0.4, velocity.of[RELATIVE]);
    const struct motion actual = accelerations(test, s, velocity, SILENCE);

    const double distance = hypot(hypot(s[0], s[1]), s[2]);
    const double pull = 2 * kernels_at(&medium, distance).dv.value / test->study.settings.mass;
    for (int motion = CENTRE; motion <= RELATIVE; motion++) {
        double friction[3][3];
        friction_of(test, s, motion, friction);
        for (int a = 0; a < 3; a++) {
            double expected = motion == RELATIVE ? pull * s[a] / distance : 0;
            for (int b = 0; b < 3; b++)
                expected -= friction[a][b] * velocity.of[motion][b];
            CHECK_CLOSE(actual.of[motion][a], expected, 1e-5 * test->conditions.gamma);
        }
    }
}

Test(one_pair, obeys_the_centre_of_mass_and_relative_equations) {
    in_every_plasma(check_equations);
}

/* The centre of mass has the mass 2M, the relative motion M/2, and each its Einstein relation. */
static void check_noise(const struct test_model *test, struct draws *draws) {
    const double mass = test->study.settings.mass, temperature = test->conditions.temperature;
    const double inertia[2] = {[CENTRE] = 2 * mass, [RELATIVE] = mass / 2};
    const double tolerance = 1e-6 * test->conditions.gamma * temperature / mass;
    double s[3], friction[3][3];
    draw_vector(draws, 0.4 * test->conditions.debye_radius, s);
    for (int motion = CENTRE; motion <= RELATIVE; motion++) {
        friction_of(test, s, motion, friction);
        for (int a = 0; a < 3; a++)
            for (int b = 0; b < 3; b++) {
                CHECK_CLOSE(noise_strength(test, s, motion, a, motion, b),
                            2 * temperature * friction[a][b] / inertia[motion], tolerance);
                CHECK_CLOSE(noise_strength(test, s, CENTRE, a, RELATIVE, b), 0, tolerance);
            }
    }
}

Test(one_pair, centre_of_mass_and_relative_noise_are_independent) {
    in_every_plasma(check_noise);
}

/* W(s) - W(0) has a quartic term c s^4, which gives the drag 12 c s^2 along and 4 c s^2 across. */
static void check_dipole(const struct test_model *test, struct draws *draws) {
    const double s = draw_between(draws, 0.05, 0.1) * HBAR_C / test->study.settings.cutoff;
    CHECK_CLOSE(drag(test, 0, CENTRE, 0), 0, 1e-7);
    CHECK_CLOSE(noise_strength(test, (double[3]){0}, CENTRE, 0, CENTRE, 0), 0, 1e-9);
    CHECK_RELATIVE(drag(test, 2 * s, CENTRE, 0), 4 * drag(test, s, CENTRE, 0), 0.005);
    CHECK_RELATIVE(drag(test, s, CENTRE, 0), 3 * drag(test, s, CENTRE, 1), 0.005);
}

Test(one_pair, a_small_dipole_is_neutral) {
    in_every_plasma(check_dipole);
}

static void check_decoupling(const struct test_model *test, struct draws *draws) {
    const double s = draw_between(draws, 200, 400) * test->conditions.debye_radius;
    for (int axis = 0; axis < 3; axis++) {
        CHECK_CLOSE(drag(test, s, CENTRE, axis), 1, 1e-4);
        CHECK_CLOSE(drag(test, s, RELATIVE, axis), 1, 1e-4);
    }
}

Test(one_pair, decouples_at_large_distance) {
    in_every_plasma(check_decoupling);
}

/* The friction is not screened as the force is. The 1/k in the spectrum of W leaves the tail
 * W = -T / (2 pi m^2 s^2). A smooth regulator keeps the cutoff's ripple from hiding it. */
Test(one_pair, decouples_only_as_the_fourth_power_of_distance) {
    for (int number = 0; number < PLASMAS; number++) {
        struct test_model *const test =
            plasma_new(number, "regulator=smooth scheme=printed dt=0.001");
        const struct medium medium = test_medium(test);
        const double x = 30, radius = test->conditions.debye_radius;
        const double h_along = -3 * medium.temperature / (M_PI * pow(x, 4) * radius * radius);
        const double tail = medium.coupling * h_along * HBAR_C /
                            (2 * test->study.settings.mass * medium.temperature);
        /* The next term is of relative order 20 / x^2. */
        CHECK_RELATIVE((drag(test, x * radius, RELATIVE, 0) - 1) * test->conditions.gamma, tail,
                       0.03);
        test_model_free(test);
    }
}

/* The paper prints (M/2) s'' + (M/2) gamma s' - g^2 k s^2 = zeta, with the strength M T gamma. */
static void check_oscillator(const struct test_model *test, struct draws *draws) {
    const struct medium medium = test_medium(test);
    const double mu = test->study.settings.mass / 2, gamma = test->conditions.gamma;
    const double stiffness = medium.coupling * medium_spring_constant(&medium) / (HBAR_C * HBAR_C);
    const double small = draw_between(draws, 0.01, 0.02) * HBAR_C / medium.cutoff_v;
    for (int multiple = -1; multiple <= 2; multiple += 3) {
        const double s[3] = {multiple * small, 0, 0};
        CHECK_RELATIVE(mu * accelerations(test, s, (struct motion){0}, SILENCE).of[RELATIVE][0],
                       -stiffness * s[0], 1e-3);
        CHECK_RELATIVE(drag(test, s[0], RELATIVE, 0), 2, 1e-3);
        CHECK_RELATIVE(mu * mu * noise_strength(test, s, RELATIVE, 0, RELATIVE, 0),
                       2 * (2 * mu) * medium.temperature * gamma, 1e-3);
    }
}

Test(dynamical_errata, a_small_pair_has_twice_the_friction_and_a_linear_restoring_force) {
    in_every_plasma(check_oscillator);
}

/* The paper's relative equation has the friction matrix without s' after it. */
static void check_drag_needs_velocity(const struct test_model *test, struct draws *draws) {
    const double s[3] = {draw_between(draws, 0.1, 1) * test->conditions.debye_radius, 0, 0};
    double friction[3][3];
    friction_of(test, s, RELATIVE, friction);
    for (int speed = -1; speed <= 2; speed++) {
        const struct motion velocity = {.of[RELATIVE] = {0, speed, 0}};
        CHECK_CLOSE(accelerations(test, s, velocity, SILENCE).of[RELATIVE][1],
                    -friction[1][1] * speed, 1e-6 * test->conditions.gamma);
    }
}

Test(dynamical_errata, the_relative_friction_multiplies_the_relative_velocity) {
    in_every_plasma(check_drag_needs_velocity);
}

/* The paper has xibar - xi. The sign is harmless, since the noise is symmetric. */
static void check_noise_sign(const struct test_model *test, struct draws *draws) {
    const double s[3] = {draw_between(draws, 0.1, 1) * test->conditions.debye_radius, 0, 0};
    const double on_quark[6] = {0, 1, 0, 0, 0, 0};
    cr_assert(accelerations(test, s, (struct motion){0}, on_quark).of[RELATIVE][1] > 0);
}

Test(dynamical_errata, the_relative_noise_is_the_quarks_less_the_antiquarks) {
    in_every_plasma(check_noise_sign);
}
