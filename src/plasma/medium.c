/* The running coupling, the Debye mass, k and gamma, as in section 5 of the paper. */
#include "plasma/medium.h"

#include "base/units.h"

#include <math.h>

static double running_alpha_s(const double temperature) {
    const double critical_temperature = 160;
    return 0.5 / (1 + 0.760 * log(temperature / critical_temperature));
}

static double unless_auto(const double setting, const double automatic) {
    return isnan(setting) ? automatic : setting;
}

struct medium medium_at(const struct plasma *plasma, const double temperature) {
    const struct coefficient_table *const table = &plasma->coefficients;
    const double alpha_s =
        coefficient_at(table, COEFFICIENT_ALPHA_S, temperature,
                       unless_auto(plasma->alpha_s, running_alpha_s(temperature)));
    const double g_squared = 4 * M_PI * alpha_s;
    return (struct medium){
        .temperature = temperature,
        .alpha_s = alpha_s,
        .debye_mass =
            coefficient_at(table, COEFFICIENT_DEBYE_MASS, temperature,
                           unless_auto(plasma->debye_mass, sqrt(4 * g_squared / 3) * temperature)),
        .cutoff_v = plasma->cutoff_v,
        .cutoff_w = plasma->cutoff_w,
        .regulator = plasma->regulator,
        .coupling = plasma->colour_factor * g_squared,
        .d_2pit = coefficient_at(table, COEFFICIENT_D_2PIT, temperature, plasma->d_2pit),
    };
}

struct screening_extremes medium_extremes(const struct plasma *plasma, const double coldest,
                                          const double hottest) {
    struct screening_extremes found = {medium_at(plasma, coldest), medium_at(plasma, hottest)};
    for (size_t i = 0; i < plasma->coefficients.rows; i++) {
        const double temperature = plasma->coefficients.row[i].temperature;
        const struct medium medium = medium_at(plasma, fmin(fmax(temperature, coldest), hottest));
        if (medium.debye_mass < found.weakest.debye_mass)
            found.weakest = medium;
        if (medium.debye_mass > found.strongest.debye_mass)
            found.strongest = medium;
    }
    return found;
}

double medium_regulator(const struct medium *medium, const double k) {
    return medium->regulator == REGULATOR_SMOOTH ? exp(-pow(k / medium->cutoff_w, 2)) : 1;
}

double medium_highest_k(const struct medium *medium) {
    return medium->cutoff_w * (medium->regulator == REGULATOR_SMOOTH ? 4 : 1);
}

struct cutoff medium_cutoff_v(const struct medium *medium) {
    return (struct cutoff){medium->regulator, medium->cutoff_v / medium->debye_mass};
}

struct cutoff medium_cutoff_w(const struct medium *medium) {
    return (struct cutoff){medium->regulator, medium->cutoff_w / medium->debye_mass};
}

double medium_debye_radius(const struct medium *medium) {
    return HBAR_C / medium->debye_mass;
}

double medium_spring_constant(const struct medium *medium) {
    const double m = medium->debye_mass;
    return m * m * m * moment_spring(medium_cutoff_v(medium)) / (6 * M_PI * M_PI);
}

double medium_well_depth(const struct medium *medium) {
    return medium->coupling * medium->debye_mass * moment_depth(medium_cutoff_v(medium)) /
           (2 * M_PI * M_PI);
}

/* D = T / (M gamma), with M gamma = coupling W''(0) / 2T. */
static double own_d_2pit(const struct medium *medium) {
    const double m = medium->debye_mass;
    const double mass_times_gamma =
        medium->coupling * m * m * moment_friction(medium_cutoff_w(medium)) / (12 * M_PI);
    return 2 * M_PI * medium->temperature * medium->temperature / mass_times_gamma;
}

double medium_d_2pit(const struct medium *medium) {
    return isnan(medium->d_2pit) ? own_d_2pit(medium) : medium->d_2pit;
}

double medium_friction_scale(const struct medium *medium) {
    return isnan(medium->d_2pit) ? 1 : own_d_2pit(medium) / medium->d_2pit;
}

double medium_gamma(const struct medium *medium, const double mass) {
    return 2 * M_PI * medium->temperature * medium->temperature /
           (mass * medium_d_2pit(medium) * HBAR_C);
}
