/* What describes each level at one temperature, or in vacuum. */
#ifndef ONIUM_QUANTUM_LEVEL_PROPERTIES_H
#define ONIUM_QUANTUM_LEVEL_PROPERTIES_H

#include "quantum/reports/level_rates.h"

/* All are NAN for a level that is not bound. The errors are found as in level_rates.h. */
struct level_properties {
    double mass;                    /* MeV; only in the vacuum of cornell */
    struct estimate binding, width; /* MeV */
    struct estimate size;           /* the root-mean-square distance, fm */
    double width_range[2];          /* only with an ImV */
};

/* `temperature` may be VACUUM. Refuses one that the model's tables do not cover. */
onium_status level_properties_at(struct level_properties properties[NAMED_LEVELS],
                                 const struct pair_model *model, double temperature, size_t threads,
                                 onium_error *error);

#endif
