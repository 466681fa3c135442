/* The plasma at one temperature, as a heavy quark sees it. */
#ifndef ONIUM_PLASMA_MEDIUM_H
#define ONIUM_PLASMA_MEDIUM_H

#include "plasma/coefficient_table.h"
#include "plasma/moments.h"

/* What the model of the plasma assumes, at any temperature. */
struct plasma {
    double cutoff_v, cutoff_w; /* MeV */
    enum regulator regulator;
    double alpha_s;                        /* NAN: the running coupling */
    double debye_mass;                     /* MeV; NAN: sqrt(4/3) g T */
    double colour_factor;                  /* multiplies the heavy quarks' g^2 */
    double d_2pit;                         /* NAN: the model's own friction */
    struct coefficient_table coefficients; /* borrowed; what it gives replaces a constant */
};

struct medium {
    double temperature; /* MeV */
    double alpha_s;
    double debye_mass;         /* MeV */
    double cutoff_v, cutoff_w; /* MeV */
    enum regulator regulator;
    double coupling; /* colour_factor * 4 pi alpha_s: pair energy = q_i q_j coupling V(r) */
    double d_2pit;   /* NAN, or the D 2 pi T that friction is scaled to */
};

struct medium medium_at(const struct plasma *plasma, double temperature);

/* Of the media from `coldest` to `hottest`, those with the least and the greatest Debye mass. */
struct screening_extremes {
    struct medium weakest, strongest;
};

struct screening_extremes medium_extremes(const struct plasma *plasma, double coldest,
                                          double hottest);

double medium_debye_radius(const struct medium *medium);       /* fm */
double medium_spring_constant(const struct medium *medium);    /* k = -V''(0), MeV^3 */
double medium_gamma(const struct medium *medium, double mass); /* 1/fm, with d_2pit applied */
double medium_d_2pit(const struct medium *medium);
double medium_well_depth(const struct medium *medium); /* coupling V(0), MeV */

/* The factor that d_2pit puts on gamma, and with it on W and its Hessian; 1 without d_2pit. */
double medium_friction_scale(const struct medium *medium);

/* The regulator of W at a k up to medium_highest_k, beyond which it leaves less than 2e-7. */
double medium_regulator(const struct medium *medium, double k);
double medium_highest_k(const struct medium *medium); /* MeV */

struct cutoff medium_cutoff_v(const struct medium *medium);
struct cutoff medium_cutoff_w(const struct medium *medium);

#endif
