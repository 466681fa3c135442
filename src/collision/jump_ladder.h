/* What the jumps add to the survivals along a path: the dear and small part of
 * quantum/evolution/solution.h. Read-only once built, and must not move. */
#ifndef ONIUM_COLLISION_JUMP_LADDER_H
#define ONIUM_COLLISION_JUMP_LADDER_H

#include "collision/ladder.h"
#include "collision/survival.h"
#include "quantum/evolution/pair_state.h"

struct jump_ladder {
    struct basis basis;
    struct point_sources sources;
    struct ladder ladder;
    struct jump_rung {
        struct spectrum spectrum;
        struct generator generator;
        struct propagator propagator;
    } * rung; /* the last is the vacuum, for a pair that leaves the plasma and comes back */
};

onium_status jump_ladder_init(struct jump_ladder *jumps, const struct ladder_request *request,
                              struct pool *pool, onium_error *error);

/* `state` was made for this ladder's basis, and for one thread. `scratch` holds four vectors on the
 * grid. */
onium_status jump_ladder_survivals(const struct jump_ladder *jumps,
                                   const struct path_history *history, struct pair_state *state,
                                   double complex *scratch, double survivals[SURVIVALS],
                                   onium_error *error);

#endif
