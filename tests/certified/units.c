#include "tests/certified/enclose.h"

struct integral integral_of(const struct medium *medium, const enum kernel kernel) {
    static const struct integral FORMS[] = {
        [KERNEL_V] = {2, 1, .flat = 1},
        [KERNEL_DV] = {4, 1, .flat = 0.5, .along = -0.5},
        [KERNEL_W] = {1, 2, .flat = 1},
        [KERNEL_H_LONG] = {3, 2, .along = 1},
        [KERNEL_H_TRANS] = {3, 2, .flat = 0.5, .along = -0.5},
    };
    struct integral integral = FORMS[kernel];
    integral.smooth = medium->regulator == REGULATOR_SMOOTH;
    integral.cutoff = integral.q == 1 ? medium->cutoff_v : medium->cutoff_w;
    integral.debye_mass = medium->debye_mass;
    return integral;
}

void enclose_ratio(arb_t ratio, const struct integral *integral, const slong precision) {
    arb_set_d(ratio, integral->cutoff);
    divide_by(ratio, integral->debye_mass, precision);
}

void enclose_inverse_radius(arb_t inverse, const struct medium *medium) {
    arb_set_str(inverse, "197.3269804", PRECISION);
    arb_inv(inverse, inverse, PRECISION);
    multiply_by(inverse, medium->debye_mass, PRECISION);
}

/* coupling T / 2 pi; or, with d_2pit, what makes 2 pi T * 2 T^2 / W''(0) equal to it. */
static void enclose_w_unit(arb_t unit, const struct medium *medium) {
    arb_const_pi(unit, PRECISION);
    if (isnan(medium->d_2pit)) {
        arb_inv(unit, unit, PRECISION);
        multiply_by(unit, medium->coupling / 2, PRECISION);
        multiply_by(unit, medium->temperature, PRECISION);
        return;
    }
    multiply_by(unit, medium->temperature, PRECISION);
    const struct integral integral = integral_of(medium, KERNEL_H_LONG);
    struct series series = series_of(&integral, 0);
    arb_div(unit, unit, series.coefficient, PRECISION);
    series_free(&series);
    for (int i = 0; i < 2; i++) {
        multiply_by(unit, 2 * medium->temperature, PRECISION);
        divide_by(unit, medium->debye_mass, PRECISION);
    }
    divide_by(unit, medium->d_2pit, PRECISION);
}

void enclose_unit(arb_t unit, const struct medium *medium, const enum kernel kernel) {
    if (kernel == KERNEL_V || kernel == KERNEL_DV) {
        arb_const_pi(unit, PRECISION);
        arb_sqr(unit, unit, PRECISION);
        arb_inv(unit, unit, PRECISION);
        multiply_by(unit, medium->coupling / 2, PRECISION);
        multiply_by(unit, medium->debye_mass, PRECISION);
    } else {
        enclose_w_unit(unit, medium);
    }
    if (kernel == KERNEL_DV || kernel == KERNEL_W)
        arb_neg(unit, unit);
    if (kernel == KERNEL_V || kernel == KERNEL_W)
        return;
    arb_t inverse_radius;
    arb_init(inverse_radius);
    enclose_inverse_radius(inverse_radius, medium);
    arb_mul(unit, unit, inverse_radius, PRECISION);
    arb_mul(unit, unit, inverse_radius, PRECISION);
    arb_clear(inverse_radius);
}
