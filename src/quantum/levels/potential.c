#include "quantum/levels/potential.h"

#include "base/units.h"
#include "htl/shapes.h"
#include "plasma/cornell.h"
#include "quantum/levels/colour_states.h"

#include <math.h>

static double vacuum_strength(const struct pair_model *model) {
    return -colour_charge_product(model, SINGLET) * model->plasma.colour_factor *
           model->vacuum_alpha_s;
}

double bohr_radius(const struct pair_model *model) {
    return 2 * HBAR_C / (model->mass * vacuum_strength(model));
}

static struct cornell cornell_at(const struct pair_model *model, const double temperature) {
    const double debye_mass =
        temperature == VACUUM ? 0 : medium_at(&model->plasma, temperature).debye_mass;
    return (struct cornell){vacuum_strength(model), model->string_tension,
                            model->screening * debye_mass};
}

double vacuum_level_mass(const struct pair_model *model, const double binding) {
    if (!potential_is_cornell(model))
        return NAN;
    return 2 * model->mass + CORNELL_MASS_OFFSET + cornell_threshold(cornell_at(model, VACUUM)) -
           binding;
}

double model_next_kink(const struct pair_model *model, const double temperature,
                       const double tolerance) {
    const double kink =
        coefficient_table_next_kink(&model->plasma.coefficients, temperature, tolerance);
    return model->forces || model->table.has_imaginary
               ? fmin(kink, potential_table_next_temperature(&model->table, temperature))
               : kink;
}

onium_status model_covers(const struct pair_model *model, const double coldest,
                          const double hottest, onium_error *error) {
    TRY(potential_table_covers(&model->table, coldest, hottest, error));
    return coefficient_table_covers(&model->plasma.coefficients, coldest, hottest, error);
}

bool potential_depends_on_temperature(const struct pair_model *model) {
    if (model->table.rows > 0)
        return model->forces && potential_table_has_temperatures(&model->table);
    if (potential_is_cornell(model))
        return model->forces && model->screening > 0;
    return model->forces && model->potential != POTENTIAL_COULOMB;
}

bool potential_is_that_of_vacuum(const struct pair_model *model) {
    return !model->forces || (!potential_depends_on_temperature(model) &&
                              (model->table.rows == 0 || model->table.has_vacuum));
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
    if (model->forces && potential_is_cornell(model)) {
        const struct cornell cornell = cornell_at(model, temperature);
        for (size_t i = 0; i < count; i++)
            potential[i] = cornell_potential(cornell, r[i]);
        return ONIUM_OK;
    }
    if (in_plasma ? model->table.rows > 0 : model->forces && model->table.has_vacuum) {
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
