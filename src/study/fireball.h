/* The expanding fireball alone, as onium fireball and the library give it. */
#ifndef ONIUM_STUDY_FIREBALL_H
#define ONIUM_STUDY_FIREBALL_H

#include "fireball/classes.h"
#include "settings/settings.h"

/* What resolved settings ask for. It has no classes if they choose another medium. */
struct class_request fireball_request_of(const struct settings *settings);

/* The same of settings as a user gave them, whatever their method. `system` is PbPb5020 unless it
 * is given. */
onium_status fireball_request_alone(struct class_request *request, const struct settings *settings,
                                    onium_error *error);

/* Refuses classes that need more than one field, which is what a file holds. */
onium_status fireball_require_one_field(const struct class_list *classes, onium_error *error);

#endif
