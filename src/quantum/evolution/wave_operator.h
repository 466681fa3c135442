/* The operator A of d psi/dt = A psi (generator.h), at any temperature in a range.
 *
 * In one fixed set of levels A is smooth in ln T, so a few generators at Chebyshev's points give it
 * everywhere. psi can then follow the temperature in steps far shorter than rho could afford. */
#ifndef ONIUM_QUANTUM_WAVE_OPERATOR_H
#define ONIUM_QUANTUM_WAVE_OPERATOR_H

#include "quantum/operators/generator.h"

struct wave_operator {
    struct levels levels; /* of H in the middle of the range */
    size_t nodes;
    double *log_temperature;
    double complex *drift; /* [node][level][level] */
};

struct wave_request {
    const struct pair_model *model;
    const struct basis *basis;
    const struct radial_grid *grid;
    int l;
    double coldest, hottest; /* both VACUUM for the motion in vacuum */
    size_t nodes;            /* if they differ */
    size_t threads;
};

onium_status wave_operator_init(struct wave_operator *wave, const struct wave_request *request,
                                struct pool *pool, onium_error *error);

void wave_operator_at(const struct wave_operator *wave, double temperature, double complex *drift);

/* Advances psi, on the grid, by `time` fm in vacuum. The request's temperatures are not read. */
onium_status wave_cross_vacuum(struct wave_request request, double time, double complex *on_grid,
                               onium_error *error);

#endif
