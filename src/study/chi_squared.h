/* How far a calculation of R_AA lies from measurements. docs/raa.md defines it. */
#ifndef ONIUM_STUDY_CHI_SQUARED_H
#define ONIUM_STUDY_CHI_SQUARED_H

#include "base/results.h"
#include "input/data_table.h"

/* Of one state. */
struct chi_squared {
    size_t measured, points;  /* all its rows, and those that could be compared */
    struct estimate estimate; /* the error is that which the calculation's errors give it */
};

/* Notes say which rows are left out, and why. Before a run has paths, only the counts hold. */
onium_status chi_squared_of(struct chi_squared of_state[DATA_STATES], const struct data_table *data,
                            const struct results *results, struct notes *notes, onium_error *error);

/* The mean participants of a centrality class that the run's classes make up, or NAN. */
double participants_in_class(const struct results *results, struct data_range centrality);

/* Of a row of the table of media. The mean over such a class does not lie on the curve through the
 * narrower ones. */
bool holds_another_class(const struct result_table *media, size_t row);

#endif
