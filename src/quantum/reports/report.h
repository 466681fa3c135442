/* From a quantum run, partial or complete, to what it reports. docs/quantum.md defines the names.
 */
#ifndef ONIUM_QUANTUM_REPORT_H
#define ONIUM_QUANTUM_REPORT_H

#include "base/results.h"
#include "quantum/accuracy/changes.h"
#include "quantum/reports/level_rates.h"

/* `rates` are those at the plasma's first temperature. On success, release with results_free. */
onium_status lindblad_results(struct results *results, const struct lindblad_plan *plan,
                              const struct refinement *refinement,
                              const struct level_rates rates[NAMED_LEVELS], onium_error *error);

/* With an ImV, adds how well it is met, and what it leaves open of the widths. */
void lindblad_add_width_ranges(struct results *results, const struct lindblad_plan *plan,
                               const struct width_ranges *ranges);

#endif
