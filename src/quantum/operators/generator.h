/* The master equation's operators at some temperatures, all written in one set of levels.
 *
 * The density matrix is psi psi^+ + rho. The wave function psi is the part that has not jumped. It
 * keeps more levels than the rest, rho, for a narrow source and for sudden changes of potential:
 *
 *     d psi/dt = A psi,    d rho/dt = A rho + rho A^+ + sum of L (rho + psi psi^+) L^T.
 *
 * The width in A (drift.h) counts the jumps that leave the basis too, and what they take is lost.
 */
#ifndef ONIUM_QUANTUM_GENERATOR_H
#define ONIUM_QUANTUM_GENERATOR_H

#include "quantum/levels/named_levels.h"
#include "quantum/operators/basis.h"
#include "quantum/operators/channel.h"

enum { WAVES = NAMED_HIGHEST_L + 1 };

struct block {
    struct levels levels;     /* none for a psi that was not asked for */
    double complex *drift;    /* A at each temperature */
    double *kept_apart;       /* -D/2 at each temperature (drift.h); NULL if there is none */
    struct channel *outgoing; /* to each block of rho, at each temperature but VACUUM */
};

struct generator {
    size_t temperatures;
    size_t blocks;       /* of rho; 0 without jumps */
    struct block *wave;  /* of a psi with each l */
    struct block *block; /* they follow the waves */
};

struct generator_request {
    const struct pair_model *model;
    const struct basis *basis;
    const struct radial_grid *grid;
    size_t temperatures;
    const double *temperature; /* the last may be VACUUM */
    unsigned waves;            /* the bit l asks for a psi with that l */
    size_t threads;
    const double
        *width_apart; /* the largest D of rho at each temperature but VACUUM; may be NULL */
};

onium_status generator_init(struct generator *generator, const struct generator_request *request,
                            struct pool *pool, onium_error *error);

/* The multiplications and additions of one application of the jumps to rho. */
double generator_jump_flops(const struct generator *generator);

#endif
