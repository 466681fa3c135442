/* How finely one solution represents the pair. */
#ifndef ONIUM_QUANTUM_BASIS_H
#define ONIUM_QUANTUM_BASIS_H

#include "quantum/operators/coupling.h"

struct basis {
    struct grid_shape grid;
    double absorber_start; /* fm; an absorbing edge from here on stands for open space */
    double energy_cut;     /* MeV; of the levels in the density matrix */
    double wave_cut;       /* MeV; of those in the wave function */
    int highest_l;
    struct mode_quadrature quadrature;
    double least_share; /* of a typical rate or a level, below which a part of it is dropped */

    /* A sphere that nothing leaves: no absorber, and only jumps between kept levels count. */
    bool closed;
};

#endif
