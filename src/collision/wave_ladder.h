/* The survivals along a path without jumps: the cheap part of quantum/evolution/solution.h.
 * Read-only once built, and must not move. */
#ifndef ONIUM_COLLISION_WAVE_LADDER_H
#define ONIUM_COLLISION_WAVE_LADDER_H

#include "collision/ladder.h"
#include "collision/survival.h"

struct wave_ladder {
    struct basis basis;
    struct point_sources sources;
    struct ladder ladder;
    struct wave_operator operator[SOURCES];
    struct exponential at_freeze_out[SOURCES];
    double complex *step[SOURCES]; /* [rung][level][level]: the motion over the rung's step */
    double *counted;               /* [SURVIVALS][level]: in the levels of its source's operator */
};

onium_status wave_ladder_init(struct wave_ladder *waves, const struct ladder_request *request,
                              struct pool *pool, onium_error *error);

/* `scratch` holds six vectors on the grid. A path that meets no plasma has the survivals 1. */
void wave_ladder_survivals(const struct wave_ladder *waves, const struct path_history *history,
                           double complex *scratch, double survivals[SURVIVALS]);

#endif
