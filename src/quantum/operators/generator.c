#include "quantum/operators/generator.h"

#include "base/parallel.h"
#include "base/units.h"
#include "quantum/levels/potential.h"

#include <math.h>

/* psi keeps the levels up to this multiple of the energy cut. */
static const double WAVE_ENERGY_RATIO = 64;

/* The logarithm of what the absorber takes from the amplitude of the fastest kept level. */
static const double ABSORBED_LOGARITHM = 5;

int generator_spectrum_l(const struct pair_model *model, const struct basis *basis) {
    return basis->highest_l + (model->interaction == INTERACTION_DIPOLE && !basis->closed);
}

struct levels generator_wave_levels(const struct basis *basis, const struct levels block) {
    return levels_below(block, basis->energy_cut * (basis->closed ? 1 : WAVE_ENERGY_RATIO));
}

struct build {
    const struct generator_request *request;
    struct generator *generator;
    struct coupling coupling;
    size_t waves;
    int wave_l[NAMED_HIGHEST_L + 1];
    struct pool *pool;
};

/* Without frequencies, the sum over all final states is a function of r. */
static bool width_is_local(const struct generator_request *request) {
    return request->model->frequency == FREQUENCY_STATIC && !request->basis->closed;
}

/* The plasma seldom lifts a kept level of `htl` over the energy cut, since that costs many T. */
static size_t width_levels(const struct generator_request *request, const bool is_wave,
                           const size_t kept, const size_t all) {
    if (width_is_local(request))
        return 0;
    return !request->basis->closed && (is_wave || request->model->interaction == INTERACTION_DIPOLE)
               ? all
               : kept;
}

static onium_status add_jumps(const struct build *build, struct block *block, const bool is_wave,
                              double *width, onium_error *error) {
    const struct generator_request *const request = build->request;
    const struct generator *const generator = build->generator;
    const struct spectrum *const spectrum = request->spectrum;
    const struct coupling *const coupling = &build->coupling;
    const bool is_htl = request->model->interaction == INTERACTION_HTL;
    for (size_t b = 0; b < spectrum_blocks_up_to(spectrum, spectrum->highest_l); b++) {
        struct levels to = spectrum->block[b];
        to.count = b < generator->blocks ? generator->block[b].levels.count : 0;
        /* A pair with a high l is far from the levels that are counted. */
        const double slack = pow(1 + fmin(to.l, block->levels.l), 2);
        const struct channel_request wanted = {
            .from = &block->levels,
            .to = &to,
            .width_levels = width_levels(request, is_wave, to.count, to.points),
            .least_rate = is_htl ? request->basis->least_share * slack *
                                       coupling_free_width(coupling) * to.count
                                 : 0,
        };
        struct channel unused;
        if (levels_are_joined(request->model, &to, &block->levels) &&
            to.count + wanted.width_levels > 0)
            TRY(channel_build(to.count > 0 ? &block->outgoing[b] : &unused, coupling, wanted, width,
                              build->pool, error));
    }
    matrix_mirror(width, block->levels.count);
    return ONIUM_OK;
}

/* Room to turn a function of r into a matrix between a block's levels. */
struct projector {
    const struct levels *levels;
    double *function, *matrix, *scratch;
};

static const double *project(const struct projector *projector) {
    levels_matrix_elements(projector->matrix, projector->levels, projector->function,
                           projector->levels, projector->scratch);
    return projector->matrix;
}

/* -iG - Gamma/2. For `full`, G = (i/2) tanh((E_m - E_n)/4T) Gamma makes Gibbs's state stationary.
 */
static onium_status add_plasma(const struct build *build, struct block *block, const bool is_wave,
                               const struct projector *projector, struct pool *scratch,
                               onium_error *error) {
    const struct generator_request *const request = build->request;
    const size_t count = block->levels.count;
    double *const width = pool_reals(scratch, count * count);
    TRY(pool_status(scratch, error));
    TRY(add_jumps(build, block, is_wave, width, error));
    if (!request->basis->closed) {
        coupling_local_width(&build->coupling, &block->levels,
                             width_is_local(request) ? -1 : request->spectrum->highest_l,
                             projector->function);
        const double *const local = project(projector);
        for (size_t i = 0; i < count * count; i++)
            width[i] += local[i];
    }
    const double *const energy = block->levels.energy;
    const bool balanced = request->model->frequency == FREQUENCY_FULL;
    for (size_t m = 0; m < count; m++)
        for (size_t n = 0; n <= m; n++) {
            const double half = width[m * count + n] / 2;
            const double shift =
                balanced ? half * tanh((energy[m] - energy[n]) / (4 * request->temperature)) : 0;
            block->drift[m * count + n] += shift - half;
            if (n < m)
                block->drift[n * count + m] -= shift + half;
        }
    return ONIUM_OK;
}

/* H gains b gamma_hat T^3 s^2 / 2, and for `linear` G = (i/8T) [H, b kappa s^2]. */
static void add_dipole_terms(const struct generator_request *request, const struct block *block,
                             const struct projector *projector) {
    const struct pair_model *const model = request->model;
    const double temperature = request->temperature;
    const double share = colour_dipole_total(model, block->levels.colour);
    const double spring = share * model->gamma_hat * pow(temperature, 3) / 2;
    const double drag = model->frequency == FREQUENCY_LINEAR
                            ? share * coupling_kappa(model, temperature) / (8 * temperature)
                            : 0;
    for (size_t i = 0; i < block->levels.points; i++)
        projector->function[i] = pow(request->spectrum->grid->r[i] / HBAR_C, 2);
    const double *const square = project(projector), *const energy = block->levels.energy;
    const size_t count = block->levels.count;
    for (size_t m = 0; m < count; m++)
        for (size_t n = 0; n < count; n++)
            block->drift[m * count + n] +=
                CMPLX(drag * (energy[m] - energy[n]), -spring) * square[m * count + n];
}

static void add_absorber(const struct generator_request *request, const struct block *block,
                         const struct projector *projector) {
    const struct basis *const basis = request->basis;
    const double depth = basis->grid.radius - basis->absorber_start;
    const double speed = 2 * sqrt(basis->energy_cut / request->model->mass);
    const double strength = 2 * ABSORBED_LOGARITHM * speed * HBAR_C / depth;
    for (size_t i = 0; i < block->levels.points; i++)
        projector->function[i] =
            strength *
            pow(fmax(request->spectrum->grid->r[i] - basis->absorber_start, 0) / depth, 3);
    const double *const absorber = project(projector), *const energy = block->levels.energy;
    const size_t count = block->levels.count;
    for (size_t i = 0; i < count * count; i++)
        block->drift[i] -= absorber[i];

    /* Faster parts would cross the absorber and come back; the fastest would turn sooner, where the
     * grid gets too coarse for them. They decay within that time instead. */
    const double radius = basis->grid.radius, mass = request->model->mass;
    const double resolved = pow(2 * HBAR_C * (double)basis->grid.points / radius, 2) / mass;
    for (size_t n = 0; n < count; n++) {
        if (energy[n] <= basis->energy_cut)
            continue;
        const double onset = fmin((energy[n] / basis->energy_cut - 1) / 2, 1);
        const double return_time =
            radius / (sqrt(energy[n] / mass) * (1 + 4 * energy[n] / resolved) * HBAR_C);
        block->drift[n * count + n] -=
            onset * onset * (3 - 2 * onset) * ABSORBED_LOGARITHM / return_time;
    }
}

static onium_status fill_block(const struct build *build, struct block *block, const bool is_wave,
                               struct pool *scratch, onium_error *error) {
    const struct generator_request *const request = build->request;
    const size_t count = block->levels.count, points = block->levels.points;
    block->drift = pool_take(build->pool, count * count, sizeof *block->drift);
    block->outgoing = pool_take(build->pool, build->generator->blocks, sizeof *block->outgoing);
    const struct projector projector = {&block->levels, pool_reals(scratch, points),
                                        pool_reals(scratch, count * count),
                                        pool_reals(scratch, count * points)};
    TRY(pool_status(build->pool, error));
    TRY(pool_status(scratch, error));
    for (size_t n = 0; n < count; n++)
        block->drift[n * count + n] = CMPLX(0, -block->levels.energy[n]);
    if (!request->basis->closed)
        add_absorber(request, block, &projector);
    if (request->temperature == VACUUM)
        return ONIUM_OK;
    if (request->model->interaction == INTERACTION_DIPOLE)
        add_dipole_terms(request, block, &projector);
    return add_plasma(build, block, is_wave, &projector, scratch, error);
}

/* The waves take longest, then the blocks with the highest l. */
static onium_status build_block(const void *context, const size_t index, const size_t thread,
                                onium_error *error) {
    (void)thread;
    const struct build *const build = context;
    struct generator *const generator = build->generator;
    const bool is_wave = index < build->waves;
    struct block *const block =
        is_wave ? &generator->wave[build->wave_l[index]]
                : &generator->block[generator->blocks - 1 - (index - build->waves)];
    struct pool scratch = {0};
    const onium_status status = fill_block(build, block, is_wave, &scratch, error);
    pool_free(&scratch);
    return status;
}

static onium_status build_all(struct build *build, struct pool *scratch, onium_error *error) {
    const struct generator_request *const request = build->request;
    const struct basis *const basis = request->basis;
    const int multipoles =
        basis->highest_l + (request->model->jumps ? basis->highest_l : NAMED_HIGHEST_L);
    if (request->temperature != VACUUM)
        TRY(coupling_init(&build->coupling, request->model, request->spectrum->grid,
                          request->temperature, basis->quadrature, multipoles, request->threads,
                          scratch, error));
    return parallel_for(build_block, build, build->waves + build->generator->blocks,
                        request->threads, error);
}

onium_status generator_init(struct generator *generator, const struct generator_request *request,
                            struct pool *pool, onium_error *error) {
    const struct spectrum *const spectrum = request->spectrum;
    const struct basis *const basis = request->basis;
    *generator = (struct generator){
        .blocks = request->model->jumps ? spectrum_blocks_up_to(spectrum, basis->highest_l) : 0};
    generator->block = pool_take(pool, generator->blocks, sizeof *generator->block);
    TRY(pool_status(pool, error));
    for (size_t b = 0; b < generator->blocks; b++)
        generator->block[b].levels = levels_below(spectrum->block[b], basis->energy_cut);

    struct build build = {.request = request, .generator = generator, .pool = pool};
    for (int l = 0; l <= NAMED_HIGHEST_L; l++) {
        if (!request->wave[l])
            continue;
        build.wave_l[build.waves++] = l;
        generator->wave[l].levels =
            generator_wave_levels(basis, spectrum->block[l * spectrum->colours + SINGLET]);
        if (request->wave_levels > 0)
            generator->wave[l].levels.count = request->wave_levels;
    }
    struct pool scratch = {0};
    const onium_status status = build_all(&build, &scratch, error);
    pool_free(&scratch);
    return status;
}

double generator_jump_flops(const struct generator *generator) {
    double flops = 0;
    for (size_t from = 0; from < generator->blocks; from++)
        for (size_t to = 0; to < generator->blocks; to++) {
            const double m = (double)generator->block[to].levels.count,
                         n = (double)generator->block[from].levels.count;
            flops += 2.0 * generator->block[from].outgoing[to].count * m * n * (m + n);
        }
    return flops;
}
