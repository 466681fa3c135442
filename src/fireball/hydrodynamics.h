/* Ideal, boost-invariant hydrodynamics in the transverse plane. For mu = tau, x and y,
 *
 *     d_tau (tau T^{tau mu}) + d_x (tau T^{x mu}) + d_y (tau T^{y mu}) = -p delta^{mu tau}.
 *
 * The scheme is Kurganov and Tadmor's, with Heun's steps, and is of second order in both. Matter
 * leaves freely through the border. Lengths and times are in fm, and energies in MeV. */
#ifndef ONIUM_FIREBALL_HYDRODYNAMICS_H
#define ONIUM_FIREBALL_HYDRODYNAMICS_H

#include "base/error.h"
#include "fireball/equation_of_state.h"

#include <stdbool.h>

/* The longest stable step, in cells. */
#define FLUID_LONGEST_STEP 0.4

struct fluid_point {
    double energy; /* per fm^3, in the rest frame */
    double ux, uy; /* gamma v */
};

struct fluid_grid {
    size_t points; /* along each axis; at least 3 */
    double cell;
    /* Then the grid is one quadrant of a fluid that is even in x and y, and its first row and
     * column lie on the axes. */
    bool mirrored;
};

struct fluid {
    struct fluid_grid grid;
    double tau;

    /* Private. */
    const struct equation_of_state *eos;
    struct fluid_cell *cell;
};

/* Call fluid_free whatever this returns, and fluid_set for every point. Borrows `eos`. */
onium_status fluid_init(struct fluid *fluid, struct fluid_grid grid,
                        const struct equation_of_state *eos, double tau, onium_error *error);
void fluid_free(struct fluid *fluid);

void fluid_set(struct fluid *fluid, size_t ix, size_t iy, struct fluid_point point);
struct fluid_point fluid_at(const struct fluid *fluid, size_t ix, size_t iy);

void fluid_step(struct fluid *fluid, double dtau);

#endif
