/* What follows from the parameters before any basis is chosen: the checks, and where each number of
 * a solution lies. */
#ifndef ONIUM_QUANTUM_PLAN_H
#define ONIUM_QUANTUM_PLAN_H

#include "quantum/parameters.h"

/* A row of a solution. The populations come first, in the order of enum level_name. */
enum { VALUE_SINGLET = NAMED_LEVELS, VALUE_INSIDE, VALUE_TRACE, ROW_VALUES };

/* A frame is the radial density of singlets, then of octets, at the middles of equal bins. */
enum { DENSITY_POINTS = 60, FRAME_VALUES = 2 * DENSITY_POINTS };

struct lindblad_plan {
    struct lindblad_parameters given;
    struct history history;
    double tolerance;
    double extent;        /* of the initial state and the levels whose survival counts, fm */
    double source_extent; /* of the initial state alone, more loosely */
    double source_energy; /* the scale of the initial state's kinetic energy, MeV */
    double density_reach; /* fm */
    size_t rows, frames, rows_per_frame;
};

/* Refuses an initial level that is not bound, and a potential table that does not reach the
 * plasma's temperatures. */
onium_status lindblad_plan_init(struct lindblad_plan *plan, const struct lindblad_parameters *given,
                                struct notes *notes, onium_error *error);

double lindblad_row_time(const struct lindblad_plan *plan, size_t row);

/* The temperature whose levels are counted at this time: the plasma's, or VACUUM. */
double lindblad_counting_temperature(const struct lindblad_plan *plan, double time);

/* Whether the source populates this level from the start, so that it has a survival. */
bool lindblad_has_survival(const struct lindblad_plan *plan, enum level_name name);

/* A solution is one array: the populations before vacuum_time, the rows, the frames. */
static inline size_t solution_row(const size_t row) {
    return NAMED_LEVELS + row * ROW_VALUES;
}

static inline size_t solution_frame(const struct lindblad_plan *plan, const size_t frame) {
    return solution_row(plan->rows) + frame * FRAME_VALUES;
}

static inline size_t solution_length(const struct lindblad_plan *plan) {
    return solution_frame(plan, plan->frames);
}

#endif
