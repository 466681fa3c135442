/* What the Langevin equation's noise must do: hold a pair, and a free particle, at temperature T.
 */
#include "tests/derivation/plasmas.h"
#include "tests/support/integral.h"

#include <gsl/gsl_statistics_double.h>

/* 3T / g^2 k, in fm^2. */
static double harmonic_size(const struct medium *medium, const double temperature) {
    return 3 * temperature * HBAR_C * HBAR_C / (medium->coupling * medium_spring_constant(medium));
}

/* Only the noise is cooled, which keeps the pair in the harmonic bottom of the plasma's well. */
Test(one_pair, mean_square_size_is_3t_over_g2k) {
    enum { EVENTS = 4000, STEPS = 200 };
    for (int number = 0; number < PLASMAS; number++) {
        struct test_model *const test = plasma_new(number, "source_size=0");
        const struct medium medium = test_medium(test);
        const double frequency = test->model.plan.frequency;
        test->conditions.temperature = 1e-4 * medium_well_depth(&medium);
        test->conditions.gamma = frequency / 4;
        test->model.plan.dynamics.dt = 0.15 / frequency;

        double size[EVENTS] = {0};
        struct batch batch = test_batch(test, 0);
        for (size_t first = 0; first < EVENTS; first += batch.lanes) {
            test_load(&batch, first, (struct particle[2]){0});
            test_advance(&batch, &test->conditions, 0, STEPS);
            for (size_t k = 0; k < 3 * batch.lanes; k++)
                size[first + k % batch.lanes] +=
                    pow(batch.position[k] - batch.position[3 * batch.lanes + k], 2);
        }
        CHECK_RELATIVE(gsl_stats_mean(size, 1, EVENTS),
                       harmonic_size(&medium, test->conditions.temperature),
                       4.5 * sqrt(2.0 / 3 / EVENTS));
        batch_free(&batch);
        test_model_free(test);
    }
}

struct radial_moment {
    const struct medium *medium;
    int power;
};

static double boltzmann_moment(const double r, const void *context) {
    const struct radial_moment *const moment = context;
    return pow(r, moment->power) *
           exp(kernels_at(moment->medium, r).v.value / moment->medium->temperature);
}

/* The paper assumes that the quadratic expansion holds at late times. Even in its coldest plasma,
 * and counting only pairs within the Debye radius, the Gibbs <s^2> is several times larger. */
Test(dynamical_errata, the_harmonic_size_fails_at_the_papers_temperature) {
    const struct medium medium = paper_medium(160, 4000);
    double integral[2];
    for (int i = 0; i < 2; i++)
        integral[i] =
            converged(quad_finite(boltzmann_moment, &(struct radial_moment){&medium, 2 + 2 * i}, 0,
                                  medium_debye_radius(&medium), relative_to(1e-6)));
    const double ratio = integral[1] / integral[0] / harmonic_size(&medium, 160);
    cr_log_info("<s^2> is %.3g times 3T / g^2 k", ratio);
    cr_assert(ratio > 2);
}

/* One component of a free particle: p <- decay p + spread xi. */
struct free_step {
    double decay, spread;
};

static struct free_step free_step(struct test_model *test, const double gamma_dt) {
    test->model.plan.dynamics.dt = gamma_dt / test->conditions.gamma;
    struct batch batch = test_batch(test, 0);
    test_load(&batch, 0, (struct particle[2]){{.momentum = {1, 0, 0}}});
    batch.noise_supplied = true;
    batch.noise[batch_index(&batch, 0, 1, 0)] = 1;
    test_advance(&batch, &test->conditions, 0, 1);
    const struct free_step step = {batch.momentum[0], batch.momentum[batch_index(&batch, 0, 1, 0)]};
    batch_free(&batch);
    return step;
}

static double stationary_temperature(struct test_model *test, const double gamma_dt) {
    const struct free_step step = free_step(test, gamma_dt);
    return step.spread * step.spread / (1 - step.decay * step.decay) / test->study.settings.mass;
}

/* Appendix C calls its update second order. The weak_order suite measures the slopes. */
Test(dynamical_errata, the_printed_update_heats_at_first_order_in_dt) {
    for (int number = 0; number < PLASMAS; number++) {
        struct test_model *const printed =
            plasma_new(number, "bath=local forces=off scheme=printed");
        struct test_model *const verlet = plasma_new(number, "bath=local forces=off");
        const double temperature = verlet->conditions.temperature;
        for (int halvings = 0; halvings < 6; halvings++) {
            const double alpha = ldexp(0.2, -halvings);
            CHECK_RELATIVE(stationary_temperature(printed, alpha), temperature / (1 - alpha / 2),
                           1e-12);
            CHECK_RELATIVE(stationary_temperature(verlet, alpha), temperature, 1e-12);
        }
        test_model_free(printed);
        test_model_free(verlet);
    }
}

/* Appendix B prints gamma as the strength of the noise, and later drops the dt from the noise term
 * of the discretised action. The step that holds the temperature has the variance lambda dt, with
 * lambda = 2 M T gamma = g^2 H(0). */
Test(dynamical_errata, the_variance_of_a_kick_is_lambda_dt) {
    for (int number = 0; number < PLASMAS; number++) {
        struct test_model *const test = plasma_new(number, "bath=local forces=off");
        const struct medium medium = test_medium(test);
        const struct kernels origin = kernels_at(&medium, 0);
        for (int decades = 5; decades < 8; decades++) {
            const double alpha = pow(10, -decades), dt = alpha / test->conditions.gamma;
            CHECK_RELATIVE(pow(free_step(test, alpha).spread, 2), origin.h_long.value * HBAR_C * dt,
                           2 * alpha);
            CHECK_RELATIVE(stationary_temperature(test, alpha), medium.temperature, 1e-8);
        }
        test_model_free(test);
    }
}
