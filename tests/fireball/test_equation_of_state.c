#include "base/units.h"
#include "fireball/equation_of_state.h"
#include "tests/support/check.h"

#include <gsl/gsl_deriv.h>

static struct equation_of_state eos;

static double pressure_at(const double temperature, void *unused) {
    (void)unused;
    return lattice_pressure(temperature) * pow(temperature, 4) / pow(HBAR_C, 3);
}

static double pressure_of(const double energy) {
    return energy * eos_row_at(&eos, pow(energy, 0.25)).pressure_ratio;
}

Test(equation_of_state, tends_to_a_free_gas_of_gluons_and_three_flavours) {
    CHECK_RELATIVE(lattice_pressure(1e7), (16 + 7.0 / 8 * 36) * M_PI * M_PI / 90, 1e-4);
}

/* Linear interpolation, over steps of up to 2 MeV, sets the tolerances. */
Test(equation_of_state, the_tables_obey_thermodynamics) {
    eos_init(&eos, lattice_pressure);
    for (int i = 0; i < 80; i++) {
        const double t = 102 * pow(1.05, i);
        double entropy, unused;
        gsl_deriv_central(&(gsl_function){pressure_at, NULL}, t, 0.01, &entropy, &unused);
        const double energy = t * entropy - pressure_at(t, NULL);
        CHECK_RELATIVE(eos_temperature(&eos, energy), t, 1e-4);
        CHECK_RELATIVE(eos_entropy(&eos, energy), entropy, 1e-4);
        CHECK_RELATIVE(pressure_of(energy), pressure_at(t, NULL), 2e-4);
        CHECK_RELATIVE(eos_energy_at_entropy(&eos, entropy), energy, 1e-4);
        CHECK_RELATIVE(eos_energy_at_temperature(&eos, t), energy, 5e-4);
        CHECK_RELATIVE(pow(eos_row_at(&eos, pow(energy, 0.25)).sound_speed, 2),
                       (pressure_of(1.05 * energy) - pressure_of(0.95 * energy)) / (0.1 * energy),
                       5e-3);
    }
}

Test(equation_of_state, the_first_law_holds_beyond_both_ends) {
    eos_init(&eos, lattice_pressure);
    for (const double *t = (const double[]){5, 60, 99, 5100, 20000, 0}; *t; t++) {
        const double energy = eos_energy_at_temperature(&eos, *t);
        CHECK_RELATIVE(eos_temperature(&eos, energy), *t, 1e-8);
        CHECK_RELATIVE(*t * (eos_entropy(&eos, 1.001 * energy) - eos_entropy(&eos, 0.999 * energy)),
                       0.002 * energy, 1e-6);
        CHECK_RELATIVE(eos_energy_at_entropy(&eos, eos_entropy(&eos, energy)), energy, 1e-8);
    }
    cr_assert(eos_energy_at_entropy(&eos, 0) == 0 && eos_temperature(&eos, 0) == 0);
}
