/* Reads `medium_file`: MUSIC's evolution_all_xyeta.dat, or the JetData.h5 of VISHNU and JETSCAPE.
 */
#ifndef ONIUM_INPUT_HYDRO_FILE_H
#define ONIUM_INPUT_HYDRO_FILE_H

#include "base/error.h"
#include "fireball/field.h"

/* The temperatures at midrapidity. The file must hold all that is above freeze_out, in MeV.
 * A failure leaves nothing to free. */
onium_status hydro_file_read(struct temperature_field *field, const char *path, double freeze_out,
                             struct notes *notes, onium_error *error);

#endif
