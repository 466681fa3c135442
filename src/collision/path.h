/* A pair's straight flight through a fireball, and the temperature under it. Its clock is the
 * medium's proper time. */
#ifndef ONIUM_COLLISION_PATH_H
#define ONIUM_COLLISION_PATH_H

#include "fireball/fireball.h"
#include "quantum/evolution/pair_history.h"

struct path {
    const struct fireball *fireball; /* borrowed */
    double x, y;                     /* where the pair is made, at time 0; fm */
    double momentum;                 /* transverse, MeV */
    double azimuth;                  /* from the fireball's event plane */
};

/* Upsilon(1S)'s mass, MeV. */
#define PATH_MASS 9460.0

/* From four numbers in [0, 1). The momentum has the density p / (p^2 + m^2)^2. */
struct path path_from_uniform(const struct fireball *fireball, const double u[4]);

/* It is in vacuum wherever the fireball is at or below freeze-out. The history starts with the
 * fireball and ends as the pair last leaves the plasma; it has no knots if the pair never meets
 * any. `fineness` multiplies the knots. */
onium_status path_trace(struct pair_history *history, const struct path *path, double fineness,
                        onium_error *error);

#endif
