/* The eigenstates of H on a grid. Rotations and colour make the density matrix block diagonal: a
 * block is a colour state and an angular momentum l, traced over m and over the octet's members. */
#ifndef ONIUM_QUANTUM_SPECTRUM_H
#define ONIUM_QUANTUM_SPECTRUM_H

#include "base/matrix.h"
#include "quantum/levels/colour_states.h"
#include "quantum/levels/grid.h"

/* The lowest `count` eigenstates of one block. */
struct levels {
    enum pair_colour colour;
    int l;
    size_t count, points;
    const double *energy; /* MeV, rising; NULL if they are no eigenstates (common_levels.h) */
    const double *vector; /* [level][point] */
};

static inline struct matrix levels_matrix(const struct levels *levels) {
    return matrix_of(levels->vector, levels->count, levels->points);
}

/* Those below the energy, but at least one. */
struct levels levels_below(struct levels levels, double energy);

/* Every level of the block that `levels` names by its colour and l. */
onium_status levels_solve(struct levels *levels, const struct pair_model *model,
                          const struct radial_grid *grid, const double *singlet, struct pool *pool,
                          onium_error *error);

/* overlaps[m][n] = <m|n>. */
void levels_overlaps(double *overlaps, const struct levels *to, const struct levels *from);

/* Between a wave function on the grid and its amplitudes in the levels. */
void levels_expand(double complex *amplitudes, const struct levels *levels,
                   const double complex *on_grid);
void levels_sum(double complex *on_grid, const struct levels *levels,
                const double complex *amplitudes);

/* Whether a jump can take the pair from one block to the other. */
bool levels_are_joined(const struct pair_model *model, const struct levels *to,
                       const struct levels *from);

/* matrix[m][n] = <m| function(r) |n>. `scratch` holds to->count * points reals. */
void levels_matrix_elements(double *matrix, const struct levels *to, const double *function,
                            const struct levels *from, double *scratch);

/* The blocks up to highest_l, at [l * colours + colour]. */
struct spectrum {
    const struct radial_grid *grid; /* borrowed */
    int highest_l;
    size_t colours;
    struct levels *block;
};

struct spectrum_request {
    const struct pair_model *model;
    const struct radial_grid *grid;
    double temperature;
    int highest_l;
    unsigned only; /* if not 0, just the singlets with l in these bits, and what they jump to */
    size_t threads;
};

onium_status spectrum_init(struct spectrum *spectrum, struct spectrum_request request,
                           struct pool *pool, onium_error *error);

static inline size_t spectrum_blocks_up_to(const struct spectrum *spectrum, const int l) {
    return (size_t)(l + 1) * spectrum->colours;
}

#endif
