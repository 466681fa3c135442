#include "input/jetdata_file.h"

#include "base/h5_access.h"
#include "base/units.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define TIME_SLACK 0.1 /* in steps */

struct reading {
    struct temperature_field *field;
    const char *name;
    struct hydro_request request;
    struct notes *notes;
    onium_error *error;
    onium_status status;
    hid_t event;
    size_t neta; /* 0 without that axis */
    struct midrapidity middle;
    double *buffer; /* one frame's midrapidity slices; with the flow, for each of Vx, Vy and Vz */
    bool time_noted;
};

/* A scalar or an array of length 1, of any type of number. */
static bool read_number(const hid_t owner, const char *object, const char *name, double *value) {
    const hid_t attribute = H5Aopen_by_name(owner, object, name, H5P_DEFAULT, H5P_DEFAULT);
    const hid_t space = H5Aget_space(attribute);
    const bool read = H5Sget_simple_extent_npoints(space) == 1 &&
                      H5Aread(attribute, H5T_NATIVE_DOUBLE, value) >= 0;
    h5_close(space);
    h5_close(attribute);
    return read;
}

static onium_status read_attribute(const struct reading *reading, const char *name, double *value) {
    if (!read_number(reading->event, ".", name, value))
        return FAIL(reading->error, ONIUM_BAD_INPUT,
                    "%s has an unknown layout: /Event lacks the number %s", reading->name, name);
    if (!isfinite(*value))
        return FAIL(reading->error, ONIUM_BAD_INPUT, "%s: %s is not finite", reading->name, name);
    return ONIUM_OK;
}

struct axis_names {
    const char *low, *high, *step;
};

static onium_status read_axis(const struct reading *reading, const struct axis_names names,
                              const double least, double *start, double *step, size_t *count) {
    double low, high;
    TRY(read_attribute(reading, names.low, &low));
    TRY(read_attribute(reading, names.high, &high));
    TRY(read_attribute(reading, names.step, step));
    if (!hydro_is_count(high - low + 1, least, HYDRO_MOST_POINTS))
        return FAIL(reading->error, ONIUM_BAD_INPUT, "%s: %s = %g and %s = %g make no grid",
                    reading->name, names.low, low, names.high, high);
    *start = low * *step;
    *count = (size_t)(high - low + 1);
    return ONIUM_OK;
}

static onium_status read_grid(struct reading *reading) {
    struct temperature_field *const field = reading->field;
    TRY(read_axis(reading, (struct axis_names){"XL", "XH", "DX"}, 2, &field->x_min, &field->dx,
                  &field->nx));
    TRY(read_axis(reading, (struct axis_names){"YL", "YH", "DY"}, 2, &field->y_min, &field->dy,
                  &field->ny));
    TRY(read_attribute(reading, "Tau0", &field->tau0));
    TRY(read_attribute(reading, "dTau", &field->dtau));
    if (!hydro_is_grid(field))
        return FAIL(reading->error, ONIUM_BAD_INPUT,
                    "%s: Tau0 = %g, dTau = %g, DX = %g and DY = %g make no grid", reading->name,
                    field->tau0, field->dtau, field->dx, field->dy);
    double eta_min = 0, deta = 0;
    if (H5Aexists(reading->event, "DETA") > 0)
        TRY(read_axis(reading, (struct axis_names){"ETAL", "ETAH", "DETA"}, 1, &eta_min, &deta,
                      &reading->neta));
    return hydro_find_midrapidity(&reading->middle, eta_min, deta, reading->neta, reading->name,
                                  reading->error);
}

static herr_t count_frame(const hid_t group, const char *name, const H5L_info_t *information,
                          void *frames) {
    (void)group, (void)information;
    *(size_t *)frames += strncmp(name, JETDATA_FRAME_PREFIX, strlen(JETDATA_FRAME_PREFIX)) == 0;
    return 0;
}

static bool has_grid_shape(const struct reading *reading, const hid_t space) {
    hsize_t extent[3] = {0, 0, 1};
    const int rank = H5Sget_simple_extent_ndims(space);
    return (rank == 2 || rank == 3) && H5Sget_simple_extent_dims(space, extent, NULL) >= 0 &&
           extent[0] == reading->field->nx && extent[1] == reading->field->ny &&
           extent[2] == (reading->neta ? reading->neta : 1);
}

static size_t slice_values(const struct reading *reading) {
    return reading->field->nx * reading->field->ny * reading->middle.count;
}

struct object_path {
    char text[48];
};

/* Within /Event. An empty quantity gives the frame's group. */
static struct object_path path_of(const size_t frame, const char *quantity) {
    struct object_path path;
    snprintf(path.text, sizeof path.text, JETDATA_FRAME_PREFIX "%04zu%s%s", frame,
             *quantity ? "/" : "", quantity);
    return path;
}

static bool has_quantity(const struct reading *reading, const char *quantity) {
    return H5Lexists(reading->event, path_of(0, quantity).text, H5P_DEFAULT) > 0;
}

/* Returns what went wrong, or NULL. */
static const char *read_slices(const struct reading *reading, const char *path, double *values) {
    const hid_t set = H5Dopen2(reading->event, path, H5P_DEFAULT);
    const hsize_t start[] = {0, 0, reading->middle.first};
    const hsize_t extent[] = {reading->field->nx, reading->field->ny, reading->middle.count};
    const hid_t space = H5Dget_space(set);
    const hid_t memory =
        H5Screate_simple(H5Sget_simple_extent_ndims(space) == 2 ? 2 : 3, extent, NULL);
    const char *fault = NULL;
    if (set < 0)
        fault = "is missing or damaged";
    else if (!has_grid_shape(reading, space))
        fault = "does not have the shape that the attributes of /Event give";
    else if (H5Dget_storage_size(set) == 0)
        fault = "was never written: the frame is truncated";
    else if (H5Sselect_hyperslab(space, H5S_SELECT_SET, start, NULL, extent, NULL) < 0 ||
             H5Dread(set, H5T_NATIVE_DOUBLE, memory, space, H5P_DEFAULT, values) < 0)
        fault = "cannot be read as numbers: it is damaged, or needs a filter that HDF5 lacks here";
    h5_close(memory);
    h5_close(space);
    h5_close(set);
    return fault;
}

static void check_time(struct reading *reading, const char *group, const double tau) {
    double stated;
    if (reading->time_noted || !read_number(reading->event, group, "Time", &stated) ||
        fabs(stated - tau) <= TIME_SLACK * reading->field->dtau)
        return;
    reading->time_noted = true;
    notes_add_about(reading->notes, reading->name,
                    "has Time = %g fm in %s, which Tau0 and dTau place at %g fm", stated, group,
                    tau);
}

static onium_status read_frame(struct reading *reading, const size_t frame) {
    const struct temperature_field *const field = reading->field;
    const struct object_path object = path_of(frame, "Temp");
    const char *const path = object.text;
    const char *fault = read_slices(reading, path, reading->buffer);
    if (fault)
        return FAIL(reading->error, ONIUM_BAD_INPUT, "%s: /Event/%s %s", reading->name, path,
                    fault);
    check_time(reading, path_of(frame, "").text, field->tau0 + (double)frame * field->dtau);
    const double *value = reading->buffer;
    for (size_t cell = 0; cell < field->nx * field->ny; cell++) {
        double sum = 0;
        for (size_t s = 0; s < reading->middle.count; s++, value++) {
            fault = hydro_temperature_fault(*value);
            if (fault)
                return FAIL(reading->error, ONIUM_BAD_INPUT,
                            "%s: the temperature %g in /Event/%s[%zu][%zu] %s", reading->name,
                            *value, path, cell / field->ny, cell % field->ny, fault);
            sum += reading->middle.weight[s] * *value;
        }
        field->temperature[frame * field->nx * field->ny + cell] = (float)(sum * MEV_PER_GEV);
    }
    return ONIUM_OK;
}

/* The file has the velocity v, and the field gamma v. Outside the plasma, a velocity that cannot be
 * one does no harm. Returns what went wrong, or NULL. */
static const char *read_flow(const struct reading *reading, const size_t frame) {
    const struct temperature_field *const field = reading->field;
    const size_t cells = field->nx * field->ny, count = slice_values(reading);
    double *const vx = reading->buffer, *const vy = vx + count, *const vz = vy + count;
    if (read_slices(reading, path_of(frame, "Vx").text, vx) ||
        read_slices(reading, path_of(frame, "Vy").text, vy) ||
        (reading->neta > 1 && has_quantity(reading, "Vz") &&
         read_slices(reading, path_of(frame, "Vz").text, vz)))
        return "is missing or damaged";
    for (size_t cell = frame * cells, i = 0; i < count; cell++) {
        double ux = 0, uy = 0;
        for (size_t s = 0; s < reading->middle.count; s++, i++) {
            const double square = vx[i] * vx[i] + vy[i] * vy[i] + vz[i] * vz[i];
            if (square < 1) {
                ux += reading->middle.weight[s] * vx[i] / sqrt(1 - square);
                uy += reading->middle.weight[s] * vy[i] / sqrt(1 - square);
            } else if (field->temperature[cell] > reading->request.freeze_out) {
                return "is not below the speed of light";
            }
        }
        field->ux[cell] = (float)ux;
        field->uy[cell] = (float)uy;
    }
    return NULL;
}

static onium_status read_collisions(const struct reading *reading) {
    struct temperature_field *const field = reading->field;
    const size_t cells = field->nx * field->ny;
    struct reading plane = *reading;
    plane.neta = 0;
    plane.middle = (struct midrapidity){.count = 1};
    const char *fault = read_slices(&plane, JETDATA_COLLISIONS, reading->buffer);
    field->collisions = calloc(cells + 1, sizeof *field->collisions);
    if (!field->collisions)
        return FAIL_NO_MEMORY(reading->error);
    for (size_t cell = 0; !fault && cell < cells; cell++) {
        if (reading->buffer[cell] >= 0 && reading->buffer[cell] <= FLT_MAX)
            field->collisions[cell] = (float)reading->buffer[cell];
        else
            fault = "has a value that is negative or not finite";
    }
    if (!fault && temperature_field_collisions(field) == 0)
        fault = "is 0 everywhere";
    return fault ? FAIL(reading->error, ONIUM_BAD_INPUT, "%s: " JETDATA_COLLISIONS " %s",
                        reading->name, fault)
                 : ONIUM_OK;
}

static onium_status read_event(struct reading *reading) {
    struct temperature_field *const field = reading->field;
    TRY(read_grid(reading));
    if (H5Literate(reading->event, H5_INDEX_NAME, H5_ITER_NATIVE, NULL, count_frame,
                   &field->frames) < 0)
        return FAIL(reading->error, ONIUM_BAD_INPUT, "%s is damaged: its frames cannot be listed",
                    reading->name);
    if (field->frames == 0)
        return FAIL(reading->error, ONIUM_BAD_INPUT, "%s has no frames in /Event", reading->name);
    const bool with_flow = reading->request.flow && has_quantity(reading, "Vx");
    TRY(hydro_reserve(field, field->frames, 1, with_flow, reading->name, reading->error));
    reading->buffer = calloc(slice_values(reading) * (with_flow ? 3 : 1), sizeof(double));
    if (!reading->buffer)
        return FAIL_NO_MEMORY(reading->error);
    for (size_t frame = 0; frame < field->frames; frame++) {
        TRY(read_frame(reading, frame));
        const char *const fault = field->ux ? read_flow(reading, frame) : NULL;
        if (fault)
            hydro_drop_flow(field, reading->name, fault, field->tau0 + (double)frame * field->dtau,
                            reading->notes);
    }
    return H5Lexists(reading->event, JETDATA_COLLISIONS, H5P_DEFAULT) > 0 ? read_collisions(reading)
                                                                          : ONIUM_OK;
}

static void read_file(void *context) {
    struct reading *const reading = context;
    const hid_t file = h5_open_to_read(reading->name);
    reading->event = H5Gopen2(file, "Event", H5P_DEFAULT);
    if (file < 0)
        reading->status = FAIL(reading->error, ONIUM_BAD_INPUT,
                               "%s is truncated or damaged, or another program is writing to it: "
                               "HDF5 cannot open it",
                               reading->name);
    else if (reading->event < 0)
        reading->status = FAIL(reading->error, ONIUM_BAD_INPUT,
                               "%s has an unknown layout: it is HDF5, but lacks the group /Event "
                               "of a JetData.h5",
                               reading->name);
    else
        reading->status = read_event(reading);
    h5_close(reading->event);
    h5_close(file);
}

onium_status jetdata_file_read(struct temperature_field *field, const char *path,
                               const struct hydro_request request, struct notes *notes,
                               onium_error *error) {
    *field = (struct temperature_field){0};
    struct reading reading = {
        .field = field, .name = path, .request = request, .notes = notes, .error = error};
    h5_quietly(read_file, &reading);
    free(reading.buffer);
    if (reading.status != ONIUM_OK)
        temperature_field_free(field);
    return reading.status;
}
