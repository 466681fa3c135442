/* The audit by calculation. One wave packet decays in a ladder of models, each one step from
 * another, and the times at which its probability within r_D has fallen by e and by e^2 are
 * compared. docs/ladder.md defines it. */
#ifndef ONIUM_AUDIT_LADDER_H
#define ONIUM_AUDIT_LADDER_H

#include "audit/decay_time.h"
#include "base/round.h"
#include "plasma/medium.h"

enum rung {
    RUNG_LANGEVIN,
    RUNG_QUANTUM,
    RUNG_NO_CUTOFF,
    RUNG_SU3,
    RUNG_STATIC,
    RUNG_DIPOLE,
    RUNG_CORNELL,
    RUNGS
};

/* Ends with NULL. */
extern const char *const RUNG_NAMES[RUNGS + 1];

const char *rung_explanation(enum rung rung);

struct ladder_parameters {
    struct plasma plasma;
    double temperature, mass;
    double size;                      /* of the packet, fm; NAN: ladder_size */
    double string_tension, screening; /* of RUNG_CORNELL */
    bool forces;
    uint64_t seed;
    bool wanted[RUNGS];
};

/* The given one, or else sqrt(3 / 2MT), at which the packet's momenta are thermal. */
double ladder_size(const struct ladder_parameters *given);

/* The packet's probability within r_D at the start. */
double ladder_initial_probability(const struct ladder_parameters *given);

enum { LADDER_FOLDS = 2 };

struct ladder {
    struct decay_time time[RUNGS][LADDER_FOLDS]; /* unknown for a rung that is not wanted */
};

/* The wanted rungs share a fixed amount of work, which takes one core well under a minute.
 * ONIUM_INTERRUPTED if the round's `progress` stops it. */
onium_status ladder_climb(struct ladder *ladder, const struct ladder_parameters *given,
                          const struct round *round, onium_error *error);

#endif
