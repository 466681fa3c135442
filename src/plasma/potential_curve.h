/* The potential through the rows of one temperature.
 *
 * Between two rows it is Cornell's form -a/r + c + sigma r, with the a that the rows around them
 * suggest, as far as V stays monotonic. GSL's interpolants do only half of that: those in V miss
 * the form by many MeV at a lattice's spacing, and those in r V put humps where V is flat.
 *
 * Below the first row it is -a/r plus a parabola, with a >= 0. A row at r = 0 is not used, since
 * for a Coulomb core it can only be a placeholder. */
#ifndef ONIUM_PLASMA_POTENTIAL_CURVE_H
#define ONIUM_PLASMA_POTENTIAL_CURVE_H

#include <stddef.h>

struct potential_row {
    double temperature, r, potential;  /* MeV, fm, MeV */
    double error;                      /* of the potential; 0 if none is given */
    double imaginary, imaginary_error; /* MeV, of either sign; NAN if this row gives none */
};

/* Potentials that the same rows allow. A result's changes from the best one to each of the others
 * add up to what the table leaves open. The others are deeper, so that no level is lost, and the
 * effects of different rows do not cancel. */
enum table_reading {
    READING_BEST,
    READING_CORE,         /* a stronger Coulomb core below the first row */
    READING_BETWEEN_ROWS, /* sagging between the rows, as far as they are not smooth */
    READING_ERRORS,       /* each row lowered by its error, and the threshold raised by its own */
    TABLE_READINGS
};

/* At least three rows have r > 0, and r rises. */
struct potential_curve {
    const struct potential_row *row;
    size_t rows;
    enum table_reading reading;
};

/* The least distance above 0, in fm. */
double potential_curve_start(struct potential_curve curve);

/* At r > 0, counted from the last row, which stands for all larger distances. */
double potential_curve_at(struct potential_curve given, double r);

#endif
