/* One part of a plan's solution, at one resolution. */
#ifndef ONIUM_QUANTUM_SOLUTION_H
#define ONIUM_QUANTUM_SOLUTION_H

#include "base/round.h"
#include "quantum/evolution/resolution.h"

/* All reals, so that it is stored as one array. */
struct solution_size {
    double radius, points, energy_cut, highest_l;
    double levels; /* of psi, or in all blocks of rho */
    double temperatures, steps;
};

/* Fills solution_length(plan) values. The round's time limit does not apply. If the steps had to be
 * halved to stay stable, that is added to the refinements of the time: otherwise the next of those
 * would take the same steps, and its change would show no error. */
onium_status solution_compute(double *values, struct solution_size *size,
                              const struct lindblad_plan *plan, enum part part,
                              struct refinements *refinements, const struct round *round,
                              onium_error *error);

#endif
