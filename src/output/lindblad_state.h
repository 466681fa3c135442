/* /state of a quantum run: its finest solution, the changes that give its errors, and the rates. */
#ifndef ONIUM_OUTPUT_LINDBLAD_STATE_H
#define ONIUM_OUTPUT_LINDBLAD_STATE_H

#include "output/h5.h"
#include "quantum/accuracy/changes.h"
#include "quantum/reports/level_rates.h"

void lindblad_state_put(struct h5 *h5, const struct lindblad_plan *plan,
                        const struct refinement *refinement,
                        const struct level_rates rates[NAMED_LEVELS]);

/* The plan takes the stored tolerance and range of the density, whatever this version would choose.
 */
void lindblad_state_get(struct h5 *h5, struct lindblad_plan *plan, struct refinement *refinement,
                        struct level_rates rates[NAMED_LEVELS]);

/* Of a run whose table has an ImV. */
void width_ranges_put(struct h5 *h5, const struct width_ranges *ranges);
void width_ranges_get(struct h5 *h5, struct width_ranges *ranges);

#endif
