/* Classes of centrality as results. docs/fireball.md defines the names. */
#ifndef ONIUM_FIREBALL_CLASS_REPORT_H
#define ONIUM_FIREBALL_CLASS_REPORT_H

#include "base/results.h"
#include "fireball/classes.h"

/* The table `centrality`, with a row for each class. Call results_free whatever these return. */
onium_status report_classes(struct results *results, const struct fireball_classes *classes,
                            onium_error *error);

/* The tables `frames`, `plane` and `field`, of a field with its flow and its collisions. */
onium_status report_field(struct results *results, const struct temperature_field *field,
                          onium_error *error);

#endif
