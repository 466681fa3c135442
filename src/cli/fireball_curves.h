/* The figure of onium fireball. */
#ifndef ONIUM_CLI_FIREBALL_CURVES_H
#define ONIUM_CLI_FIREBALL_CURVES_H

#include "cli/figure.h"
#include "fireball/classes.h"

/* Maps of the middle class's temperature and flow at three times, then curves of every class
 * against the time. A wide class is drawn as its parts. */
onium_status draw_fireballs(struct figure *figure, const struct fireball_classes *classes,
                            onium_error *error);

#endif
