#include "api/statics.h"

#include "api/handles.h"
#include "api/names.h"
#include "base/blas_threads.h"
#include "base/limits.h"
#include "base/parallel.h"
#include "htl/kernels.h"
#include "htl/phi.h"
#include "quantum/levels/named_levels.h"
#include "quantum/reports/complex_potential.h"
#include "quantum/reports/level_properties.h"
#include "study/parameters.h"

#include <math.h>
#include <string.h>

const char *const COEFFICIENT_NAMES[] = {
    "T_MeV",         "cutoff_MeV",   "mass_MeV", "alpha_s",        "debye_mass_MeV",
    "spring_k_MeV3", "gamma_per_fm", "D_2piT",   "well_depth_MeV", NULL};

const char *const POTENTIAL_NAMES[] = {"T_MeV",
                                       "cutoff_MeV",
                                       "r_fm",
                                       "g2V_MeV",
                                       "g2dV_MeV_per_fm",
                                       "g2W_MeV",
                                       "g2H_long_MeV_per_fm2",
                                       "g2H_trans_MeV_per_fm2",
                                       "ReV_MeV",
                                       "ImV_MeV",
                                       "octet_MeV",
                                       NULL};

const char *const LEVEL_COLUMN_NAMES[] = {
    "T_MeV",     "mass_MeV",      "binding_MeV",     "binding_MeV_err", "size_fm", "size_fm_err",
    "width_MeV", "width_MeV_err", "width_least_MeV", "width_most_MeV",  NULL};

/* What only says how many classical pairs start, and where, is no reason to refuse. */
static void take_as_one_pair(struct settings *settings) {
    settings->method = METHOD_LINDBLAD;
    settings->pairs = 1;
    settings->box = NAN;
    *settings->initial_file = '\0';
    settings->bath = BATH_AUTO;
    if (settings->state == STATE_THERMAL)
        settings->state = STATE_GAUSSIAN;
}

onium_status statics_init(struct statics *statics, const struct settings *settings,
                          const bool quantum, struct notes *notes, onium_error *error) {
    struct settings wanted = *settings;
    if (!quantum)
        *wanted.potential_file = '\0';
    else if (wanted.method == METHOD_LANGEVIN)
        take_as_one_pair(&wanted);
    statics->quantum = quantum;
    return study_load_model(&statics->study, &wanted, notes, error);
}

void statics_free(struct statics *statics) {
    study_free(&statics->study);
}

onium_status statics_temperature(const struct statics *statics, double *temperature,
                                 onium_error *error) {
    const struct settings *const settings = &statics->study.settings;
    *temperature = settings->temperature;
    if (*settings->temperature_file && !settings_given(settings, "temperature"))
        return FAIL(error, ONIUM_BAD_INPUT,
                    "the settings have a temperature_file: choose one temperature as well");
    return ONIUM_OK;
}

static onium_status check_temperature(const struct statics *statics, const double temperature,
                                      onium_error *error) {
    if (statics->quantum && temperature == 0)
        return ONIUM_OK;
    if (!(temperature >= LIMIT_COLDEST && temperature <= LIMIT_HOTTEST))
        return FAIL(error, ONIUM_BAD_INPUT,
                    "the temperature %g MeV is out of range (%g to %g MeV%s)", temperature,
                    LIMIT_COLDEST, LIMIT_HOTTEST, statics->quantum ? ", or 0 for the vacuum" : "");
    return coefficient_table_covers(&statics->study.coefficients, temperature, temperature, error);
}

onium_status statics_coefficients(const struct statics *statics, double row[COEFFICIENT_COLUMNS],
                                  onium_error *error) {
    const struct settings *const settings = &statics->study.settings;
    double temperature;
    TRY(statics_temperature(statics, &temperature, error));
    TRY(check_temperature(statics, temperature, error));
    const struct plasma plasma = study_plasma(&statics->study);
    const struct medium medium = medium_at(&plasma, temperature);
    const double values[COEFFICIENT_COLUMNS] = {temperature,
                                                settings->cutoff,
                                                settings->mass,
                                                medium.alpha_s,
                                                medium.debye_mass,
                                                medium_spring_constant(&medium),
                                                medium_gamma(&medium, settings->mass),
                                                medium_d_2pit(&medium),
                                                medium_well_depth(&medium)};
    memcpy(row, values, sizeof values);
    return ONIUM_OK;
}

onium_status statics_potential(const struct statics *statics, const double temperature,
                               const double r, double row[POTENTIAL_COLUMNS], onium_error *error) {
    TRY(check_temperature(statics, temperature, error));
    const struct pair_model model = study_lindblad(&statics->study).model;
    const struct estimate none = {NAN, NAN};
    struct kernels kernels = {none, none, none, none, none};
    struct complex_potential quantum = {NAN, NAN, NAN};
    if (temperature > 0) {
        const struct medium medium = medium_at(&model.plasma, temperature);
        TRY(htl_kernels(&medium, r, &kernels, error));
    }
    if (statics->quantum)
        TRY(complex_potential_at(&quantum, &model, temperature, r, error));
    const double values[POTENTIAL_COLUMNS] = {temperature,
                                              statics->study.settings.cutoff,
                                              r,
                                              kernels.v.value,
                                              kernels.dv.value,
                                              kernels.w.value,
                                              kernels.h_long.value,
                                              kernels.h_trans.value,
                                              quantum.real,
                                              quantum.imaginary,
                                              quantum.octet};
    memcpy(row, values, sizeof values);
    return ONIUM_OK;
}

onium_status statics_levels(const struct statics *statics, const double temperature,
                            double row[NAMED_LEVELS][LEVEL_COLUMNS], onium_error *error) {
    TRY(check_temperature(statics, temperature, error));
    const struct pair_model model = study_lindblad(&statics->study).model;
    struct level_properties properties[NAMED_LEVELS];
    blas_borrow();
    const onium_status status = level_properties_at(
        properties, &model, temperature, parallel_threads(statics->study.settings.threads), error);
    blas_give_back();
    for (enum level_name name = 0; status == ONIUM_OK && name < NAMED_LEVELS; name++) {
        const struct level_properties *const level = &properties[name];
        const double values[LEVEL_COLUMNS] = {
            temperature,           level->mass,          level->binding.value, level->binding.error,
            level->size.value,     level->size.error,    level->width.value,   level->width.error,
            level->width_range[0], level->width_range[1]};
        memcpy(row[name], values, sizeof values);
    }
    return status;
}

onium_status onium_coefficient(const onium_settings *settings, const char *name, double *value,
                               onium_error *error) {
    REQUIRE_POINTER(settings);
    REQUIRE_POINTER(name);
    REQUIRE_POINTER(value);
    size_t column;
    TRY(find_name(name, COEFFICIENT_NAMES, "coefficient", &column, error));
    struct statics statics;
    TRY(statics_init(&statics, &settings->values, false, NULL, error));
    double row[COEFFICIENT_COLUMNS];
    const onium_status status = statics_coefficients(&statics, row, error);
    statics_free(&statics);
    if (status == ONIUM_OK)
        *value = row[column];
    return status;
}

static onium_status fill_potential(const struct statics *statics, const size_t column,
                                   const size_t count, const double *r, double *values,
                                   onium_error *error) {
    double temperature, row[POTENTIAL_COLUMNS];
    TRY(statics_temperature(statics, &temperature, error));
    for (size_t i = 0; i < count; i++) {
        REQUIRE_POINTER(r);
        REQUIRE_POINTER(values);
        TRY(statics_potential(statics, temperature, r[i], row, error));
        values[i] = row[column];
    }
    return ONIUM_OK;
}

onium_status onium_kernel(const onium_settings *settings, const char *name, const size_t count,
                          const double *r, double *values, onium_error *error) {
    REQUIRE_POINTER(settings);
    REQUIRE_POINTER(name);
    size_t column;
    TRY(find_name(name, POTENTIAL_NAMES, "kernel", &column, error));
    struct statics statics;
    TRY(statics_init(&statics, &settings->values, column >= KERNEL_COLUMNS, NULL, error));
    const onium_status status = fill_potential(&statics, column, count, r, values, error);
    statics_free(&statics);
    return status;
}

static onium_status fill_levels(const struct statics *statics, const size_t level,
                                const size_t column, const size_t count, const double *temperatures,
                                double *values, onium_error *error) {
    for (size_t i = 0; i < count; i++) {
        REQUIRE_POINTER(temperatures);
        REQUIRE_POINTER(values);
        double rows[NAMED_LEVELS][LEVEL_COLUMNS];
        TRY(statics_levels(statics, temperatures[i], rows, error));
        values[i] = rows[level][column];
    }
    return ONIUM_OK;
}

onium_status onium_level(const onium_settings *settings, const char *level, const char *name,
                         const size_t count, const double *temperatures, double *values,
                         onium_error *error) {
    REQUIRE_POINTER(settings);
    REQUIRE_POINTER(level);
    REQUIRE_POINTER(name);
    const char *levels[NAMED_LEVELS + 1] = {NULL};
    for (size_t i = 0; i < NAMED_LEVELS; i++)
        levels[i] = LEVEL_LABELS[i].name;
    size_t index, column;
    TRY(find_name(level, levels, "level", &index, error));
    TRY(find_name(name, LEVEL_COLUMN_NAMES, "column", &column, error));
    struct statics statics;
    TRY(statics_init(&statics, &settings->values, true, NULL, error));
    const onium_status status =
        fill_levels(&statics, index, column, count, temperatures, values, error);
    statics_free(&statics);
    return status;
}

onium_status onium_phi(const double x, double *value, onium_error *error) {
    REQUIRE_POINTER(value);
    struct estimate phi;
    TRY(htl_phi(x, &phi, error));
    *value = phi.value;
    return ONIUM_OK;
}
