#include "settings/path.h"

#include "input/words.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static onium_status join(char *path, const char *folder, size_t folder_length, const char *rest,
                         onium_error *error) {
    char joined[SETTINGS_PATH_LENGTH] = "";
    if (folder_length > 0 && folder[folder_length - 1] == '/')
        folder_length--;
    if (snprintf(joined, sizeof joined, "%.*s/%s", (int)folder_length, folder, rest) >=
        SETTINGS_PATH_LENGTH)
        return FAIL(error, ONIUM_BAD_INPUT, "the full path of %.80s is longer than %d bytes", path,
                    SETTINGS_PATH_LENGTH - 1);
    memcpy(path, joined, sizeof joined);
    return ONIUM_OK;
}

static bool is_relative(const char *path) {
    return *path && *path != '/';
}

/* A file given as <(command) or through standard input lies in no folder of the user's. */
static bool is_stream(const char *file) {
    return strcmp(file, "/dev/stdin") == 0 || strncmp(file, "/dev/fd/", strlen("/dev/fd/")) == 0;
}

onium_status path_beside(char *path, const char *file, onium_error *error) {
    const char *const home = getenv("HOME");
    if (home && strncmp(path, "~/", 2) == 0)
        return join(path, home, strlen(home), path + 2, error);
    const char *const slash = strrchr(file, '/');
    if (!is_relative(path) || !slash || is_stream(file))
        return ONIUM_OK;
    return join(path, file, (size_t)(slash - file), path, error);
}

onium_status path_make_absolute(char *path, onium_error *error) {
    if (!is_relative(path))
        return ONIUM_OK;
    char folder[SETTINGS_PATH_LENGTH];
    if (!getcwd(folder, sizeof folder))
        return FAIL(error, ONIUM_IO, "cannot find the working directory: %s", strerror(errno));
    return join(path, folder, strlen(folder), path, error);
}

bool path_same_file(const char *a, const char *b) {
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

char *path_next_pattern(char **rest) {
    char *const start = *rest, *end = start;
    while (*end && *end != ',')
        end += end[0] == '\\' && end[1] ? 2 : 1;
    *rest = *end ? end + 1 : NULL;
    *end = '\0';
    return words_trim(start);
}

static onium_status place_one(char *path, const char *file, onium_error *error) {
    return file ? path_beside(path, file, error) : path_make_absolute(path, error);
}

/* The folder that is put in front is no pattern, so its special characters are escaped. `list` has
 * room for three paths. */
static onium_status append_pattern(char *list, const char *pattern, const char *file,
                                   onium_error *error) {
    char placed[SETTINGS_PATH_LENGTH];
    snprintf(placed, sizeof placed, "%s", pattern);
    TRY(place_one(placed, file, error));
    const char *const own = placed + strlen(placed) - strlen(pattern) + (*pattern == '~');
    char *end = list + strlen(list);
    for (const char *c = placed; *c; c++) {
        if (c < own && strchr(",[*?\\", *c))
            *end++ = '\\';
        *end++ = *c;
    }
    *end = '\0';
    return ONIUM_OK;
}

onium_status path_place(const struct setting *setting, char *value, const char *file,
                        onium_error *error) {
    char list[SETTINGS_PATH_LENGTH], placed[3 * SETTINGS_PATH_LENGTH] = "";
    snprintf(list, sizeof list, "%s", value);
    TRY(place_one(list, file, error));
    if (!setting->several || !*value || access(list, F_OK) == 0)
        return place_one(value, file, error);
    snprintf(list, sizeof list, "%s", value);
    for (char *rest = list; rest;) {
        TRY(append_pattern(placed, path_next_pattern(&rest), file, error));
        const size_t used = strlen(placed);
        if (used + 1 >= SETTINGS_PATH_LENGTH)
            return FAIL(
                error, ONIUM_BAD_INPUT,
                "the full paths of %s are longer than %d bytes: name the files by a pattern with *",
                setting->key, SETTINGS_PATH_LENGTH - 1);
        placed[used] = rest ? ',' : '\0';
    }
    memcpy(value, placed, strlen(placed) + 1);
    return ONIUM_OK;
}
