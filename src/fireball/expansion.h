/* A class's mean profile expands from rest until all of it is below freeze-out. This chooses the
 * grid, and records the field. */
#ifndef ONIUM_FIREBALL_EXPANSION_H
#define ONIUM_FIREBALL_EXPANSION_H

#include "fireball/class_profile.h"
#include "fireball/field.h"
#include "fireball/hydrodynamics.h"

struct expansion_request {
    const struct equation_of_state *eos;
    const struct class_profile *profile;
    double entropy;          /* dS/deta */
    double entropy_scale;    /* tau0 s is the profile's density times this */
    double tau0, freeze_out; /* fm, MeV */
    double cell, time_step;  /* as in struct fireball_precision */
};

struct expansion {
    struct temperature_field field; /* complete once `ended` */
    bool ended;

    /* Private. */
    struct expansion_request request;
    size_t half; /* the grid's points on each side of an axis */
    size_t room; /* in each of the field's arrays */
    struct fluid fluid;
};

/* Does no work yet. Borrows from the request. */
struct expansion expansion_plan(const struct expansion_request *request);

/* An estimate of the field's size. */
double expansion_bytes(const struct expansion *expansion);

/* Works for some tens of milliseconds. Starts again on a wider grid if the border gets warm. */
onium_status expansion_advance(struct expansion *expansion, onium_error *error);

/* Frees the field too. */
void expansion_free(struct expansion *expansion);

#endif
