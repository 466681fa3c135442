#include "audit/master_equation.h"

#include "audit/drag.h"
#include "base/units.h"
#include "plasma/colour.h"
#include "quantum/levels/colour_states.h"
#include "quantum/levels/named_levels.h"
#include "quantum/levels/potential.h"
#include "quantum/operators/coupling.h"
#include "quantum/operators/scattering.h"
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

static onium_status quantum_subject_init(struct quantum_subject *subject,
                                         const struct lindblad_parameters *given,
                                         const double temperature, onium_error *error) {
    const struct pair_source *const source = &given->source;
    *subject = (struct quantum_subject){
        .model = &given->model,
        .source = source,
        .medium = medium_at(&given->model.plasma, temperature),
        .size = source->size,
        .momentum = 1.5 * HBAR_C / source->size,
        .uses_w = scattering_sets_jumps(&given->model),
    };
    if (source->kind == SOURCE_GAUSSIAN)
        return ONIUM_OK;
    struct named_levels levels;
    struct pool pool = {0};
    const onium_status status =
        named_levels_find(&levels, &given->model, VACUUM, 0.5, &pool, error);
    /* One that this vacuum does not bind is judged as Coulomb's. */
    if (levels.level[source->level].binding == 0)
        named_levels_of_coulomb(&levels, &given->model);
    subject->size = named_level_size(&levels, source->level);
    subject->momentum = named_level_momentum(&levels, source->level);
    pool_free(&pool);
    return status;
}

static double dipole_width(const struct quantum_subject *subject) {
    return coupling_kappa(subject->model, subject->medium.temperature) *
           pow(subject->size / HBAR_C, 2);
}

/* 2 |Im V| at the pair's size. */
static onium_status static_width(double *width, const struct quantum_subject *subject,
                                 onium_error *error) {
    const struct scattering scattering = scattering_at(subject->model, subject->medium.temperature);
    TRY(scattering_imaginary_part(&scattering, subject->size, width, error));
    *width *= 2;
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

static void add_widest_level(const struct level_rates rates[NAMED_LEVELS], const double temperature,
                             struct audit *audit) {
    enum level_name widest = LEVEL_1S;
    for (enum level_name name = 0; name < NAMED_LEVELS; name++)
        widest = rates[name].width.value > rates[widest].width.value ? name : widest;
    const double width = rates[widest].width.value;
    if (isnan(width))
        audit_add(audit, "widest_level_over_temperature", 0, LIMITS_SMALL,
                  "Narrow levels: the plasma's potential binds none, so none has a width");
    else
        audit_add(audit, "widest_level_over_temperature", width / temperature, LIMITS_SMALL,
                  "Narrow levels: of those that the plasma binds, %s is the widest, with %.4g MeV; "
                  "a width above T is beyond the equation's range",
                  LEVEL_LABELS[widest].name, width);
}

static onium_status add_binding(const struct quantum_subject *subject, struct audit *audit,
                                onium_error *error) {
    struct level_rates all[NAMED_LEVELS];
    TRY(level_rates_compute(all, subject->model, subject->medium.temperature, 1, error));
    add_widest_level(all, subject->medium.temperature, audit);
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
    struct quantum_subject subject;
    TRY(quantum_subject_init(&subject, given, temperature, error));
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
    if (dear && subject.uses_w && model->imaginary.curves == 0)
        TRY(add_w_sensitivity(&subject, audit, error));

    audit->assumption = ASSUMES_ABELIAN;
    if (model->colour == COLOUR_ABELIAN)
        audit_add(audit, "casimir_ratio",
                  colour_factors(QCD_COLOURS).casimir / model->plasma.colour_factor, limits_near(1),
                  "Colour: C_F = 4/3 over colour_factor; an Abelian pair also never turns octet");
    return ONIUM_OK;
}
