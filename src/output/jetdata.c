#include "output/jetdata.h"

#include "base/memory.h"
#include "base/units.h"
#include "input/jetdata_file.h"
#include "output/h5.h"

#include <math.h>
#include <stdlib.h>

#define EVENT "/Event"

enum { QUANTITIES = 3 };

struct writing {
    const struct temperature_field *field;
    double *buffer; /* one frame of each quantity */
};

static void put_real(struct h5 *h5, const char *object, const char *name, const double value) {
    h5_put_attribute(h5, object, name, H5_DOUBLE, H5_VECTOR(1), &value);
}

static void put_axis(struct h5 *h5, const char *const names[3], const double start,
                     const double step, const size_t count) {
    const int64_t low = llround(start / step), high = low + (int64_t)count - 1;
    h5_put_attribute(h5, EVENT, names[0], H5_INT64, H5_VECTOR(1), &low);
    h5_put_attribute(h5, EVENT, names[1], H5_INT64, H5_VECTOR(1), &high);
    put_real(h5, EVENT, names[2], step);
}

static void put_frame(struct h5 *h5, const struct writing *writing, const size_t frame) {
    static const char *const NAMES[QUANTITIES] = {"Temp", "Vx", "Vy"};
    const struct temperature_field *const field = writing->field;
    const size_t cells = field->nx * field->ny;
    for (size_t i = 0; i < cells; i++) {
        const struct velocity velocity = temperature_field_velocity(field, frame * cells + i);
        writing->buffer[i] = field->temperature[frame * cells + i] / MEV_PER_GEV;
        writing->buffer[cells + i] = velocity.x;
        writing->buffer[2 * cells + i] = velocity.y;
    }
    char group[H5_PATH_LENGTH / 2];
    snprintf(group, sizeof group, EVENT "/" JETDATA_FRAME_PREFIX "%04zu", frame);
    h5_put_group(h5, group);
    put_real(h5, group, "Time", field->tau0 + (double)frame * field->dtau);
    for (size_t q = 0; q < QUANTITIES; q++)
        h5_put_array(h5, h5_join(group, NAMES[q]).text, H5_DOUBLE,
                     (struct h5_shape){2, {field->nx, field->ny}}, writing->buffer + q * cells);
}

static void put_file(struct h5 *h5, void *context) {
    const struct writing *const writing = context;
    const struct temperature_field *const field = writing->field;
    h5_put_group(h5, EVENT);
    put_axis(h5, (const char *const[]){"XL", "XH", "DX"}, field->x_min, field->dx, field->nx);
    put_axis(h5, (const char *const[]){"YL", "YH", "DY"}, field->y_min, field->dy, field->ny);
    put_real(h5, EVENT, "Tau0", field->tau0);
    put_real(h5, EVENT, "dTau", field->dtau);
    for (size_t frame = 0; frame < field->frames; frame++)
        put_frame(h5, writing, frame);
    for (size_t i = 0; i < field->nx * field->ny; i++)
        writing->buffer[i] = field->collisions[i];
    h5_put_array(h5, JETDATA_COLLISIONS, H5_DOUBLE, (struct h5_shape){2, {field->nx, field->ny}},
                 writing->buffer);
}

onium_status jetdata_save(const struct temperature_field *field, struct output *output,
                          onium_error *error) {
    const size_t frame_bytes = QUANTITIES * field->nx * field->ny * sizeof(double);
    TRY(memory_require((double)(field->frames * frame_bytes), "writing the fireball", error));
    struct writing writing = {field, malloc(frame_bytes)};
    if (!writing.buffer)
        return FAIL_NO_MEMORY(error);
    void *bytes = NULL;
    size_t size = 0;
    onium_status status = h5_build(put_file, &writing, &bytes, &size, error);
    free(writing.buffer);
    if (status == ONIUM_OK)
        status = output_write(output, bytes, size, error);
    free(bytes);
    return status;
}
