/* One analytic medium, off centre and on a lopsided grid, written in both hydrodynamic formats. */
#ifndef ONIUM_TESTS_HYDRO_WRITERS_H
#define ONIUM_TESTS_HYDRO_WRITERS_H

#include "fireball/field.h"

#include <stdbool.h>

extern const struct temperature_field ANALYTIC_GRID;

/* MeV. Off midrapidity the files hold this times 1 + 0.04 eta. */
double analytic_temperature(double tau, double x, double y);

/* u^x or u^y, for `axis` 0 or 1. Off midrapidity the files hold this times 1 + 0.04 eta, and
 * u^z = sinh eta. */
double analytic_flow(int axis, double tau, double x, double y);

/* Start from {0}: the whole grid, boost-invariant and ideal. */
struct hydro_layout {
    double eta_min;
    double cut; /* MeV */
    int slices; /* in eta, 0.5 apart */
    int stride;
    bool rhob, shear, bulk, diffusion, older, swapped;
    bool without_flow;    /* of a JetData.h5 */
    bool long_header, qs; /* X-SCAPE's 17th value, and whether it is 1 */
};

struct music_values {
    size_t count;
    float *value;
};

/* The caller frees the values. */
struct music_values music_values(struct hydro_layout layout);
void write_music(const char *path, struct hydro_layout layout);
void write_jetdata(const char *path, struct hydro_layout layout);

#endif
