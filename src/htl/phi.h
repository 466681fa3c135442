/* The imaginary part of the potential without a cutoff (section 3 of the paper):
 *
 *     phi(x) = 2 * integral over z >= 0 of z / (z^2 + 1)^2 * (1 - sin(zx) / zx).
 *
 * It rises from 0, as x^2 ln(1/x) / 3, to 1. */
#ifndef ONIUM_HTL_PHI_H
#define ONIUM_HTL_PHI_H

#include "base/estimate.h"
#include "onium.h"

/* For any x >= 0. */
onium_status htl_phi(double x, struct estimate *phi, onium_error *error);

struct phi_terms {
    struct estimate phi;
    struct estimate complement;  /* 1 - phi, without cancellation at large x */
    struct estimate slope_ratio; /* phi' / x */
    struct estimate curvature;   /* phi'' */
};

/* Beyond it the terms come from the asymptotic series, and their errors fall with their values. */
enum { PHI_ASYMPTOTIC_FROM = 50 };

/* For x > 0. */
struct phi_terms htl_phi_terms(double x);

#endif
