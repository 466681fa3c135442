/* The static quantities as rows of named columns, for the library and the program alike. */
#ifndef ONIUM_API_STATICS_H
#define ONIUM_API_STATICS_H

#include "study/study.h"

/* The paper's kernels come first among a potential's columns, then those of the quantum solver. */
enum { KERNEL_T, KERNEL_R = 2, KERNEL_COLUMNS = 8, POTENTIAL_COLUMNS = 11 };
enum { COEFFICIENT_COLUMNS = 9 };

enum level_column {
    LEVEL_T,
    LEVEL_MASS,
    LEVEL_BINDING,
    LEVEL_SIZE = LEVEL_BINDING + 2,
    LEVEL_WIDTH = LEVEL_SIZE + 2,
    LEVEL_COLUMNS = LEVEL_WIDTH + 4
};

/* Each ends with NULL. */
extern const char *const COEFFICIENT_NAMES[COEFFICIENT_COLUMNS + 1];
extern const char *const POTENTIAL_NAMES[POTENTIAL_COLUMNS + 1];
extern const char *const LEVEL_COLUMN_NAMES[LEVEL_COLUMNS + 1];

struct statics {
    struct study study;
    bool quantum; /* it serves the quantum solver's quantities too, whatever the `method` */
};

/* On success, release it with statics_free. */
onium_status statics_init(struct statics *statics, const struct settings *settings, bool quantum,
                          struct notes *notes, onium_error *error);
void statics_free(struct statics *statics);

/* The setting `temperature`, unless a temperature_file leaves it open. */
onium_status statics_temperature(const struct statics *statics, double *temperature,
                                 onium_error *error);

onium_status statics_coefficients(const struct statics *statics, double row[COEFFICIENT_COLUMNS],
                                  onium_error *error);

/* For the quantum solver the temperature may be 0, the vacuum. What does not apply is NAN. */
onium_status statics_potential(const struct statics *statics, double temperature, double r,
                               double row[POTENTIAL_COLUMNS], onium_error *error);
onium_status statics_levels(const struct statics *statics, double temperature,
                            double row[NAMED_LEVELS][LEVEL_COLUMNS], onium_error *error);

#endif
