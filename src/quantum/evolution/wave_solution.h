/* The part of a solution that has not jumped, and the populations that it starts from. With jumps,
 * it leaves the trace and the singlets to the other part. */
#ifndef ONIUM_QUANTUM_WAVE_SOLUTION_H
#define ONIUM_QUANTUM_WAVE_SOLUTION_H

#include "quantum/evolution/solution.h"

onium_status wave_solution(const struct solution_request *request, onium_error *error);

#endif
