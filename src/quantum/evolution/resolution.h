/* The basis and the time step as functions of four counts of refinements, and what they cost. */
#ifndef ONIUM_QUANTUM_RESOLUTION_H
#define ONIUM_QUANTUM_RESOLUTION_H

#include "quantum/evolution/plan.h"
#include "quantum/evolution/segments.h"
#include "quantum/operators/basis.h"

/* The two parts of a solution (solution.h). */
enum part { PART_WAVE, PART_JUMPED, PARTS };

/* The energy cut takes the grid and the quadrature over k with it. */
enum axis { AXIS_RADIUS, AXIS_ANGULAR, AXIS_ENERGY, AXIS_TIME, AXES };

struct refinements {
    int64_t count[AXES];
};

struct resolution {
    struct basis basis;
    struct time_resolution time;
    size_t temperature_nodes; /* of the wave operator */
    double level_fineness;    /* for named_levels_find */
};

struct resolution resolution_of(const struct lindblad_plan *plan, enum part part,
                                struct refinements refinements);

/* False if a solution is exact along this axis. */
bool resolution_matters(const struct lindblad_plan *plan, enum part part, enum axis axis);

struct cost {
    double flops, bytes; /* rough */
};

struct cost resolution_cost(const struct lindblad_plan *plan, enum part part,
                            const struct resolution *resolution);

#endif
