#include "input/left_out.h"

enum { AXES = 3, DIRECTIONS = 27 };

/* False unless a stored cell lies there. Indices are of tau, x and y. One below 0 wraps round, and
 * so is outside too. */
static bool find_stored(const struct temperature_field *field, const size_t from[AXES],
                        const int direction[AXES], const int steps, size_t *index) {
    const size_t frame = from[0] + steps * direction[0], ix = from[1] + steps * direction[1],
                 iy = from[2] + steps * direction[2];
    *index = (frame * field->nx + ix) * field->ny + iy;
    return frame < field->frames && ix < field->nx && iy < field->ny &&
           !is_left_out(field->temperature[*index]);
}

struct fluid {
    double temperature, ux, uy;
};

/* The mean of the straight lines through two stored cells, each weighted by the inverse square of
 * its error, which grows as the squared length of its step. Without such a line, the cell is at the
 * cut, and flows like a neighbour. */
static struct fluid extrapolate(const struct temperature_field *field, const size_t cell[AXES],
                                const double cut) {
    struct fluid sum = {0}, beside = {0};
    double weights = 0;
    for (int i = 0; i < DIRECTIONS; i++) {
        const int direction[AXES] = {i / 9 - 1, i / 3 % 3 - 1, i % 3 - 1};
        size_t near, far;
        if (!find_stored(field, cell, direction, 1, &near))
            continue;
        beside =
            (struct fluid){cut, field->ux ? field->ux[near] : 0, field->ux ? field->uy[near] : 0};
        if (!find_stored(field, cell, direction, 2, &far))
            continue;
        const int length_squared = !!direction[0] + !!direction[1] + !!direction[2];
        const double weight = 1.0 / (length_squared * length_squared);
        sum.temperature +=
            weight * fmin(cut, 2.0 * field->temperature[near] - field->temperature[far]);
        if (field->ux) {
            sum.ux += weight * (2 * beside.ux - field->ux[far]);
            sum.uy += weight * (2 * beside.uy - field->uy[far]);
        }
        weights += weight;
    }
    return weights > 0 ? (struct fluid){fmax(0, sum.temperature / weights), sum.ux / weights,
                                        sum.uy / weights}
                       : beside;
}

void left_out_fill(struct temperature_field *field, const double cut) {
    size_t here = 0;
    for (size_t frame = 0; frame < field->frames; frame++)
        for (size_t ix = 0; ix < field->nx; ix++)
            for (size_t iy = 0; iy < field->ny; iy++, here++) {
                if (!is_left_out(field->temperature[here]))
                    continue;
                const struct fluid fluid = extrapolate(field, (size_t[]){frame, ix, iy}, cut);
                field->temperature[here] = -fabsf((float)fluid.temperature);
                if (field->ux) {
                    field->ux[here] = (float)fluid.ux;
                    field->uy[here] = (float)fluid.uy;
                }
            }
    for (size_t cell = 0; cell < here; cell++)
        field->temperature[cell] = fabsf(field->temperature[cell]);
}
