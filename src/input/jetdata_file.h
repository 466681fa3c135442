/* Reads the JetData.h5 of VISHNU, JETSCAPE and LIDO. */
#ifndef ONIUM_INPUT_JETDATA_FILE_H
#define ONIUM_INPUT_JETDATA_FILE_H

#include "input/hydro_grid.h"

#define JETDATA_FRAME_PREFIX "Frame_"

/* onium's own addition. It lies outside /Event, whose members other codes count as frames. */
#define JETDATA_COLLISIONS "/BinaryCollisions"

/* A failure leaves nothing to free. */
onium_status jetdata_file_read(struct temperature_field *field, const char *path,
                               struct hydro_request request, struct notes *notes,
                               onium_error *error);

#endif
