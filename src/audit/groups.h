/* Each function adds the rows of one group of approximations: the same rows for every subject. */
#ifndef ONIUM_AUDIT_GROUPS_H
#define ONIUM_AUDIT_GROUPS_H

#include "audit/rows.h"
#include "audit/subject.h"

typedef onium_status audit_group(const struct subject *subject, struct audit *audit,
                                 onium_error *error);

audit_group audit_ordering;                                              /* ordering.c */
audit_group audit_low_frequency, audit_full_drag;                        /* low_frequency.c */
audit_group audit_velocity;                                              /* velocity.c */
audit_group audit_small_y, audit_classical_motion, audit_quantum_levels; /* classical.c */
audit_group audit_cutoff;                                                /* cutoff.c */
audit_group audit_box, audit_box_edge, audit_time_step;                  /* discretisation.c */
audit_group audit_colour;                                                /* colour.c */

#endif
