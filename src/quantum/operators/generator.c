#include "quantum/operators/generator.h"

#include "base/parallel.h"
#include "quantum/levels/potential.h"
#include "quantum/operators/common_levels.h"
#include "quantum/operators/drift.h"

#include <math.h>

/* What psi may lose of a level, over what rho may: a narrow source is far larger than its overlap
 * with a level. */
static const double WAVE_SHARE = 0.01;

/* An index runs over the waves, then the blocks of rho. */
struct build {
    const struct generator_request *request;
    const struct generator *generator;
    size_t hot; /* the temperatures but VACUUM */
    int highest_l;
    struct spectrum *spectrum; /* at each temperature */
    struct coupling *coupling;
    struct levels *own; /* [index][temperature] */
    double **width;     /* [index][temperature][level][level] */
    struct pool *pool, *scratch;
};

static bool is_wanted(const struct build *build, const size_t index) {
    return index >= WAVES || (build->request->waves >> index & 1);
}

static struct block_levels levels_of(const struct build *build, const size_t index) {
    return (struct block_levels){build->own + index * build->request->temperatures,
                                 &build->generator->wave[index].levels};
}

/* That of the final levels in the widths. */
static int highest_final_l(const struct generator_request *request, const bool has_plasma) {
    const struct basis *const basis = request->basis;
    const bool is_dipole = request->model->interaction == INTERACTION_DIPOLE;
    if (request->model->jumps)
        return basis->highest_l + (is_dipole && !basis->closed);
    const int wave_l = (int)log2(request->waves);
    if (!has_plasma || width_is_local(request->model, basis))
        return wave_l;
    return is_dipole ? wave_l + 1 : basis->highest_l;
}

static bool repeats_first_spectrum(const struct generator_request *request, const size_t t) {
    return t > 0 &&
           (request->temperature[t] == VACUUM ? potential_is_that_of_vacuum(request->model)
                                              : !potential_depends_on_temperature(request->model));
}

static onium_status prepare_temperature(const void *context, const size_t t, const size_t thread,
                                        onium_error *error) {
    (void)thread;
    const struct build *const build = context;
    const struct generator_request *const request = build->request;
    const struct pair_model *const model = request->model;
    const size_t threads = request->temperatures == 1 ? request->threads : 1;
    const struct spectrum_request levels = {model,
                                            request->grid,
                                            request->temperature[t],
                                            build->highest_l,
                                            model->jumps ? 0 : request->waves,
                                            threads};
    if (!repeats_first_spectrum(request, t))
        TRY(spectrum_init(&build->spectrum[t], levels, build->scratch, error));
    if (t == build->hot)
        return ONIUM_OK;
    const int highest_l = request->basis->highest_l;
    return coupling_init(&build->coupling[t], model, request->grid, request->temperature[t],
                         request->basis->quadrature,
                         highest_l + (model->jumps ? highest_l : NAMED_HIGHEST_L), threads,
                         build->scratch, error);
}

/* A pair with a high l is far from the levels that are counted. */
static double least_share(const struct build *build, const int l) {
    return build->request->basis->least_share * (1 + l) * (1 + l);
}

static onium_status prepare_block(const void *context, const size_t index, const size_t thread,
                                  onium_error *error) {
    (void)thread;
    const struct build *const build = context;
    if (!is_wanted(build, index))
        return ONIUM_OK;
    const struct basis *const basis = build->request->basis;
    const size_t temperatures = build->request->temperatures;
    const bool is_wave = index < WAVES;
    const size_t b = is_wave ? index * build->spectrum->colours + SINGLET : index - WAVES;
    const size_t kept =
        levels_below(build->spectrum->block[b], is_wave ? basis->wave_cut : basis->energy_cut)
            .count;
    struct levels *const own = build->own + index * temperatures;
    for (size_t t = 0; t < temperatures; t++) {
        own[t] = build->spectrum[t].block[b];
        own[t].count = kept;
    }
    struct block *const block = &build->generator->wave[index];
    TRY(common_levels_find(&block->levels, own, temperatures,
                           is_wave ? WAVE_SHARE * basis->least_share : least_share(build, own->l),
                           build->pool, error));
    const size_t count = block->levels.count;
    block->drift = pool_take(build->pool, temperatures * count * count, sizeof *block->drift);
    block->outgoing = pool_take(build->pool, build->generator->blocks, sizeof *block->outgoing);
    if (!is_wave && build->request->width_apart)
        block->kept_apart = pool_reals(build->pool, temperatures * count * count);
    build->width[index] = pool_reals(build->scratch, temperatures * kept * kept);
    TRY(pool_status(build->scratch, error));
    return pool_status(build->pool, error);
}

/* Otherwise the width is local, or that of the jumps to kept levels: the plasma seldom lifts a kept
 * level of `htl` over the energy cut, since that costs many T. */
static bool width_takes_all_levels(const struct generator_request *request, const size_t index) {
    return !width_is_local(request->model, request->basis) && !request->basis->closed &&
           (index < WAVES || request->model->interaction == INTERACTION_DIPOLE);
}

/* The waves take longest, then the blocks with the highest l. */
static size_t longest_first(const struct build *build, const size_t turn) {
    return turn < WAVES ? turn : 2 * (size_t)WAVES + build->generator->blocks - 1 - turn;
}

static onium_status build_channels(const void *context, const size_t turn, const size_t thread,
                                   onium_error *error) {
    (void)thread;
    const struct build *const build = context;
    const struct generator_request *const request = build->request;
    const size_t index = longest_first(build, turn);
    const bool gives_width =
        !width_is_local(request->model, request->basis) && !width_takes_all_levels(request, index);
    double typical_rate = 0;
    for (size_t t = 0; t < build->hot && request->model->interaction == INTERACTION_HTL; t++)
        typical_rate += coupling_free_width(&build->coupling[t]) / (double)build->hot;
    for (size_t b = 0; is_wanted(build, index) && b < build->generator->blocks; b++) {
        struct channel_request wanted = {build->hot, build->coupling, levels_of(build, WAVES + b),
                                         levels_of(build, index), 0};
        const struct levels *const to = wanted.to.own, *const from = wanted.from.own;
        wanted.least_rate = least_share(build, to->l < from->l ? to->l : from->l) * typical_rate *
                            (double)to->count;
        if (levels_are_joined(request->model, to, from))
            TRY(channel_build(&build->generator->wave[index].outgoing[b], &wanted,
                              gives_width ? build->width[index] : NULL, build->pool, error));
    }
    return ONIUM_OK;
}

static onium_status build_drift(const void *context, const size_t task, const size_t thread,
                                onium_error *error) {
    (void)thread;
    const struct build *const build = context;
    const struct generator_request *const request = build->request;
    const size_t index = task / request->temperatures, t = task % request->temperatures;
    if (!is_wanted(build, index))
        return ONIUM_OK;
    const struct block *const block = &build->generator->wave[index];
    const struct spectrum *const spectrum = &build->spectrum[t];
    const struct coupling *const coupling = t < build->hot ? &build->coupling[t] : NULL;
    const struct levels *const own = &build->own[task];
    double *const width = build->width[index] + t * own->count * own->count;
    if (coupling && width_takes_all_levels(request, index))
        for (size_t b = 0; b < spectrum_blocks_up_to(spectrum, spectrum->highest_l); b++)
            if (levels_are_joined(request->model, &spectrum->block[b], own))
                TRY(channel_add_width(width, coupling, &spectrum->block[b], own, error));
    const size_t offset = t * block->levels.count * block->levels.count;
    struct drift_request wanted = {request->model, request->basis, spectrum, coupling, own,
                                   &block->levels, width,          NULL,     0};
    if (coupling && block->kept_apart) {
        wanted.kept_apart = block->kept_apart + offset;
        wanted.largest_apart = request->width_apart[t];
    }
    return drift_build(block->drift + offset, &wanted, error);
}

static onium_status build_all(const struct build *build, onium_error *error) {
    const struct generator_request *const request = build->request;
    const size_t all = WAVES + build->generator->blocks, threads = request->threads;
    TRY(pool_status(build->pool, error));
    TRY(pool_status(build->scratch, error));
    TRY(parallel_for(prepare_temperature, build, request->temperatures, threads, error));
    for (size_t t = 0; t < request->temperatures; t++)
        if (repeats_first_spectrum(request, t))
            build->spectrum[t] = *build->spectrum;
    TRY(parallel_for(prepare_block, build, all, threads, error));
    if (build->hot > 0)
        TRY(parallel_for(build_channels, build, all, threads, error));
    return parallel_for(build_drift, build, all * request->temperatures, threads, error);
}

onium_status generator_init(struct generator *generator, const struct generator_request *request,
                            struct pool *pool, onium_error *error) {
    const size_t temperatures = request->temperatures;
    const size_t hot = temperatures - (request->temperature[temperatures - 1] == VACUUM);
    const size_t blocks = request->model->jumps ? (size_t)(request->basis->highest_l + 1) *
                                                      colour_state_count(request->model)
                                                : 0;
    struct block *const wave = pool_take(pool, WAVES + blocks, sizeof *wave);
    *generator = (struct generator){temperatures, blocks, wave, wave ? wave + WAVES : NULL};
    struct pool scratch = {0};
    const struct build build = {
        .request = request,
        .generator = generator,
        .hot = hot,
        .highest_l = highest_final_l(request, hot > 0),
        .spectrum = pool_take(&scratch, temperatures, sizeof *build.spectrum),
        .coupling = pool_take(&scratch, temperatures, sizeof *build.coupling),
        .own = pool_take(&scratch, (WAVES + blocks) * temperatures, sizeof *build.own),
        .width = pool_take(&scratch, WAVES + blocks, sizeof *build.width),
        .pool = pool,
        .scratch = &scratch,
    };
    const onium_status status = build_all(&build, error);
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
