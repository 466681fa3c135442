#include "quantum/reports/complex_potential.h"

#include "base/limits.h"
#include "base/units.h"
#include "quantum/levels/potential.h"
#include "quantum/operators/coupling.h"
#include "quantum/operators/scattering.h"

#include <math.h>

/* In fm. It stands for r = 0, where only a Coulomb core is below -LIMIT_MOMENTUM. */
static const double ORIGIN = 1e-30;

/* In fm. Every potential has reached its limit there. */
static const double FARTHEST = 1e30;

onium_status complex_potential_at(struct complex_potential *potential,
                                  const struct pair_model *model, const double temperature,
                                  const double r, onium_error *error) {
    if (!(r >= 0 && isfinite(r)))
        return FAIL(error, ONIUM_BAD_INPUT, "a distance must be finite and at least 0, not %g fm",
                    r);
    double singlet, spring = 0, loss = 0;
    if (temperature != VACUUM)
        TRY(model_covers(model, temperature, temperature, error));
    TRY(singlet_potential(model, temperature, 1, &(double){fmin(fmax(r, ORIGIN), FARTHEST)},
                          &singlet, error));
    if (r == 0 && singlet < -LIMIT_MOMENTUM)
        singlet = -INFINITY;
    if (temperature != VACUUM && model->interaction == INTERACTION_DIPOLE) {
        spring = coupling_gamma(model, temperature) * pow(r / HBAR_C, 2) / 2;
        loss = coupling_kappa(model, temperature) * pow(r / HBAR_C, 2) / 2;
    } else if (temperature != VACUUM) {
        const struct scattering scattering = scattering_at(model, temperature);
        TRY(scattering_imaginary_part(&scattering, r, &loss, error));
    }
    const double octet_share =
        colour_charge_product(model, OCTET) / colour_charge_product(model, SINGLET);
    *potential = (struct complex_potential){singlet + spring, 0 - loss,
                                            model->colour == COLOUR_SU3
                                                ? octet_share * singlet +
                                                      colour_dipole_total(model, OCTET) * spring
                                                : NAN};
    return ONIUM_OK;
}
