#include "quantum/operators/coupling.h"

#include "base/gauss_rule.h"
#include "base/parallel.h"
#include "base/units.h"
#include "htl/propagator.h"
#include "quad/gsl_guard.h"
#include "quantum/operators/scattering.h"

#include <gsl/gsl_integration.h>
#include <gsl/gsl_sf_bessel.h>
#include <gsl/gsl_sf_gamma.h>
#include <math.h>
#include <string.h>

enum { HARD_MODES = 16, MOST_MULTIPOLES = 256 };

double coupling_highest_k(const struct pair_model *model) {
    return medium_highest_k(
        &(struct medium){.cutoff_w = model->plasma.cutoff_w, .regulator = model->plasma.regulator});
}

double coupling_kappa(const struct pair_model *model, const double temperature) {
    const double kappa_hat = coefficient_at(&model->plasma.coefficients, COEFFICIENT_KAPPA_HAT,
                                            temperature, model->kappa_hat);
    if (model->interaction == INTERACTION_DIPOLE && !isnan(kappa_hat))
        return kappa_hat * pow(temperature, 3);
    return scattering_at(model, temperature).kappa;
}

double coupling_gamma(const struct pair_model *model, const double temperature) {
    if (model->interaction != INTERACTION_DIPOLE)
        return 0;
    return coefficient_at(&model->plasma.coefficients, COEFFICIENT_GAMMA_HAT, temperature,
                          model->gamma_hat) *
           pow(temperature, 3);
}

/* The floor keeps a rule's nodes apart where nothing scatters. */
static double coupling_in_angle(const double u, const void *context) {
    const struct scattering *const scattering = context;
    const struct medium *const medium = &scattering->medium;
    return fmax(scattering_coupling(scattering, medium->debye_mass * sinh(u)),
                1e-14 * medium->coupling);
}

/* Gauss's rule in u = asinh(k/m), which follows the propagator, with g^2(k) as its weight. */
static onium_status find_rule(double *u, double *weight, const size_t count, const double k[2],
                              const struct scattering *scattering, onium_error *error) {
    const double m = scattering->medium.debye_mass;
    double kink[SCATTERING_MOST_KINKS], edge[SCATTERING_MOST_KINKS + 2] = {asinh(k[0] / m)};
    size_t pieces = 1;
    for (size_t i = 0, kinks = scattering_kinks(scattering, kink); i < kinks; i++)
        if (kink[i] > k[0] && kink[i] < k[1])
            edge[pieces++] = asinh(kink[i] / m);
    edge[pieces] = asinh(k[1] / m);
    if (!scattering_is_uniform(scattering))
        return gauss_rule_for(&(struct gauss_weight){coupling_in_angle, scattering, pieces, edge},
                              count, u, weight, error);
    gsl_integration_glfixed_table *const rule = gsl_integration_glfixed_table_alloc(count);
    if (!rule)
        return FAIL_NO_MEMORY(error);
    for (size_t i = 0; i < count; i++) {
        gsl_integration_glfixed_point(edge[0], edge[1], i, &u[i], &weight[i], rule);
        weight[i] *= scattering_coupling(scattering, m);
    }
    gsl_integration_glfixed_table_free(rule);
    return ONIUM_OK;
}

static onium_status place_modes(struct plasma_mode *mode, const size_t count, const double k[2],
                                const struct scattering *scattering, struct pool *pool,
                                onium_error *error) {
    double *const u = pool_reals(pool, count), *const weight = pool_reals(pool, count);
    TRY(pool_status(pool, error));
    TRY(find_rule(u, weight, count, k, scattering, error));
    const double m = scattering->medium.debye_mass;
    for (size_t i = 0; i < count; i++) {
        const double node = m * sinh(u[i]);
        mode[i] =
            (struct plasma_mode){.k = node,
                                 .weight = weight[i] * medium_regulator(&scattering->medium, node) *
                                           node * node * m * cosh(u[i]) / (2 * M_PI * M_PI)};
    }
    return ONIUM_OK;
}

/* Above it, j_lambda(x)^2 is below 1e-16. */
static int last_multipole(const double x, const int wanted) {
    return (int)fmin(wanted, x + 6 * cbrt(x) + 4);
}

static void fill_bessel(const struct plasma_mode *mode, const struct radial_grid *grid) {
    const size_t points = grid->shape.points;
    for (size_t i = 0; i < points; i++) {
        double bessel[MOST_MULTIPOLES];
        const double x = mode->k * grid->r[i] / (2 * HBAR_C);
        const int last = last_multipole(x, mode->highest_multipole);
        gsl_sf_bessel_jl_steed_array(last, x, bessel);
        for (int multipole = 0; multipole <= last; multipole++)
            mode->radial[multipole * points + i] = bessel[multipole];
    }
}

struct mode_job {
    const struct coupling *coupling;
    struct medium medium;
    int highest_multipole;
    struct pool *pool;
};

static onium_status prepare_mode(const void *context, const size_t index, const size_t thread,
                                 onium_error *error) {
    (void)thread;
    const struct mode_job *const job = context;
    const struct coupling *const coupling = job->coupling;
    const struct pair_model *const model = coupling->model;
    struct plasma_mode *const mode = &coupling->mode[index];
    struct transfer_rate rate;
    mode->free_rate = htl_greater(&job->medium, 0, mode->k);
    if (model->frequency == FREQUENCY_FULL) {
        /* With the relative motion's recoil too, it is that of one quark: M in place of 2M. */
        TRY(transfer_rate_init(&rate, &job->medium, model->mass / 2, mode->k, job->pool, error));
        mode->free_rate = transfer_rate_at(&rate, 0);
    }
    mode->highest_multipole = -1;
    if (index >= coupling->modes)
        return ONIUM_OK;

    if (model->frequency == FREQUENCY_FULL) {
        TRY(transfer_rate_init(&rate, &job->medium, model->mass, mode->k, job->pool, error));
        /* It is refined with the quadrature, so that an error estimate sees it. */
        const double density = fmax((double)coupling->modes / 5, 4);
        TRY(transfer_table_init(&mode->table, &rate, coupling->temperature, density, job->pool,
                                error));
    }
    const struct grid_shape shape = coupling->grid->shape;
    mode->highest_multipole =
        last_multipole(mode->k * shape.radius / (2 * HBAR_C), job->highest_multipole);
    mode->radial = pool_reals(job->pool, (mode->highest_multipole + 1) * shape.points);
    TRY(pool_status(job->pool, error));
    fill_bessel(mode, coupling->grid);
    return ONIUM_OK;
}

static onium_status init_dipole(struct coupling *coupling, struct pool *pool, onium_error *error) {
    const size_t points = coupling->grid->shape.points;
    coupling->modes = 1;
    coupling->mode = pool_take(pool, 1, sizeof *coupling->mode);
    double *const radial = pool_reals(pool, 2 * points);
    TRY(pool_status(pool, error));
    for (size_t i = 0; i < points; i++)
        radial[points + i] = coupling->grid->r[i] / HBAR_C;
    *coupling->mode =
        (struct plasma_mode){.weight = coupling_kappa(coupling->model, coupling->temperature),
                             .free_rate = 1,
                             .highest_multipole = 1,
                             .radial = radial};
    return ONIUM_OK;
}

onium_status coupling_init(struct coupling *coupling, const struct pair_model *model,
                           const struct radial_grid *grid, const double temperature,
                           const struct mode_quadrature quadrature, const int highest_multipole,
                           const size_t threads, struct pool *pool, onium_error *error) {
    *coupling = (struct coupling){.model = model, .grid = grid, .temperature = temperature};
    if (model->interaction == INTERACTION_DIPOLE)
        return init_dipole(coupling, pool, error);

    quad_guard_gsl();
    const double last = coupling_highest_k(model);
    const double k[3] = {0, fmin(quadrature.highest_k, last), last};
    coupling->modes = quadrature.nodes;
    coupling->hard_modes = k[1] < last ? HARD_MODES : 0;
    const size_t all = coupling->modes + coupling->hard_modes;
    coupling->mode = pool_take(pool, all, sizeof *coupling->mode);
    TRY(pool_status(pool, error));
    const struct scattering scattering = scattering_at(model, temperature);
    const struct mode_job job = {coupling, scattering.medium,
                                 (int)fmin(highest_multipole, MOST_MULTIPOLES - 1), pool};
    TRY(place_modes(coupling->mode, coupling->modes, k, &scattering, pool, error));
    if (coupling->hard_modes > 0)
        TRY(place_modes(coupling->mode + coupling->modes, HARD_MODES, k + 1, &scattering, pool,
                        error));
    return parallel_for(prepare_mode, &job, all, threads, error);
}

/* (a b c; 0 0 0)^2. */
static double three_j_squared(const int a, const int b, const int c) {
    const int sum = a + b + c, half = sum / 2;
    if (sum % 2 != 0 || half < a || half < b || half < c)
        return 0;
    double logarithm = 2 * gsl_sf_lnfact(half) - gsl_sf_lnfact(sum + 1);
    const int rest[] = {half - a, half - b, half - c};
    for (size_t i = 0; i < 3; i++)
        logarithm += gsl_sf_lnfact(2 * rest[i]) - 2 * gsl_sf_lnfact(rest[i]);
    return exp(logarithm);
}

double coupling_multipole_weight(const struct pair_model *model, const struct levels *to,
                                 const int multipole, const struct levels *from) {
    const double angular = (2 * to->l + 1) * three_j_squared(from->l, multipole, to->l);
    if (model->interaction == INTERACTION_DIPOLE)
        return multipole == 1 ? colour_dipole_weight(model, from->colour, to->colour) * angular : 0;
    const struct jump_weights weights = colour_jump_weights(model, from->colour, to->colour);
    return (multipole % 2 ? weights.odd : weights.even) * (2 * multipole + 1) * angular;
}

static double dipole_factor(const enum frequency frequency, const double x) {
    if (frequency == FREQUENCY_LINEAR)
        return 1 + x / 4;
    return x == 0 ? 1 : sqrt(x / -expm1(-x));
}

void coupling_energy_factors(const struct coupling *coupling, const struct levels *to,
                             const struct levels *from, double *factors) {
    const struct pair_model *const model = coupling->model;
    const size_t size = to->count * from->count;
    if (model->frequency == FREQUENCY_STATIC) {
        for (size_t k = 0; k < coupling->modes; k++)
            for (size_t i = 0; i < size; i++)
                factors[k * size + i] = sqrt(coupling->mode[k].free_rate);
        return;
    }
    /* The first mode's place holds the Boltzmann factors until it is the last to need them. */
    for (size_t m = 0; m < to->count; m++)
        for (size_t n = 0; n < from->count; n++) {
            const double x = (from->energy[n] - to->energy[m]) / coupling->temperature;
            double *const factor = &factors[m * from->count + n];
            if (model->interaction == INTERACTION_DIPOLE)
                *factor = dipole_factor(model->frequency, x);
            else
                *factor = x >= 0 ? 1 : x > -100 ? exp(x / 2) : 0;
        }
    for (size_t k = coupling->modes; model->interaction == INTERACTION_HTL && k-- > 0;) {
        const struct transfer_table table = coupling->mode[k].table;
        for (size_t m = 0, at = 0; m < to->count; m++)
            for (size_t n = 0; n < from->count; n++, at++)
                factors[k * size + at] =
                    factors[at] * transfer_amplitude(&table, fabs(from->energy[n] - to->energy[m]));
    }
}

size_t coupling_operators(const struct coupling *coupling, const struct levels *to,
                          const int multipole, const struct levels *from, const double *factors,
                          double *operators, const size_t stride, double *scratch) {
    const double weight = coupling_multipole_weight(coupling->model, to, multipole, from);
    const size_t size = to->count * from->count;
    size_t zeros = 0;
    for (size_t k = 0; k < coupling->modes; k++) {
        const struct plasma_mode *const mode = &coupling->mode[k];
        double *const operator= operators + k * stride;
        if (weight == 0 || multipole > mode->highest_multipole) {
            memset(operator, 0, size * sizeof *operator);
            zeros++;
            continue;
        }
        levels_matrix_elements(operator, to, mode->radial + multipole * to->points, from, scratch);
        const double scale = sqrt(weight * mode->weight), *const factor = factors + k * size;
#pragma omp simd
        for (size_t i = 0; i < size; i++)
            operator[i] *= scale * factor[i];
    }
    return zeros;
}

/* Over all l' and multipoles: the means of sin^2 and cos^2 over the directions of k. */
static void add_whole_width(const struct coupling *coupling, const enum pair_colour from,
                            double *width) {
    const struct pair_model *const model = coupling->model;
    const struct radial_grid *const grid = coupling->grid;
    if (model->interaction == INTERACTION_DIPOLE) {
        for (size_t i = 0; i < grid->shape.points; i++)
            width[i] += colour_dipole_total(model, from) * coupling->mode->weight *
                        pow(grid->r[i] / HBAR_C, 2);
        return;
    }
    struct jump_weights total = {0};
    for (enum pair_colour to = SINGLET; to < colour_state_count(model); to++) {
        total.odd += colour_jump_weights(model, from, to).odd;
        total.even += colour_jump_weights(model, from, to).even;
    }
    for (size_t k = 0; k < coupling->modes + coupling->hard_modes; k++) {
        const struct plasma_mode *const mode = &coupling->mode[k];
        for (size_t i = 0; i < grid->shape.points; i++) {
            const double sine_squared = (1 - gsl_sf_bessel_j0(mode->k * grid->r[i] / HBAR_C)) / 2;
            width[i] += mode->weight * mode->free_rate *
                        (total.odd * sine_squared + total.even * (1 - sine_squared));
        }
    }
}

void coupling_local_width(const struct coupling *coupling, const struct levels *from,
                          const int highest_l, double *width) {
    const size_t points = coupling->grid->shape.points;
    memset(width, 0, points * sizeof *width);
    if (coupling->model->interaction == INTERACTION_DIPOLE && highest_l > from->l)
        return;
    add_whole_width(coupling, from->colour, width);
    for (int multipole = 0; highest_l >= 0 && multipole <= from->l + highest_l; multipole++) {
        double weight = 0;
        for (struct levels to = {0}; to.l <= highest_l; to.l++)
            for (to.colour = SINGLET; to.colour < colour_state_count(coupling->model); to.colour++)
                weight += coupling_multipole_weight(coupling->model, &to, multipole, from);
        for (const struct plasma_mode *mode = coupling->mode;
             mode < coupling->mode + coupling->modes; mode++) {
            if (multipole > mode->highest_multipole)
                continue;
            const double *const radial = mode->radial + multipole * points;
            for (size_t i = 0; i < points; i++)
                width[i] -= weight * mode->weight * mode->free_rate * radial[i] * radial[i];
        }
    }
}

double coupling_free_width(const struct coupling *coupling) {
    double sum = 0;
    for (size_t k = 0; k < coupling->modes + coupling->hard_modes; k++)
        sum += coupling->mode[k].weight * coupling->mode[k].free_rate;
    return -2 * colour_charge_product(coupling->model, SINGLET) * sum;
}
