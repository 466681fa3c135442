/* The attributes at the root of a result file, which say what it is. */
#ifndef ONIUM_OUTPUT_FORMAT_H
#define ONIUM_OUTPUT_FORMAT_H

#include "output/h5.h"

enum { RESULT_FORMAT_VERSION = 3 };

void format_put(struct h5 *h5);

/* Fails the reading for a foreign or a newer file. */
void format_check(struct h5 *h5);

bool format_is_from_this_release(struct h5 *h5);

#endif
