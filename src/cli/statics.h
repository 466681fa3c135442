/* What the commands share that evaluate the model without a run. */
#ifndef ONIUM_CLI_STATICS_H
#define ONIUM_CLI_STATICS_H

#include "api/statics.h"
#include "cli/arguments.h"
#include "cli/figure.h"

/* The settings of the plasma and of the quantum pair in it. Ends with NULL. */
extern const char *const PAIR_SETTINGS[];

/* Start from {0}. The caller frees the values. */
struct numbers {
    size_t count;
    double *value;
};

/* The list that --FLAG gives, or else `usual`, if that is not NULL. None may be negative. */
onium_status numbers_of_flag(struct numbers *numbers, const struct arguments *arguments,
                             const char *flag, const char *unit, const char *usual,
                             onium_error *error);

/* Those of --temperatures, or else the setting. */
onium_status temperatures_of(struct numbers *temperatures, const struct arguments *arguments,
                             const struct statics *statics, onium_error *error);

/* Draws the figure if --output names one, and frees it. */
onium_status finish_figure(struct figure *figure, const struct arguments *arguments,
                           onium_status drawn, onium_error *error);

#endif
