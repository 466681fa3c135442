/* One set of levels in which a block is written at every temperature, so that its operators can be
 * interpolated. They are the eigenstates of H at the first temperature, and the few directions in
 * which the lowest eigenstates at the others reach beyond those. */
#ifndef ONIUM_QUANTUM_COMMON_LEVELS_H
#define ONIUM_QUANTUM_COMMON_LEVELS_H

#include "quantum/levels/spectrum.h"

/* `own` are the kept eigenstates at each temperature, equally many. A direction is added if its
 * mean probability in them is above `least_share`. Nothing is borrowed. */
onium_status common_levels_find(struct levels *common, const struct levels *own,
                                size_t temperatures, double least_share, struct pool *pool,
                                onium_error *error);

/* Whether the common levels are these eigenstates themselves. */
static inline bool common_levels_are_own(const struct levels *common) {
    return common->energy != NULL;
}

#endif
