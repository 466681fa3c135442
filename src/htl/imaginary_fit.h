/* The coupling that gives a table's imaginary part. With d(k) = C g^2(k) k^2 Delta^>(0, k) / 2
 * pi^2,
 *
 *     |Im V(s)| = the integral of R(k) d(k) (1 - sin(ks)/ks) dk,
 *
 * and the master equation is of Lindblad's form if d >= 0. At each temperature of the table, d is
 * the plasma's own times a ratio that is linear in k between knots. Of the ratios that meet the
 * rows, the fit takes the one closest to 1. Like Im V, d is linear in T. Notes:
 * paper/confinement.tex. */
#ifndef ONIUM_HTL_IMAGINARY_FIT_H
#define ONIUM_HTL_IMAGINARY_FIT_H

#include "plasma/medium.h"
#include "plasma/potential_table.h"

enum { FIT_KNOTS = 64 };

/* At one temperature of the table. It is stored as it stands, as doubles. */
struct fitted_curve {
    double temperature, debye_mass; /* MeV */
    double strength;                /* the plasma's own d is this times k / (k^2 + m^2)^2 */
    double residual;                /* the root mean square of the rows' relative misses */
    double worst_miss, worst_r;     /* relative; fm */
    double knot[FIT_KNOTS];         /* MeV, from 0 to the highest k; the same in every curve */
    double ratio[FIT_KNOTS];
};

struct imaginary_fit {
    size_t curves; /* 0: there is no ImV */
    struct fitted_curve *curve;
};

/* `casimir` is C. Refuses a table that no d >= 0 meets, and notes how well another is met. The
 * caller frees the curves, after a failure too. */
onium_status imaginary_fit_init(struct imaginary_fit *fit, const struct potential_table *table,
                                const struct plasma *plasma, double casimir, struct notes *notes,
                                onium_error *error);
bool imaginary_fit_is_sound(const struct imaginary_fit *fit);

/* The curve with the largest residual. */
const struct fitted_curve *imaginary_fit_worst(const struct imaginary_fit *fit);

/* The curves on either side of a temperature, with their shares. */
struct fitted_blend {
    const struct fitted_curve *curve[2];
    double share[2];
};

struct fitted_blend imaginary_fit_at(const struct imaginary_fit *fit, double temperature);

/* d(k), without the regulator. */
double fitted_density(const struct fitted_blend *blend, double k);

typedef double mode_function(double k, const void *context);

/* The integral of R(k) d(k) f(k), with the regulator of `medium`. */
double fitted_integral(const struct fitted_blend *blend, const struct medium *medium,
                       mode_function *f, const void *context);

/* |Im V| at r fm, in MeV. */
double fitted_imaginary_part(const struct fitted_blend *blend, const struct medium *medium,
                             double r);

/* The least and the greatest of that integral, for an f >= 0, among all d >= 0 that miss no row by
 * more than the fit does plus 1 % and the row's error. */
onium_status fitted_integral_range(const struct fitted_blend *blend,
                                   const struct potential_table *table, const struct medium *medium,
                                   mode_function *f, const void *context, double range[2],
                                   onium_error *error);

#endif
