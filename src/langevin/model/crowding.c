#include "langevin/model/crowding.h"

#include "base/units.h"
#include "langevin/states/preparation.h"

#include <math.h>

/* Below this, a gas has only the chance encounters that the step of one pair allows for. */
static const double DILUTE = 1.5;

/* A large event is probed at about this many of its particles, which costs less than a step. */
enum { MOST_PROBES = 512 };

/* Lengths, in fm, such that a uniform gas has the crowding (density of pairs) * length^3. */
struct ranges {
    double force, friction;
};

/* In a gas of density n, a wave of charge has omega^2 = (n g^2 / M) k^2 / (k^2 + m^2), and is
 * damped at 3 gamma n (2 pi)^3 times its mode weight. Both are taken at the k where they are
 * largest. */
static struct ranges ranges_in(const struct medium *medium) {
    const struct cutoff v = medium_cutoff_v(medium), w = medium_cutoff_w(medium);
    const double unscreened = v.ratio * v.ratio / (1 + v.ratio * v.ratio);
    const double z = fmin(w.ratio, sqrt(1.0 / 3)), weight = z / ((1 + z * z) * (1 + z * z));
    return (struct ranges){.force = HBAR_C * cbrt(unscreened / medium_spring_constant(medium)),
                           .friction = medium_debye_radius(medium) *
                                       cbrt(6 * M_PI * M_PI * weight / moment_friction(w))};
}

/* The overlap of two random points of a cube: 1 in a small cube, (range / side)^3 in a large. */
static double mean_overlap(const double side, const double range) {
    return pow(1 + side * side / (range * range), -1.5);
}

static struct crowding in_source(const struct langevin_parameters *given, const double pairs,
                                 const struct ranges ranges) {
    const double side = fmin(preparation_side(given), given->box); /* ignores open space's NAN */
    return (struct crowding){1 + (pairs - 1) * mean_overlap(side, ranges.force),
                             1 + (pairs - 1) * mean_overlap(side, ranges.friction)};
}

/* 1 at r = 0, and its integral over space is range^3 to 5 %. */
static double overlap(const double r2, const double range) {
    const double rest = 1 - r2 / (range * range);
    return rest > 0 ? rest * rest : 0;
}

static struct crowding around(const struct particle *centre, const struct particle *particles,
                              const size_t count, const double box, const struct ranges ranges) {
    const double widest = fmax(ranges.force, ranges.friction);
    struct crowding pairs = {0, 0};
    for (size_t j = 0; j < count; j++) {
        double r2 = 0;
        for (size_t axis = 0; axis < 3 && r2 < widest * widest; axis++) {
            double d = particles[j].position[axis] - centre->position[axis];
            if (fabs(d) > box / 2)
                d -= box * rint(d / box);
            r2 += d * d;
        }
        pairs.force += overlap(r2, ranges.force) / 2;
        pairs.friction += overlap(r2, ranges.friction) / 2;
    }
    return pairs;
}

static struct crowding in_file(const struct langevin_parameters *given,
                               const struct ranges ranges) {
    const struct initial_events *const initial = &given->source.initial;
    struct crowding most = {1, 1};
    for (size_t e = 0; e < initial->event_count; e++) {
        const struct particle *const particles = initial->particles + initial->events[e].first;
        const size_t count = initial->events[e].quarks + initial->events[e].antiquarks;
        for (size_t i = 0; i < count; i += count / MOST_PROBES + 1) {
            const struct crowding here =
                around(&particles[i], particles, count, given->box, ranges);
            most.force = fmax(most.force, here.force);
            most.friction = fmax(most.friction, here.friction);
        }
    }
    return most;
}

struct crowding crowding_of(const struct langevin_parameters *given,
                            const struct history *history) {
    const struct screening_extremes media =
        medium_extremes(&given->plasma, history->coldest, history->hottest);
    const struct ranges cold = ranges_in(&media.weakest), hot = ranges_in(&media.strongest);
    const struct ranges ranges = {fmax(cold.force, hot.force), fmax(cold.friction, hot.friction)};

    const struct initial_events *const initial = &given->source.initial;
    struct crowding crowding;
    if (initial->event_count == 0)
        crowding = in_source(given, (double)given->source.pairs, ranges);
    else if (given->source.shapes_only)
        crowding = in_source(given, (double)initial->particle_count / 2, ranges);
    else
        crowding = in_file(given, ranges);
    return (struct crowding){crowding.force < DILUTE ? 1 : crowding.force,
                             crowding.friction < DILUTE ? 1 : crowding.friction};
}
