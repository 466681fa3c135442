#include "settings/path.h"

#include "settings/settings.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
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
