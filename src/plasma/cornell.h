/* A colour singlet's potential with a string that the plasma screens, and that breaks:
 *
 *     U(s) = 2 sigma/mu - a mu - (a/s + 2 sigma/mu + sigma s) exp(-mu s),
 *     U^(s) = -w ln(exp(-U/w) + exp(-U_b/w)).
 *
 * At mu = 0, U is Cornell's sigma s - a/s. Notes: paper/confinement.tex. */
#ifndef ONIUM_PLASMA_CORNELL_H
#define ONIUM_PLASMA_CORNELL_H

/* The values that give the spectra of charmonium and bottomonium. */
#define CORNELL_CHARM_MASS 1469.2 /* MeV */
#define CORNELL_BOTTOM_MASS 4882.0
#define CORNELL_ALPHA_S 0.38475        /* a = 0.513 over C_F */
#define CORNELL_TENSION 860.2          /* MeV/fm */
#define CORNELL_MASS_OFFSET (-161.0)   /* MeV; a level's mass is 2M + this + U^(inf) - binding */
#define CORNELL_BREAKING_ENERGY 1000.0 /* U_b, MeV */
#define CORNELL_BREAKING_WIDTH 50.0    /* w, MeV */

struct cornell {
    double strength;       /* a */
    double tension;        /* sigma, MeV/fm */
    double screening_mass; /* mu, MeV */
};

/* U^ at infinity, in MeV. */
double cornell_threshold(struct cornell cornell);

/* U^ at s > 0 fm, counted from the threshold. */
double cornell_potential(struct cornell cornell, double s);

#endif
