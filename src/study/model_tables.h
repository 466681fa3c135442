/* What potential_file and coefficients_file mean together with the other settings. */
#ifndef ONIUM_STUDY_MODEL_TABLES_H
#define ONIUM_STUDY_MODEL_TABLES_H

#include "settings/settings.h"

/* It borrows the table. */
struct plasma settings_plasma(const struct settings *settings,
                              const struct coefficient_table *coefficients);

/* The settings are resolved, and the two tables are read. */
struct model_tables {
    const struct settings *settings;
    const struct coefficient_table *coefficients;
    struct potential_table *potential;
    struct imaginary_fit *imaginary;
};

/* Refuses what contradicts the tables, settles the vacuum, and fits the jumps to an ImV. */
onium_status model_tables_complete(const struct model_tables *tables, struct notes *notes,
                                   onium_error *error);

#endif
