/* What the calculation of R_AA is asked to do. docs/raa.md describes it. */
#ifndef ONIUM_COLLISION_PARAMETERS_H
#define ONIUM_COLLISION_PARAMETERS_H

#include "fireball/classes.h"
#include "quantum/parameters.h"

enum { MOST_IMPACT_PARAMETERS = 64 };
_Static_assert((int)MOST_CLASSES == (int)MOST_IMPACT_PARAMETERS, "either makes the media");

/* The levels with a survival are the first of enum level_name: 1S, 2S, 3S, 1P and 2P. The first
 * three have an R_AA. */
enum { SURVIVALS = LEVEL_2P + 1, UPSILONS = LEVEL_3S + 1 };

/* What the calculation reads from files. */
struct collision_inputs {
    size_t fields; /* hydrodynamic events, which make one medium */
    struct temperature_field *field;
    char **field_name; /* their files, for messages; NULL in a resumed run */
    size_t lists;      /* of production points: none, one for all events, or one for each */
    struct production_points *production;
    double feed_down[UPSILONS][SURVIVALS]; /* R_AA is this matrix times the survivals */
};

enum { MOST_MOMENTUM_BINS = 63 };

/* Of the transverse momentum. The edges rise, in MeV. */
struct momentum_bins {
    size_t count;
    double edge[MOST_MOMENTUM_BINS + 1];
};

#define USUAL_MOMENTUM_BINS ((struct momentum_bins){6, {0, 3e3, 6e3, 9e3, 13e3, 20e3, 30e3}})

struct raa_parameters {
    struct pair_model model;
    double tolerance; /* on each R_AA; NAN: the default */
    double freeze_out;

    struct collision_inputs inputs; /* borrowed */
    double participants;            /* of the hydrodynamic medium; may be NAN */

    /* Without fields, one of these two has the media: the expanding fireball's classes, or the
     * Bjorken fireball at each impact parameter. */
    struct class_request expanding;
    size_t impact_parameters;
    double impact_parameter[MOST_IMPACT_PARAMETERS];
    double temperature, tau0;

    struct momentum_bins momentum_bins;
    uint64_t paths; /* for each medium */
    uint64_t seed;
};

static inline size_t raa_media(const struct raa_parameters *given) {
    if (given->expanding.classes.count > 0)
        return given->expanding.classes.count;
    return given->impact_parameters > 0 ? given->impact_parameters : 1;
}

#endif
