#include "collision/raa_run.h"

#include "base/parallel.h"

#include <math.h>
#include <omp.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

/* Ranks learn of each other's progress, and of a signal that only one of them got, this often. */
static const double SYNC_SECONDS = 10;

struct sampling {
    const struct raa_state *state;
    const struct raa_model *model;
    const struct round *round;
    size_t *pending, count; /* this rank's samples */
    double deadline;
    size_t done_before;
    atomic_size_t done;
    atomic_bool stopped;
};

struct sampling_thread {
    struct sampling *sampling;
    size_t thread;
};

/* Only the calling thread may report. */
static bool should_stop(void *context) {
    const struct sampling_thread *const own = context;
    struct sampling *const sampling = own->sampling;
    const struct round *const round = sampling->round;
    const double all = (double)(sampling->state->media * sampling->state->samples);
    const double done =
        (double)(sampling->done_before + sampling->done * comm_or_self(round->comm)->size);
    if (own->thread == 0 && round->progress && round->progress(round->context, fmin(done / all, 1)))
        sampling->stopped = true;
    return sampling->stopped;
}

/* The first sample starts whatever the time, so that even the shortest round gets somewhere. */
static onium_status take_sample(const void *context, const size_t index, const size_t thread,
                                onium_error *error) {
    struct sampling *const sampling = *(struct sampling *const *)context;
    if (sampling->stopped || (index > 0 && omp_get_wtime() >= sampling->deadline))
        return ONIUM_OK;
    const struct raa_state *const state = sampling->state;
    const struct raa_model *const model = sampling->model;
    const size_t place = sampling->pending[index], medium = place % state->media;
    struct sampling_thread own = {sampling, thread};
    const struct sample_request request = {&model->solvers,
                                           &model->media.medium[medium],
                                           model->given.freeze_out,
                                           state->paths_per_sample,
                                           model->given.seed,
                                           (uint32_t)medium,
                                           (uint32_t)(place / state->media),
                                           should_stop,
                                           &own};
    const onium_status status = sample_compute(&state->sample[place], &request, error);
    sampling->done += status == ONIUM_OK;
    if (status != ONIUM_OK)
        sampling->stopped = true;
    return status == ONIUM_INTERRUPTED ? ONIUM_OK : status;
}

/* Rank 0 keeps what earlier rounds found, so that a sum over the ranks gives the whole. */
static onium_status share_samples(struct sampling *sampling, const struct communicator *comm,
                                  onium_error *error) {
    const struct raa_state *const state = sampling->state;
    const size_t all = state->media * state->samples;
    sampling->done_before = raa_samples_done(state);
    sampling->count = 0;
    sampling->done = 0;
    for (size_t place = 0, waiting = 0; place < all; place++) {
        if (!sample_is_done(&state->sample[place])) {
            if (waiting++ % comm->size == comm->rank)
                sampling->pending[sampling->count++] = place;
        } else if (comm->rank > 0) {
            memset(&state->sample[place], 0, sizeof *state->sample);
        }
    }
    TRY(comm_agree(comm,
                   parallel_for(take_sample, &sampling, sampling->count,
                                parallel_threads(sampling->round->threads), error),
                   error));
    comm_sum(comm, state->sample, all * SAMPLE_REALS);
    return ONIUM_OK;
}

static onium_status run_samples(struct sampling *sampling, const struct communicator *comm,
                                onium_error *error) {
    const double deadline =
        sampling->round->seconds > 0 ? omp_get_wtime() + sampling->round->seconds : INFINITY;
    do {
        sampling->deadline =
            comm->size > 1 ? fmin(deadline, omp_get_wtime() + SYNC_SECONDS) : deadline;
        TRY(share_samples(sampling, comm, error));
        if (raa_complete(sampling->state))
            return ONIUM_OK;
        if (!comm_all(comm, !sampling->stopped))
            return FAIL_STOPPED(error);
    } while (comm_all(comm, omp_get_wtime() < deadline));
    return ONIUM_OK;
}

onium_status raa_advance(struct raa_state *state, struct raa_model *model,
                         const struct round *round, onium_error *error) {
    const struct communicator *const comm = comm_or_self(round->comm);
    TRY(comm_agree(comm, raa_model_build_solvers(model, state, round, error), error));
    struct sampling sampling = {state, model, round,
                                .pending = calloc(state->media * state->samples, sizeof(size_t))};
    onium_status status =
        comm_agree(comm, sampling.pending ? ONIUM_OK : FAIL_NO_MEMORY(error), error);
    if (status == ONIUM_OK && sampling.pending)
        status = run_samples(&sampling, comm, error);
    free(sampling.pending);
    return status;
}
