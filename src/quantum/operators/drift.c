#include "quantum/operators/drift.h"

#include "base/units.h"
#include "quantum/operators/common_levels.h"

#include <math.h>

/* The logarithm of what the absorber takes from the amplitude of the fastest kept level. */
static const double ABSORBED_LOGARITHM = 5;

struct work {
    const struct drift_request *request;
    size_t order;          /* of `drift`: the kept eigenstates, or all of them */
    double complex *drift; /* in the eigenstates */
    double *function, *matrix, *scratch;
};

/* The function of r as a matrix between the levels. */
static const double *project(const struct work *work, const struct levels *levels) {
    levels_matrix_elements(work->matrix, levels, work->function, levels, work->scratch);
    return work->matrix;
}

/* Parts above the cut would cross the absorber and come back; the fastest would turn sooner, where
 * the grid gets too coarse for them. They decay within that time instead. */
static double fast_decay(const struct drift_request *request, const double energy) {
    const struct basis *const basis = request->basis;
    if (basis->closed || energy <= basis->energy_cut)
        return 0;
    const double radius = basis->grid.radius, mass = request->model->mass;
    const double resolved = pow(2 * HBAR_C * (double)basis->grid.points / radius, 2) / mass;
    const double onset = fmin((energy / basis->energy_cut - 1) / 2, 1);
    const double return_time =
        radius / (sqrt(energy / mass) * (1 + 4 * energy / resolved) * HBAR_C);
    return onset * onset * (3 - 2 * onset) * ABSORBED_LOGARITHM / return_time;
}

/* -iG - Gamma/2. For `full`, G = (i/2) tanh((E_m - E_n)/4T) Gamma makes Gibbs's state stationary.
 */
static void add_plasma(const struct work *work) {
    const struct drift_request *const request = work->request;
    const struct levels *const own = request->own;
    const double *local = NULL;
    if (!request->basis->closed) {
        coupling_local_width(
            request->coupling, own,
            width_is_local(request->model, request->basis) ? -1 : request->spectrum->highest_l,
            work->function);
        local = project(work, own);
    }
    const double temperature = request->coupling->temperature;
    const bool balanced = request->model->frequency == FREQUENCY_FULL;
    for (size_t m = 0; m < own->count; m++)
        for (size_t n = 0; n <= m; n++) {
            const size_t at = m * own->count + n;
            const double half = (request->width[at] + (local ? local[at] : 0)) / 2;
            const double shift =
                balanced ? half * tanh((own->energy[m] - own->energy[n]) / (4 * temperature)) : 0;
            work->drift[m * work->order + n] += shift - half;
            if (n < m)
                work->drift[n * work->order + m] -= shift + half;
        }
}

/* H gains b gamma_hat T^3 s^2 / 2, and for `linear` G = (i/8T) [H, b kappa s^2]. */
static void add_dipole_terms(const struct work *work) {
    const struct pair_model *const model = work->request->model;
    const struct levels *const own = work->request->own;
    const double temperature = work->request->coupling->temperature;
    const double share = colour_dipole_total(model, own->colour);
    const double spring = share * coupling_gamma(model, temperature) / 2;
    const double drag = model->frequency == FREQUENCY_LINEAR
                            ? share * coupling_kappa(model, temperature) / (8 * temperature)
                            : 0;
    for (size_t i = 0; i < own->points; i++)
        work->function[i] = pow(work->request->spectrum->grid->r[i] / HBAR_C, 2);
    const double *const square = project(work, own);
    for (size_t m = 0; m < own->count; m++)
        for (size_t n = 0; n < own->count; n++)
            work->drift[m * work->order + n] +=
                CMPLX(drag * (own->energy[m] - own->energy[n]), -spring) *
                square[m * own->count + n];
}

static void add_absorber(double complex *drift, const struct work *work) {
    const struct drift_request *const request = work->request;
    const struct basis *const basis = request->basis;
    const double depth = basis->grid.radius - basis->absorber_start;
    const double speed = 2 * sqrt(basis->energy_cut / request->model->mass);
    const double strength = 2 * ABSORBED_LOGARITHM * speed * HBAR_C / depth;
    for (size_t i = 0; i < basis->grid.points; i++)
        work->function[i] =
            strength *
            pow(fmax(request->spectrum->grid->r[i] - basis->absorber_start, 0) / depth, 3);
    const double *const absorber = project(work, request->common);
    for (size_t i = 0; i < request->common->count * request->common->count; i++)
        drift[i] -= absorber[i];
}

/* Any D leaves the equation as it is, so the width's local form serves. */
static void keep_width_apart(double complex *drift, const struct work *work) {
    const struct drift_request *const request = work->request;
    coupling_local_width(request->coupling, request->own, -1, work->function);
    for (size_t i = 0; i < request->own->points; i++)
        work->function[i] /= -2 * pow(1 + pow(work->function[i] / request->largest_apart, 4), 0.25);
    const double *const apart = project(work, request->common);
    for (size_t i = 0; i < request->common->count * request->common->count; i++) {
        request->kept_apart[i] = apart[i];
        drift[i] -= apart[i];
    }
}

/* O A O^T, with the overlaps O: twice a product from the left, and a transposition. */
static void change_levels(double complex *drift, const struct work *work) {
    struct levels all = *work->request->own;
    all.count = work->order;
    const size_t count = work->request->common->count;
    double complex *const half = (double complex *)work->scratch;
    levels_overlaps(work->matrix, work->request->common, &all);
    for (int side = 0; side < 2; side++) {
        const size_t columns = side ? count : all.count;
        matrix_multiply(work->scratch, matrix_of(work->matrix, count, all.count),
                        matrix_of((const double *)work->drift, all.count, 2 * columns), 0);
        for (size_t i = 0; i < count; i++)
            for (size_t j = 0; j < columns; j++)
                (side ? drift : work->drift)[j * count + i] = half[i * columns + j];
    }
}

static onium_status build(double complex *drift, const struct drift_request *request,
                          struct pool *pool, onium_error *error) {
    const size_t points = request->own->points, count = request->common->count;
    const bool is_own = common_levels_are_own(request->common);
    const struct work work = {request,
                              is_own ? count : points,
                              is_own ? drift : pool_take(pool, points * points, sizeof *drift),
                              pool_reals(pool, points),
                              pool_reals(pool, count * points),
                              pool_reals(pool, 2 * count * points)};
    TRY(pool_status(pool, error));
    const double *const energy = request->own->energy;
    for (size_t n = 0; n < work.order; n++)
        work.drift[n * work.order + n] = CMPLX(-fast_decay(request, energy[n]), -energy[n]);
    if (request->coupling)
        add_plasma(&work);
    if (request->coupling && request->model->interaction == INTERACTION_DIPOLE)
        add_dipole_terms(&work);
    if (!is_own)
        change_levels(drift, &work);
    if (!request->basis->closed)
        add_absorber(drift, &work);
    if (request->kept_apart)
        keep_width_apart(drift, &work);
    return ONIUM_OK;
}

onium_status drift_build(double complex *drift, const struct drift_request *request,
                         onium_error *error) {
    struct pool pool = {0};
    const onium_status status = build(drift, request, &pool, error);
    pool_free(&pool);
    return status;
}
