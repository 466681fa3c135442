/* The density matrix psi psi^+ + rho of generator.h, and its steps in time.
 *
 * The jump operators are real, so a Hermitian block A + iB passes through them as the one real
 * matrix A + B, and is held so. It cannot but stay Hermitian. */
#ifndef ONIUM_QUANTUM_PAIR_STATE_H
#define ONIUM_QUANTUM_PAIR_STATE_H

#include "quantum/evolution/propagator.h"

struct pair_state {
    const struct generator *generator; /* whose levels it is written in; borrowed */
    int l;                             /* of psi */
    size_t threads;
    double complex *wave;
    double **rho; /* for each block */

    /* The rest is room to work in. */
    size_t points, blocks, scratch_size;
    double **stage[5];
    double *scratch; /* scratch_size for each thread */
    double complex *later_wave[2], *wave_scratch;
    struct pool pool;
};

/* For psi on a grid of this many points. Call pair_state_free whatever this returns. */
onium_status pair_state_init(struct pair_state *state, size_t points, size_t blocks, size_t threads,
                             onium_error *error);
void pair_state_free(struct pair_state *state);

/* Starts from a wave function on the grid, with rho = 0. */
onium_status pair_state_start(struct pair_state *state, const struct generator *generator, int l,
                              const double complex *on_grid, onium_error *error);

/* Goes over to another generator's levels, by their overlaps. The old one must still exist. */
onium_status pair_state_transfer(struct pair_state *state, const struct generator *generator,
                                 onium_error *error);

/* One step of Lawson's fourth-order Runge-Kutta method, which takes A exactly, so that the huge
 * widths of a large dipole do not make it unstable. */
void pair_state_step(const struct pair_state *state, const struct propagator *propagator);

/* gain = the sum of L (rho + psi psi^+) L^T, in MeV. */
void pair_state_jumps(const struct pair_state *state, double *const *gain);

#endif
