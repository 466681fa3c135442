/* The cells that MUSIC leaves out, for being below its cut. At 0 they would pull the interpolated
 * edge of the plasma inwards. */
#ifndef ONIUM_INPUT_LEFT_OUT_H
#define ONIUM_INPUT_LEFT_OUT_H

#include "fireball/field.h"

#include <math.h>
#include <stdbool.h>

/* The sign marks them, so they need no memory of their own. */
#define LEFT_OUT (-0.0F)

static inline bool is_left_out(const float temperature) {
    return signbit(temperature);
}

/* Extrapolates to those next to a stored cell, the temperature up to `cut` at most, and the
 * flow too if there is one. The others become 0, and are at rest. */
void left_out_fill(struct temperature_field *field, double cut);

#endif
