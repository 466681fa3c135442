/* Ever finer solutions, until their errors are within the tolerance. */
#ifndef ONIUM_QUANTUM_REFINEMENT_H
#define ONIUM_QUANTUM_REFINEMENT_H

#include "quantum/accuracy/choice.h"

/* As a solver's round. An interruption gives up the solution in progress. ONIUM_BAD_INPUT, naming
 * the tolerance that was reached, once the one asked for is seen to lie beyond the limits. */
onium_status refinement_advance(struct refinement *refinement, const struct lindblad_plan *plan,
                                const struct round *round, onium_error *error);

#endif
