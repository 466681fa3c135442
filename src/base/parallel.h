/* Independent tasks over OpenMP threads. */
#ifndef ONIUM_BASE_PARALLEL_H
#define ONIUM_BASE_PARALLEL_H

#include "base/error.h"
#include "base/round.h"

/* `thread` is below the number of threads that parallel_for was given. */
typedef onium_status parallel_task(const void *context, size_t index, size_t thread,
                                   onium_error *error);

/* Hands out the indices in rising order, so the longest tasks should come first. Returns the
 * failure of the lowest index that failed. */
onium_status parallel_for(parallel_task *task, const void *context, size_t count, size_t threads,
                          onium_error *error);

/* The same on the round's threads, a few tasks at a time. Between them it asks the round whether to
 * stop, with no work counted as done, and then returns ONIUM_INTERRUPTED. */
onium_status parallel_for_stoppable(parallel_task *task, const void *context, size_t count,
                                    const struct round *round, onium_error *error);

/* `wanted`, or for 0 as many as OpenMP offers. */
size_t parallel_threads(size_t wanted);

#endif
