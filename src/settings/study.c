#include "settings/study.h"

#include <stdlib.h>

onium_status study_load(struct study *study, const struct settings *settings, struct notes *notes,
                        onium_error *error) {
    *study = (struct study){.settings = *settings};
    TRY(settings_resolve(&study->settings, notes, error));
    if (study->settings.trajectories > study->settings.events)
        study->settings.trajectories = study->settings.events;
    return ONIUM_OK;
}

void study_free(struct study *study) {
    free(study->temperatures.time);
    free(study->temperatures.temperature);
    free(study->initial.events);
    free(study->initial.particles);
    study->temperatures = (struct temperature_table){0};
    study->initial = (struct initial_events){0};
}
