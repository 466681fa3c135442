/* onium: heavy quark-antiquark pairs in a quark-gluon plasma (arXiv:1503.03857).
 * Units are MeV and fm, with c = 1. The manual's page library.md has examples.
 *
 * The library never prints or exits. Any number of threads may call it at once, and may share a
 * handle wherever it is passed as const. A function that makes a handle leaves NULL on failure, and
 * each _free function accepts NULL. */
#ifndef ONIUM_H
#define ONIUM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __GNUC__
#define ONIUM_API __attribute__((visibility("default")))
#else
#define ONIUM_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef enum onium_status {
    ONIUM_OK = 0,
    ONIUM_BAD_INPUT = 1,   /* a setting, argument or input file is wrong */
    ONIUM_NO_MEMORY = 2,   /* an allocation failed */
    ONIUM_NUMERICS = 3,    /* a tolerance was missed or a value is not finite */
    ONIUM_IO = 4,          /* a file could not be read or written */
    ONIUM_INTERRUPTED = 5, /* stopped on request */
} onium_status;

/* Filled with the cause whenever a function returns anything but ONIUM_OK. May be NULL. */
typedef struct onium_error {
    char message[1024];
} onium_error;

/* Such as "0.1.0". */
ONIUM_API const char *onium_version(void);

/* Settings: the keys and values of a settings file, starting from their defaults. A call that fails
 * changes nothing. */

typedef struct onium_settings onium_settings;

ONIUM_API onium_status onium_settings_create(onium_settings **settings, onium_error *error);
ONIUM_API void onium_settings_free(onium_settings *settings);

ONIUM_API onium_status onium_settings_set(onium_settings *settings, const char *key,
                                          const char *value, onium_error *error);
ONIUM_API onium_status onium_settings_set_number(onium_settings *settings, const char *key,
                                                 double value, onium_error *error);
ONIUM_API onium_status onium_settings_read(onium_settings *settings, const char *path,
                                           onium_error *error);

/* Static quantities at the settings' temperature. */

/* `name` is a column of `onium coefficients`, such as "gamma_per_fm". */
ONIUM_API onium_status onium_coefficient(const onium_settings *settings, const char *name,
                                         double *value, onium_error *error);

/* `name` is a column of `onium potential`, such as "g2V_MeV", or the quantum solver's "ReV_MeV" and
 * "ImV_MeV". Fills values[i] for each r[i]. */
ONIUM_API onium_status onium_kernel(const onium_settings *settings, const char *name, size_t count,
                                    const double *r, double *values, onium_error *error);

/* `name` is a column of `onium levels`, such as "binding_MeV", and `level` one of its rows, such as
 * "2S". Fills values[i] for each of these temperatures, of which 0 is the vacuum; NAN where the
 * level is not bound. */
ONIUM_API onium_status onium_level(const onium_settings *settings, const char *level,
                                   const char *name, size_t count, const double *temperatures,
                                   double *values, onium_error *error);

ONIUM_API onium_status onium_phi(double x, double *value, onium_error *error);

/* Ensembles. */

typedef struct onium_result onium_result;

/* Called often, on the thread that called onium_run, with the share of the work that is done.
 * Returns true to stop the run. */
typedef bool onium_progress(void *context, double fraction);

/* Runs in memory, on as many threads as the settings say. `progress` may be NULL. If it stops the
 * run, the status is ONIUM_INTERRUPTED and *result is the partial result. */
ONIUM_API onium_status onium_run(const onium_settings *settings, onium_progress *progress,
                                 void *context, onium_result **result, onium_error *error);

/* The expanding fireball alone, as `onium fireball` gives it: the table "centrality" and, for one
 * class of at most 10 %, the tables "frames", "plane" and "field". Such a result is saved as a
 * JetData.h5. If `progress` stops it, the status is ONIUM_INTERRUPTED and there is no result. */
ONIUM_API onium_status onium_run_fireball(const onium_settings *settings, onium_progress *progress,
                                          void *context, onium_result **result, onium_error *error);

ONIUM_API onium_status onium_result_open(const char *path, onium_result **result,
                                         onium_error *error);
ONIUM_API onium_status onium_result_save(const onium_result *result, const char *path,
                                         bool overwrite, onium_error *error);
ONIUM_API void onium_result_free(onium_result *result);

ONIUM_API bool onium_result_complete(const onium_result *result);

/* A row of the summary, such as "lifetime_fm". `standard_error` may be NULL. */
ONIUM_API onium_status onium_result_summary(const onium_result *result, const char *name,
                                            double *value, double *standard_error,
                                            onium_error *error);

/* A column, such as "bound_fraction", of a table, such as "series". The result owns *values. */
ONIUM_API onium_status onium_result_column(const onium_result *result, const char *table,
                                           const char *name, size_t *count, const double **values,
                                           onium_error *error);

/* The names that a result has, counted from 0; NULL past the last, and for a table that it lacks.
 * `unit` may be NULL, and receives "" for a pure number. The result owns the text. */
ONIUM_API const char *onium_result_summary_name(const onium_result *result, size_t index,
                                                const char **unit);
ONIUM_API const char *onium_result_table_name(const onium_result *result, size_t index);
ONIUM_API const char *onium_result_column_name(const onium_result *result, const char *table,
                                               size_t index, const char **unit);

/* The warnings that belong with the result, counted from 0; NULL past the last. */
ONIUM_API const char *onium_result_note(const onium_result *result, size_t index);

/* Your own particles. Positions (fm) and momenta (MeV) are arrays of x, y, z for each particle,
 * quarks first. Positions are never wrapped into the box. */

typedef struct onium_stepper onium_stepper;

/* Called after each step with the time that it reached. Returns true to stop. */
typedef bool onium_observer(void *context, double time, const double *positions,
                            const double *momenta);

/* Builds the tables for events of this many quarks and antiquarks. */
ONIUM_API onium_status onium_stepper_create(const onium_settings *settings, size_t quarks,
                                            size_t antiquarks, onium_stepper **stepper,
                                            onium_error *error);
ONIUM_API void onium_stepper_free(onium_stepper *stepper);

/* The time step, and the number of steps in the settings' duration. */
ONIUM_API double onium_stepper_dt(const onium_stepper *stepper);
ONIUM_API uint64_t onium_stepper_steps(const onium_stepper *stepper);

ONIUM_API const char *onium_stepper_note(const onium_stepper *stepper, size_t index);

/* Moves the particles in place from time first_step * dt through `steps` steps, within the
 * duration. The noise depends on the seed, `event` and the step's number alone: give each event its
 * own number, and continue one from the step where it stopped. `observer` may be NULL. If it stops
 * the event, the status is ONIUM_INTERRUPTED and the particles are as it last saw them. */
ONIUM_API onium_status onium_stepper_advance(const onium_stepper *stepper, uint64_t event,
                                             uint64_t first_step, uint64_t steps, double *positions,
                                             double *momenta, onium_observer *observer,
                                             void *context, onium_error *error);

#ifdef __cplusplus
}
#endif

#endif
