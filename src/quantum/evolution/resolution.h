/* Every approximation of an evolution as a function of five counts of refinements, and the cost. */
#ifndef ONIUM_QUANTUM_RESOLUTION_H
#define ONIUM_QUANTUM_RESOLUTION_H

#include "quantum/evolution/plan.h"
#include "quantum/operators/basis.h"

/* The energy cut takes the grid and the quadrature over k with it, and the time step a history's
 * knots. The last is the interpolation of the operators. */
enum axis { AXIS_RADIUS, AXIS_ANGULAR, AXIS_ENERGY, AXIS_TIME, AXIS_TEMPERATURE, AXES };

/* With this multiple of the energy cut, psi keeps nearly every level of the grid. */
#define WHOLE_WAVE_RATIO 64.0

struct refinements {
    int64_t count[AXES];
};

struct resolution {
    struct basis basis;
    double time_refinement;          /* divides the steps; a power of 2 if the temperature varies */
    int64_t temperature_refinements; /* for temperature_nodes_init */
    double level_fineness;           /* for named_levels_find */
};

struct resolution resolution_of(const struct lindblad_plan *plan, enum part part,
                                struct refinements refinements);

/* False if a solution is exact along this axis. */
bool resolution_matters(const struct lindblad_plan *plan, enum part part, enum axis axis);

struct cost {
    double flops, bytes, steps; /* rough; the steps of one history */
};

struct cost resolution_cost(const struct lindblad_plan *plan, enum part part,
                            const struct resolution *resolution);

#endif
