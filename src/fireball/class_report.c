#include "fireball/class_report.h"

#include "base/memory.h"
#include "fireball/fireball.h"

struct column_label {
    const char *name, *unit;
};

static onium_status add_table(struct results *results, const char *name, const size_t rows,
                              const struct column_label *label, double **column,
                              onium_error *error) {
    struct result_table *const table = results_add_table(results, name, rows);
    for (size_t c = 0; label[c].name; c++)
        TRY(results_add_column(table, label[c].name, label[c].unit, &column[c], error));
    return ONIUM_OK;
}

/* The parts of a wide class count by their collisions, as they do in R_AA. */
static onium_status mean_over_parts(const struct fireball_class *member, const double freeze_out,
                                    double *temperature, double *lifetime, onium_error *error) {
    double total = 0;
    for (size_t i = 0; i < member->parts; i++)
        total += temperature_field_collisions(member->field[i]);
    for (size_t i = 0; i < member->parts; i++) {
        const struct temperature_field *const field = member->field[i];
        const double share = temperature_field_collisions(field) / total;
        struct fireball fireball;
        TRY(fireball_from_field(&fireball, field, freeze_out, NULL, error));
        *temperature += share * temperature_field_at(field, field->tau0, 0, 0);
        *lifetime += fireball.hottest > freeze_out ? share * fireball.end_time : 0;
        fireball_free(&fireball);
    }
    return ONIUM_OK;
}

onium_status report_classes(struct results *results, const struct fireball_classes *classes,
                            onium_error *error) {
    enum { LOW, HIGH, PARTICIPANTS, COLLISIONS, MULTIPLICITY, TEMPERATURE, LIFETIME, COLUMNS };
    static const struct column_label LABELS[COLUMNS + 1] = {
        {"centrality_low", "%"}, {"centrality_high", "%"}, {"participants", ""},
        {"collisions", ""},      {"multiplicity", ""},     {"central_temperature_MeV", "MeV"},
        {"lifetime_fm", "fm"}};
    double *column[COLUMNS];
    TRY(add_table(results, "centrality", classes->count, LABELS, column, error));
    for (size_t row = 0; row < classes->count; row++) {
        const struct fireball_class *const member = &classes->member[row];
        column[LOW][row] = member->centrality.low;
        column[HIGH][row] = member->centrality.high;
        column[PARTICIPANTS][row] = member->participants;
        column[COLLISIONS][row] = member->collisions;
        column[MULTIPLICITY][row] = member->multiplicity;
        TRY(mean_over_parts(member, classes->freeze_out, &column[TEMPERATURE][row],
                            &column[LIFETIME][row], error));
    }
    results->complete = true;
    return ONIUM_OK;
}

onium_status report_field(struct results *results, const struct temperature_field *field,
                          onium_error *error) {
    static const struct column_label FRAMES[] = {{"tau_fm", "fm"}, {0}};
    static const struct column_label PLANE[] = {
        {"x_fm", "fm"}, {"y_fm", "fm"}, {"collisions_per_fm2", "1/fm^2"}, {0}};
    static const struct column_label FIELD[] = {
        {"temperature_MeV", "MeV"}, {"vx", ""}, {"vy", ""}, {0}};
    const size_t cells = field->nx * field->ny;
    double *column[3];
    TRY(memory_require((double)(field->frames * cells * 3 * sizeof(double)),
                       "a table of the fireball's field", error));
    TRY(add_table(results, "frames", field->frames, FRAMES, column, error));
    for (size_t frame = 0; frame < field->frames; frame++)
        column[0][frame] = field->tau0 + (double)frame * field->dtau;
    TRY(add_table(results, "plane", cells, PLANE, column, error));
    for (size_t ix = 0, i = 0; ix < field->nx; ix++)
        for (size_t iy = 0; iy < field->ny; iy++, i++) {
            column[0][i] = field->x_min + (double)ix * field->dx;
            column[1][i] = field->y_min + (double)iy * field->dy;
            column[2][i] = field->collisions[i];
        }
    TRY(add_table(results, "field", field->frames * cells, FIELD, column, error));
    for (size_t i = 0; i < field->frames * cells; i++) {
        const struct velocity velocity = temperature_field_velocity(field, i);
        column[0][i] = field->temperature[i];
        column[1][i] = velocity.x;
        column[2][i] = velocity.y;
    }
    return ONIUM_OK;
}
