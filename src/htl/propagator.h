/* The longitudinal gluon propagator in the hard-thermal-loop approximation, in the paper's sign
 * convention (sections 3 and 4.1):
 *
 *     Delta^R = -1 / (k^2 + Pi),    Pi = m^2 (1 - omega/2k ln((omega + k) / (omega - k))).
 *
 * V and W are minus the Fourier transforms of Delta^R and Delta^< at omega = 0. Arguments are in
 * MeV, with k > 0; results are in 1/MeV^2.
 * Notes: paper/derivation.tex. */
#ifndef ONIUM_HTL_PROPAGATOR_H
#define ONIUM_HTL_PROPAGATOR_H

#include "plasma/medium.h"

#include <complex.h>

double complex htl_retarded(const struct medium *medium, double omega, double k);

/* rho = 2 Im Delta^R: Landau damping, which lives at |omega| < k. The plasmon's delta function at
 * |omega| > k is left out; a quark slower than light cannot excite it. */
double htl_spectral(const struct medium *medium, double omega, double k);

/* Delta^< = N(omega) rho and Delta^> = (1 + N(omega)) rho, with N the Bose distribution. Both are
 * continuous through omega = 0. */
double htl_lesser(const struct medium *medium, double omega, double k);
double htl_greater(const struct medium *medium, double omega, double k);

/* 1 - sin(u)/u: how well a mode tells two points apart, at u = kr, averaged over its directions. */
double htl_decoherence(double u);

#endif
