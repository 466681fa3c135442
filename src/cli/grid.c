#include "cli/grid.h"

#include "api/names.h"
#include "input/number.h"
#include "input/words.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_POINTS = 10000 };

static onium_status find_setting(const char *text, const struct setting **setting,
                                 onium_error *error) {
    const char *equals = strchr(text, '=');
    if (!equals)
        return FAIL(error, ONIUM_BAD_INPUT,
                    "--vary needs KEY=VALUES, such as temperature=160:280:20, not '%s'", text);
    char key[RESULT_NAME_LENGTH];
    snprintf(key, sizeof key, "%.*s", (int)(equals - text), text);
    const char *keys[SETTINGS_COUNT + 1] = {NULL};
    for (size_t i = 0; i < SETTINGS_COUNT; i++)
        keys[i] = setting_at(i)->key;
    size_t index;
    TRY(find_name(words_trim(key), keys, "setting", &index, error));
    *setting = setting_at(index);
    if ((*setting)->operational)
        return FAIL(error, ONIUM_BAD_INPUT, "--vary: %s does not change the results", keys[index]);
    return ONIUM_OK;
}

/* Checks each value, and rewrites it in MeV or fm. */
static onium_status normalise(struct axis *axis, onium_error *error) {
    struct settings scratch;
    settings_defaults(&scratch);
    for (size_t i = 0; i < axis->values.count; i++) {
        char **item = &axis->values.items[i];
        TRY(settings_set(&scratch, axis->setting->key, *item, "--vary", error));
        free(*item);
        *item = strdup(setting_format(axis->setting, &scratch).text);
        if (!*item)
            return FAIL_NO_MEMORY(error);
    }
    return ONIUM_OK;
}

static onium_status add_axis(struct grid *grid, const char *text, onium_error *error) {
    const struct setting *setting;
    TRY(find_setting(text, &setting, error));
    for (size_t i = 0; i < grid->axes; i++)
        if (grid->axis[i].setting == setting)
            return FAIL(error, ONIUM_BAD_INPUT, "--vary: %s is varied twice", setting->key);
    struct axis *axis = &grid->axis[grid->axes++];
    *axis = (struct axis){.setting = setting, .stride = 1};
    snprintf(axis->column, sizeof axis->column, "%s%s%s", setting->key, *setting->unit ? "_" : "",
             strcmp(setting->unit, "MeV/fm") == 0 ? "MeV_per_fm" : setting->unit);
    const bool numeric = setting->kind == SETTING_REAL || setting->kind == SETTING_COUNT;
    TRY(value_list_parse(&axis->values, strchr(text, '=') + 1, numeric ? setting->unit : NULL,
                         "--vary", error));
    grid->points *= axis->values.count;
    if (grid->points > MOST_POINTS)
        return FAIL(error, ONIUM_BAD_INPUT, "--vary: the limit of a scan is %d points",
                    MOST_POINTS);
    for (struct axis *earlier = grid->axis; earlier < axis; earlier++)
        earlier->stride *= axis->values.count;
    return normalise(axis, error);
}

onium_status grid_init(struct grid *grid, const struct arguments *arguments, onium_error *error) {
    *grid = (struct grid){.points = 1};
    TRY(arguments_settings(arguments, &grid->base, error));
    for (size_t i = 0; i < arguments->flag_count; i++)
        if (strcmp(arguments->flags[i].name, "vary") == 0)
            TRY(add_axis(grid, arguments->flags[i].value, error));
    if (grid->axes == 0)
        return FAIL(error, ONIUM_BAD_INPUT,
                    "a scan needs a setting to vary, such as --vary temperature=160:280:20");
    return ONIUM_OK;
}

void grid_free(struct grid *grid) {
    for (size_t i = 0; i < grid->axes; i++)
        value_list_free(&grid->axis[i].values);
}

onium_status grid_settings(const struct grid *grid, const size_t point, struct settings *settings,
                           onium_error *error) {
    *settings = grid->base;
    for (const struct axis *axis = grid->axis; axis < grid->axis + grid->axes; axis++)
        TRY(settings_set(settings, axis->setting->key, axis_value(axis, point), "--vary", error));
    return ONIUM_OK;
}

struct point_name grid_point_name(const struct grid *grid, const size_t point,
                                  const struct axis *omitted) {
    struct point_name name = {""};
    for (const struct axis *axis = grid->axis; axis < grid->axis + grid->axes; axis++) {
        if (axis == omitted)
            continue;
        const size_t used = strlen(name.text);
        const char *value = axis_value(axis, point);
        const char *unit = number_length(value) ? axis->setting->unit : "";
        snprintf(name.text + used, sizeof name.text - used, "%s%s = %s%s%s", used ? ", " : "",
                 axis->setting->key, value, *unit ? " " : "", unit);
    }
    return name;
}
