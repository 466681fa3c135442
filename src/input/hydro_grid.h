/* What the readers of hydrodynamic files share. */
#ifndef ONIUM_INPUT_HYDRO_GRID_H
#define ONIUM_INPUT_HYDRO_GRID_H

#include "base/error.h"
#include "fireball/field.h"

#include <stdbool.h>

/* Points along any axis. A float counts exactly this far, and three such counts fit a size_t. */
#define HYDRO_MOST_POINTS 1000000

struct hydro_request {
    double freeze_out; /* MeV; the file must hold all that is above it */
    bool flow;         /* whether to keep it too, which takes three times the memory */
};

bool hydro_is_count(double value, double least, double most);

/* Whether the origin and the steps are finite, and of a size that fm can have. */
bool hydro_is_grid(const struct temperature_field *field);

/* The slices in rapidity that give eta = 0: one, or the two around it. */
struct midrapidity {
    size_t first, count;
    double weight[2];
};

onium_status hydro_find_midrapidity(struct midrapidity *middle, double eta_min, double deta,
                                    size_t slices, const char *name, onium_error *error);

/* What is wrong with a temperature in GeV, or NULL. */
const char *hydro_temperature_fault(double temperature);

/* Makes room for `frames`, if `copies` of them fit in memory. The count of frames stays. */
onium_status hydro_reserve(struct temperature_field *field, size_t frames, size_t copies,
                           bool with_flow, const char *name, onium_error *error);

/* Leaves the field without a flow, and notes the `fault` that its file has at `tau`. */
void hydro_drop_flow(struct temperature_field *field, const char *name, const char *fault,
                     double tau, struct notes *notes);

#endif
