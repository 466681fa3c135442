/* A field as a JetData.h5, which onium and other codes read. docs/collision-inputs.md describes
 * the layout. */
#ifndef ONIUM_OUTPUT_JETDATA_H
#define ONIUM_OUTPUT_JETDATA_H

#include "fireball/field.h"
#include "output/output.h"

/* The field has its flow and its collisions, and a grid point at the origin. */
onium_status jetdata_save(const struct temperature_field *field, struct output *output,
                          onium_error *error);

#endif
