#include "base/parallel.h"

#include <omp.h>

size_t parallel_threads(const size_t wanted) {
    return wanted > 0 ? wanted : (size_t)omp_get_max_threads();
}

onium_status parallel_for(parallel_task *task, const void *context, const size_t count,
                          const size_t threads, onium_error *error) {
    if (threads <= 1 || count <= 1) {
        for (size_t index = 0; index < count; index++)
            TRY(task(context, index, 0, error));
        return ONIUM_OK;
    }
    onium_status status = ONIUM_OK;
    size_t first_failure = count;
#pragma omp parallel for schedule(dynamic) num_threads(threads < count ? threads : count)
    for (size_t index = 0; index < count; index++) {
        onium_error cause;
        const onium_status own = task(context, index, (size_t)omp_get_thread_num(), &cause);
        if (own == ONIUM_OK)
            continue;
#pragma omp critical(onium_parallel_failure)
        if (index < first_failure) {
            first_failure = index;
            status = FAIL(error, own, "%s", cause.message);
        }
    }
    return status;
}

enum { TASKS_BETWEEN_QUESTIONS = 5 }; /* for each thread */

struct later_tasks {
    parallel_task *task;
    const void *context;
    size_t first;
};

static onium_status run_later_task(const void *context, const size_t index, const size_t thread,
                                   onium_error *error) {
    const struct later_tasks *const later = context;
    return later->task(later->context, later->first + index, thread, error);
}

onium_status parallel_for_stoppable(parallel_task *task, const void *context, const size_t count,
                                    const struct round *round, onium_error *error) {
    const size_t threads = parallel_threads(round->threads);
    const size_t most = TASKS_BETWEEN_QUESTIONS * threads;
    for (struct later_tasks later = {task, context, 0}; later.first < count; later.first += most) {
        if (round->progress && round->progress(round->context, 0))
            return FAIL(error, ONIUM_INTERRUPTED, "the run was stopped on request");
        const size_t left = count - later.first;
        TRY(parallel_for(run_later_task, &later, left < most ? left : most, threads, error));
    }
    return ONIUM_OK;
}
