/* The jump operators at one temperature. For `htl` there is one for each node k, multipole lambda
 * and two blocks:
 *
 *     L[m, n] = sqrt(w g^2 k^2 dk / 2 pi^2 (2 lambda + 1) (2 l' + 1) (l lambda l'; 0 0 0)^2
 *                    S(E_n - E_m, k)) <m l'| j_lambda(ks/2) |n l>.
 *
 * `dipole` is the case of one node, lambda = 1, and s in place of the Bessel function:
 *
 *     L[m, n] = sqrt(kappa w/w_0 max(l, l') / (2l + 1)) f((E_n - E_m)/T) <m l'| s |n l>.
 *
 * Each is real, and in MeV^(1/2). */
#ifndef ONIUM_QUANTUM_COUPLING_H
#define ONIUM_QUANTUM_COUPLING_H

#include "quantum/levels/spectrum.h"
#include "quantum/operators/transfer_rate.h"

/* The quadrature over k. */
struct mode_quadrature {
    size_t nodes;
    double highest_k; /* MeV; harder modes only add to the local width */
};

struct plasma_mode {
    double k;
    double weight;    /* g^2(k) k^2 dk / 2 pi^2, with the regulator; for dipole, kappa */
    double free_rate; /* S, averaged over thermal relative motion in free flight */
    struct transfer_table table;
    int highest_multipole;
    double *radial; /* [lambda][point] */
};

struct coupling {
    const struct pair_model *model; /* borrowed */
    const struct radial_grid *grid; /* borrowed */
    double temperature;
    size_t modes, hard_modes; /* the hard ones follow the others */
    struct plasma_mode *mode;
};

/* Serves multipoles up to `highest_multipole`. */
onium_status coupling_init(struct coupling *coupling, const struct pair_model *model,
                           const struct radial_grid *grid, double temperature,
                           struct mode_quadrature quadrature, int highest_multipole, size_t threads,
                           struct pool *pool, onium_error *error);

/* The momentum diffusion coefficient of `dipole`, in MeV^3. */
double coupling_kappa(const struct pair_model *model, double temperature);

/* gamma of `dipole`, in MeV^3: a singlet's H gains gamma s^2 / 2. It is 0 for `htl`. */
double coupling_gamma(const struct pair_model *model, double temperature);

/* The k beyond which the regulator leaves nothing, in MeV. */
double coupling_highest_k(const struct pair_model *model);

/* w (2 lambda + 1) (2 l' + 1) (l lambda l'; 0 0 0)^2, or its like for `dipole`; 0 if forbidden. */
double coupling_multipole_weight(const struct pair_model *model, const struct levels *to,
                                 int multipole, const struct levels *from);

/* factors[mode][m][n]: the root of S, or f. */
void coupling_energy_factors(const struct coupling *coupling, const struct levels *to,
                             const struct levels *from, double *factors);

/* Fills the operators [m][n] of one multipole, one for each mode and `stride` apart. Returns how
 * many of the first are zero. `scratch` holds to->count * points reals. */
size_t coupling_operators(const struct coupling *coupling, const struct levels *to, int multipole,
                          const struct levels *from, const double *factors, double *operators,
                          size_t stride, double *scratch);

/* The width, as a function of r in MeV, from the jumps that have no operators: those to l' above
 * `highest_l`, and those by hard modes. It takes each mode's free_rate for S, so with frequency =
 * static and highest_l = -1 it is the exact width. */
void coupling_local_width(const struct coupling *coupling, const struct levels *from, int highest_l,
                          double *width);

/* Its limit for a singlet whose quarks are far apart. Not for `dipole`. */
double coupling_free_width(const struct coupling *coupling);

#endif
