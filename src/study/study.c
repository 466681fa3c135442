#include "study/study.h"

#include "base/limits.h"
#include "input/coefficients_file.h"
#include "input/initial_file.h"
#include "input/potential_file.h"
#include "input/temperature_file.h"
#include "settings/path.h"
#include "study/collision_inputs.h"
#include "study/model_tables.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

typedef onium_status file_reader(struct study *study, struct lines *lines, struct notes *notes,
                                 onium_error *error);

static onium_status read_file(struct study *study, const char *key, const char *path,
                              const uint64_t most_bytes, file_reader *reader, struct notes *notes,
                              onium_error *error) {
    struct lines *lines;
    onium_status status = lines_open(&lines, path, most_bytes, error);
    if (status == ONIUM_OK)
        status = reader(study, lines, notes, error);
    else if (error)
        error_format(error, "%s: %s", settings_origin(&study->settings, key), error->message);
    lines_close(lines);
    return status;
}

static onium_status read_temperatures(struct study *study, struct lines *lines, struct notes *notes,
                                      onium_error *error) {
    const struct history_end end = {study->settings.freeze_out, study->settings.duration};
    return temperature_file_read(&study->temperatures, end, lines, notes, error);
}

static onium_status read_initial(struct study *study, struct lines *lines, struct notes *notes,
                                 onium_error *error) {
    struct settings *const settings = &study->settings;
    struct flavour_choice choice = {settings_given(settings, "quark"), settings->quark};
    if (!choice.fixed && settings_given(settings, "state") && settings->state < STATE_THERMAL)
        choice = (struct flavour_choice){true, settings->state == STATE_UPSILON ? QUARK_BOTTOM
                                                                                : QUARK_CHARM};
    TRY(initial_file_read(&study->initial, &choice, lines, notes, error));
    settings->quark = choice.quark;
    return ONIUM_OK;
}

static onium_status read_potential(struct study *study, struct lines *lines, struct notes *notes,
                                   onium_error *error) {
    return potential_file_read(&study->potential, lines, notes, error);
}

static onium_status read_coefficients(struct study *study, struct lines *lines, struct notes *notes,
                                      onium_error *error) {
    return coefficients_file_read(&study->coefficients, lines, notes, error);
}

/* Once the settings are resolved. */
static onium_status load_model(struct study *study, struct notes *notes, onium_error *error) {
    char *const coefficients = study->settings.coefficients_file;
    char *const potential = study->settings.potential_file;
    if (*coefficients) {
        TRY(read_file(study, "coefficients_file", coefficients, LIMIT_POTENTIAL_BYTES,
                      read_coefficients, notes, error));
        TRY(path_make_absolute(coefficients, error));
    }
    if (*potential) {
        TRY(read_file(study, "potential_file", potential, LIMIT_POTENTIAL_BYTES, read_potential,
                      notes, error));
        TRY(path_make_absolute(potential, error));
    }
    return model_tables_complete(&(struct model_tables){&study->settings, &study->coefficients,
                                                        &study->potential, &study->imaginary},
                                 notes, error);
}

static onium_status load_temperatures(struct study *study, struct notes *notes,
                                      onium_error *error) {
    struct settings *const settings = &study->settings;
    TRY(read_file(study, "temperature_file", settings->temperature_file, LIMIT_TEMPERATURE_BYTES,
                  read_temperatures, notes, error));
    const double initial = study->temperatures.temperature[0];
    if (settings_given(settings, "temperature") && settings->temperature != initial)
        notes_add(notes,
                  "temperature = %g has no effect with temperature_file, which starts at %g MeV",
                  settings->temperature, initial);
    settings->temperature = initial;
    return path_make_absolute(settings->temperature_file, error);
}

bool study_note_cycling(const struct study *study, struct notes *notes) {
    const struct settings *const settings = &study->settings;
    const size_t held = study->initial.event_count;
    const bool cycles = held > 0 && settings->first_event + settings->events > held;
    if (cycles)
        notes_add(
            notes,
            "%s holds %zu event%s; the run cycles through the file, with fresh noise each time",
            settings->initial_file, held, held == 1 ? "" : "s");
    return cycles;
}

static onium_status load_initial(struct study *study, struct notes *notes, onium_error *error) {
    struct settings *const settings = &study->settings;
    TRY(read_file(study, "initial_file", settings->initial_file, LIMIT_INITIAL_BYTES, read_initial,
                  notes, error));
    const size_t held = study->initial.event_count;
    if (!settings_given(settings, "events"))
        settings->events = held;
    if (!study_note_cycling(study, notes) && settings->events < held)
        notes_add(notes, "the run uses %" PRIu64 " of the %zu events in %s", settings->events, held,
                  settings->initial_file);
    return path_make_absolute(settings->initial_file, error);
}

/* In non-relativistic motion p/M is the speed, so above 1 the quark outruns light. */
static void note_relativistic(const struct study *study, struct notes *notes) {
    const struct initial_events *const initial = &study->initial;
    size_t fast = 0;
    for (size_t i = 0; i < initial->particle_count; i++) {
        const double *const p = initial->particles[i].momentum;
        fast += sqrt(p[0] * p[0] + p[1] * p[1] + p[2] * p[2]) > study->settings.mass;
    }
    if (fast)
        notes_add(notes,
                  "%.3g %% of the initial quarks (%zu of %zu) are relativistic, with p/M > 1; the "
                  "dynamics is non-relativistic",
                  100.0 * (double)fast / (double)initial->particle_count, fast,
                  initial->particle_count);
}

static onium_status load(struct study *study, struct notes *notes, onium_error *error) {
    struct settings *const settings = &study->settings;
    /* On a copy: mistakes show before a long file is read, and the file may yet set the flavour. */
    struct settings trial = *settings;
    TRY(settings_resolve(&trial, NULL, error));

    if (*settings->temperature_file)
        TRY(load_temperatures(study, notes, error));
    if (*settings->initial_file)
        TRY(load_initial(study, notes, error));
    TRY(settings_resolve(settings, notes, error));
    note_relativistic(study, notes);
    TRY(load_model(study, notes, error));
    if (settings->method == METHOD_RAA)
        TRY(collision_inputs_load(&study->collision, settings, notes, error));
    return ONIUM_OK;
}

onium_status study_load(struct study *study, const struct settings *settings, struct notes *notes,
                        onium_error *error) {
    *study = (struct study){.settings = *settings};
    const onium_status status = load(study, notes, error);
    if (status != ONIUM_OK)
        study_free(study);
    return status;
}

onium_status study_load_model(struct study *study, const struct settings *settings,
                              struct notes *notes, onium_error *error) {
    *study = (struct study){.settings = *settings};
    onium_status status = settings_resolve(&study->settings, NULL, error);
    if (status == ONIUM_OK)
        status = load_model(study, notes, error);
    if (status != ONIUM_OK)
        study_free(study);
    return status;
}

void study_free(struct study *study) {
    free(study->temperatures.time);
    free(study->temperatures.temperature);
    collision_inputs_free(&study->collision);
    free(study->potential.row);
    study->potential = (struct potential_table){0};
    free(study->imaginary.curve);
    study->imaginary = (struct imaginary_fit){0};
    free(study->coefficients.row);
    study->coefficients = (struct coefficient_table){0};
    free(study->initial.events);
    free(study->initial.particles);
    study->temperatures = (struct temperature_table){0};
    study->initial = (struct initial_events){0};
}
