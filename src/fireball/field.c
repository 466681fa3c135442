#include "fireball/field.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>

struct bracket {
    size_t below, above;
    double fraction;
};

static bool find_bracket(const double steps, const size_t count, struct bracket *bracket) {
    if (!(steps >= -FIELD_SLACK && steps <= (double)count - 1 + FIELD_SLACK))
        return false;
    const double inside = steps > 0 ? steps : 0;
    bracket->below = (size_t)inside;
    bracket->above = bracket->below + (bracket->below + 1 < count);
    bracket->fraction = inside - (double)bracket->below;
    return true;
}

static double between(const double below, const double above, const struct bracket bracket) {
    return below + bracket.fraction * (above - below);
}

static double in_frame(const struct temperature_field *field, const size_t frame,
                       const struct bracket x, const struct bracket y) {
    const float *const left = field->temperature + (frame * field->nx + x.below) * field->ny;
    const float *const right = field->temperature + (frame * field->nx + x.above) * field->ny;
    return between(between(left[y.below], left[y.above], y),
                   between(right[y.below], right[y.above], y), x);
}

double temperature_field_at(const struct temperature_field *field, const double tau, const double x,
                            const double y) {
    struct bracket time, along_x, along_y;
    if (!find_bracket((tau - field->tau0) / field->dtau, field->frames, &time) ||
        !find_bracket((x - field->x_min) / field->dx, field->nx, &along_x) ||
        !find_bracket((y - field->y_min) / field->dy, field->ny, &along_y))
        return 0;
    return between(in_frame(field, time.below, along_x, along_y),
                   in_frame(field, time.above, along_x, along_y), time);
}

double temperature_field_collisions(const struct temperature_field *field) {
    double sum = 0;
    for (size_t cell = 0; cell < field->nx * field->ny; cell++)
        sum += field->collisions[cell];
    return sum * field->dx * field->dy;
}

struct velocity temperature_field_velocity(const struct temperature_field *field,
                                           const size_t index) {
    const double ux = field->ux[index], uy = field->uy[index], gamma = sqrt(1 + ux * ux + uy * uy);
    return (struct velocity){ux / gamma, uy / gamma};
}

void temperature_field_free(struct temperature_field *field) {
    free(field->temperature);
    free(field->ux);
    free(field->uy);
    free(field->collisions);
    *field = (struct temperature_field){0};
}
