/* What a run read from its input files, under /parameters, so that it can resume without them. */
#ifndef ONIUM_OUTPUT_STORED_INPUTS_H
#define ONIUM_OUTPUT_STORED_INPUTS_H

#include "htl/imaginary_fit.h"
#include "langevin/particles.h"
#include "output/h5.h"
#include "plasma/history.h"
#include "plasma/potential_table.h"

void stored_temperatures_put(struct h5 *h5, const struct temperature_table *table);
void stored_temperatures_get(struct h5 *h5, struct temperature_table *table);

void stored_initial_put(struct h5 *h5, const struct initial_events *initial);
void stored_initial_get(struct h5 *h5, struct initial_events *initial);

void stored_potential_put(struct h5 *h5, const struct potential_table *table);
void stored_potential_get(struct h5 *h5, struct potential_table *table);

void stored_imaginary_fit_put(struct h5 *h5, const struct imaginary_fit *fit);
void stored_imaginary_fit_get(struct h5 *h5, struct imaginary_fit *fit);

void stored_coefficients_put(struct h5 *h5, const struct coefficient_table *table);
void stored_coefficients_get(struct h5 *h5, struct coefficient_table *table);

#endif
