/* The value of `centrality`: classes in per cent, such as `0-10,30-50`. */
#ifndef ONIUM_SETTINGS_CLASS_LIST_H
#define ONIUM_SETTINGS_CLASS_LIST_H

#include "base/error.h"
#include "fireball/centrality_class.h"

/* `auto` stands for the usual nine classes. */
onium_status class_list_parse(struct class_list *classes, const char *text, onium_error *error);

/* Writes a valid list in its one spelling. */
onium_status class_list_normalise(char *normal, size_t size, const char *text, onium_error *error);

#endif
