#include "cli/fireball_curves.h"

#include <stdio.h>

#define ARROW_TIME 2.0 /* fm; an arrow is the flow's velocity times this */
enum { ARROWS_PER_SIDE = 6 };

struct drawn_part {
    const struct temperature_field *field;
    double freeze_out;
    char label[48];
};

static double time_of(const struct temperature_field *field, const size_t frame) {
    return field->tau0 + (double)frame * field->dtau;
}

/* Of the grid point so many steps from the centre. */
static size_t index_of(const struct temperature_field *field, const size_t frame, const long x,
                       const long y) {
    return (frame * field->nx + field->nx / 2 + x) * field->ny + field->ny / 2 + y;
}

/* In steps from the centre: a little more than the plasma ever fills, or else the whole grid. */
static long shown_half(const struct drawn_part *part) {
    const struct temperature_field *const field = part->field;
    const long half = (long)field->nx / 2;
    long reach = 0;
    for (size_t frame = 0; frame < field->frames; frame++)
        for (long i = reach + 1; i <= half; i++)
            if (fmaxf(field->temperature[index_of(field, frame, i, 0)],
                      field->temperature[index_of(field, frame, 0, i)]) > part->freeze_out)
                reach = i;
    return reach > 0 ? lround(fmin(1.25 * (double)reach + 1, (double)half)) : half;
}

static onium_status draw_flow(struct panel *panel, const struct drawn_part *part,
                              const size_t frame, const long half, onium_error *error) {
    const struct temperature_field *const field = part->field;
    const long stride = half / ARROWS_PER_SIDE + 1, last = half / stride * stride;
    char label[LABEL_LENGTH];
    snprintf(label, sizeof label, "flow × %g fm", ARROW_TIME);
    const size_t side = 2 * (size_t)(last / stride) + 1;
    struct curve *const arrows =
        panel_add_curve(panel, (struct curve_appearance){label, CURVE_ARROWS, 0}, 2 * side * side);
    if (!arrows)
        return FAIL_NO_MEMORY(error);
    arrows->count = 0;
    for (long x = -last; x <= last; x += stride)
        for (long y = -last; y <= last; y += stride) {
            const size_t i = index_of(field, frame, x, y);
            const struct velocity v = temperature_field_velocity(field, i);
            const struct point tail = {(double)x * field->dx, (double)y * field->dy, 0};
            if (field->temperature[i] <= part->freeze_out || (v.x == 0 && v.y == 0))
                continue;
            arrows->points[arrows->count++] = tail;
            arrows->points[arrows->count++] =
                (struct point){tail.x + ARROW_TIME * v.x, tail.y + ARROW_TIME * v.y, 0};
        }
    return ONIUM_OK;
}

/* What is below freeze-out stays white, if anything is above it. */
static onium_status draw_map(struct figure *figure, const struct drawn_part *part,
                             const size_t frame, onium_error *error) {
    const struct temperature_field *const field = part->field;
    const long half = shown_half(part);
    char source[LABEL_LENGTH];
    snprintf(source, sizeof source, "%s, τ = %.3g fm", part->label, time_of(field, frame));
    struct panel *const panel = figure_map_panel(figure, "x_fm", "y_fm", "T_MeV", source);
    struct curve *const map = panel_add_curve(panel, (struct curve_appearance){"", CURVE_MAP, 0},
                                              (size_t)((2 * half + 1) * (2 * half + 1)));
    if (!map)
        return FAIL_NO_MEMORY(error);
    panel->is_plane = true;
    panel->lowest_height = field->frames > 1 ? part->freeze_out : 0;
    struct point *point = map->points;
    for (long x = -half; x <= half; x++)
        for (long y = -half; y <= half; y++)
            *point++ = (struct point){(double)x * field->dx, (double)y * field->dy,
                                      field->temperature[index_of(field, frame, x, y)]};
    return draw_flow(panel, part, frame, half, error);
}

static onium_status draw_history(struct figure *figure, const struct drawn_part *part,
                                 const size_t colour, onium_error *error) {
    enum { TEMPERATURE, SPEED, AREA, CURVES };
    static const char *const NAMES[CURVES] = {"central_temperature_MeV", "mean_speed_of_the_plasma",
                                              "area_of_the_plasma_fm2"};
    const struct temperature_field *const field = part->field;
    struct curve *curve[CURVES];
    for (size_t c = 0; c < CURVES; c++) {
        curve[c] = panel_add_curve(figure_panel(figure, "tau_fm", NAMES[c]),
                                   (struct curve_appearance){part->label, CURVE_LINE, colour},
                                   field->frames);
        if (!curve[c])
            return FAIL_NO_MEMORY(error);
    }
    const size_t cells = field->nx * field->ny;
    for (size_t frame = 0; frame < field->frames; frame++) {
        double hot = 0, speeds = 0;
        for (size_t i = frame * cells; i < (frame + 1) * cells; i++)
            if (field->temperature[i] > part->freeze_out) {
                const struct velocity v = temperature_field_velocity(field, i);
                speeds += hypot(v.x, v.y);
                hot++;
            }
        const double value[CURVES] = {field->temperature[index_of(field, frame, 0, 0)],
                                      hot > 0 ? speeds / hot : NAN, hot * field->dx * field->dy};
        for (size_t c = 0; c < CURVES; c++)
            curve[c]->points[frame] = (struct point){time_of(field, frame), value[c], 0};
    }
    return ONIUM_OK;
}

static struct drawn_part part_of(const struct fireball_classes *classes, const size_t index,
                                 const size_t part) {
    const struct fireball_class *const member = &classes->member[index];
    const struct centrality_class ends = class_part(member->centrality, part);
    struct drawn_part drawn = {member->field[part], classes->freeze_out, ""};
    snprintf(drawn.label, sizeof drawn.label, "%.4g–%.4g %%", ends.low, ends.high);
    return drawn;
}

onium_status draw_fireballs(struct figure *figure, const struct fireball_classes *classes,
                            onium_error *error) {
    const size_t middle = (classes->count - 1) / 2;
    const struct drawn_part mapped =
        part_of(classes, middle, (classes->member[middle].parts - 1) / 2);
    for (size_t third = 0, next = 0; third < 3; third++) {
        const size_t frame = (mapped.field->frames - 1) * third / 3;
        if (frame >= next)
            TRY(draw_map(figure, &mapped, frame, error));
        next = frame + 1;
    }
    for (size_t index = 0, colour = 0; index < classes->count; index++)
        for (size_t part = 0; part < classes->member[index].parts; part++) {
            const struct drawn_part drawn = part_of(classes, index, part);
            if (drawn.field->frames > 1)
                TRY(draw_history(figure, &drawn, colour++, error));
        }
    return ONIUM_OK;
}
