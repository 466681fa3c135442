/* The singlet's potential C g^2 V(r), in MeV and zero at infinity. The self-energy is the same in
 * every colour state, and drops out. */
#ifndef ONIUM_QUANTUM_POTENTIAL_H
#define ONIUM_QUANTUM_POTENTIAL_H

#include "quantum/parameters.h"

/* As a temperature: no plasma, and Coulomb's potential. */
#define VACUUM 0.0

onium_status singlet_potential(const struct pair_model *model, double temperature, size_t count,
                               const double *r, double *potential, onium_error *error);

bool potential_depends_on_temperature(const struct pair_model *model);
bool potential_is_that_of_vacuum(const struct pair_model *model);

/* False if a copy of the model with this table.reading would only repeat the best one. */
bool potential_has_reading(const struct pair_model *model, enum table_reading reading);

/* Of the vacuum levels, 2 / (M C_F alpha), in fm. */
double bohr_radius(const struct pair_model *model);

#endif
