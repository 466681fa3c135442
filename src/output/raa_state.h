/* The sums of a calculation of R_AA in a result file, under /state. */
#ifndef ONIUM_OUTPUT_RAA_STATE_H
#define ONIUM_OUTPUT_RAA_STATE_H

#include "collision/raa_state.h"
#include "output/h5.h"

void raa_state_put(struct h5 *h5, const struct raa_state *state);

/* The stored division into samples holds, whatever this version would choose. */
void raa_state_get(struct h5 *h5, struct raa_state *state, const struct raa_parameters *given);

#endif
