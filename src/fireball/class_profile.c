#include "fireball/class_profile.h"

#include "quad/gsl_guard.h"

#include <math.h>
#include <stdlib.h>

/* The collisions are counted in fine bins of |x| and |y|, and get their Gaussian at the end. */
#define BIN_WIDTH 0.1
enum { BINS = 150 };

struct class_sums {
    struct glauber_event event;
    struct event_entropy of_event;
    double entropy[PROFILE_POINTS][PROFILE_POINTS], collisions[BINS][BINS];
    double gaussian[PROFILE_POINTS][BINS], smeared_along_x[PROFILE_POINTS][BINS];
};

static struct transverse aligned(const struct transverse at, const struct entropy_moments *event) {
    const float x = at.x - event->centre.x, y = at.y - event->centre.y;
    const struct transverse axis = event->short_axis;
    return (struct transverse){x * axis.x + y * axis.y, y * axis.x - x * axis.y};
}

static void add_event(struct class_sums *sums, const struct minimum_bias *sample,
                      const struct ordered_event *ordered, const double weight) {
    struct glauber_event *const event = &sums->event;
    nuclei_collide(event, &sample->nuclei, ordered->impact_parameter, sample->stream,
                   ordered->number);
    for (struct participants *side = event->side; side < event->side + 2; side++)
        for (size_t i = 0; i < side->count; i++)
            side->position[i] = aligned(side->position[i], &ordered->entropy);
    struct event_entropy *const entropy = &sums->of_event;
    event_entropy_fill(entropy, event->side);
    for (int i = entropy->x.first; i < entropy->x.end; i++)
        for (int j = entropy->y.first; j < entropy->y.end; j++)
            sums->entropy[i][j] += weight * entropy->density[i][j];
    for (size_t n = 0; n < event->collisions; n++) {
        const struct transverse at = aligned(event->midpoint[n], &ordered->entropy);
        const int i = (int)(fabsf(at.x) * (float)(1 / BIN_WIDTH));
        const int j = (int)(fabsf(at.y) * (float)(1 / BIN_WIDTH));
        if (i < BINS && j < BINS)
            sums->collisions[i][j] += weight;
    }
}

static void take_entropy(struct class_profile *profile, const struct class_sums *sums) {
    const int last = PROFILE_POINTS - 1;
    double total = 0, second_moment = 0;
    for (int i = 0; i <= last; i++)
        for (int j = 0; j <= last; j++) {
            const double mean = ((sums->entropy[i][j] + sums->entropy[last - i][j]) +
                                 (sums->entropy[i][last - j] + sums->entropy[last - i][last - j])) /
                                4;
            profile->root[DENSITY_ENTROPY][j * PROFILE_POINTS + i] = cbrt(mean);
            total += mean;
            second_moment += mean * profile->axis[i] * profile->axis[i];
        }
    profile->width = sqrt(second_moment / total);
}

static void take_collisions(struct class_profile *profile, struct class_sums *sums) {
    /* The bins have already added some width. */
    const double variance = NUCLEON_WIDTH * NUCLEON_WIDTH - BIN_WIDTH * BIN_WIDTH / 12;
    for (int i = 0; i < PROFILE_POINTS; i++)
        for (int bin = 0; bin < BINS; bin++) {
            for (int mirror = -1; mirror <= 1; mirror += 2) {
                const double distance = profile->axis[i] - mirror * (bin + 0.5) * BIN_WIDTH;
                sums->gaussian[i][bin] +=
                    exp(-distance * distance / (2 * variance)) / sqrt(8 * M_PI * variance);
            }
            for (int along_y = 0; along_y < BINS; along_y++)
                sums->smeared_along_x[i][along_y] +=
                    sums->gaussian[i][bin] * sums->collisions[bin][along_y];
        }
    for (int i = 0; i < PROFILE_POINTS; i++)
        for (int j = 0; j < PROFILE_POINTS; j++) {
            double mean = 0;
            for (int bin = 0; bin < BINS; bin++)
                mean += sums->gaussian[j][bin] * sums->smeared_along_x[i][bin];
            profile->root[DENSITY_COLLISIONS][j * PROFILE_POINTS + i] = cbrt(mean);
        }
}

onium_status class_profile_init(struct class_profile *profile, const struct minimum_bias *sample,
                                const struct centrality_class centrality, onium_error *error) {
    struct class_sums *const sums = calloc(1, sizeof *sums);
    if (!sums)
        return FAIL_NO_MEMORY(error);
    event_entropy_init(&sums->of_event);
    for (const struct ordered_event *event = sample->event; event < sample->event + sample->count;
         event++) {
        const double weight = class_weight(centrality, event);
        if (weight > 0)
            add_event(sums, sample, event, weight);
    }
    for (int i = 0; i < PROFILE_POINTS; i++)
        profile->axis[i] = (i - PROFILE_HALF) * PROFILE_STEP;
    take_entropy(profile, sums);
    take_collisions(profile, sums);
    free(sums);
    quad_guard_gsl();
    for (enum profile_density density = 0; density < PROFILE_DENSITIES; density++) {
        profile->spline[density] =
            gsl_interp2d_alloc(gsl_interp2d_bicubic, PROFILE_POINTS, PROFILE_POINTS);
        if (!profile->spline[density] ||
            gsl_interp2d_init(profile->spline[density], profile->axis, profile->axis,
                              profile->root[density], PROFILE_POINTS, PROFILE_POINTS) != 0)
            return FAIL_NO_MEMORY(error);
    }
    return ONIUM_OK;
}

void class_profile_free(struct class_profile *profile) {
    for (enum profile_density density = 0; density < PROFILE_DENSITIES; density++) {
        if (profile->spline[density])
            gsl_interp2d_free(profile->spline[density]);
        profile->spline[density] = NULL;
    }
}

double class_profile_at(const struct class_profile *profile, const enum profile_density density,
                        const double x, const double y) {
    if (fmax(fabs(x), fabs(y)) >= profile->axis[PROFILE_POINTS - 1])
        return 0;
    const double root = gsl_interp2d_eval(profile->spline[density], profile->axis, profile->axis,
                                          profile->root[density], fabs(x), fabs(y), NULL, NULL);
    return root > 0 ? root * root * root : 0;
}
