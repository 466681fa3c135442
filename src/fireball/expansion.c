#include "fireball/expansion.h"

#include <stdlib.h>

/* The field is linear between frames. They are at most this far apart, in cells and in tau0. */
#define FRAME_IN_CELLS 0.8
#define FRAME_IN_TAU0 (1.0 / 6)

/* The border stays below this share of freeze_out. It also lies where the density of collisions is
 * below THINNEST_COLLISIONS of the centre's. */
#define WARMEST_BORDER 0.85
#define THINNEST_COLLISIONS 1e-4
#define WIDENING 1.3

enum { CELL_STEPS_PER_ADVANCE = 200000, BYTES_PER_POINT = 3 * sizeof(float) };

static double initial_entropy(const struct expansion_request *request, const double x,
                              const double y) {
    return request->entropy_scale / request->tau0 *
           class_profile_at(request->profile, DENSITY_ENTROPY, x, y);
}

/* The y axis is the long one. By the time that the fluid has cooled to the border's temperature,
 * its entropy fills about gamma tau pi R^2, with gamma tau near 2 R. */
static double first_half_width(const struct expansion_request *request) {
    const double border =
        eos_entropy(request->eos,
                    eos_energy_at_temperature(request->eos, WARMEST_BORDER * request->freeze_out));
    const double thinnest =
        THINNEST_COLLISIONS * class_profile_at(request->profile, DENSITY_COLLISIONS, 0, 0);
    double y = cbrt(request->entropy / (2 * M_PI * border));
    while (class_profile_at(request->profile, DENSITY_COLLISIONS, 0, y) > thinnest ||
           initial_entropy(request, 0, y) > border / 10)
        y += PROFILE_STEP;
    return y;
}

/* A large fireball keeps an edge as sharp as a nucleon, so its cells grow more slowly than it. */
struct expansion expansion_plan(const struct expansion_request *request) {
    const double cell = request->cell * sqrt(NUCLEON_WIDTH * request->profile->width);
    const double dtau =
        fmin(FRAME_IN_CELLS * cell, request->time_step * FRAME_IN_TAU0 * request->tau0);
    return (struct expansion){
        .field = {.tau0 = request->tau0, .dtau = dtau, .dx = cell, .dy = cell},
        .request = *request,
        .half = (size_t)ceil(first_half_width(request) / cell) + 1};
}

double expansion_bytes(const struct expansion *expansion) {
    const double half = (double)expansion->half;
    const double frames = 1.2 * half * expansion->field.dx / expansion->field.dtau;
    return BYTES_PER_POINT * frames * (2 * half + 1) * (2 * half + 1);
}

/* Sets the four mirror images of a point of the quadrant. */
static void unfold(float *frame, const size_t half, const size_t ix, const size_t iy,
                   const double value, const int x_parity, const int y_parity) {
    float *const left = frame + (half - ix) * (2 * half + 1) + half;
    float *const right = frame + (half + ix) * (2 * half + 1) + half;
    *(left - iy) = (float)(x_parity * y_parity * value);
    *(left + iy) = (float)(x_parity * value);
    *(right - iy) = (float)(y_parity * value);
    *(right + iy) = (float)value;
}

static bool lengthen(float **array, const size_t count) {
    float *const longer = realloc(*array, count * sizeof *longer);
    if (longer)
        *array = longer;
    return longer;
}

static onium_status record_frame(struct expansion *expansion, bool *border_is_warm,
                                 onium_error *error) {
    struct temperature_field *const field = &expansion->field;
    const size_t half = expansion->half, first = field->frames * field->nx * field->ny;
    const size_t end = first + field->nx * field->ny;
    if (end > expansion->room) {
        const size_t room = end + (size_t)(expansion_bytes(expansion) / BYTES_PER_POINT);
        if (!lengthen(&field->temperature, room) || !lengthen(&field->ux, room) ||
            !lengthen(&field->uy, room))
            return FAIL_NO_MEMORY(error);
        expansion->room = room;
    }
    field->frames++;
    const double freeze_out = expansion->request.freeze_out;
    expansion->ended = true;
    for (size_t ix = 0; ix <= half; ix++)
        for (size_t iy = 0; iy <= half; iy++) {
            const struct fluid_point point = fluid_at(&expansion->fluid, ix, iy);
            const float temperature = (float)eos_temperature(expansion->request.eos, point.energy);
            if (!isfinite(temperature + point.ux + point.uy))
                return FAIL(error, ONIUM_NUMERICS, "the hydrodynamics failed at tau = %g fm",
                            expansion->fluid.tau);
            unfold(field->temperature + first, half, ix, iy, temperature, 1, 1);
            unfold(field->ux + first, half, ix, iy, point.ux, -1, 1);
            unfold(field->uy + first, half, ix, iy, point.uy, 1, -1);
            if (temperature > freeze_out)
                expansion->ended = false;
            if ((ix == half || iy == half) && temperature > WARMEST_BORDER * freeze_out)
                *border_is_warm = true;
        }
    return ONIUM_OK;
}

static onium_status start(struct expansion *expansion, onium_error *error) {
    const struct expansion_request *const request = &expansion->request;
    struct temperature_field *const field = &expansion->field;
    const size_t half = expansion->half;
    field->nx = field->ny = 2 * half + 1;
    field->x_min = field->y_min = -(double)half * field->dx;
    if (!lengthen(&field->collisions, field->nx * field->ny))
        return FAIL_NO_MEMORY(error);
    fluid_free(&expansion->fluid);
    TRY(fluid_init(&expansion->fluid, (struct fluid_grid){half + 1, field->dx, true}, request->eos,
                   request->tau0, error));
    for (size_t ix = 0; ix <= half; ix++)
        for (size_t iy = 0; iy <= half; iy++) {
            const double x = (double)ix * field->dx, y = (double)iy * field->dy;
            const double energy =
                eos_energy_at_entropy(request->eos, initial_entropy(request, x, y));
            fluid_set(&expansion->fluid, ix, iy, (struct fluid_point){energy, 0, 0});
            unfold(field->collisions, half, ix, iy,
                   class_profile_at(request->profile, DENSITY_COLLISIONS, x, y), 1, 1);
        }
    return ONIUM_OK;
}

onium_status expansion_advance(struct expansion *expansion, onium_error *error) {
    struct temperature_field *const field = &expansion->field;
    const double longest = FLUID_LONGEST_STEP * field->dx;
    const size_t steps = (size_t)ceil(field->dtau / longest - 1e-9);
    for (size_t work = 0; work < CELL_STEPS_PER_ADVANCE && !expansion->ended;
         work += steps * expansion->half * expansion->half) {
        if (field->frames == 0)
            TRY(start(expansion, error));
        for (size_t step = 0; field->frames > 0 && step < steps; step++)
            fluid_step(&expansion->fluid, field->dtau / (double)steps);
        bool border_is_warm = false;
        TRY(record_frame(expansion, &border_is_warm, error));
        if (border_is_warm) {
            expansion->half = (size_t)ceil(WIDENING * (double)expansion->half);
            expansion->ended = false;
            field->frames = 0;
        }
    }
    if (expansion->ended)
        fluid_free(&expansion->fluid);
    return ONIUM_OK;
}

void expansion_free(struct expansion *expansion) {
    temperature_field_free(&expansion->field);
    fluid_free(&expansion->fluid);
}
