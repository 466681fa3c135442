/* A history cut into segments, in each of which the operators are those of one temperature. The
 * error is of second order in their length. */
#ifndef ONIUM_QUANTUM_SEGMENTS_H
#define ONIUM_QUANTUM_SEGMENTS_H

#include "base/pool.h"
#include "plasma/history.h"

struct segment {
    double start, length; /* fm */
    double temperature;   /* the cube root of the mean T^3, as the rates go */
    size_t steps;
};

struct segments {
    size_t count, steps;
    struct segment *segment;
};

struct time_resolution {
    double spacing; /* a segment's change of ln T times its length in units of 1/T is the square of
                       this */
    double step;    /* the longest, in fm, where the plasma is hottest; it grows as 1/T */
    double refinement; /* divides both; a whole number if the temperature varies */
};

onium_status segments_init(struct segments *segments, const struct history *history,
                           struct time_resolution resolution, struct pool *pool,
                           onium_error *error);

/* The counts alone, as reals, since they may be beyond any memory. */
void segments_count(const struct history *history, struct time_resolution resolution,
                    double *segments, double *steps);

#endif
