/* The optical Glauber model of PbPb at 5.02 TeV. The nuclei are centred at x = -b/2 and b/2. */
#ifndef ONIUM_FIREBALL_GLAUBER_H
#define ONIUM_FIREBALL_GLAUBER_H

#define GLAUBER_NUCLEONS 208
#define GLAUBER_RADIUS 6.62        /* fm, of the Woods-Saxon density */
#define GLAUBER_SKIN 0.546         /* fm */
#define GLAUBER_CROSS_SECTION 6.76 /* fm^2, inelastic, of two nucleons */

enum { GLAUBER_RADII = 1601 };

struct glauber {
    double thickness[GLAUBER_RADII]; /* nucleons per fm^2, against the distance from the axis */
};

/* Per fm^2. */
struct glauber_densities {
    double participants, collisions;
};

void glauber_init(struct glauber *glauber);
struct glauber_densities glauber_at(const struct glauber *glauber, double impact_parameter,
                                    double x, double y);

#endif
