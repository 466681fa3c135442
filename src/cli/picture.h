/* A picture file, drawn by gnuplot. gnuplot runs without a shell and never sees the file's name;
 * the file is replaced whole, and only once the drawing has succeeded. */
#ifndef ONIUM_CLI_PICTURE_H
#define ONIUM_CLI_PICTURE_H

#include "cli/figure.h"

#include <limits.h>

/* Before long work: refuses a name that picture_write would refuse, and a missing gnuplot. */
onium_status picture_check(const char *path, onium_error *error);

struct picture_plan {
    char path[PATH_MAX];
    bool wanted;
};

/* Checks the figure that goes with the file `result`. `name` is its path, "none", or NULL for a PNG
 * beside the result. Without gnuplot, a figure that is not named gets only a note. */
onium_status picture_plan(struct picture_plan *plan, const char *name, const char *result,
                          onium_error *error);

/* The name's ending chooses PNG, SVG or PDF. Refuses to replace an HDF5 file. Says where the figure
 * is. */
onium_status picture_write(const struct figure *figure, const char *path, onium_error *error);

#endif
