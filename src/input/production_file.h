/* Reads `production_file`: x and y, with an optional weight. */
#ifndef ONIUM_INPUT_PRODUCTION_FILE_H
#define ONIUM_INPUT_PRODUCTION_FILE_H

#include "fireball/field.h"
#include "input/lines.h"

/* Start from {0}. The caller frees points->point, after a failure too. */
onium_status production_file_read(struct production_points *points, struct lines *lines,
                                  struct notes *notes, onium_error *error);

#endif
