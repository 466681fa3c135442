/* How much the levels depend on the part of a tabulated potential that is extrapolated. */
#ifndef ONIUM_QUANTUM_TABLE_CORE_H
#define ONIUM_QUANTUM_TABLE_CORE_H

#include "quantum/parameters.h"

/* Adds a note if much of the 1S level, the smallest, lies below the table's first row. It costs
 * nothing without a table or without `notes`. */
onium_status table_core_note(const struct pair_model *model, double temperature,
                             struct notes *notes, onium_error *error);

#endif
