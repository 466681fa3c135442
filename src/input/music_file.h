/* Reads the records of MUSIC's evolution_all_xyeta.dat as a stream, and keeps only midrapidity. */
#ifndef ONIUM_INPUT_MUSIC_FILE_H
#define ONIUM_INPUT_MUSIC_FILE_H

#include "input/music_header.h"

#include <stdio.h>

/* `file` stands after the header. A failure leaves nothing to free. */
onium_status music_file_read(struct temperature_field *field, const struct music_header *header,
                             FILE *file, const char *name, struct hydro_request request,
                             struct notes *notes, onium_error *error);

#endif
