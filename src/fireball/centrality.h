/* A minimum-bias sample of Glauber events, ordered by their entropy. Its size and its stream alone
 * decide what it holds. */
#ifndef ONIUM_FIREBALL_CENTRALITY_H
#define ONIUM_FIREBALL_CENTRALITY_H

#include "base/round.h"
#include "fireball/centrality_class.h"
#include "fireball/event_entropy.h"

struct ordered_event {
    struct entropy_moments entropy;
    struct centrality_class covers;
    double impact_parameter;
    uint32_t number, participants, collisions;
};

struct minimum_bias {
    struct nuclei nuclei;
    uint32_t stream;
    double cross_section; /* fm^2, for at least one collision */
    size_t count;
    struct ordered_event *event; /* those with a collision, the most central first */
};

/* Draws `events`, some of which miss. Call minimum_bias_free whatever this returns. */
onium_status minimum_bias_init(struct minimum_bias *sample, const struct collision_system *system,
                               size_t events, uint32_t stream, const struct round *round,
                               onium_error *error);
void minimum_bias_free(struct minimum_bias *sample);

/* The event's weight in a mean over the class: 0 outside it, and less at its two ends. */
double class_weight(struct centrality_class centrality, const struct ordered_event *event);

struct class_means {
    double participants, collisions, entropy;
};

struct class_means minimum_bias_means(const struct minimum_bias *sample,
                                      struct centrality_class centrality);

#endif
