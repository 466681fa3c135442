/* A pair's straight flight through a fireball, and the temperature under it. Its clock is the
 * medium's proper time. */
#ifndef ONIUM_COLLISION_PATH_H
#define ONIUM_COLLISION_PATH_H

#include "base/arrays.h"
#include "fireball/fireball.h"

struct path {
    const struct fireball *fireball; /* borrowed */
    double x, y;                     /* where the pair is made, at time 0; fm */
    double momentum;                 /* transverse, MeV */
    double azimuth;                  /* from the fireball's event plane */
};

/* Upsilon(1S)'s mass and the highest transverse momentum, MeV. */
#define PATH_MASS 9460.0
#define PATH_HIGHEST_MOMENTUM 30000.0

/* From four numbers in [0, 1). The momentum has the density p / (p^2 + m^2)^2. */
struct path path_from_uniform(const struct fireball *fireball, const double u[4]);

/* The stretches in which the path is above freeze-out. Start from {0}; it may be traced again. */
struct path_history {
    size_t knots, capacity;
    struct path_knot {
        double time;
        double dose; /* the integral of T^3 over the hot stretches so far */
        bool hot;    /* from here to the next knot */
    } * knot;
};

onium_status path_trace(struct path_history *history, const struct path *path, double freeze_out,
                        onium_error *error);
void path_history_free(struct path_history *history);

struct stretch {
    double start, end;
};

/* The first hot stretch that starts at or after `time`; false if there is none. */
bool path_next_stretch(const struct path_history *history, double time, struct stretch *stretch);

/* The integral of T^3 over the hot stretches before `time`. */
double path_dose(const struct path_history *history, double time);

#endif
