/* The entropy density of one Glauber event, but for a constant: sqrt(T_A T_B), as in TRENTo
 * (arXiv:1412.4708) with p = 0. Each participant adds a Gaussian to its side's thickness T. */
#ifndef ONIUM_FIREBALL_EVENT_ENTROPY_H
#define ONIUM_FIREBALL_EVENT_ENTROPY_H

#include "fireball/nuclei.h"

#define NUCLEON_WIDTH 0.5 /* fm */

/* The densities are taken at x and y = (index - PROFILE_HALF) PROFILE_STEP. */
#define PROFILE_STEP 0.4
enum { PROFILE_HALF = 44, PROFILE_POINTS = 2 * PROFILE_HALF + 1 };

/* A Gaussian covers GAUSSIAN_POINTS along each axis. Its centre is rounded to 1 / GAUSSIAN_OFFSETS
 * of a step. */
enum { GAUSSIAN_POINTS = 12, GAUSSIAN_OFFSETS = 128 };

struct index_range {
    int first, end;
};

struct event_entropy {
    struct index_range x, y; /* outside these the density is 0, whatever the array holds */
    float density[PROFILE_POINTS][PROFILE_POINTS]; /* per fm^2 */

    /* Private. */
    float thickness[2][PROFILE_POINTS][PROFILE_POINTS];
    float gaussian[GAUSSIAN_OFFSETS][GAUSSIAN_POINTS];
};

/* Once, for any number of events. */
void event_entropy_init(struct event_entropy *entropy);
void event_entropy_fill(struct event_entropy *entropy, const struct participants side[2]);

struct entropy_moments {
    double total;
    struct transverse centre;
    struct transverse short_axis; /* a unit vector */
};

/* Of an event with a collision. */
struct entropy_moments event_entropy_moments(const struct event_entropy *entropy);

#endif
