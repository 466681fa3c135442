#include "cli/raa_curves.h"

#include "api/names.h"
#include "base/units.h"
#include "cli/picture.h"
#include "collision/parameters.h"
#include "quantum/levels/named_levels.h"
#include "study/chi_squared.h"

#include <math.h>
#include <stdio.h>

enum view { VIEW_CENTRALITY, VIEW_MOMENTUM, VIEW_AZIMUTH, VIEW_V2, VIEW_SURVIVAL };

static const char *const VIEW_NAMES[] = {"centrality", "momentum", "azimuth",
                                         "v2",         "survival", NULL};

bool is_raa_result(const struct results *results) {
    return results_table(results, "centrality") != NULL;
}

/* Each state has a panel of its own, so that colours can tell files and media apart. */
static struct panel *state_panel(struct figure *figure, const char *x_column, const char *quantity,
                                 const size_t level) {
    char y_column[RESULT_NAME_LENGTH];
    snprintf(y_column, sizeof y_column, "%s_%s", quantity, LEVEL_LABELS[level].name);
    return figure_panel(figure, x_column, y_column);
}

struct rows {
    const struct result_table *table;
    size_t first, count;
    bool are_media;
};

static onium_status draw_rows(struct figure *figure, const struct curve_appearance appearance,
                              const struct rows rows, const char *quantity, const size_t levels,
                              onium_error *error) {
    const struct result_column *const x = rows.table->column;
    size_t shown[MOST_IMPACT_PARAMETERS], count = 0;
    _Static_assert((int)MOST_MOMENTUM_BINS <= (int)MOST_IMPACT_PARAMETERS, "bins must fit too");
    for (size_t row = rows.first; row < rows.first + rows.count; row++)
        if (!rows.are_media || !holds_another_class(rows.table, row))
            shown[count++] = row;
    for (size_t level = 0; level < levels; level++) {
        char name[RESULT_NAME_LENGTH];
        snprintf(name, sizeof name, "%s_%s", quantity, LEVEL_LABELS[level].name);
        const struct result_column *const y = results_column(rows.table, name);
        struct curve *const curve =
            panel_add_curve(state_panel(figure, x->name, quantity, level), appearance, count);
        if (!curve)
            return FAIL_NO_MEMORY(error);
        for (size_t i = 0; i < count; i++)
            curve->points[i] =
                (struct point){x->values[shown[i]], y[0].values[shown[i]], y[1].values[shown[i]]};
        curve_sort(curve);
    }
    return ONIUM_OK;
}

static void name_medium(char name[LABEL_LENGTH], const struct result_table *media,
                        const size_t row) {
    const struct result_column *const low = results_column(media, "centrality_low");
    if (isnan(low->values[row]))
        snprintf(name, LABEL_LENGTH, "%.3g participants", media->column->values[row]);
    else
        snprintf(name, LABEL_LENGTH, "%.4g–%.4g %%", low->values[row],
                 results_column(media, "centrality_high")->values[row]);
}

/* A file alone shows its first, middle and last medium; among others, its middle one. */
static onium_status draw_bins(const struct pen *pen, const struct results *results,
                              const char *table_name, onium_error *error) {
    const struct result_table *const table = results_table(results, table_name),
                                     *const media = results_table(results, "centrality");
    const size_t bins = table->rows / media->rows, shown = !pen->alone       ? 1
                                                           : media->rows < 3 ? media->rows
                                                                             : 3;
    for (size_t i = 0; i < shown; i++) {
        const size_t medium = shown == 1 ? media->rows / 2 : i * (media->rows - 1) / (shown - 1);
        char name[LABEL_LENGTH], label[2 * LABEL_LENGTH + 2];
        name_medium(name, media, medium);
        if (media->rows == 1)
            snprintf(label, sizeof label, "%.*s", LABEL_LENGTH, pen->label);
        else
            snprintf(label, sizeof label, "%.*s%s%s", pen->alone ? 0 : LABEL_LENGTH, pen->label,
                     pen->alone ? "" : ", ", name);
        const size_t colour = pen->alone && media->rows > 1 ? i + 1 : pen->colour;
        TRY(draw_rows(pen->figure, (struct curve_appearance){label, CURVE_POINTS, colour},
                      (struct rows){table, medium * bins, bins, false}, "raa", UPSILONS, error));
    }
    return ONIUM_OK;
}

static onium_status draw_view(const struct pen *pen, const struct results *results,
                              const enum view view, onium_error *error) {
    const struct result_table *const media = results_table(results, "centrality");
    const struct curve_appearance appearance = {pen->label, CURVE_POINTS, pen->colour};
    const struct rows all = {media, 0, media->rows, .are_media = true};
    if (view == VIEW_MOMENTUM || view == VIEW_AZIMUTH)
        return draw_bins(pen, results, VIEW_NAMES[view], error);
    if (view == VIEW_SURVIVAL)
        return draw_rows(pen->figure, appearance, all, "survival", SURVIVALS, error);
    return draw_rows(pen->figure, appearance, all, view == VIEW_V2 ? "v2" : "raa", UPSILONS, error);
}

onium_status draw_raa(const struct pen *pen, const struct results *results, const char *name,
                      onium_error *error) {
    size_t view;
    const bool has_participants = !isnan(results_table(results, "centrality")->column->values[0]);
    if (name) {
        TRY(find_name(name, VIEW_NAMES, "quantity", &view, error));
        if (!has_participants && view != VIEW_MOMENTUM && view != VIEW_AZIMUTH)
            return FAIL(error, ONIUM_BAD_INPUT,
                        "%s is drawn against the participants, which the run was not given: set "
                        "participants",
                        name);
        return draw_view(pen, results, view, error);
    }
    TRY(draw_view(pen, results, VIEW_CENTRALITY, error));
    TRY(draw_view(pen, results, VIEW_MOMENTUM, error));
    return draw_view(pen, results,
                     results_table(results, "centrality")->rows > 1 ? VIEW_V2 : VIEW_AZIMUTH,
                     error);
}

/* One file's rows that share a panel. */
struct measured_curve {
    size_t first, end;
    int state;
    enum data_observable observable;
    bool by_momentum;
};

/* Where row `i` lies on the curve's abscissa; NAN if it is not on the curve. */
static double place_on(const struct measured_curve *curve, const struct measurements *measurements,
                       const size_t i) {
    const struct data_row *const row = &measurements->data.row[i];
    if (row->state != curve->state || row->observable != curve->observable ||
        curve->by_momentum == !!isnan(row->momentum))
        return NAN;
    return curve->by_momentum ? row->momentum / MEV_PER_GEV : measurements->participants[i];
}

static onium_status draw_measured(struct figure *figure, const struct measurements *measurements,
                                  const struct measured_curve *curve, const char *label,
                                  onium_error *error) {
    size_t count = 0;
    for (size_t i = curve->first; i < curve->end; i++)
        count += !isnan(place_on(curve, measurements, i));
    if (count == 0)
        return ONIUM_OK;
    struct panel *const panel =
        state_panel(figure, curve->by_momentum ? "pt_GeV" : "participants",
                    DATA_OBSERVABLE_NAMES[curve->observable], (size_t)curve->state);
    /* First, since gnuplot clears the middle of each bar. */
    struct curve *const bars =
        panel_add_curve(panel, (struct curve_appearance){"", CURVE_BARS, 0}, count);
    struct curve *const marks =
        panel_add_curve(panel, (struct curve_appearance){label, CURVE_MARKS, 0}, count);
    if (!marks || !bars)
        return FAIL_NO_MEMORY(error);
    for (size_t i = curve->first, next = 0; i < curve->end; i++) {
        const struct data_row *const row = &measurements->data.row[i];
        const double x = place_on(curve, measurements, i);
        if (isnan(x))
            continue;
        marks->points[next] = (struct point){x, row->value, 0};
        bars->points[next++] = (struct point){x, row->value + (row->error_up - row->error_down) / 2,
                                              (row->error_up + row->error_down) / 2};
    }
    return ONIUM_OK;
}

onium_status draw_raa_data(struct figure *figure, const struct measurements *measurements,
                           onium_error *error) {
    for (size_t file = 0; file < measurements->paths.count; file++) {
        char label[SETTINGS_PATH_LENGTH];
        name_after(label, measurements->paths.items[file], "");
        struct measured_curve curve = {.first = file > 0 ? measurements->end[file - 1] : 0,
                                       .end = measurements->end[file]};
        for (int by_momentum = 0; by_momentum < 2; by_momentum++)
            for (curve.observable = 0; curve.observable < DATA_OBSERVABLES; curve.observable++)
                for (curve.state = 0; curve.state < DATA_STATES; curve.state++) {
                    curve.by_momentum = by_momentum;
                    TRY(draw_measured(figure, measurements, &curve, label, error));
                }
    }
    return ONIUM_OK;
}
