#include "cli/figure.h"

#include "input/words.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct spelling {
    const char *name, *shown;
};

/* An ending comes before any shorter one that it contains. */
static const struct spelling UNITS[] = {
    {"_MeV_per_fm", " (MeV/fm)"},
    {"_fm2_per_fm", " (fm²/fm)"},
    {"_fm3_per_fm", " (fm³/fm)"},
    {"_per_fm", " (1/fm)"},
    {"_fm2", " (fm²)"},
    {"_fm", " (fm)"},
    {"_MeV", " (MeV)"},
    {"_GeV", " (GeV)"},
    {"_deg", " (°)"},
    {"", ""},
};

static const struct spelling QUANTITIES[] = {
    {"t", "time"},
    {"tau", "proper time"},
    {"r", "distance"},
    {"feed_down", "feed-down"},
    {"msd", "mean square displacement"},
    {"pt", "transverse momentum"},
    {"T", "temperature"},
    {"ReV", "Re V"},
    {"ImV", "Im V"},
    {"chi2", "χ²"},
    {"chi2_1S", "χ² of Υ(1S)"},
    {"chi2_2S", "χ² of Υ(2S)"},
    {"chi2_3S", "χ² of Υ(3S)"},
    {"raa_1S", "R_AA of Υ(1S)"},
    {"raa_2S", "R_AA of Υ(2S)"},
    {"raa_3S", "R_AA of Υ(3S)"},
    {"v2_1S", "v₂ of Υ(1S)"},
    {"v2_2S", "v₂ of Υ(2S)"},
    {"v2_3S", "v₂ of Υ(3S)"},
};

static void label_axis(char label[LABEL_LENGTH], const char *column) {
    const struct spelling *unit = UNITS;
    while (!words_ends_with(column, unit->name))
        unit++;
    char quantity[LABEL_LENGTH / 2];
    snprintf(quantity, sizeof quantity, "%.*s", (int)(strlen(column) - strlen(unit->name)), column);
    const char *shown = quantity;
    for (size_t i = 0; i < sizeof QUANTITIES / sizeof *QUANTITIES; i++)
        if (strcmp(quantity, QUANTITIES[i].name) == 0)
            shown = QUANTITIES[i].shown;
    for (char *underscore = quantity; (underscore = strchr(underscore, '_'));)
        *underscore = ' ';
    snprintf(label, LABEL_LENGTH, "%s%s", shown, unit->shown);
}

static struct panel *find_panel(struct figure *figure, struct panel wanted, const char *x_column,
                                const char *y_column) {
    label_axis(wanted.x_label, x_column);
    label_axis(wanted.y_label, y_column);
    struct panel **place = &figure->panels;
    for (; *place; place = &(*place)->next)
        if (strcmp((*place)->x_label, wanted.x_label) == 0 &&
            strcmp((*place)->y_label, wanted.y_label) == 0 &&
            strcmp((*place)->title, wanted.title) == 0)
            return *place;
    *place = malloc(sizeof **place);
    if (*place)
        **place = wanted;
    return *place;
}

struct panel *figure_panel(struct figure *figure, const char *x_column, const char *y_column) {
    return find_panel(figure, (struct panel){0}, x_column, y_column);
}

struct panel *figure_map_panel(struct figure *figure, const char *x_column, const char *y_column,
                               const char *shown, const char *source) {
    struct panel wanted = {0};
    char quantity[LABEL_LENGTH];
    label_axis(quantity, shown);
    snprintf(wanted.title, LABEL_LENGTH, "%.60s%s%.90s", quantity, *source ? ", " : "", source);
    return find_panel(figure, wanted, x_column, y_column);
}

struct curve *panel_add_curve(struct panel *panel, const struct curve_appearance appearance,
                              const size_t count) {
    struct curve *curve = panel ? calloc(1, sizeof *curve + count * sizeof(struct point)) : NULL;
    if (!curve)
        return NULL;
    /* Long labels are paths, whose ends tell them apart. */
    const size_t length = strlen(appearance.label), longest = 120;
    const bool cut = length > longest;
    snprintf(curve->label, LABEL_LENGTH, "%s%s", cut ? "…" : "",
             cut ? appearance.label + length - longest : appearance.label);
    curve->style = appearance.style;
    curve->colour = appearance.colour;
    curve->count = count;
    struct curve **place = &panel->curves;
    while (*place)
        place = &(*place)->next;
    return *place = curve;
}

bool curve_is_blank(const struct curve *curve) {
    for (size_t i = 0; i < curve->count; i++)
        if (isfinite(curve->points[i].x) && isfinite(curve->points[i].y))
            return false;
    return true;
}

static int by_abscissa(const void *a, const void *b) {
    const double left = ((const struct point *)a)->x, right = ((const struct point *)b)->x;
    return (left > right) - (left < right);
}

void curve_sort(struct curve *curve) {
    for (size_t i = 0; i < curve->count; i++)
        if (isnan(curve->points[i].x))
            return;
    qsort(curve->points, curve->count, sizeof *curve->points, by_abscissa);
}

bool panel_is_blank(const struct panel *panel) {
    for (const struct curve *curve = panel->curves; curve; curve = curve->next)
        if (!curve_is_blank(curve))
            return false;
    return true;
}

bool figure_is_blank(const struct figure *figure) {
    for (const struct panel *panel = figure->panels; panel; panel = panel->next)
        if (!panel_is_blank(panel))
            return false;
    return true;
}

void figure_free(struct figure *figure) {
    while (figure->panels) {
        struct panel *panel = figure->panels;
        figure->panels = panel->next;
        while (panel->curves) {
            struct curve *curve = panel->curves;
            panel->curves = curve->next;
            free(curve);
        }
        free(panel);
    }
}
