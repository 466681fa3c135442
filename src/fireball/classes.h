/* The expanding fireballs of a collision system, by centrality. docs/fireball.md describes the
 * model. A class depends neither on the threads nor on the other classes. */
#ifndef ONIUM_FIREBALL_CLASSES_H
#define ONIUM_FIREBALL_CLASSES_H

#include "base/round.h"
#include "fireball/centrality_class.h"
#include "fireball/field.h"
#include "fireball/systems.h"

#include <stdint.h>

/* A field starts no earlier than this, in fm, since its frames are evenly spaced; and ends no
 * colder than this, in MeV, where the equation of state does. */
#define EARLIEST_EXPANSION 0.1
#define COLDEST_EXPANSION 100.0

struct fireball_precision {
    size_t events;    /* of lead's minimum-bias sample; light nuclei and narrow classes get more */
    uint32_t stream;  /* of its random numbers */
    double cell;      /* in units of the geometric mean of a nucleon's and the class's widths */
    double time_step; /* multiplies the frames' spacing where tau0 limits it, not the cell */
};

extern const struct fireball_precision USUAL_PRECISION;

/* With every step in space and time multiplied by `factor`. */
static inline struct fireball_precision precision_with_steps(struct fireball_precision precision,
                                                             const double factor) {
    precision.cell *= factor;
    precision.time_step *= factor;
    return precision;
}

struct class_request {
    enum system_name system;
    double multiplicity; /* dN_ch/deta of the class 0-5 %; NAN: the system's own */
    double tau0, freeze_out;
    struct class_list classes;
    struct fireball_precision precision;
};

struct fireball_class {
    struct centrality_class centrality;
    double participants, collisions, multiplicity; /* means over its events */

    /* The fields of its equal parts, which have the flow and the density of collisions. */
    size_t parts;
    const struct temperature_field *field[MOST_CLASS_PARTS];
};

struct fireball_classes {
    double freeze_out;
    size_t count;
    struct fireball_class member[MOST_CLASSES];

    /* Private. Classes share the parts that they have in common. */
    size_t parts;
    struct class_part *part;
};

/* Takes seconds, and can be stopped. Call fireball_classes_free whatever this returns. */
onium_status fireball_classes_init(struct fireball_classes *classes,
                                   const struct class_request *request, const struct round *round,
                                   onium_error *error);
void fireball_classes_free(struct fireball_classes *classes);

#endif
