#include "quantum/levels/source.h"

#include "quantum/levels/potential.h"

#include <math.h>

static const double POINT_WIDTH = 0.2; /* Bohr radii, as in QTRAJ */

double source_width(const struct pair_model *model, const struct pair_source *source) {
    return source->kind == SOURCE_POINT ? POINT_WIDTH * bohr_radius(model)
                                        : source->size * sqrt(4.0 / 3);
}

onium_status source_sample(const struct pair_model *model, const struct pair_source *source,
                           const struct named_levels *levels, const struct radial_grid *grid,
                           double complex *wave, struct pool *scratch, onium_error *error) {
    if (source->kind == SOURCE_LEVEL) {
        double *const level = pool_reals(scratch, grid->shape.points);
        TRY(pool_status(scratch, error));
        TRY(named_level_sample(levels, source->level, grid, level, scratch, error));
        for (size_t i = 0; i < grid->shape.points; i++)
            wave[i] = level[i];
        return ONIUM_OK;
    }
    const int l = source_l(source);
    const double width = source_width(model, source);
    const double norm = sqrt(tgamma(l + 1.5) / 2 * pow(width * width / 2, l + 1.5));
    for (size_t i = 0; i < grid->shape.points; i++) {
        const double r = grid->r[i];
        wave[i] = pow(r, l + 1) * exp(-pow(r / width, 2)) / norm * grid->root_weight[i];
    }
    return ONIUM_OK;
}
