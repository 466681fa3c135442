/* Values between the time steps, which may be longer than the intervals of the time series. */
#ifndef ONIUM_QUANTUM_STEP_INTERPOLATION_H
#define ONIUM_QUANTUM_STEP_INTERPOLATION_H

#include "base/arrays.h"

/* Start from a width and zeros. */
struct step_values {
    size_t width;
    struct reals time;   /* rising */
    struct reals values; /* [step][width] */
};

onium_status step_values_record(struct step_values *steps, double time, const double *values,
                                onium_error *error);
void step_values_free(struct step_values *steps);

/* Adds Lagrange's polynomial through up to six steps around `time` to values[0 .. width). */
void step_values_add(const struct step_values *steps, double time, double *values);

#endif
