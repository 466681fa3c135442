/* The files that a setting names, by a list of paths and patterns. */
#ifndef ONIUM_STUDY_FILE_LIST_H
#define ONIUM_STUDY_FILE_LIST_H

#include "input/value_list.h"
#include "settings/table.h"

/* Appends them in the order given. A pattern's matches are in the order of their names, with
 * numbers by their value, so that two patterns over the same events agree. A name that matches
 * nothing stays, so that its reader can say what is wrong with it. Call value_list_free whatever
 * this returns. */
onium_status file_list_of(struct value_list *files, const struct setting *setting,
                          const struct settings *settings, onium_error *error);

#endif
