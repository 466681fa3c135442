/* A cheap guess of what the jumps add to the survivals along a path: Gaussian-process regression on
 * the traits of its history, through some typical paths. A sample solves a few paths to correct the
 * guess, so a poor one costs precision and leaves no bias. */
#ifndef ONIUM_COLLISION_JUMP_PREDICTION_H
#define ONIUM_COLLISION_JUMP_PREDICTION_H

#include "collision/typical_paths.h"

/* {0} predicts zeros. */
struct jump_prediction {
    size_t count;
    const struct traits *traits; /* borrowed */
    double (*coefficient)[SURVIVALS];
};

/* `added` is known along each typical path. */
onium_status jump_prediction_fit(struct jump_prediction *prediction,
                                 const struct typical_paths *typical, double (*added)[SURVIVALS],
                                 struct pool *pool, onium_error *error);

void jump_prediction_at(const struct jump_prediction *prediction, const struct traits *traits,
                        double added[SURVIVALS]);

#endif
