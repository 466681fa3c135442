/* The expansion in y, the distance between a quark's paths in the amplitude and in its conjugate
 * (section 4.2), and the classical motion that it leads to. */
#include "audit/groups.h"
#include "base/units.h"
#include "htl/shapes.h"
#include "htl/uncut.h"
#include "langevin/states/states.h"
#include "quantum/levels/schrodinger.h"

#include <math.h>

onium_status audit_small_y(const struct subject *subject, struct audit *audit, onium_error *error) {
    (void)error;
    const double wavelength = HBAR_C / sqrt(subject->given->mass * subject->medium.temperature);
    audit_add(audit, "wavelength_over_debye_radius", wavelength / subject->debye_radius,
              LIMITS_SMALL,
              "Small y: the thermal wavelength 1/sqrt(MT) = %.3g fm against r_D = %.3g fm",
              wavelength, subject->debye_radius);
    audit_add(audit, "wavelength_over_pair_size", wavelength / subject->pair_size, LIMITS_SMALL,
              "Small y: the thermal wavelength against the pair's size, %.3g fm",
              subject->pair_size);
    return ONIUM_OK;
}

onium_status audit_classical_motion(const struct subject *subject, struct audit *audit,
                                    onium_error *error) {
    (void)error;
    audit_add(
        audit, "omega_over_temperature", subject->omega / subject->medium.temperature, LIMITS_SMALL,
        "Classical motion: the spacing of the well's levels, hbar omega = %.4g MeV, against T",
        subject->omega);
    return ONIUM_OK;
}

/* The ripple of a sharp cutoff falls only as cos(Lambda r) / r^2, and the grid resolves it only up
 * to the phase Lambda r = RIPPLE_END. Far out it averages to nothing over a wave function, so it is
 * faded out there; an abrupt end would leave a spurious term of first order. */
static const double RIPPLE_END = 1 / SCHRODINGER_SPACING;

static double ripple_kept(const double phase) {
    return phase < RIPPLE_END ? erfc(20 * (phase / RIPPLE_END - 0.7)) / 2 : 0;
}

static double pair_potential(const double r, const void *context) {
    const struct medium *const medium = context;
    const struct cutoff cutoff = medium_cutoff_v(medium);
    const double x = r / medium_debye_radius(medium);
    const double kept = cutoff.regulator == REGULATOR_SHARP ? ripple_kept(cutoff.ratio * x) : 1;
    struct estimate shape = {0};
    if (kept > 0 && shape_at(SHAPE_V, cutoff, x, &shape, NULL) != ONIUM_OK)
        return NAN;
    const double blend = kept * shape.value + (1 - kept) * uncut_shape(SHAPE_V, x).value;
    return -medium_well_depth(medium) * blend / shape_peak(SHAPE_V, cutoff);
}

onium_status audit_quantum_levels(const struct subject *subject, struct audit *audit,
                                  onium_error *error) {
    const double reduced_mass = subject->given->mass / 2;
    const double well_width = HBAR_C / subject->medium.cutoff_v;
    const struct radial_problem problem = {
        .potential = pair_potential,
        .context = &subject->medium,
        .reduced_mass = reduced_mass,
        .shortest = fmin(well_width, HBAR_C / sqrt(reduced_mass * subject->omega)),
        .longest = fmax(well_width, subject->debye_radius)};
    struct level levels[] = {{.nodes = 0, .l = 0}, {.nodes = 0, .l = 1}, {.nodes = 1, .l = 0}};
    TRY(schrodinger_solve(&problem, levels, sizeof levels / sizeof *levels, error));

    const struct state_cuts *const ground = state_cuts(state_ground(subject->given->source.quark));
    audit_add(audit, "quantum_binding_MeV", levels[0].binding,
              (struct limits){SENSE_ABOVE, ground->least_binding, ground->least_binding / 2, 0},
              "Classical motion: the Schroedinger equation in the same potential %s; the "
              "classical %s is bound by at least %g MeV",
              levels[0].binding > 0 ? "has this ground state" : "has no bound state", ground->name,
              ground->least_binding);
    audit_add(audit, "quantum_levels",
              (levels[0].binding > 0) + (levels[1].binding > 0) + (levels[2].binding > 0),
              (struct limits){SENSE_ABOVE, 3, 1, 0},
              "Classical motion: how many of 1S, 1P and 2S are bound; their bindings are %.4g, "
              "%.4g and %.4g MeV",
              levels[0].binding, levels[1].binding, levels[2].binding);
    return ONIUM_OK;
}
