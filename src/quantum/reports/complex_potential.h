/* The potential that the master equation has at one distance. */
#ifndef ONIUM_QUANTUM_COMPLEX_POTENTIAL_H
#define ONIUM_QUANTUM_COMPLEX_POTENTIAL_H

#include "quantum/parameters.h"

/* In MeV. The real parts include the shift by gamma_hat, and are infinite at a Coulomb core. */
struct complex_potential {
    double real;      /* of the singlet */
    double imaginary; /* minus half of its static width */
    double octet;     /* the real part; NAN for an Abelian pair */
};

/* For a finite r >= 0 in fm. `temperature` may be VACUUM. */
onium_status complex_potential_at(struct complex_potential *potential,
                                  const struct pair_model *model, double temperature, double r,
                                  onium_error *error);

#endif
