/* Reads `medium_file`: MUSIC's evolution_all_xyeta.dat, or the JetData.h5 of VISHNU and JETSCAPE.
 */
#ifndef ONIUM_INPUT_HYDRO_FILE_H
#define ONIUM_INPUT_HYDRO_FILE_H

#include "input/hydro_grid.h"

/* The medium at midrapidity. It has no flow if the file has none, or a faulty one. A failure leaves
 * nothing to free. */
onium_status hydro_file_read(struct temperature_field *field, const char *path,
                             struct hydro_request request, struct notes *notes, onium_error *error);

#endif
