#include "collision/survival.h"

#include "base/units.h"
#include "quantum/levels/potential.h"
#include "quantum/levels/source.h"

#include <string.h>

/* The longest time in vacuum that takes one product, in fm. */
static const double VACUUM_STRIDE = 2;

static onium_status init_source(struct point_sources *sources, const int l,
                                const struct pair_model *model, const struct basis *basis,
                                struct pool *pool, onium_error *error) {
    const size_t points = basis->grid.points;
    struct point_source *const source = &sources->source[l];
    const struct wave_request request = {model, basis, &sources->grid, l, VACUUM, VACUUM, 1, 1};
    TRY(wave_operator_init(&source->vacuum, &request, pool, error));
    const struct levels *const levels = &source->vacuum.levels;
    TRY(exponential_init(&source->motion, source->vacuum.drift, levels->count,
                         VACUUM_STRIDE / HBAR_C, pool, error));
    source->amplitudes = pool_take(pool, 2 * points, sizeof *source->amplitudes);
    TRY(pool_status(pool, error));
    double complex *const on_grid = source->amplitudes + points;
    const struct pair_source point = {.kind = SOURCE_POINT, .level = l == 0 ? LEVEL_1S : LEVEL_1P};
    TRY(source_sample(model, &point, NULL, &sources->grid, on_grid, pool, error));
    levels_expand(source->amplitudes, levels, on_grid);
    for (size_t name = 0; name < SURVIVALS; name++) {
        double overlap = 0;
        for (size_t i = 0; i < points; i++)
            overlap += sources->level[name * points + i] * creal(on_grid[i]);
        if (LEVEL_LABELS[name].l == l)
            sources->initial[name] = overlap * overlap;
    }
    return ONIUM_OK;
}

onium_status point_sources_init(struct point_sources *sources, const struct pair_model *model,
                                const struct basis *basis, struct pool *pool, onium_error *error) {
    const size_t points = basis->grid.points;
    sources->level = pool_reals(pool, SURVIVALS * points);
    TRY(radial_grid_init(&sources->grid, basis->grid, pool, error));
    struct named_levels levels;
    TRY(named_levels_find(&levels, model, VACUUM, 1, pool, error));
    for (size_t name = 0; name < SURVIVALS; name++)
        TRY(named_level_sample(&levels, name, &sources->grid, sources->level + name * points, pool,
                               error));
    for (int l = 0; l < SOURCES; l++)
        TRY(init_source(sources, l, model, basis, pool, error));
    return ONIUM_OK;
}

static void finish_in_vacuum(const struct point_source *source, const double time,
                             double complex *on_grid, double complex *amplitudes) {
    exponential_apply(&source->motion, time / HBAR_C, amplitudes,
                      amplitudes + source->vacuum.levels.count);
    levels_sum(on_grid, &source->vacuum.levels, amplitudes);
}

void point_source_at(const struct point_sources *sources, const int l, const double time,
                     double complex *on_grid, double complex *scratch) {
    const struct point_source *const source = &sources->source[l];
    memcpy(scratch, source->amplitudes, source->vacuum.levels.count * sizeof *scratch);
    finish_in_vacuum(source, time, on_grid, scratch);
}

void point_source_coast(const struct point_sources *sources, const int l, const double time,
                        double complex *on_grid, double complex *scratch) {
    levels_expand(scratch, &sources->source[l].vacuum.levels, on_grid);
    finish_in_vacuum(&sources->source[l], time, on_grid, scratch);
}
