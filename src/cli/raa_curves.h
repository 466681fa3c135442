/* From a calculation of R_AA to the curves of a figure. */
#ifndef ONIUM_CLI_RAA_CURVES_H
#define ONIUM_CLI_RAA_CURVES_H

#include "cli/curves.h"
#include "cli/measurements.h"

bool is_raa_result(const struct results *results);

/* `name` is centrality, momentum, azimuth, v2 or survival; NULL draws an overview. */
onium_status draw_raa(const struct pen *pen, const struct results *results, const char *name,
                      onium_error *error);

/* In the panels that they belong to. */
onium_status draw_raa_data(struct figure *figure, const struct measurements *measurements,
                           onium_error *error);

#endif
