/* Monte Carlo Glauber events. The nucleons are drawn independently from a Woods-Saxon density, and
 * two of them collide if they pass within sqrt(sigma_NN / pi). Lengths are in fm. */
#ifndef ONIUM_FIREBALL_NUCLEI_H
#define ONIUM_FIREBALL_NUCLEI_H

#include "fireball/systems.h"

#include <stdint.h>

enum { MOST_NUCLEONS = 208, NUCLEUS_RADII = 8192, NUCLEUS_AZIMUTHS = 1024 };

struct transverse {
    float x, y;
};

/* Read-only once made, so threads may share it. */
struct nuclei {
    size_t nucleons;
    double reach;  /* the largest distance at which two nucleons collide */
    double extent; /* no nucleon is further from its nucleus's axis */
    /* Equally likely distances from that axis and directions. */
    float radius[NUCLEUS_RADII];
    struct transverse direction[NUCLEUS_AZIMUTHS];
};

void nuclei_init(struct nuclei *nuclei, const struct collision_system *system);

struct participants {
    size_t count;
    struct transverse position[MOST_NUCLEONS];
};

struct glauber_event {
    struct participants side[2];
    size_t collisions;
    struct transverse midpoint[MOST_NUCLEONS * MOST_NUCLEONS + 1]; /* of each collision */
};

/* The nuclei are centred at x = -b/2 and b/2. The event is a pure function of the arguments. */
void nuclei_collide(struct glauber_event *event, const struct nuclei *nuclei,
                    double impact_parameter, uint32_t stream, uint32_t number);

#endif
