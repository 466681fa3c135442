/* Reads `coefficients_file`. */
#ifndef ONIUM_INPUT_COEFFICIENTS_FILE_H
#define ONIUM_INPUT_COEFFICIENTS_FILE_H

#include "input/lines.h"
#include "plasma/coefficient_table.h"

/* The caller frees the table's rows, after a failure too. */
onium_status coefficients_file_read(struct coefficient_table *table, struct lines *lines,
                                    struct notes *notes, onium_error *error);

#endif
