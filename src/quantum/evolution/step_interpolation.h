/* Values between the time steps, which may be longer than the intervals of the time series. */
#ifndef ONIUM_QUANTUM_STEP_INTERPOLATION_H
#define ONIUM_QUANTUM_STEP_INTERPOLATION_H

#include <stddef.h>

struct step_values {
    size_t count, width;
    double *time;   /* rising */
    double *values; /* [step][width] */
};

/* Adds Lagrange's polynomial through up to six steps around `time` to values[0 .. width). */
void step_values_add(const struct step_values *steps, double time, double *values);

#endif
