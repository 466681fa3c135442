/* The wave function in which a pair starts. */
#ifndef ONIUM_QUANTUM_SOURCE_H
#define ONIUM_QUANTUM_SOURCE_H

#include "quantum/levels/named_levels.h"

#include <complex.h>

/* w in u(s) ~ s^(l+1) exp(-(s/w)^2), for a point source or a Gaussian; in fm. */
double source_width(const struct pair_model *model, const struct pair_source *source);

/* Normalised over all space, so that what lies beyond the grid is lost. */
onium_status source_sample(const struct pair_model *model, const struct pair_source *source,
                           const struct named_levels *levels, const struct radial_grid *grid,
                           double complex *wave, struct pool *scratch, onium_error *error);

static inline int source_l(const struct pair_source *source) {
    return LEVEL_LABELS[source->level].l;
}

#endif
