/* The master equation's operators at one temperature, in the eigenstates of H.
 *
 * The density matrix is psi psi^+ + rho. The wave function psi is the part that has not jumped. It
 * keeps nearly every level of the grid, so a narrow source and a sudden change of potential cost no
 * accuracy. The rest, rho, keeps the levels below the energy cut:
 *
 *     d psi/dt = A psi,    d rho/dt = A rho + rho A^+ + sum of L (rho + psi psi^+) L^T,
 *
 * with A = -i (H + G) - Gamma/2 - absorber. Gamma counts the jumps that leave the basis too, and
 * what they take is lost. */
#ifndef ONIUM_QUANTUM_GENERATOR_H
#define ONIUM_QUANTUM_GENERATOR_H

#include "quantum/levels/named_levels.h"
#include "quantum/operators/basis.h"
#include "quantum/operators/channel.h"

struct block {
    struct levels levels;
    double complex *drift;    /* A, in MeV */
    struct channel *outgoing; /* to each block of rho */
};

struct generator {
    size_t blocks; /* of rho; 0 without jumps */
    struct block *block;
    struct block wave[NAMED_HIGHEST_L + 1]; /* for a psi of each l that was asked for */
};

/* The highest l that the spectrum needs for a generator with jumps. */
int generator_spectrum_l(const struct pair_model *model, const struct basis *basis);

/* The levels of a block that psi keeps. */
struct levels generator_wave_levels(const struct basis *basis, struct levels block);

struct generator_request {
    const struct pair_model *model;
    const struct basis *basis;
    const struct spectrum *spectrum; /* borrowed by the generator */
    double temperature;              /* may be VACUUM */
    bool wave[NAMED_HIGHEST_L + 1];
    size_t threads;
    size_t wave_levels; /* 0: as many as the basis suggests */
};

onium_status generator_init(struct generator *generator, const struct generator_request *request,
                            struct pool *pool, onium_error *error);

/* The multiplications and additions of one application of the jumps to rho. */
double generator_jump_flops(const struct generator *generator);

#endif
