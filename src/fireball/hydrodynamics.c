#include "fireball/hydrodynamics.h"

#include <stdlib.h>

/* The vacuum is a thin gas, in MeV/fm^3, and nothing moves faster than gamma = 50 or so. */
#define THINNEST 1e-9
#define LARGEST_MOMENTUM_SHARE 0.9999

#define PRESSURE_TOLERANCE 1e-6 /* of p/e; each iteration gains a factor of 10 or more */
enum { MOST_ITERATIONS = 20 };

enum { GHOSTS = 2 };

/* What is interpolated to the faces. The fourth root of e is about as smooth as the temperature. */
enum { VELOCITY_X, VELOCITY_Y, ENERGY_ROOT, PRESSURE_RATIO, PRIMITIVES };

/* tau T^{tau mu}. A component has the index of its axis, in these as in the velocity. */
enum { MOMENTUM_X, MOMENTUM_Y, ENERGY, CONSERVED };

struct fluid_cell {
    double primitive[PRIMITIVES];
    double signal_speed[2]; /* the largest along each axis */
    double conserved[CONSERVED], before_step[CONSERVED], rate[CONSERVED];
};

static ptrdiff_t row_length(const struct fluid *fluid) {
    return (ptrdiff_t)fluid->grid.points + 2 * GHOSTS;
}

static struct fluid_cell *cell_at(const struct fluid *fluid, const size_t ix, const size_t iy) {
    return fluid->cell + (ix + GHOSTS) * row_length(fluid) + iy + GHOSTS;
}

static double larger(const double a, const double b) {
    return a > b ? a : b;
}

static double smaller(const double a, const double b) {
    return a < b ? a : b;
}

static double energy_of(const double primitive[PRIMITIVES]) {
    const double square = primitive[ENERGY_ROOT] * primitive[ENERGY_ROOT];
    return square * square;
}

struct currents {
    double density[CONSERVED], flux[CONSERVED];
};

/* T^{tau mu} and T^{axis mu}, from T^{mu nu} = (e + p) u^mu u^nu - p g^{mu nu}. */
static inline struct currents currents_of(const double primitive[PRIMITIVES], const int axis) {
    const double ux = primitive[VELOCITY_X], uy = primitive[VELOCITY_Y];
    const double energy = energy_of(primitive), pressure = primitive[PRESSURE_RATIO] * energy;
    const double gamma = sqrt(1 + ux * ux + uy * uy), enthalpy = energy + pressure;
    const double in_time = enthalpy * gamma, along = enthalpy * primitive[axis];
    return (struct currents){{in_time * ux, in_time * uy, in_time * gamma - pressure},
                             {along * ux + (axis == 0 ? pressure : 0),
                              along * uy + (axis == 1 ? pressure : 0), along * gamma}};
}

/* With w = p/e, E = T^{tau tau} and M = |T^{tau i}|, the energy density solves
 * (E + w e)(E - e) = M^2. Only w needs iterating, from its last value. */
static void recover_primitives(struct fluid_cell *cell, const struct fluid *fluid) {
    double *const conserved = cell->conserved;
    const double total = conserved[ENERGY] = larger(conserved[ENERGY], THINNEST * fluid->tau);
    double momentum_squared = conserved[MOMENTUM_X] * conserved[MOMENTUM_X] +
                              conserved[MOMENTUM_Y] * conserved[MOMENTUM_Y];
    const double most = LARGEST_MOMENTUM_SHARE * total;
    if (momentum_squared > most * most) {
        conserved[MOMENTUM_X] *= most / sqrt(momentum_squared);
        conserved[MOMENTUM_Y] *= most / sqrt(momentum_squared);
        momentum_squared = most * most;
    }
    const double mass_squared = total * total - momentum_squared;
    struct eos_row row = {.pressure_ratio = cell->primitive[PRESSURE_RATIO]};
    double w = -1, energy = 0;
    for (int i = 0; i < MOST_ITERATIONS && fabs(row.pressure_ratio - w) > PRESSURE_TOLERANCE; i++) {
        w = row.pressure_ratio;
        const double half = (1 - w) * total / 2;
        energy = mass_squared / (fluid->tau * (half + sqrt(half * half + w * mass_squared)));
        cell->primitive[ENERGY_ROOT] = sqrt(sqrt(energy));
        row = eos_row_at(fluid->eos, cell->primitive[ENERGY_ROOT]);
    }
    cell->primitive[PRESSURE_RATIO] = row.pressure_ratio;
    const double at_rest = fluid->tau * energy, moving = total + w * at_rest;
    const double gamma = sqrt(moving / ((1 + w) * at_rest)), per_momentum = 1 / moving;
    for (int axis = 0; axis < 2; axis++) {
        const double v = conserved[axis] * per_momentum;
        cell->primitive[axis] = gamma * v;
        cell->signal_speed[axis] = (fabs(v) + row.sound_speed) / (1 + fabs(v) * row.sound_speed);
    }
}

onium_status fluid_init(struct fluid *fluid, const struct fluid_grid grid,
                        const struct equation_of_state *eos, const double tau, onium_error *error) {
    *fluid = (struct fluid){.grid = grid, .tau = tau, .eos = eos};
    fluid->cell = calloc((size_t)(row_length(fluid) * row_length(fluid)), sizeof *fluid->cell);
    return fluid->cell ? ONIUM_OK : FAIL_NO_MEMORY(error);
}

void fluid_free(struct fluid *fluid) {
    free(fluid->cell);
    fluid->cell = NULL;
}

void fluid_set(struct fluid *fluid, const size_t ix, const size_t iy,
               const struct fluid_point point) {
    struct fluid_cell *const cell = cell_at(fluid, ix, iy);
    const double root = sqrt(sqrt(point.energy));
    *cell = (struct fluid_cell){
        .primitive = {point.ux, point.uy, root, eos_row_at(fluid->eos, root).pressure_ratio}};
    const struct currents currents = currents_of(cell->primitive, 0);
    for (int mu = 0; mu < CONSERVED; mu++)
        cell->conserved[mu] = fluid->tau * currents.density[mu];
    recover_primitives(cell, fluid);
}

struct fluid_point fluid_at(const struct fluid *fluid, const size_t ix, const size_t iy) {
    const double *const primitive = cell_at(fluid, ix, iy)->primitive;
    return (struct fluid_point){energy_of(primitive), primitive[VELOCITY_X], primitive[VELOCITY_Y]};
}

/* The monotonised central limiter. */
static double half_slope(const double before, const double here, const double after) {
    const double left = here - before, right = after - here;
    const double least = smaller(larger(left, right), 0), most = larger(smaller(left, right), 0);
    return smaller(larger((left + right) / 4, least), most);
}

struct faces {
    double lower[PRIMITIVES], upper[PRIMITIVES];
};

static inline struct faces faces_of(const struct fluid_cell *cell, const ptrdiff_t stride) {
    struct faces faces;
    for (int i = 0; i < PRIMITIVES; i++) {
        const double here = cell->primitive[i];
        const double change =
            half_slope(cell[-stride].primitive[i], here, cell[stride].primitive[i]);
        faces.lower[i] = here - change;
        faces.upper[i] = here + change;
    }
    return faces;
}

static void fill_ghosts(const struct fluid *fluid, struct fluid_cell *first, const ptrdiff_t stride,
                        const int axis) {
    struct fluid_cell *const last = first + (ptrdiff_t)(fluid->grid.points - 1) * stride;
    for (ptrdiff_t away = stride; away <= GHOSTS * stride; away += stride) {
        last[away] = *last;
        first[-away] = first[fluid->grid.mirrored ? away : 0];
        if (fluid->grid.mirrored)
            first[-away].primitive[axis] *= -1;
    }
}

/* Adds to the rates of one line of cells what flows through their faces across `axis`. */
static inline void add_fluxes(const struct fluid *fluid, struct fluid_cell *first,
                              const ptrdiff_t stride, const int axis) {
    fill_ghosts(fluid, first, stride, axis);
    const double scale = fluid->tau / (2 * fluid->grid.cell);
    struct faces below = faces_of(first - stride, stride);
    for (size_t i = 0; i <= fluid->grid.points; i++) {
        struct fluid_cell *const cell = first + (ptrdiff_t)i * stride, *const before =
                                                                           cell - stride;
        const struct faces above = faces_of(cell, stride);
        const struct currents left = currents_of(below.upper, axis);
        const struct currents right = currents_of(above.lower, axis);
        const double speed = larger(before->signal_speed[axis], cell->signal_speed[axis]);
#pragma GCC unroll 3
        for (int mu = 0; mu < CONSERVED; mu++) {
            const double flow = scale * (left.flux[mu] + right.flux[mu] -
                                         speed * (right.density[mu] - left.density[mu]));
            before->rate[mu] -= flow;
            cell->rate[mu] += flow;
        }
        below = above;
    }
}

static void find_rates(const struct fluid *fluid) {
    for (size_t ix = 0; ix < fluid->grid.points; ix++) {
        struct fluid_cell *const first = cell_at(fluid, ix, 0);
        for (struct fluid_cell *cell = first; cell < first + fluid->grid.points; cell++) {
            cell->rate[MOMENTUM_X] = cell->rate[MOMENTUM_Y] = 0;
            cell->rate[ENERGY] = -cell->primitive[PRESSURE_RATIO] * energy_of(cell->primitive);
        }
        add_fluxes(fluid, first, 1, 1);
    }
    for (size_t iy = 0; iy < fluid->grid.points; iy++)
        add_fluxes(fluid, cell_at(fluid, 0, iy), row_length(fluid), 0);
}

static void take_stage(const struct fluid *fluid, const double dtau, const bool is_first) {
    for (size_t ix = 0; ix < fluid->grid.points; ix++)
        for (size_t iy = 0; iy < fluid->grid.points; iy++) {
            struct fluid_cell *const cell = cell_at(fluid, ix, iy);
            for (int mu = 0; mu < CONSERVED; mu++) {
                const double euler = cell->conserved[mu] + dtau * cell->rate[mu];
                if (is_first)
                    cell->before_step[mu] = cell->conserved[mu];
                cell->conserved[mu] = is_first ? euler : (cell->before_step[mu] + euler) / 2;
            }
            recover_primitives(cell, fluid);
        }
}

void fluid_step(struct fluid *fluid, const double dtau) {
    find_rates(fluid);
    fluid->tau += dtau;
    take_stage(fluid, dtau, true);
    find_rates(fluid);
    take_stage(fluid, dtau, false);
}
