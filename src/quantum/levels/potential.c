#include "quantum/levels/potential.h"

#include "base/units.h"
#include "htl/shapes.h"
#include "quantum/levels/colour_states.h"

#include <math.h>

static double vacuum_strength(const struct pair_model *model) {
    return -colour_charge_product(model, SINGLET) * model->plasma.colour_factor *
           model->vacuum_alpha_s;
}

double bohr_radius(const struct pair_model *model) {
    return 2 * HBAR_C / (model->mass * vacuum_strength(model));
}

bool potential_depends_on_temperature(const struct pair_model *model) {
    if (model->table.rows > 0)
        return model->forces && potential_table_has_temperatures(&model->table);
    return model->forces && model->potential != POTENTIAL_COULOMB;
}

bool potential_is_that_of_vacuum(const struct pair_model *model) {
    return !model->forces || (model->table.rows == 0 && model->potential == POTENTIAL_COULOMB);
}

bool potential_has_reading(const struct pair_model *model, const enum table_reading reading) {
    if (reading == READING_BEST)
        return true;
    return model->forces && model->table.rows > 0 &&
           (reading != READING_ERRORS || potential_table_has_errors(&model->table));
}

static onium_status screened_potential(const struct pair_model *model, const struct medium *medium,
                                       const double r, double *potential, onium_error *error) {
    const double charge = colour_charge_product(model, SINGLET) * medium->coupling;
    const double x = medium->debye_mass * r / HBAR_C;
    if (model->potential == POTENTIAL_YUKAWA) {
        *potential = charge * HBAR_C * exp(-x) / (4 * M_PI * r);
        return ONIUM_OK;
    }
    struct estimate shape;
    TRY(shape_at(SHAPE_V, medium_cutoff_v(medium), x, &shape, error));
    *potential = charge * medium->debye_mass * shape.value / (2 * M_PI * M_PI);
    return ONIUM_OK;
}

onium_status singlet_potential(const struct pair_model *model, const double temperature,
                               const size_t count, const double *r, double *potential,
                               onium_error *error) {
    const bool in_plasma = model->forces && temperature != VACUUM;
    if (in_plasma && model->table.rows > 0) {
        potential_table_sample(&model->table, temperature, count, r, potential);
        return ONIUM_OK;
    }
    if (!in_plasma || model->potential == POTENTIAL_COULOMB) {
        for (size_t i = 0; i < count; i++)
            potential[i] = model->forces ? -vacuum_strength(model) * HBAR_C / r[i] : 0;
        return ONIUM_OK;
    }
    const struct medium medium = medium_at(&model->plasma, temperature);
    for (size_t i = 0; i < count; i++)
        TRY(screened_potential(model, &medium, r[i], &potential[i], error));
    return ONIUM_OK;
}
