/* The master equation solved at one resolution, in two parts that add up.
 *
 * psi carries most of a population and is cheap. rho is dear, and needs less relative accuracy. So
 * each has a resolution of its own, and the jumped part evolves a second, coarser psi as its
 * source. */
#ifndef ONIUM_QUANTUM_SOLUTION_H
#define ONIUM_QUANTUM_SOLUTION_H

#include "quantum/evolution/measurement.h"
#include "quantum/evolution/resolution.h"
#include "quantum/evolution/wave_operator.h"

/* Called after each step with the share of the steps that is done. Returns true to stop. */
struct solution_monitor {
    bool (*progress)(void *context, double fraction);
    void *context;
};

/* All reals, so that it is stored as one array. */
struct solution_size {
    double radius, points, energy_cut, highest_l;
    double levels; /* in all blocks of rho, at the end */
    double segments, steps;
};

struct solution_request {
    const struct lindblad_plan *plan;
    const struct resolution *resolution;
    size_t threads;
    struct solution_monitor monitor;
    double *values; /* solution_length(plan) zeros, to add to */
    struct solution_size *size;
};

/* What both parts begin with. Start from {0}, and free the pool. */
struct solution_work {
    struct solution_request request;
    struct pool pool;
    struct radial_grid grid;
    struct segments segments;
    struct measurement measurement;
    struct wave_request wave_request;
    double complex *wave; /* the source on the grid */
};

onium_status solution_begin(struct solution_work *work, const struct solution_request *request,
                            size_t blocks, onium_error *error);

void solution_add_row(const struct solution_work *work, size_t row,
                      const double measured[MEASURED_VALUES]);

/* ONIUM_INTERRUPTED if the monitor says so. */
onium_status solution_report(const struct solution_work *work, double fraction, onium_error *error);

#endif
