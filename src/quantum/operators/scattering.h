/* How strongly the plasma's modes of each wave number scatter a quark: g^2(k) = 4 pi alpha(k).
 *
 * It is the medium's coupling, plus the string's part with potential = cornell, scaled to d_2pit if
 * that is given; or what meets the ImV of a table. The jumps of `htl`, the imaginary part of the
 * potential and the model's own kappa all follow from it. Notes: paper/confinement.tex. */
#ifndef ONIUM_QUANTUM_SCATTERING_H
#define ONIUM_QUANTUM_SCATTERING_H

#include "quantum/parameters.h"

struct scattering {
    struct medium medium;
    double casimir;            /* minus the singlet's product of charges */
    double tension;            /* of the string, over the Casimir, in MeV/fm; otherwise 0 */
    double scale;              /* for d_2pit */
    struct fitted_blend table; /* its curves are NULL without an ImV */
    double kappa;              /* MeV^3; NAN if its integral failed */
};

struct scattering scattering_at(const struct pair_model *model, double temperature);

static inline bool scattering_is_uniform(const struct scattering *scattering) {
    return scattering->tension == 0 && !scattering->table.curve[0];
}

/* g^2(k), without the regulator, for k > 0 in MeV. */
double scattering_coupling(const struct scattering *scattering, double k);

enum { SCATTERING_MOST_KINKS = FIT_KNOTS };

/* The k at which it is not smooth, rising. Returns their number. */
size_t scattering_kinks(const struct scattering *scattering, double k[SCATTERING_MOST_KINKS]);

/* |Im V| of a singlet at r fm, which is half of its static width, in MeV. */
onium_status scattering_imaginary_part(const struct scattering *scattering, double r, double *value,
                                       onium_error *error);

/* Roughly the largest width of a pair within r fm, in MeV, and cheap. */
double scattering_rough_width(const struct scattering *scattering, double r);

/* Notes if the string would make g^2(k) negative at one of these temperatures, or between them. */
void scattering_note_negative(const struct pair_model *model, double coldest, double hottest,
                              struct notes *notes);

/* Whether the jumps follow from all this, and not from a kappa that is given. */
bool scattering_sets_jumps(const struct pair_model *model);

#endif
