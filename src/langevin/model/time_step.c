#include "langevin/model/time_step.h"

#include "base/units.h"

#include <math.h>

/* The most that the default step covers of each process. */
static const double ACCURATE_OSCILLATION = 0.18, ACCURATE_DAMPING = 0.05, ACCURATE_CROSSING = 0.5;

/* Verlet is linearly stable up to omega dt = 2, and a cluster's dipole is nearly linear. But one
 * pair's well is anharmonic, and its resonances with the step set in at sqrt 2. A pair's fastest
 * damping, 2 gamma, must not overshoot. */
static const double STABLE_CLUSTER = 2, STABLE_PAIR = 1, STABLE_DAMPING = 0.5;

/* Fitted to the J/psi's lifetime: its bias at the accurate step, and without forces at a step in
 * which a thermal pair flies one Debye radius. */
static const double ACCURATE_BIAS = 0.011, ESCAPE_BIAS = 0.04;

/* Under scheme = verlet no damping overshoots, and a cluster's dipole, which is one mode of many,
 * may be resolved this many times less well than a single quark's motion. */
static const double CLUSTER_DAMPING_SLACK = 5;

double damping_factor(const struct langevin_parameters *given, const struct crowding crowding) {
    if (given->integrator.bath == BATH_LOCAL || given->integrator.bath == BATH_NONE)
        return 1;
    if (given->integrator.scheme == SCHEME_PRINTED)
        return crowding.friction;
    return fmax(crowding.friction / CLUSTER_DAMPING_SLACK, 1);
}

struct rates rates_of(const struct langevin_parameters *given, const struct history *history,
                      const struct crowding crowding) {
    enum { POINTS = 8 };
    struct rates rates = {0};
    const struct coefficient_table *const table = &given->plasma.coefficients;
    for (size_t i = 0; i <= POINTS + table->rows; i++) {
        const double temperature =
            i <= POINTS ? history->coldest + (history->hottest - history->coldest) * i / POINTS
                        : fmin(fmax(table->row[i - POINTS - 1].temperature, history->coldest),
                               history->hottest);
        const struct medium medium = medium_at(&given->plasma, temperature);
        const double stiffness = medium.coupling * medium_spring_constant(&medium);
        const double relative_speed = sqrt(6 * medium.temperature / given->mass);
        rates.pair_oscillation =
            fmax(rates.pair_oscillation, sqrt(2 * stiffness / given->mass) / HBAR_C);
        rates.quark_damping = fmax(rates.quark_damping, medium_gamma(&medium, given->mass));
        rates.crossing =
            fmax(rates.crossing, fmax(medium.cutoff_v, medium.cutoff_w) * relative_speed / HBAR_C);
        rates.escape = fmax(rates.escape, relative_speed / medium_debye_radius(&medium));
    }
    rates.oscillation =
        rates.pair_oscillation * sqrt(given->integrator.forces ? crowding.force : 1);
    rates.damping = rates.quark_damping * damping_factor(given, crowding);
    return rates;
}

double accurate_step(const struct rates rates) {
    return fmin(fmin(ACCURATE_OSCILLATION / rates.oscillation, ACCURATE_DAMPING / rates.damping),
                ACCURATE_CROSSING / rates.crossing);
}

double largest_stable_step(const struct langevin_parameters *given, const struct rates rates) {
    const double damping =
        given->integrator.scheme == SCHEME_PRINTED ? rates.damping : rates.quark_damping;
    double step = given->integrator.bath == BATH_NONE ? INFINITY : STABLE_DAMPING / damping;
    if (given->integrator.forces)
        step = fmin(step,
                    fmin(STABLE_PAIR / rates.pair_oscillation, STABLE_CLUSTER / rates.oscillation));
    return step;
}

double likely_bias(const struct langevin_parameters *given, const struct rates rates,
                   const double dt) {
    double coarseness = given->integrator.bath == BATH_NONE ? 0 : rates.damping / ACCURATE_DAMPING;
    if (given->integrator.forces)
        coarseness = fmax(coarseness, fmax(rates.oscillation / ACCURATE_OSCILLATION,
                                           rates.crossing / ACCURATE_CROSSING));
    return dt * dt *
           fmax(ACCURATE_BIAS * coarseness * coarseness, ESCAPE_BIAS * rates.escape * rates.escape);
}
