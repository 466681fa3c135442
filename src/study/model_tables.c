#include "study/model_tables.h"

#include "base/blas_threads.h"
#include "plasma/colour.h"
#include "settings/conflict.h"

#include <math.h>

struct plasma settings_plasma(const struct settings *settings,
                              const struct coefficient_table *coefficients) {
    return (struct plasma){
        .cutoff_v = isnan(settings->cutoff_v) ? settings->cutoff : settings->cutoff_v,
        .cutoff_w = isnan(settings->cutoff_w) ? settings->cutoff : settings->cutoff_w,
        .regulator = settings->regulator,
        .alpha_s = settings->alpha_s,
        .debye_mass = settings->debye_mass,
        .colour_factor = settings->colour_factor,
        .d_2pit = settings->d_2pit,
        .coefficients = *coefficients,
    };
}

static onium_status check_coefficient(const struct model_tables *tables,
                                      const enum coefficient coefficient, struct notes *notes,
                                      onium_error *error) {
    const struct settings *const settings = tables->settings;
    const struct coefficient_table *const table = tables->coefficients;
    const char *const key = COEFFICIENT_KEYS[coefficient];
    if (settings_changed(settings, key))
        return settings_conflict(settings, key, "coefficients_file", "the table has that column",
                                 error);
    const struct setting *const setting = setting_named(key);
    for (const struct coefficient_row *row = table->row; row < table->row + table->rows; row++)
        if (row->value[coefficient] < setting->least || row->value[coefficient] > setting->most)
            return FAIL(error, ONIUM_BAD_INPUT,
                        "%s: %s = %g at T = %g MeV is out of range (%g to %g%s%s)",
                        settings->coefficients_file, key, row->value[coefficient], row->temperature,
                        setting->least, setting->most, *setting->unit ? " " : "", setting->unit);
    if ((coefficient == COEFFICIENT_KAPPA_HAT || coefficient == COEFFICIENT_GAMMA_HAT) &&
        (settings->method == METHOD_LANGEVIN || settings->interaction != INTERACTION_DIPOLE))
        notes_add(notes, "%s of coefficients_file has no effect without interaction = dipole%s",
                  key,
                  coefficient == COEFFICIENT_KAPPA_HAT
                      ? "; a column d_2pit = 4 pi / kappa_hat scales the whole of W"
                      : "");
    return ONIUM_OK;
}

/* How a message names where a coefficient is given, or NULL if it is not. */
static const char *place_of(const struct model_tables *tables, const enum coefficient coefficient) {
    if (coefficient_table_has(tables->coefficients, coefficient))
        return " of coefficients_file";
    return settings_changed(tables->settings, COEFFICIENT_KEYS[coefficient]) ? "" : NULL;
}

static onium_status check_one_kappa(const struct model_tables *tables, onium_error *error) {
    const bool is_dipole = tables->settings->method != METHOD_LANGEVIN &&
                           tables->settings->interaction == INTERACTION_DIPOLE;
    const char *const kappa = is_dipole ? place_of(tables, COEFFICIENT_KAPPA_HAT) : NULL;
    const char *const diffusion = place_of(tables, COEFFICIENT_D_2PIT);
    if (tables->potential->has_imaginary && (kappa || diffusion))
        return FAIL(error, ONIUM_BAD_INPUT,
                    "%s%s does not go with the column ImV of potential_file: each sets kappa",
                    kappa ? "kappa_hat" : "d_2pit", kappa ? kappa : diffusion);
    if (kappa && diffusion)
        return FAIL(error, ONIUM_BAD_INPUT,
                    "kappa_hat%s does not go with d_2pit%s: each sets kappa", kappa, diffusion);
    return ONIUM_OK;
}

static void settle_vacuum(struct potential_table *table, const struct settings *settings,
                          struct notes *notes) {
    if (table->rows == 0 || table->has_vacuum)
        return;
    if (settings->method != METHOD_RAA) {
        if (settings->projection == PROJECTION_VACUUM)
            notes_add(notes, "the levels that are counted are Coulomb's; projection = medium takes "
                             "those of potential_file, and so do rows at T = 0");
    } else if (potential_table_has_temperatures(table)) {
        notes_add(notes,
                  "potential_file has no rows at T = 0, so the vacuum and the levels that are "
                  "counted are Coulomb's; the sudden change of potential at the plasma's edge may "
                  "dominate the result");
    } else {
        table->has_vacuum = true;
        notes_add(notes, "potential_file has no temperatures, so it is the vacuum too, in place of "
                         "Coulomb's potential");
    }
}

onium_status model_tables_complete(const struct model_tables *tables, struct notes *notes,
                                   onium_error *error) {
    for (enum coefficient c = 0; c < COEFFICIENTS; c++)
        if (coefficient_table_has(tables->coefficients, c))
            TRY(check_coefficient(tables, c, notes, error));
    TRY(check_one_kappa(tables, error));
    settle_vacuum(tables->potential, tables->settings, notes);
    if (!tables->potential->has_imaginary)
        return ONIUM_OK;
    const struct plasma plasma = settings_plasma(tables->settings, tables->coefficients);
    const double casimir =
        tables->settings->colour == COLOUR_ABELIAN ? 1 : colour_factors(QCD_COLOURS).casimir;
    blas_borrow();
    const onium_status status =
        imaginary_fit_init(tables->imaginary, tables->potential, &plasma, casimir, notes, error);
    blas_give_back();
    if (tables->settings->method == METHOD_RAA)
        notes_add(notes, "the errors of R_AA leave out the range of widths that ImV allows; onium "
                         "levels gives it");
    return status;
}
