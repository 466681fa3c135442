/* The master equation in a closed sphere: what it conserves, where it ends, and its time step. */
#include "tests/quantum/sphere.h"

static const double TEMPERATURE = 300;

enum { MODELS = 8, BALANCED_MODELS = 4, MOST_BLOCKS = 6, MOST_LEVELS = 8 };

/* The first four have detailed balance. */
static struct pair_model model_number(const int index) {
    const enum colour colour = index % 2 ? COLOUR_ABELIAN : COLOUR_SU3;
    const enum interaction interaction = index / 2 % 2 ? INTERACTION_DIPOLE : INTERACTION_HTL;
    const enum frequency frequency = index < BALANCED_MODELS ? FREQUENCY_FULL
                                     : index == 6            ? FREQUENCY_LINEAR
                                                             : FREQUENCY_STATIC;
    struct pair_model model = bottom_model(colour, interaction, frequency);
    model.kappa_hat = 1;
    model.gamma_hat = index < BALANCED_MODELS ? 0 : -1;
    return model;
}

static struct sphere *small_sphere(const struct pair_model model) {
    struct sphere *const sphere = sphere_create(model, closed_basis(1, 2500, 2), TEMPERATURE);
    cr_assert(sphere_levels(sphere, 0) >= 4 && sphere_levels(sphere, 0) <= MOST_LEVELS);
    return sphere;
}

static double trace_of(const struct sphere *sphere) {
    double trace = 0;
    for (size_t b = 0; b < sphere->generator.blocks; b++)
        trace += sphere_probability(sphere, b);
    return trace;
}

/* The whole density matrix in complex numbers, which nothing forces to be Hermitian. */
struct density {
    double complex at[MOST_BLOCKS][MOST_LEVELS][MOST_LEVELS];
};

#define EACH_ELEMENT(sphere)                                                                       \
    for (size_t b = 0; b < (sphere)->generator.blocks; b++)                                        \
        for (size_t m = 0; m < sphere_levels(sphere, b); m++)                                      \
            for (size_t n = 0; n < sphere_levels(sphere, b); n++)

static struct density density_of(const struct sphere *sphere) {
    struct density rho = {0};
    EACH_ELEMENT(sphere) {
        rho.at[b][m][n] = sphere_element(sphere, b, m, n);
    }
    return rho;
}

static double distance(const struct sphere *sphere, const struct density *other) {
    double sum = 0;
    EACH_ELEMENT(sphere) {
        sum += pow(cabs(sphere_element(sphere, b, m, n) - other->at[b][m][n]), 2);
    }
    return sqrt(sum);
}

static double complex jumps_into(const struct sphere *sphere, const struct density *rho,
                                 const size_t to, const size_t m, const size_t n) {
    const size_t levels = sphere_levels(sphere, to);
    double complex sum = 0;
    for (size_t from = 0; from < sphere->generator.blocks; from++) {
        const struct channel *const channel = &sphere->generator.block[from].outgoing[to];
        const size_t count = sphere_levels(sphere, from);
        for (size_t a = 0; a < channel->count; a++)
            for (size_t i = 0; i < count; i++)
                for (size_t j = 0; j < count; j++)
                    sum += channel->operators[(i * channel->count + a) * levels + m] *
                           channel->operators[(j * channel->count + a) * levels + n] *
                           rho->at[from][i][j];
    }
    return sum;
}

/* A rho + rho A^+ + the sum of L rho L^+, element by element, in MeV. */
static struct density rate_of(const struct sphere *sphere, const struct density *rho) {
    struct density rate = {0};
    EACH_ELEMENT(sphere) {
        const double complex *const drift = sphere->generator.block[b].drift;
        const size_t count = sphere_levels(sphere, b);
        rate.at[b][m][n] = jumps_into(sphere, rho, b, m, n);
        for (size_t i = 0; i < count; i++)
            rate.at[b][m][n] += drift[m * count + i] * rho->at[b][i][n] +
                                rho->at[b][m][i] * conj(drift[n * count + i]);
    }
    return rate;
}

static void taylor_step(const struct sphere *sphere, struct density *rho, const double time) {
    struct density term = *rho;
    for (int power = 1; power <= 20; power++) {
        term = rate_of(sphere, &term);
        EACH_ELEMENT(sphere) {
            term.at[b][m][n] *= time / (HBAR_C * power);
            rho->at[b][m][n] += term.at[b][m][n];
        }
    }
}

Test(evolution, the_real_form_follows_the_complex_equation_which_stays_hermitian) {
    for (int index = 1; index < MODELS; index++) {
        struct sphere *const sphere = small_sphere(model_number(index));
        sphere_start(sphere);
        struct density rho = density_of(sphere);
        for (int step = 0; step < 2; step++)
            taylor_step(sphere, &rho, 0.1);
        EACH_ELEMENT(sphere) {
            CHECK_CLOSE(cabs(rho.at[b][m][n] - conj(rho.at[b][n][m])), 0, 1e-14);
        }
        sphere_evolve(sphere, 0.2, 100);
        CHECK_CLOSE(distance(sphere, &rho), 0, 1e-8);
        cr_assert(sphere_probability(sphere, 0) < 0.99);
        sphere_free(sphere);
    }
}

/* A + iB has the eigenvalues of the real matrix (A, -B; B, A). */
static double lowest_eigenvalue(const struct sphere *sphere, const size_t block) {
    const size_t count = sphere_levels(sphere, block), order = 2 * count;
    double real[4 * MOST_LEVELS * MOST_LEVELS], eigenvalues[2 * MOST_LEVELS];
    for (size_t m = 0; m < order; m++)
        for (size_t n = 0; n < order; n++) {
            const double complex element = sphere_element(sphere, block, m % count, n % count);
            real[m * order + n] = m / count == n / count ? creal(element)
                                  : m > n                ? cimag(element)
                                                         : -cimag(element);
        }
    CHECK_OK(matrix_diagonalise(real, order, eigenvalues, &error));
    return eigenvalues[0];
}

Test(evolution, the_trace_stays_one_and_no_eigenvalue_turns_negative) {
    for (int index = 0; index < MODELS; index++) {
        struct sphere *const sphere = small_sphere(model_number(index));
        sphere_start(sphere);
        for (int piece = 0; piece < 4; piece++) {
            sphere_evolve(sphere, 0.25, 50);
            CHECK_CLOSE(trace_of(sphere), 1, 1e-7);
            for (size_t b = 0; b < sphere->generator.blocks; b++)
                cr_assert(lowest_eigenvalue(sphere, b) > -1e-9);
        }
        sphere_free(sphere);
    }
}

Test(evolution, the_step_is_of_fourth_order) {
    for (int index = 0; index < MODELS; index++) {
        struct sphere *const sphere = small_sphere(model_number(index));
        sphere_start(sphere);
        sphere_evolve(sphere, 0.5, 256);
        const struct density exact = density_of(sphere);
        double errors[2];
        for (int halvings = 0; halvings < 2; halvings++) {
            sphere_start(sphere);
            sphere_evolve(sphere, 0.5, 16 << halvings);
            errors[halvings] = distance(sphere, &exact);
        }
        CHECK_CLOSE(log2(errors[0] / errors[1]), 4, 0.15);
        sphere_free(sphere);
    }
}

static struct density gibbs_state(const struct sphere *sphere) {
    struct density rho = {0};
    double sum = 0;
    EACH_ELEMENT(sphere) {
        const struct levels *const levels = &sphere->generator.block[b].levels;
        const double states = (2 * levels->l + 1) * (levels->colour == OCTET ? 8 : 1);
        rho.at[b][m][n] = m == n ? states * exp(-levels->energy[n] / TEMPERATURE) : 0;
        sum += creal(rho.at[b][m][n]);
    }
    EACH_ELEMENT(sphere) {
        rho.at[b][m][n] /= sum;
    }
    return rho;
}

Test(evolution, gibbs_state_is_stationary_to_rounding_with_full_frequencies_alone) {
    for (int index = 0; index < MODELS; index++) {
        struct sphere *const sphere = small_sphere(model_number(index));
        const struct density gibbs = gibbs_state(sphere), rate = rate_of(sphere, &gibbs);
        double squares = 0, jumps = 0;
        EACH_ELEMENT(sphere) {
            squares += pow(cabs(rate.at[b][m][n]), 2);
            jumps += pow(cabs(jumps_into(sphere, &gibbs, b, m, n)), 2);
        }
        if (index < BALANCED_MODELS)
            CHECK_CLOSE(sqrt(squares / jumps), 0, 1e-12);
        else
            cr_assert(sqrt(squares / jumps) > 1e-3);
        sphere_free(sphere);
    }
}

Test(evolution, gibbs_state_is_stationary_with_a_string) {
    struct pair_model model = model_number(0);
    model.potential = POTENTIAL_CORNELL;
    model.string_tension = 700;
    model.screening = 0.6;
    struct sphere *const sphere = small_sphere(model);
    const struct density gibbs = gibbs_state(sphere), rate = rate_of(sphere, &gibbs);
    const double jumps = cabs(jumps_into(sphere, &gibbs, 0, 0, 0));
    cr_assert(jumps > 0);
    EACH_ELEMENT(sphere) {
        CHECK_CLOSE(cabs(rate.at[b][m][n]), 0, 1e-11 * jumps);
    }
    sphere_free(sphere);
}

Test(evolution, gibbs_state_is_reached) {
    for (int index = 0; index < BALANCED_MODELS; index++) {
        struct sphere *const sphere = small_sphere(model_number(index));
        const struct density gibbs = gibbs_state(sphere);
        sphere_start(sphere);
        cr_assert(distance(sphere, &gibbs) > 0.5);
        sphere_evolve(sphere, 150, 3000);
        CHECK_CLOSE(distance(sphere, &gibbs), 0, 2e-4);
        sphere_free(sphere);
    }
}

Test(evolution, without_forces_singlets_and_octets_end_as_one_to_eight) {
    for (int index = 0; index < BALANCED_MODELS; index += 2) {
        struct pair_model model = model_number(index);
        model.forces = false;
        struct sphere *const sphere = small_sphere(model);
        sphere_start(sphere);
        sphere_evolve(sphere, 100, 2000);
        double colours[PAIR_COLOURS] = {0};
        for (size_t b = 0; b < sphere->generator.blocks; b++)
            colours[sphere->generator.block[b].levels.colour] += sphere_probability(sphere, b);
        CHECK_RELATIVE(colours[OCTET] / colours[SINGLET], 8, 1e-4);
        sphere_free(sphere);
    }
}
