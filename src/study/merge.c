#include "study/merge.h"

#include "langevin/observables/estimators.h"
#include "settings/table.h"

#include <string.h>

/* Input files are compared by their contents, wherever they lay. */
static bool may_differ(const struct setting *setting) {
    static const char *const keys[] = {"seed",         "first_event", "events",
                                       "trajectories", "simd",        "force_precision"};
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++)
        if (strcmp(setting->key, keys[i]) == 0)
            return true;
    return setting->operational || setting->kind == SETTING_PATH;
}

static bool same_bytes(const void *a, const void *b, const size_t size) {
    return size == 0 || memcmp(a, b, size) == 0;
}

static bool same_temperatures(const struct temperature_table *a,
                              const struct temperature_table *b) {
    return a->rows == b->rows && same_bytes(a->time, b->time, a->rows * sizeof *a->time) &&
           same_bytes(a->temperature, b->temperature, a->rows * sizeof *a->temperature);
}

static bool same_coefficients(const struct coefficient_table *a,
                              const struct coefficient_table *b) {
    return a->rows == b->rows && same_bytes(a->row, b->row, a->rows * sizeof *a->row);
}

static bool same_events(const struct initial_events *a, const struct initial_events *b) {
    return a->event_count == b->event_count && a->particle_count == b->particle_count &&
           a->empty_events == b->empty_events &&
           same_bytes(a->events, b->events, a->event_count * sizeof *a->events) &&
           same_bytes(a->particles, b->particles, a->particle_count * sizeof *a->particles);
}

static onium_status compare_setting(const struct setting *setting, const struct settings *a,
                                    const struct settings *b, onium_error *error) {
    if (may_differ(setting) || setting_equal(setting, a, b))
        return ONIUM_OK;
    return FAIL(error, ONIUM_BAD_INPUT, "different physics, with %s = %s against %s", setting->key,
                setting_format(setting, b).text, setting_format(setting, a).text);
}

/* dt and bath count as they were used, and last, since other settings move them. */
static onium_status compare_physics(const struct record *first, const struct record *other,
                                    onium_error *error) {
    const struct settings a = record_choices(first), b = record_choices(other);
    if (!same_temperatures(&first->study.temperatures, &other->study.temperatures))
        return FAIL(error, ONIUM_BAD_INPUT, "different physics, with another temperature_file");
    if (!same_coefficients(&first->study.coefficients, &other->study.coefficients))
        return FAIL(error, ONIUM_BAD_INPUT, "different physics, with another coefficients_file");
    if (!same_events(&first->study.initial, &other->study.initial))
        return FAIL(error, ONIUM_BAD_INPUT, "different physics, with another initial_file");
    const struct setting *const dt = setting_named("dt"), *const bath = setting_named("bath");
    for (size_t i = 0; i < SETTINGS_COUNT; i++)
        if (setting_at(i) != dt && setting_at(i) != bath)
            TRY(compare_setting(setting_at(i), &a, &b, error));
    TRY(compare_setting(dt, &a, &b, error));
    return compare_setting(bath, &a, &b, error);
}

static onium_status load_finished(struct record *record, const char *path, onium_error *error) {
    TRY(record_load(record, path, error));
    if (!record->solver->merge)
        return FAIL(error, ONIUM_BAD_INPUT,
                    "%s is not an ensemble of events, so it cannot be merged", path);
    if (record_complete(record))
        return ONIUM_OK;
    return FAIL(error, ONIUM_BAD_INPUT, "%s is partial (%s): finish it with onium resume", path,
                record_describe(record).progress);
}

static onium_status absorb(struct record *merged, const struct record *other, onium_error *error) {
    TRY(compare_physics(merged, other, error));
    TRY(merged->solver->merge(merged->run, &merged->study, other->run, error));
    merged->other_release |= other->other_release;
    return ONIUM_OK;
}

static onium_status add_file(struct record *merged, const char *const *paths, const size_t index,
                             onium_error *error) {
    struct record other;
    onium_status status = load_finished(&other, paths[index], error);
    if (status == ONIUM_OK) {
        onium_error cause;
        status = absorb(merged, &other, &cause);
        if (status != ONIUM_OK)
            error_format(error, "cannot merge %s with %s: %s", paths[index],
                         index == 1 ? paths[0] : "the files before it", cause.message);
    }
    record_free(&other);
    return status;
}

onium_status merge_files(struct record *merged, const char *const *paths, const size_t count,
                         struct notes *notes, onium_error *error) {
    TRY(load_finished(merged, paths[0], error));
    for (size_t index = 1; index < count; index++)
        TRY(add_file(merged, paths, index, error));
    if (merged->other_release)
        notes_add(notes, "another version of onium made some of these runs; only their settings "
                         "were compared, not its methods");
    const struct langevin_run *const run = record_langevin(merged);
    if (run && run->state.estimators.count < ALL_ESTIMATORS.count)
        notes_add(
            notes,
            "some of these runs are older than a measurement, which the result therefore lacks");
    if (run && run->mixed_simd)
        notes_add(notes, "the runs used different instruction sets: the result is valid, but no "
                         "single run repeats it bit for bit");
    return ONIUM_OK;
}
