#include "fireball/fireball.h"

#include "fireball/glauber.h"

#include <math.h>
#include <stdlib.h>

#define HARD_FRACTION 0.15 /* of the entropy, which follows the binary collisions */
#define GRID_STEP 0.1      /* fm */
enum { GRID_HALF = 150, GRID_POINTS = 2 * GRID_HALF + 1 };

static double x_of(const struct temperature_field *field, const size_t cell) {
    const size_t ix = cell / field->ny;
    return field->x_min + (double)ix * field->dx;
}

static double y_of(const struct temperature_field *field, const size_t cell) {
    return field->y_min + (double)(cell % field->ny) * field->dy;
}

/* Takes over `density`, and frees the fireball if it fails. */
static onium_status place_pairs(struct fireball *fireball, double *density,
                                const struct production_points *points, onium_error *error) {
    onium_status status;
    if (points && points->count > 0) {
        free(density);
        status = production_from_points(&fireball->production, points, error);
    } else
        status = production_from_density(&fireball->production, &fireball->field, density, error);
    if (status != ONIUM_OK)
        fireball_free(fireball);
    return status;
}

static double entropy(const struct glauber_densities densities) {
    return (1 - HARD_FRACTION) * densities.participants / 2 + HARD_FRACTION * densities.collisions;
}

/* One quadrant gives all four, so that the symmetry is exact. */
static void fill_glauber(struct fireball *fireball, const double temperature, double *collisions) {
    struct glauber glauber;
    glauber_init(&glauber);
    const double central_entropy = entropy(glauber_at(&glauber, 0, 0, 0));
    for (int i = 0; i <= GRID_HALF; i++)
        for (int j = 0; j <= GRID_HALF; j++) {
            const struct glauber_densities here =
                glauber_at(&glauber, fireball->impact_parameter, i * GRID_STEP, j * GRID_STEP);
            const float initial = (float)(temperature * cbrt(entropy(here) / central_entropy));
            fireball->hottest = fmax(fireball->hottest, initial);
            for (int ix = GRID_HALF - i; ix <= GRID_HALF + i; ix += i ? 2 * i : 1)
                for (int iy = GRID_HALF - j; iy <= GRID_HALF + j; iy += j ? 2 * j : 1) {
                    fireball->field.temperature[ix * GRID_POINTS + iy] = initial;
                    collisions[ix * GRID_POINTS + iy] = here.collisions;
                    fireball->participants += here.participants * GRID_STEP * GRID_STEP;
                }
        }
}

onium_status fireball_from_glauber(struct fireball *fireball, const double impact_parameter,
                                   const double temperature, const double tau0,
                                   const double freeze_out, const struct production_points *points,
                                   onium_error *error) {
    *fireball =
        (struct fireball){.tau0 = tau0, .impact_parameter = impact_parameter, .bjorken = true};
    if (!(impact_parameter >= 0 && impact_parameter <= FIREBALL_LARGEST_IMPACT_PARAMETER))
        return FAIL(error, ONIUM_BAD_INPUT, "impact_parameter must be from 0 to %g fm, not %g",
                    FIREBALL_LARGEST_IMPACT_PARAMETER, impact_parameter);
    if (!(temperature >= 0 && tau0 > 0 && freeze_out > 0))
        return FAIL(
            error, ONIUM_BAD_INPUT,
            "the built-in fireball needs a temperature, and a positive tau0 and freeze_out");
    const size_t cells = (size_t)GRID_POINTS * GRID_POINTS;
    fireball->field = (struct temperature_field){.tau0 = tau0,
                                                 .dtau = 1,
                                                 .x_min = -GRID_HALF * GRID_STEP,
                                                 .dx = GRID_STEP,
                                                 .y_min = -GRID_HALF * GRID_STEP,
                                                 .dy = GRID_STEP,
                                                 .frames = 1,
                                                 .nx = GRID_POINTS,
                                                 .ny = GRID_POINTS,
                                                 .temperature = calloc(cells, sizeof(float))};
    double *const collisions = calloc(cells, sizeof *collisions);
    if (!fireball->field.temperature || !collisions) {
        free(collisions);
        fireball_free(fireball);
        return FAIL_NO_MEMORY(error);
    }
    fill_glauber(fireball, temperature, collisions);
    fireball->end_time = tau0 * fmax(1, pow(fireball->hottest / freeze_out, 3));
    return place_pairs(fireball, collisions, points, error);
}

static const float *frame_of(const struct temperature_field *field, const size_t frame) {
    return field->temperature + frame * field->nx * field->ny;
}

static size_t hottest_cell(const struct temperature_field *field, const float *frame) {
    size_t hottest = 0;
    for (size_t cell = 0; cell < field->nx * field->ny; cell++)
        if (frame[cell] > frame[hottest])
            hottest = cell;
    return hottest;
}

static onium_status check_last_frame(const struct temperature_field *field, const double freeze_out,
                                     onium_error *error) {
    const float *const last = frame_of(field, field->frames - 1);
    const size_t cell = hottest_cell(field, last);
    if (last[cell] <= freeze_out)
        return ONIUM_OK;
    return FAIL(error, ONIUM_BAD_INPUT,
                "the medium ends at tau = %g fm while still hot: %.1f MeV at (x, y) = (%g, %g) fm, "
                "above freeze_out = %g MeV; run the hydrodynamics for longer, or raise freeze_out",
                field->tau0 + (double)(field->frames - 1) * field->dtau, last[cell],
                x_of(field, cell), y_of(field, cell), freeze_out);
}

static onium_status check_border(const struct temperature_field *field, const double freeze_out,
                                 onium_error *error) {
    double hottest = 0, tau = 0;
    size_t cell = 0;
    for (size_t frame = 0; frame < field->frames; frame++)
        for (size_t ix = 0; ix < field->nx; ix++) {
            const size_t step = ix == 0 || ix == field->nx - 1 ? 1 : field->ny - 1;
            for (size_t i = ix * field->ny; i < (ix + 1) * field->ny; i += step)
                if (frame_of(field, frame)[i] > hottest) {
                    hottest = frame_of(field, frame)[i];
                    tau = field->tau0 + (double)frame * field->dtau;
                    cell = i;
                }
        }
    if (hottest <= freeze_out)
        return ONIUM_OK;
    return FAIL(error, ONIUM_BAD_INPUT,
                "the medium reaches the border of its grid while still hot: %.1f MeV at (x, y) = "
                "(%g, %g) fm and tau = %g fm, above freeze_out = %g MeV; widen the grid, or raise "
                "freeze_out",
                hottest, x_of(field, cell), y_of(field, cell), tau, freeze_out);
}

/* The interpolation is hottest on a grid point, and the last frame is cold. */
static void find_extremes(struct fireball *fireball, const double freeze_out) {
    const struct temperature_field *const field = &fireball->field;
    const size_t cells = field->nx * field->ny;
    for (size_t frame = 0; frame < field->frames; frame++) {
        const float *const now = frame_of(field, frame), *const next = now + cells;
        fireball->hottest = fmax(fireball->hottest, now[hottest_cell(field, now)]);
        for (size_t i = 0; i < cells; i++)
            if (now[i] > freeze_out && next[i] <= freeze_out) {
                const double steps =
                    (double)frame + (now[i] - freeze_out) / ((double)now[i] - next[i]);
                fireball->end_time = fmax(fireball->end_time, field->tau0 + steps * field->dtau);
            }
    }
}

/* A medium that is fed by sources can start empty or cold. If it is never hot, the first counts. */
static size_t first_hot_frame(const struct temperature_field *field, const double freeze_out) {
    for (size_t index = 0; index < field->frames; index++) {
        const float *const frame = frame_of(field, index);
        if (frame[hottest_cell(field, frame)] > freeze_out)
            return index;
    }
    return 0;
}

/* Weighted by the energy in excess of freeze-out, which no file's cut or border affects. */
static double short_axis(const struct temperature_field *field, const float *frame,
                         const double freeze_out) {
    double total = 0, x = 0, y = 0, xx = 0, yy = 0, xy = 0;
    for (size_t cell = 0; cell < field->nx * field->ny; cell++) {
        const double weight = fmax(0, pow(frame[cell], 4) - pow(freeze_out, 4));
        const double at_x = x_of(field, cell), at_y = y_of(field, cell);
        total += weight;
        x += weight * at_x;
        y += weight * at_y;
        xx += weight * at_x * at_x;
        yy += weight * at_y * at_y;
        xy += weight * at_x * at_y;
    }
    return total > 0 ? atan2(2 * (x * y / total - xy), yy - xx - (y * y - x * x) / total) / 2 : 0;
}

onium_status fireball_from_field(struct fireball *fireball, const struct temperature_field *field,
                                 const double freeze_out, const struct production_points *points,
                                 onium_error *error) {
    *fireball = (struct fireball){.tau0 = field->tau0,
                                  .end_time = field->tau0,
                                  .participants = NAN,
                                  .impact_parameter = NAN,
                                  .field = *field};
    const size_t cells = field->nx * field->ny;
    if (field->frames == 0 || field->nx < 2 || field->ny < 2 || cells == 0)
        return FAIL(error, ONIUM_BAD_INPUT, "a medium needs a frame of at least 2 by 2 points");
    TRY(check_last_frame(field, freeze_out, error));
    TRY(check_border(field, freeze_out, error));
    find_extremes(fireball, freeze_out);
    fireball->production_frame = first_hot_frame(field, freeze_out);
    const float *const first = frame_of(field, fireball->production_frame);
    fireball->event_plane = short_axis(field, first, freeze_out);
    double *const density = calloc(cells, sizeof *density);
    if (!density)
        return FAIL_NO_MEMORY(error);
    const double peak = first[hottest_cell(field, first)];
    for (size_t cell = 0; cell < cells; cell++) {
        density[cell] = peak > 0 ? pow(first[cell] / peak, 6) : 1;
        fireball->pairs += pow(first[cell], 6) * field->dx * field->dy;
    }
    return place_pairs(fireball, density, points, error);
}

void fireball_free(struct fireball *fireball) {
    if (fireball->bjorken)
        temperature_field_free(&fireball->field);
    production_free(&fireball->production);
    *fireball = (struct fireball){0};
}

double fireball_temperature(const struct fireball *fireball, const double tau, const double x,
                            const double y) {
    if (!fireball->bjorken)
        return temperature_field_at(&fireball->field, tau, x, y);
    if (tau < fireball->tau0)
        return 0;
    return temperature_field_at(&fireball->field, fireball->tau0, x, y) *
           cbrt(fireball->tau0 / tau);
}

void fireball_production_point(const struct fireball *fireball, const double u[2], double *x,
                               double *y) {
    production_map(&fireball->production, u, x, y);
}
