/* What one pair goes through: some time in vacuum, then temperatures that are linear between knots.
 * Two knots at one time are a sudden change, which is how a pair enters or leaves the VACUUM. */
#ifndef ONIUM_QUANTUM_PAIR_HISTORY_H
#define ONIUM_QUANTUM_PAIR_HISTORY_H

#include "plasma/history.h"

struct history_knot {
    double time, temperature; /* fm from the first knot; MeV */
};

/* Start from {0}. Setting `knots` to 0 keeps the memory for another history. */
struct pair_history {
    double vacuum_time;
    size_t knots, capacity;
    struct history_knot *knot;
};

onium_status pair_history_add(struct pair_history *history, double time, double temperature,
                              onium_error *error);

/* `fineness` multiplies the knots that stand for a curve. */
onium_status pair_history_from_plasma(struct pair_history *history, const struct history *plasma,
                                      double fineness, onium_error *error);

void pair_history_free(struct pair_history *history);

static inline double pair_history_duration(const struct pair_history *history) {
    return history->knot[history->knots - 1].time;
}

/* On the line from `knot` to the next one, which is later. */
static inline double knot_temperature_at(const struct history_knot *knot, const double time) {
    return knot->temperature + (knot[1].temperature - knot->temperature) * (time - knot->time) /
                                   (knot[1].time - knot->time);
}

#endif
