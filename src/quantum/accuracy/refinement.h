/* Choosing the resolutions for a tolerance.
 *
 * Each solution of a part is finer than the last along one axis, and their difference estimates the
 * error that this axis leaves. The errors of all axes of both parts are added without signs. Once
 * all are known, the axis with the most error for its cost is refined, until the sum is within the
 * tolerance. The finest solutions are the result. */
#ifndef ONIUM_QUANTUM_REFINEMENT_H
#define ONIUM_QUANTUM_REFINEMENT_H

#include "base/round.h"
#include "quantum/evolution/solution.h"

struct refined_part {
    int64_t solutions;         /* computed so far */
    struct refinements finest; /* of the last of them */
    struct solution_size size;
    double *values; /* its solution_length values */

    /* The size of each value's last change along the axis, enlarged where the changes shrink
     * slowly; NAN if none. */
    double *change[AXES];

    /* What the last refinement divided the change by; 0 if unknown. It only times a refusal, and is
     * not stored. */
    double gain[AXES];
};

/* All that is needed to report a run or to go on with it. */
struct refinement {
    size_t parts; /* 1 without jumps */
    struct refined_part part[PARTS];
    double *storage; /* [part][1 + AXES][value] */
    bool complete;
};

/* Call refinement_free whatever this returns. */
onium_status refinement_init(struct refinement *refinement, const struct lindblad_plan *plan,
                             onium_error *error);
void refinement_free(struct refinement *refinement);

/* Refuses a run of which even the first solutions are beyond the limits. */
onium_status refinement_check_cost(const struct lindblad_plan *plan, onium_error *error);

/* As a solver's round. An interruption gives up the solution in progress. ONIUM_BAD_INPUT, naming
 * the tolerance that was reached, once the one asked for is seen to lie beyond the limits. */
onium_status refinement_advance(struct refinement *refinement, const struct lindblad_plan *plan,
                                const struct round *round, onium_error *error);

int64_t refinement_solutions(const struct refinement *refinement);

/* The result and its errors, solution_length of each. They are NAN until they are known. */
void refinement_result(const struct refinement *refinement, const struct lindblad_plan *plan,
                       double *values, double *errors);

/* The largest of the errors that the tolerance covers. */
double refinement_largest_error(const struct refinement *refinement,
                                const struct lindblad_plan *plan, const double *errors);

#endif
