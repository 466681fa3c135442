#include "input/hydro_grid.h"

#include "base/limits.h"
#include "base/memory.h"
#include "base/units.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define SMALLEST_STEP 1e-6 /* fm */
#define ON_A_SLICE 1e-4    /* in steps: the rounding of a float header */

bool hydro_is_count(const double value, const double least, const double most) {
    return value >= least && value <= most && value == floor(value);
}

static bool is_axis(const double start, const double step) {
    return fabs(start) <= LIMIT_POSITION && step >= SMALLEST_STEP && step <= LIMIT_POSITION;
}

bool hydro_is_grid(const struct temperature_field *field) {
    return field->tau0 >= 0 && is_axis(field->tau0, field->dtau) &&
           is_axis(field->x_min, field->dx) && is_axis(field->y_min, field->dy);
}

onium_status hydro_find_midrapidity(struct midrapidity *middle, const double eta_min,
                                    const double deta, const size_t slices, const char *name,
                                    onium_error *error) {
    *middle = (struct midrapidity){.count = 1, .weight = {1, 0}};
    if (slices <= 1)
        return ONIUM_OK;
    double steps = -eta_min / deta;
    if (fabs(steps - round(steps)) < ON_A_SLICE)
        steps = round(steps);
    if (!(deta > 0 && steps >= 0 && steps <= (double)slices - 1))
        return FAIL(error, ONIUM_BAD_INPUT,
                    "%s does not cover midrapidity: its eta runs from %g to %g", name, eta_min,
                    eta_min + (double)(slices - 1) * deta);
    const double fraction = steps - floor(steps);
    *middle = (struct midrapidity){(size_t)steps, fraction > 0 ? 2 : 1, {1 - fraction, fraction}};
    return ONIUM_OK;
}

const char *hydro_temperature_fault(const double temperature) {
    return !isfinite(temperature)                      ? "is not finite"
           : temperature < 0                           ? "is negative"
           : temperature * MEV_PER_GEV > LIMIT_HOTTEST ? "is too high to be in GeV"
                                                       : NULL;
}

onium_status hydro_reserve(struct temperature_field *field, const size_t frames,
                           const size_t copies, const bool with_flow, const char *name,
                           onium_error *error) {
    float **const array[] = {&field->temperature, &field->ux, &field->uy};
    const size_t arrays = with_flow ? 3 : 1;
    const double bytes = (double)frames * (double)(field->nx * field->ny) * sizeof(float);
    char purpose[sizeof error->message / 2];
    snprintf(purpose, sizeof purpose, "%s, at midrapidity,", name);
    TRY(memory_require(bytes * (double)(copies * arrays), purpose, error));
    for (size_t i = 0; i < arrays; i++) {
        float *const larger = realloc(*array[i], (size_t)bytes);
        if (!larger)
            return FAIL_NO_MEMORY(error);
        *array[i] = larger;
    }
    return ONIUM_OK;
}

void hydro_drop_flow(struct temperature_field *field, const char *name, const char *fault,
                     const double tau, struct notes *notes) {
    free(field->ux);
    free(field->uy);
    field->ux = field->uy = NULL;
    notes_add_about(notes, name, "is read without its flow, which %s at tau = %g fm", fault, tau);
}
