/* The golden rule for each level that H binds at one temperature.
 *
 * The width is the level's whole rate of jumps. Dissociation leaves out the jumps to other bound
 * levels, which only an Abelian pair has. Detailed balance then gives the coefficient of formation
 * from free quarks: dissociation (2l + 1) (4 pi / MT)^(3/2) exp(binding/T) / d, with d = 9 or 1. */
#ifndef ONIUM_QUANTUM_LEVEL_RATES_H
#define ONIUM_QUANTUM_LEVEL_RATES_H

#include "base/estimate.h"
#include "quantum/parameters.h"

/* Each error is twice the change from a coarser grid, plus the change to each other reading of a
 * potential table. All are NAN for a level that is not bound, and formation is for one bound by
 * more than 50 T. */
struct level_rates {
    struct estimate binding, width; /* MeV */
    struct estimate dissociation;   /* 1/fm */
    struct estimate formation;      /* fm^3/fm */
};

onium_status level_rates_compute(struct level_rates rates[NAMED_LEVELS],
                                 const struct pair_model *model, double temperature, size_t threads,
                                 onium_error *error);

/* The least and the greatest width, in MeV, that the rows of a table's ImV allow: they say little
 * about the hard modes, which break a deep level. NAN without an ImV, or if the level is not bound.
 */
struct width_ranges {
    double level[NAMED_LEVELS][2];
};

onium_status level_width_ranges(struct width_ranges *ranges,
                                const struct level_rates rates[NAMED_LEVELS],
                                const struct pair_model *model, double temperature, size_t threads,
                                onium_error *error);

/* The two finenesses of level_rates_compute, and a relative error that their change can miss. */
#define LEVELS_COARSE 1.0
#define LEVELS_FINE 1.4
#define LEVELS_ROUNDING 1e-8

/* One resolution, without errors. */
onium_status level_rates_at(struct level_rates rates[NAMED_LEVELS], const struct pair_model *model,
                            double temperature, double fineness, size_t threads,
                            onium_error *error);

#endif
