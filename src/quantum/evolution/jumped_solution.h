/* The part of a solution that has jumped at least once. */
#ifndef ONIUM_QUANTUM_JUMPED_SOLUTION_H
#define ONIUM_QUANTUM_JUMPED_SOLUTION_H

#include "quantum/evolution/solution.h"

onium_status jumped_solution(const struct solution_request *request, onium_error *error);

#endif
