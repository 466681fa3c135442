#include "output/stored_inputs.h"

#include "base/limits.h"

#include <math.h>
#include <stdlib.h>

#define HISTORY "/parameters/temperature_table"
#define POTENTIAL "/parameters/potential_table"
#define POTENTIAL_ERRORS "/parameters/potential_errors"
#define POTENTIAL_IMAGINARY "/parameters/potential_imaginary"
#define IMAGINARY_FIT "/parameters/imaginary_fit"
#define COEFFICIENT_TABLE "/parameters/coefficient_table"
#define INITIAL "/parameters/initial"

_Static_assert(sizeof(struct initial_event) == 3 * sizeof(uint64_t), "stored as three words");
_Static_assert(sizeof(struct particle) == 6 * sizeof(double), "stored as two vectors");

static struct h5_shape events_shape(const size_t count) {
    return (struct h5_shape){2, {count, 3}};
}

static struct h5_shape particles_shape(const size_t count) {
    return (struct h5_shape){3, {count, 2, 3}};
}

void stored_temperatures_put(struct h5 *h5, const struct temperature_table *table) {
    h5_put_group(h5, HISTORY);
    h5_put_array(h5, HISTORY "/t_fm", H5_DOUBLE, H5_VECTOR(table->rows), table->time);
    h5_put_array(h5, HISTORY "/T_MeV", H5_DOUBLE, H5_VECTOR(table->rows), table->temperature);
}

void stored_initial_put(struct h5 *h5, const struct initial_events *initial) {
    h5_put_group(h5, INITIAL);
    h5_put_attribute(h5, INITIAL, "empty_events", H5_UINT64, H5_SCALAR, &initial->empty_events);
    h5_put_array(h5, INITIAL "/events", H5_UINT64, events_shape(initial->event_count),
                 initial->events);
    h5_put_array(h5, INITIAL "/particles", H5_DOUBLE, particles_shape(initial->particle_count),
                 initial->particles);
}

static bool table_is_sound(const struct temperature_table *table) {
    bool sound = table->rows >= 2;
    for (size_t row = 0; sound && row < table->rows; row++)
        sound = isfinite(table->time[row]) && isfinite(table->temperature[row]) &&
                (row == 0 || table->time[row] > table->time[row - 1]);
    return sound;
}

void stored_temperatures_get(struct h5 *h5, struct temperature_table *table) {
    table->rows = h5_rows(h5, HISTORY "/t_fm");
    table->time = h5_new_array(h5, HISTORY "/t_fm", H5_DOUBLE, H5_VECTOR(table->rows));
    table->temperature = h5_new_array(h5, HISTORY "/T_MeV", H5_DOUBLE, H5_VECTOR(table->rows));
    if (h5->status == ONIUM_OK && !table_is_sound(table))
        h5_reject(h5, HISTORY);
}

static bool events_are_sound(const struct initial_events *initial) {
    bool sound = initial->event_count > 0;
    for (size_t e = 0; sound && e < initial->event_count; e++) {
        const struct initial_event event = initial->events[e];
        sound = event.quarks <= LIMIT_PAIRS && event.antiquarks <= LIMIT_PAIRS &&
                event.first <= initial->particle_count &&
                event.quarks + event.antiquarks <= initial->particle_count - event.first;
    }
    for (size_t i = 0; sound && i < 3 * initial->particle_count; i++)
        sound = isfinite(initial->particles[i / 3].position[i % 3]) &&
                isfinite(initial->particles[i / 3].momentum[i % 3]);
    return sound;
}

void stored_initial_get(struct h5 *h5, struct initial_events *initial) {
    h5_get_number(h5, INITIAL, "empty_events", H5_UINT64, &initial->empty_events);
    initial->event_count = h5_rows(h5, INITIAL "/events");
    initial->particle_count = h5_rows(h5, INITIAL "/particles");
    initial->events =
        h5_new_array(h5, INITIAL "/events", H5_UINT64, events_shape(initial->event_count));
    initial->particles =
        h5_new_array(h5, INITIAL "/particles", H5_DOUBLE, particles_shape(initial->particle_count));
    if (h5->status == ONIUM_OK && !events_are_sound(initial))
        h5_reject(h5, INITIAL);
}

/* Of structures that hold only doubles. */
static struct h5_shape rows_of(const size_t rows, const size_t size) {
    return (struct h5_shape){2, {rows, size / sizeof(double)}};
}

/* T, r and V. */
static struct h5_shape potential_shape(const size_t rows) {
    return (struct h5_shape){2, {rows, 3}};
}

void stored_potential_put(struct h5 *h5, const struct potential_table *table) {
    double *const values = calloc(6 * table->rows, sizeof *values);
    if (!values) {
        h5->status = FAIL_NO_MEMORY(h5->error);
        return;
    }
    double *const errors = values + 3 * table->rows, *const imaginary = errors + table->rows;
    for (size_t i = 0; i < table->rows; i++) {
        values[3 * i] = table->row[i].temperature;
        values[3 * i + 1] = table->row[i].r;
        values[3 * i + 2] = table->row[i].potential;
        errors[i] = table->row[i].error;
        imaginary[2 * i] = table->row[i].imaginary;
        imaginary[2 * i + 1] = table->row[i].imaginary_error;
    }
    h5_put_array(h5, POTENTIAL, H5_DOUBLE, potential_shape(table->rows), values);
    if (potential_table_has_errors(table))
        h5_put_array(h5, POTENTIAL_ERRORS, H5_DOUBLE, H5_VECTOR(table->rows), errors);
    if (table->has_vacuum)
        h5_put_attribute(h5, POTENTIAL, "has_vacuum", H5_INT64, H5_SCALAR, &(int64_t){1});
    if (table->has_imaginary)
        h5_put_array(h5, POTENTIAL_IMAGINARY, H5_DOUBLE, rows_of(table->rows, 2 * sizeof(double)),
                     imaginary);
    free(values);
}

void stored_potential_get(struct h5 *h5, struct potential_table *table) {
    const size_t rows = h5_rows(h5, POTENTIAL);
    double *const values = h5_new_array(h5, POTENTIAL, H5_DOUBLE, potential_shape(rows));
    double *const errors = h5_has_object(h5, POTENTIAL_ERRORS)
                               ? h5_new_array(h5, POTENTIAL_ERRORS, H5_DOUBLE, H5_VECTOR(rows))
                               : NULL;
    table->has_vacuum = h5_has_attribute(h5, POTENTIAL, "has_vacuum");
    table->has_imaginary = h5_has_object(h5, POTENTIAL_IMAGINARY);
    double *const imaginary =
        table->has_imaginary
            ? h5_new_array(h5, POTENTIAL_IMAGINARY, H5_DOUBLE, rows_of(rows, 2 * sizeof(double)))
            : NULL;
    table->row = values ? calloc(rows, sizeof *table->row) : NULL;
    if (values && !table->row)
        h5->status = FAIL_NO_MEMORY(h5->error);
    table->rows = table->row ? rows : 0;
    for (size_t i = 0; i < table->rows; i++)
        table->row[i] = (struct potential_row){values[3 * i],
                                               values[3 * i + 1],
                                               values[3 * i + 2],
                                               errors ? errors[i] : 0,
                                               imaginary ? imaginary[2 * i] : NAN,
                                               imaginary ? imaginary[2 * i + 1] : 0};
    free(values);
    free(errors);
    free(imaginary);
    if (h5->status == ONIUM_OK && !potential_table_is_sound(table))
        h5_reject(h5, POTENTIAL);
}

void stored_imaginary_fit_put(struct h5 *h5, const struct imaginary_fit *fit) {
    h5_put_array(h5, IMAGINARY_FIT, H5_DOUBLE, rows_of(fit->curves, sizeof *fit->curve),
                 fit->curve);
}

void stored_imaginary_fit_get(struct h5 *h5, struct imaginary_fit *fit) {
    fit->curves = h5_rows(h5, IMAGINARY_FIT);
    fit->curve =
        h5_new_array(h5, IMAGINARY_FIT, H5_DOUBLE, rows_of(fit->curves, sizeof *fit->curve));
    if (h5->status == ONIUM_OK && !imaginary_fit_is_sound(fit))
        h5_reject(h5, IMAGINARY_FIT);
}

void stored_coefficients_put(struct h5 *h5, const struct coefficient_table *table) {
    h5_put_array(h5, COEFFICIENT_TABLE, H5_DOUBLE, rows_of(table->rows, sizeof *table->row),
                 table->row);
}

void stored_coefficients_get(struct h5 *h5, struct coefficient_table *table) {
    table->rows = h5_rows(h5, COEFFICIENT_TABLE);
    table->row =
        h5_new_array(h5, COEFFICIENT_TABLE, H5_DOUBLE, rows_of(table->rows, sizeof *table->row));
    if (h5->status == ONIUM_OK && !coefficient_table_is_sound(table))
        h5_reject(h5, COEFFICIENT_TABLE);
}
