/* Reads a table as HEPData writes it in CSV: lines of metadata that start with "#:", then for each
 * dependent variable a block of qualifiers, a header and rows. */
#ifndef ONIUM_INPUT_HEPDATA_FILE_H
#define ONIUM_INPUT_HEPDATA_FILE_H

#include "input/data_table.h"
#include "input/lines.h"

#include <stdbool.h>

/* Whether it is one of the lines with which such a file starts. */
bool hepdata_is_metadata(const char *line);

/* As data_file_read. Limits and other quantities are left out, with a note. */
onium_status hepdata_file_read(struct data_table *table, struct lines *lines, int state,
                               struct notes *notes, onium_error *error);

#endif
