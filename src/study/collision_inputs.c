#include "study/collision_inputs.h"

#include "base/limits.h"
#include "collision/feed_down.h"
#include "fireball/fireball.h"
#include "input/feed_down_file.h"
#include "input/hydro_file.h"
#include "input/production_file.h"
#include "input/value_list.h"
#include "settings/path.h"

#include <glob.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

double collision_freeze_out(const struct settings *settings) {
    return isnan(settings->freeze_out) ? CRITICAL_TEMPERATURE : settings->freeze_out;
}

/* A name that matches nothing stays, so that its reader can say what is wrong with it. */
static onium_status add_matches(struct value_list *files, const char *pattern, onium_error *error) {
    struct stat file;
    glob_t matches = {0};
    if (stat(pattern, &file) == 0 || glob(pattern, GLOB_NOSORT, NULL, &matches) != 0) {
        globfree(&matches);
        return value_list_append(files, pattern, error);
    }
    onium_status status = ONIUM_OK;
    for (size_t i = 0; i < matches.gl_pathc && status == ONIUM_OK; i++)
        status = value_list_append(files, matches.gl_pathv[i], error);
    globfree(&matches);
    return status;
}

static int by_name(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

/* Sorted by their bytes, so that neither the locale nor the order given changes a result. */
static onium_status list_media(struct value_list *files, const char *value, onium_error *error) {
    if (access(value, F_OK) == 0)
        return value_list_append(files, value, error);
    char list[SETTINGS_PATH_LENGTH];
    snprintf(list, sizeof list, "%s", value);
    onium_status status = ONIUM_OK;
    for (char *rest = list; rest && status == ONIUM_OK;) {
        const char *const pattern = path_next_pattern(&rest);
        status = *pattern
                     ? add_matches(files, pattern, error)
                     : FAIL(error, ONIUM_BAD_INPUT, "medium_file: an item of the list is empty");
    }
    if (status == ONIUM_OK && files->count > 1)
        qsort(files->items, files->count, sizeof *files->items, by_name);
    return status;
}

/* The fireball is built here too, while the file's name is at hand for a refusal. */
static onium_status read_medium(struct temperature_field *field, const char *path,
                                const struct settings *settings, struct notes *notes,
                                onium_error *error) {
    if (path_same_file(path, settings->output))
        return FAIL(error, ONIUM_BAD_INPUT, "%s is an input of this run: choose another output",
                    settings->output);
    TRY(hydro_file_read(field, path, collision_freeze_out(settings), notes, error));
    struct fireball fireball;
    onium_error cause;
    const onium_status status =
        fireball_from_field(&fireball, field, collision_freeze_out(settings), NULL, &cause);
    if (status != ONIUM_OK)
        return FAIL(error, status, "%s: %s", path, cause.message);
    if (fireball.production_frame > 0)
        notes_add(
            notes,
            "%s is first above freeze_out at tau = %g fm, so that frame is taken as its start",
            path, field->tau0 + (double)fireball.production_frame * field->dtau);
    fireball_free(&fireball);
    return ONIUM_OK;
}

static onium_status read_media(struct collision_inputs *inputs, const struct value_list *files,
                               const struct settings *settings, struct notes *notes,
                               onium_error *error) {
    inputs->field = calloc(files->count + 1, sizeof *inputs->field);
    if (!inputs->field)
        return FAIL_NO_MEMORY(error);
    for (size_t i = 0; i < files->count; i++)
        TRY(read_medium(&inputs->field[inputs->fields++], files->items[i], settings,
                        i == 0 ? notes : NULL, error));
    if (files->count > 1)
        notes_add(notes, "medium_file names %zu events, which are averaged", files->count);
    return ONIUM_OK;
}

static onium_status read_tables(struct collision_inputs *inputs, struct settings *settings,
                                struct lines **lines, struct notes *notes, onium_error *error) {
    struct feed_down_table feed_down = feed_down_defaults();
    if (*settings->feed_down_file) {
        TRY(lines_open(&lines[0], settings->feed_down_file, LIMIT_SETTINGS_BYTES, error));
        TRY(feed_down_file_read(&feed_down, lines[0], notes, error));
    }
    feed_down_weights(&feed_down, inputs->feed_down);
    if (*settings->production_file) {
        TRY(lines_open(&lines[1], settings->production_file, LIMIT_TEMPERATURE_BYTES, error));
        TRY(production_file_read(&inputs->production, lines[1], notes, error));
    }
    TRY(path_make_absolute(settings->feed_down_file, error));
    return path_make_absolute(settings->production_file, error);
}

onium_status collision_inputs_load(struct collision_inputs *inputs, struct settings *settings,
                                   struct notes *notes, onium_error *error) {
    struct lines *lines[2] = {NULL, NULL};
    onium_status status = read_tables(inputs, settings, lines, notes, error);
    lines_close(lines[0]);
    lines_close(lines[1]);
    if (status != ONIUM_OK || !*settings->medium_file)
        return status;
    struct value_list files = {0};
    status = list_media(&files, settings->medium_file, error);
    if (status == ONIUM_OK)
        status = read_media(inputs, &files, settings, notes, error);
    value_list_free(&files);
    TRY(status);
    return path_place(setting_named("medium_file"), settings->medium_file, NULL, error);
}

void collision_inputs_free(struct collision_inputs *inputs) {
    for (size_t i = 0; i < inputs->fields; i++)
        temperature_field_free(&inputs->field[i]);
    free(inputs->field);
    free(inputs->production.point);
    *inputs = (struct collision_inputs){0};
}
