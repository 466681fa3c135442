#include "audit/master_equation.h"

#include "audit/drag.h"
#include "base/units.h"
#include "htl/kernels.h"
#include "plasma/colour.h"
#include "quantum/levels/colour_states.h"
#include "quantum/levels/named_levels.h"
#include "quantum/levels/potential.h"
#include "quantum/operators/coupling.h"
#include "quantum/reports/level_rates.h"

#include <math.h>

/* The initial state in the plasma. A point source stands for the lowest level with its l. */
struct quantum_subject {
    const struct pair_model *model;
    const struct pair_source *source;
    struct medium medium;
    double size, momentum; /* root mean squares in vacuum: fm, MeV */
    bool uses_w;           /* the model's own W sets the rates */
};

static struct quantum_subject quantum_subject_at(const struct lindblad_parameters *given,
                                                 const double temperature) {
    const struct pair_model *const model = &given->model;
    const struct pair_source *const source = &given->source;
    const double l = LEVEL_LABELS[source->level].l, n = LEVEL_LABELS[source->level].nodes + l + 1;
    const double bohr = bohr_radius(model);
    const bool packet = source->kind == SOURCE_GAUSSIAN;
    return (struct quantum_subject){
        .model = model,
        .source = source,
        .medium = medium_at(&model->plasma, temperature),
        .size = packet ? source->size : bohr * n * sqrt((5 * n * n + 1 - 3 * l * (l + 1)) / 2),
        .momentum = packet ? 1.5 * HBAR_C / source->size : HBAR_C / (n * bohr),
        .uses_w = model->interaction == INTERACTION_HTL ||
                  (isnan(model->kappa_hat) && isnan(model->plasma.d_2pit)),
    };
}

static double dipole_width(const struct quantum_subject *subject) {
    return coupling_kappa(subject->model, subject->medium.temperature) *
           pow(subject->size / HBAR_C, 2);
}

/* 2 C g^2 [W(s) - W(0)], with W scaled to the model's kappa. */
static onium_status static_width(double *width, const struct quantum_subject *subject,
                                 onium_error *error) {
    struct kernels origin, apart;
    TRY(htl_kernels(&subject->medium, 0, &origin, error));
    TRY(htl_kernels(&subject->medium, subject->size, &apart, error));
    *width = dipole_width(subject) * 2 * (apart.w.value - origin.w.value) /
             (origin.h_long.value * subject->size * subject->size);
    return ONIUM_OK;
}

static onium_status add_width(const struct quantum_subject *subject, struct audit *audit,
                              onium_error *error) {
    double width = dipole_width(subject);
    if (subject->model->interaction == INTERACTION_HTL)
        TRY(static_width(&width, subject, error));
    audit->assumption = "narrow levels";
    audit_add(audit, "width_over_temperature", width / subject->medium.temperature, LIMITS_SMALL,
              "Narrow levels: the plasma must forget faster than the pair jumps; a singlet of "
              "%.3g fm has the static width %.4g MeV",
              subject->size, width);
    return ONIUM_OK;
}

static onium_status add_binding(const struct quantum_subject *subject, struct audit *audit,
                                onium_error *error) {
    struct level_rates all[NAMED_LEVELS];
    TRY(level_rates_compute(all, subject->model, subject->medium.temperature, 1, error));
    const struct level_rates rates = all[subject->source->level];
    const char *const name = LEVEL_LABELS[subject->source->level].name;
    const struct limits limits = {SENSE_BELOW, 0.3, 0.5, 0};
    if (rates.binding.value > 0)
        audit_add(audit, "level_blur",
                  rates.width.value / (rates.width.value + rates.binding.value), limits,
                  "Narrow levels: the width of %s, %.4g MeV, over its sum with the binding, %.4g "
                  "MeV",
                  name, rates.width.value, rates.binding.value);
    else
        audit_add(audit, "level_blur", 1, limits,
                  "Narrow levels: the plasma's potential binds no %s, so its population is an "
                  "overlap after a sudden change of potential",
                  name);
    return ONIUM_OK;
}

static onium_status add_gap(const struct quantum_subject *subject, struct audit *audit,
                            onium_error *error) {
    const struct pair_model *const model = subject->model;
    double singlet;
    TRY(singlet_potential(model, subject->medium.temperature, 1, &subject->size, &singlet, error));
    const double octet_share =
        model->colour == COLOUR_SU3
            ? colour_charge_product(model, OCTET) / colour_charge_product(model, SINGLET)
            : 0;
    const double gap = fabs(singlet * (1 - octet_share));
    audit_add(audit, "gap_over_temperature", gap / subject->medium.temperature, LIMITS_SMALL,
              "Low frequency: jumps are expanded in their energy, and breaking the pair at its "
              "size takes %.4g MeV",
              gap);
    return ONIUM_OK;
}

static onium_status add_dipole(const struct quantum_subject *subject, struct audit *audit,
                               onium_error *error) {
    const double debye_radius = medium_debye_radius(&subject->medium);
    audit->assumption = "a small pair";
    audit_add(audit, "size_over_debye_radius", subject->size / debye_radius, LIMITS_SMALL,
              "Dipole: the pair's size, %.3g fm, against r_D = %.3g fm", subject->size,
              debye_radius);
    if (!subject->uses_w)
        return ONIUM_OK;
    double width;
    TRY(static_width(&width, subject, error));
    audit_add(audit, "dipole_width_ratio", width / dipole_width(subject), limits_near(1),
              "Dipole: the static width from the whole of W over kappa s^2, at the pair's size");
    return ONIUM_OK;
}

/* Of a thermal quark. Only htl with frequency = full knows of its recoil. */
static onium_status log_diffusion(double *value, const struct pair_model *model,
                                  const double temperature, const double cutoff_factor,
                                  onium_error *error) {
    struct pair_model moved = *model;
    moved.plasma.cutoff_w *= cutoff_factor;
    const struct medium medium = medium_at(&moved.plasma, temperature);
    double ratio = 1;
    if (model->interaction == INTERACTION_HTL && model->frequency == FREQUENCY_FULL)
        TRY(diffusion_ratio_recoiling(&medium, model->mass, &ratio, error));
    *value = log(ratio * coupling_kappa(&moved, temperature));
    return ONIUM_OK;
}

static onium_status add_w_sensitivity(const struct quantum_subject *subject, struct audit *audit,
                                      onium_error *error) {
    const double step = 0.01, temperature = subject->medium.temperature;
    double above, below;
    TRY(log_diffusion(&above, subject->model, temperature, exp(step), error));
    TRY(log_diffusion(&below, subject->model, temperature, exp(-step), error));
    audit_add(audit, "kappa_sensitivity", fabs(above - below) / (2 * step), LIMITS_SMALL,
              "Cutoff: the size of d ln(kappa) / d ln(Lambda) for a thermal quark's momentum "
              "diffusion; the HTL propagator is used up to k = %.3g T",
              subject->medium.cutoff_w / temperature);
    return ONIUM_OK;
}

onium_status audit_master_equation(struct audit *audit, const struct lindblad_parameters *given,
                                   const double temperature, const enum audit_cost most,
                                   onium_error *error) {
    const struct quantum_subject subject = quantum_subject_at(given, temperature);
    const struct pair_model *const model = &given->model;
    const bool dear = most == AUDIT_DEAR, is_dipole = model->interaction == INTERACTION_DIPOLE;
    const bool has_formula = model->forces && model->table.rows == 0;

    audit->assumption = ASSUMES_ORDERING;
    if (subject.uses_w || (has_formula && model->potential != POTENTIAL_COULOMB))
        audit_add_ordering(&subject.medium, model->mass, audit);
    TRY(add_width(&subject, audit, error));
    if (dear && given->source.kind != SOURCE_GAUSSIAN)
        TRY(add_binding(&subject, audit, error));

    audit->assumption = ASSUMES_LOW_FREQUENCY;
    if (model->frequency != FREQUENCY_FULL)
        TRY(add_gap(&subject, audit, error));
    if (dear && subject.uses_w && (is_dipole || model->frequency != FREQUENCY_FULL))
        TRY(audit_add_recoil(&subject.medium, model->mass, audit, error));
    if (is_dipole)
        TRY(add_dipole(&subject, audit, error));

    audit->assumption = ASSUMES_SLOW_QUARKS;
    audit_add_velocity(3 * temperature / model->mass, pow(subject.momentum / model->mass, 2),
                       "the mean square speed of each quark in the initial state", audit);

    audit->assumption = ASSUMES_HARMLESS_CUTOFF;
    if (has_formula && model->potential == POTENTIAL_CUTOFF)
        audit_add_depth_sensitivity(&subject.medium, audit);
    if (dear && subject.uses_w)
        TRY(add_w_sensitivity(&subject, audit, error));

    audit->assumption = ASSUMES_ABELIAN;
    if (model->colour == COLOUR_ABELIAN)
        audit_add(audit, "casimir_ratio",
                  colour_factors(QCD_COLOURS).casimir / model->plasma.colour_factor, limits_near(1),
                  "Colour: C_F = 4/3 over colour_factor; an Abelian pair also never turns octet");
    return ONIUM_OK;
}
