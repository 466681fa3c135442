/* The pair's colour states, and how a plasma mode moves it between them. An Abelian pair is a
 * singlet for ever. */
#ifndef ONIUM_QUANTUM_COLOUR_STATES_H
#define ONIUM_QUANTUM_COLOUR_STATES_H

#include "quantum/parameters.h"

enum pair_colour { SINGLET, OCTET, PAIR_COLOURS };

static inline size_t colour_state_count(const struct pair_model *model) {
    return model->colour == COLOUR_SU3 ? PAIR_COLOURS : 1;
}

/* C in H = p^2/M + C g^2 V: -4/3 and 1/6, or -1. */
double colour_charge_product(const struct pair_model *model, enum pair_colour colour);

/* A mode k has the squared amplitude odd sin^2(k.s/2) + even cos^2(k.s/2). */
struct jump_weights {
    double odd, even;
};

struct jump_weights colour_jump_weights(const struct pair_model *model, enum pair_colour from,
                                        enum pair_colour to);

/* `odd` over that of a singlet's whole decay: the weight of the dipole's jump. */
double colour_dipole_weight(const struct pair_model *model, enum pair_colour from,
                            enum pair_colour to);

/* Its sum over `to`: 1, and 7/16 for the octet. */
double colour_dipole_total(const struct pair_model *model, enum pair_colour from);

/* The colour states of a free quark and antiquark: 9, or 1. */
double colour_multiplicity(const struct pair_model *model);

#endif
