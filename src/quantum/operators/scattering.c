#include "quantum/operators/scattering.h"

#include "base/units.h"
#include "htl/kernels.h"
#include "htl/propagator.h"
#include "htl/string_kernel.h"
#include "quantum/levels/colour_states.h"
#include "quantum/levels/potential.h"

#include <math.h>
#include <string.h>

/* |Im V| starts as kappa s^2 / 2. */
static double kappa_share(const double k, const void *context) {
    (void)context;
    return k * k / 3;
}

struct scattering scattering_at(const struct pair_model *model, const double temperature) {
    struct scattering scattering = {.medium = medium_at(&model->plasma, temperature),
                                    .casimir = -colour_charge_product(model, SINGLET),
                                    .scale = 1};
    /* d_2pit fixes kappa itself, Casimir and string included. */
    const double given_kappa = 4 * M_PI * pow(temperature, 3) / scattering.medium.d_2pit;
    scattering.medium.d_2pit = NAN;
    if (model->imaginary.curves > 0) {
        scattering.table = imaginary_fit_at(&model->imaginary, temperature);
        scattering.kappa =
            fitted_integral(&scattering.table, &scattering.medium, kappa_share, NULL);
        return scattering;
    }
    struct estimate string = {0, 0};
    if (potential_is_cornell(model)) {
        scattering.tension = model->string_tension / scattering.casimir;
        if (string_w_curvature(&scattering.medium, scattering.tension, &string, NULL) != ONIUM_OK)
            string.value = NAN;
    }
    scattering.kappa =
        scattering.casimir * 4 * M_PI * pow(temperature, 3) / medium_d_2pit(&scattering.medium) +
        scattering.casimir * string.value;
    if (!isnan(given_kappa)) {
        scattering.scale = given_kappa / scattering.kappa;
        scattering.kappa = given_kappa;
    }
    return scattering;
}

double scattering_coupling(const struct scattering *scattering, const double k) {
    const struct medium *const medium = &scattering->medium;
    if (scattering->table.curve[0])
        return 2 * M_PI * M_PI * fitted_density(&scattering->table, k) /
               (scattering->casimir * k * k * htl_greater(medium, 0, k));
    return scattering->scale * (medium->coupling + string_coupling(medium, scattering->tension, k));
}

size_t scattering_kinks(const struct scattering *scattering, double k[SCATTERING_MOST_KINKS]) {
    if (!scattering->table.curve[0])
        return string_negative_range(&scattering->medium, scattering->tension, k) ? 2 : 0;
    memcpy(k, scattering->table.curve[0]->knot, FIT_KNOTS * sizeof *k);
    return FIT_KNOTS;
}

onium_status scattering_imaginary_part(const struct scattering *scattering, const double r,
                                       double *value, onium_error *error) {
    const struct medium *const medium = &scattering->medium;
    if (scattering->table.curve[0]) {
        *value = fitted_imaginary_part(&scattering->table, medium, r);
        return ONIUM_OK;
    }
    struct kernels origin, apart;
    struct estimate string;
    TRY(htl_kernels(medium, 0, &origin, error));
    TRY(htl_kernels(medium, r, &apart, error));
    TRY(string_w_rise(medium, scattering->tension, r, &string, error));
    *value =
        scattering->scale * scattering->casimir * (apart.w.value - origin.w.value + string.value);
    return ONIUM_OK;
}

/* Without a cutoff, the string adds 6 sigma T / m^2 to |Im V| of distant quarks. */
double scattering_rough_width(const struct scattering *scattering, const double r) {
    const struct medium *const medium = &scattering->medium;
    if (scattering->table.curve[0])
        return 2 * fitted_imaginary_part(&scattering->table, medium, r);
    const double string =
        12 * scattering->casimir * scattering->tension * HBAR_C / pow(medium->debye_mass, 2);
    return fmin(scattering->kappa * pow(r / HBAR_C, 2),
                scattering->scale * (medium->coupling / M_PI + string) * medium->temperature);
}

void scattering_note_negative(const struct pair_model *model, const double coldest,
                              const double hottest, struct notes *notes) {
    enum { INTERVALS = 64 };
    const double tension = model->string_tension / -colour_charge_product(model, SINGLET);
    for (int i = 0; potential_is_cornell(model) && i <= INTERVALS; i++) {
        const struct medium medium =
            medium_at(&model->plasma, coldest + (hottest - coldest) * i / INTERVALS);
        double k[2];
        if (string_negative_range(&medium, tension, k) && k[0] < medium_highest_k(&medium)) {
            notes_add(notes,
                      "at %.4g MeV the string would make the coupling of the jumps negative from k "
                      "= %.0f to %.0f MeV; it is taken as 0 there",
                      medium.temperature, k[0], k[1]);
            return;
        }
    }
}

bool scattering_sets_jumps(const struct pair_model *model) {
    const struct coefficient_table *const table = &model->plasma.coefficients;
    return model->interaction == INTERACTION_HTL ||
           (isnan(model->kappa_hat) && isnan(model->plasma.d_2pit) &&
            !coefficient_table_has(table, COEFFICIENT_KAPPA_HAT) &&
            !coefficient_table_has(table, COEFFICIENT_D_2PIT));
}
