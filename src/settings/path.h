/* Paths in settings. Both functions work in place, on SETTINGS_PATH_LENGTH bytes, and leave an
 * empty or absolute path alone. */
#ifndef ONIUM_SETTINGS_PATH_H
#define ONIUM_SETTINGS_PATH_H

#include "onium.h"

/* Takes `path` as written inside `file`: relative to that file's folder, or after ~/ to HOME. */
onium_status path_beside(char *path, const char *file, onium_error *error);

onium_status path_make_absolute(char *path, onium_error *error);

#endif
