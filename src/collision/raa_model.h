/* The media and the solvers of a calculation of R_AA. Must not move. */
#ifndef ONIUM_COLLISION_RAA_MODEL_H
#define ONIUM_COLLISION_RAA_MODEL_H

#include "base/round.h"
#include "collision/raa_state.h"

/* Start from {0}. */
struct raa_model {
    struct raa_parameters given;
    struct media media;

    /* A history that cools from the hottest point to freeze-out in a typical time. The quantum
     * solver meets the tolerance on it, and the paths take the resolutions that it needed. */
    struct lindblad_plan pilot;
    bool solvers_built;
    struct path_solvers solvers;
    struct pool pool;
};

/* Builds the media, checks them, and names them in the state. Call raa_model_free in any case. */
onium_status raa_model_init(struct raa_model *model, const struct raa_parameters *given,
                            struct raa_state *state, const struct round *round, struct notes *notes,
                            onium_error *error);
void raa_model_free(struct raa_model *model);

/* Chooses the resolutions unless the state has them, and builds the solvers. Takes seconds, and can
 * be stopped. Every rank gets the same without talking to the others. */
onium_status raa_model_build_solvers(struct raa_model *model, struct raa_state *state,
                                     const struct round *round, onium_error *error);

#endif
