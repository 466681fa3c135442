/* A study is the settings together with the contents of the files they name: all that a run needs,
 * and what a result file stores so that it can resume without those files. */
#ifndef ONIUM_STUDY_STUDY_H
#define ONIUM_STUDY_STUDY_H

#include "base/error.h"
#include "collision/parameters.h"
#include "settings/settings.h"

struct study {
    struct settings settings;
    struct temperature_table temperatures;
    struct initial_events initial;
    struct potential_table potential;
    struct imaginary_fit imaginary; /* to the ImV of `potential` */
    struct coefficient_table coefficients;
    struct collision_inputs collision; /* for method = raa */
};

/* Checks the settings against one another, fills in the defaults that depend on other settings
 * (mass, quark, state, events), and reads the files. */
onium_status study_load(struct study *study, const struct settings *settings, struct notes *notes,
                        onium_error *error);

/* The same, but of the files only those that describe the plasma and the pair at one temperature.
 */
onium_status study_load_model(struct study *study, const struct settings *settings,
                              struct notes *notes, onium_error *error);
void study_free(struct study *study);

/* Whether the run has more events than its initial_file, which it then notes. */
bool study_note_cycling(const struct study *study, struct notes *notes);

#endif
