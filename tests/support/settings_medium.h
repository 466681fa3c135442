/* The medium of settings that name no coefficients_file. */
#ifndef ONIUM_TESTS_SETTINGS_MEDIUM_H
#define ONIUM_TESTS_SETTINGS_MEDIUM_H

#include "study/model_tables.h"
#include "study/parameters.h"

static inline struct medium settings_medium(const struct settings *settings,
                                            const double temperature) {
    const struct plasma plasma = settings_plasma(settings, &(struct coefficient_table){0});
    return medium_at(&plasma, temperature);
}

#endif
