/* The exact motion between jumps, U = exp(A step / 2), at each of a generator's temperatures and
 * for a step that is halved again and again. Between the temperatures U itself is interpolated.
 * Read-only once built. */
#ifndef ONIUM_QUANTUM_PROPAGATOR_H
#define ONIUM_QUANTUM_PROPAGATOR_H

#include "quantum/evolution/step_walk.h"
#include "quantum/operators/generator.h"

struct propagator {
    const struct generator *generator; /* borrowed */

    /* For each wave, then each block of rho: [halvings][temperature][n][Re, Im][m] is U[m, n]. */
    double **motion;
};

/* `longest` is the step without halvings, in fm. */
onium_status propagator_init(struct propagator *propagator, const struct generator *generator,
                             double longest, size_t most_halvings, size_t threads,
                             struct pool *pool, onium_error *error);

/* A polynomial through the U can amplify, if their phases differ much. Raises the rule's
 * fewest_halvings until none does, or until they exceed its most_halvings. */
onium_status propagator_keep_stable(const struct propagator *propagator,
                                    const struct temperature_nodes *nodes, struct step_rule *rule,
                                    onium_error *error);

/* Wave functions of one l, each with a step of its own. */
struct wave_batch {
    int l;
    size_t count;
    double complex **wave;
    const struct time_step **step;
    double *scratch; /* 8 * count * levels reals */
};

/* psi <- U psi for each, in one product for all that need the same U. */
void propagator_move_waves(const struct propagator *propagator, const struct wave_batch *batch,
                           size_t half);

/* rho <- U rho U^+, for rho = A + iB held as the real matrix A + B. `scratch` holds eight matrices.
 */
void propagator_move_block(const struct propagator *propagator, const struct time_step *step,
                           size_t half, size_t block, double *rho, double *scratch);

#endif
