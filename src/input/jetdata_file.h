/* Reads the JetData.h5 of VISHNU, JETSCAPE and LIDO. */
#ifndef ONIUM_INPUT_JETDATA_FILE_H
#define ONIUM_INPUT_JETDATA_FILE_H

#include "base/error.h"
#include "fireball/field.h"

/* A failure leaves nothing to free. */
onium_status jetdata_file_read(struct temperature_field *field, const char *path,
                               struct notes *notes, onium_error *error);

#endif
