/* The string's part of W. Cornell's potential comes from the propagator
 *
 *     1/(k^2 + Pi) + m_G^2 (k^2 + 5 Pi)/(k^2 + Pi)^3    at Pi = m^2,
 *
 * whose derivative in Pi gives W. So g^2 gains 16 pi sigma (5m^2 - k^2)/(k^2 + m^2)^2, as far as
 * the sum stays positive. Here `tension` is sigma over the singlet's Casimir, in MeV/fm, and no
 * friction scale is applied. Notes: paper/confinement.tex. */
#ifndef ONIUM_HTL_STRING_KERNEL_H
#define ONIUM_HTL_STRING_KERNEL_H

#include "base/estimate.h"
#include "plasma/medium.h"

/* What the string adds to the medium's coupling at the wave number k, in MeV. */
double string_coupling(const struct medium *medium, double tension, double k);

/* Whether the sum would be negative somewhere: between k[0] and k[1], in MeV. */
bool string_negative_range(const struct medium *medium, double tension, double k[2]);

/* Its part of W(r) - W(0), in MeV, for a finite r >= 0 in fm. */
onium_status string_w_rise(const struct medium *medium, double tension, double r,
                           struct estimate *rise, onium_error *error);

/* Its part of W''(0), in MeV^3. */
onium_status string_w_curvature(const struct medium *medium, double tension,
                                struct estimate *curvature, onium_error *error);

#endif
