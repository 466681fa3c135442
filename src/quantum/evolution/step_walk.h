/* A history as time steps, each with the mixtures of the nodes' operators that stand for it.
 *
 * They follow from the mean and the first moment of each node's weight over the step, so whatever
 * happens within a step counts in full. The two halves are those of the commutator-free Magnus
 * method, which is of fourth order where the history is smooth. */
#ifndef ONIUM_QUANTUM_STEP_WALK_H
#define ONIUM_QUANTUM_STEP_WALK_H

#include "base/matrix.h"
#include "quantum/evolution/pair_history.h"
#include "quantum/evolution/step_rule.h"

enum { STEP_HALVES = 2, STEP_TIMES = 3 };

struct time_step {
    double length; /* fm */
    size_t halvings;
    struct mixture half[STEP_HALVES]; /* of the propagators */

    /* At the start, the middle and the end: the jump operators, and a factor on their rate, which
     * is 1 unless part of the step is in vacuum. */
    struct mixture jumps[STEP_TIMES];
    double in_plasma[STEP_TIMES];
};

struct step_walk {
    struct time_step step; /* the one last taken */
    double time;           /* at its end */

    /* Private. */
    const struct step_rule *rule;
    const struct temperature_nodes *nodes;
    const struct pair_history *history;
    const struct history_knot *knot; /* the last at or before `time` */
    uint64_t ticks;                  /* `time` in the shortest steps */
    double *weights;
};

/* All three are borrowed. */
onium_status step_walk_init(struct step_walk *walk, const struct step_rule *rule,
                            const struct temperature_nodes *nodes,
                            const struct pair_history *history, struct pool *pool,
                            onium_error *error);

/* The last step may end after the history, and the pair is then in vacuum. */
void step_walk_advance(struct step_walk *walk);

bool step_walk_is_over(const struct step_walk *walk);
double step_walk_share_done(const struct step_walk *walk);

/* Whether it stands at one of `rows` times that divide the history equally; one row is its end. */
bool step_walk_is_at_row(const struct step_walk *walk, size_t rows, size_t *row);

#endif
