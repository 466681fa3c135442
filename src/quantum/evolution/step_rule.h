/* How long a time step may be. Every step is the longest one halved some times, so that all
 * histories share a few propagators. It is halved until it resolves the pair's frequencies and the
 * change of its operators, which a pulse or a step in the potential's table makes sudden. */
#ifndef ONIUM_QUANTUM_STEP_RULE_H
#define ONIUM_QUANTUM_STEP_RULE_H

#include "quantum/evolution/plan.h"
#include "quantum/evolution/temperature_nodes.h"

struct step_rule {
    double longest; /* fm; a whole number of them make an interval between rows, or the run */
    size_t fewest_halvings, most_halvings;

    /* At temperatures of its own, so that the steps do not depend on any other resolution. */
    struct temperature_nodes nodes;
    double *limit;  /* on a step's length */
    double *change; /* of the pair's energy and width from the vacuum on, summed without signs */
    double largest_change; /* times a step's length */
};

/* What a step meets: the plasma's extremes, which are reversed if it meets none. */
struct step_span {
    double coldest, hottest;
    bool vacuum;
};

/* `refinement` divides every step. */
onium_status step_rule_init(struct step_rule *rule, const struct lindblad_plan *plan,
                            enum part part, double refinement, struct pool *pool,
                            onium_error *error);

/* No step that meets this temperature is longer. */
double step_rule_longest_at(const struct step_rule *rule, double temperature);

bool step_rule_allows(const struct step_rule *rule, double length, struct step_span span);

/* Roughly how many steps the plan's own history takes. */
double step_rule_estimate(const struct lindblad_plan *plan, enum part part, double refinement);

#endif
