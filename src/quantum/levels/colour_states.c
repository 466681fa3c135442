#include "quantum/levels/colour_states.h"

#include "plasma/colour.h"

double colour_charge_product(const struct pair_model *model, const enum pair_colour colour) {
    if (model->colour != COLOUR_SU3)
        return -1;
    const struct colour_factors qcd = colour_factors(QCD_COLOURS);
    return colour == SINGLET ? qcd.singlet : qcd.octet;
}

/* The two charges enter as 2i D^a sin(k.s/2) + Q^a cos(k.s/2). */
struct jump_weights colour_jump_weights(const struct pair_model *model, const enum pair_colour from,
                                        const enum pair_colour to) {
    if (model->colour != COLOUR_SU3)
        return (struct jump_weights){4, 0};
    const struct colour_factors qcd = colour_factors(QCD_COLOURS);
    if (from == SINGLET)
        return (struct jump_weights){to == OCTET ? 4 * qcd.singlet_to_octet : 0, 0};
    if (to == SINGLET)
        return (struct jump_weights){4 * qcd.octet_to_singlet, 0};
    return (struct jump_weights){4 * qcd.octet_to_octet, 4 * qcd.octet_charge};
}

double colour_dipole_weight(const struct pair_model *model, const enum pair_colour from,
                            const enum pair_colour to) {
    return colour_jump_weights(model, from, to).odd / (-4 * colour_charge_product(model, SINGLET));
}

double colour_dipole_total(const struct pair_model *model, const enum pair_colour from) {
    double total = 0;
    for (enum pair_colour to = SINGLET; to < colour_state_count(model); to++)
        total += colour_dipole_weight(model, from, to);
    return total;
}

double colour_multiplicity(const struct pair_model *model) {
    return model->colour == COLOUR_SU3 ? QCD_COLOURS * QCD_COLOURS : 1;
}
