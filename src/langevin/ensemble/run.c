/* The calling thread works like the others, and between its steps it also supervises: it watches
 * the clock, reports progress and synchronises with the other ranks. */
#include "langevin/ensemble/run.h"

#include "base/arrays.h"
#include "base/communicator.h"
#include "langevin/ensemble/worker.h"

#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static const double REPORT_SECONDS = 1e-3;
static const struct timespec IDLE_SLEEP = {.tv_nsec = 100000};

/* A synchronisation waits for the slowest rank to end its step, so it comes only every so many
 * steps. */
static const double SYNC_STEPS = 20;
static const double SYNC_LEAST_SECONDS = 0.1, SYNC_MOST_SECONDS = 10;

/* Shares of the run, and seconds, pass between ranks as multiples of this. */
static const double QUANTUM = 0x1p-32;

/* Reading the clock costs as much as stepping a pair, so it waits for this many particle steps. */
enum { PARTICLE_STEPS_PER_POLL = 64 };

struct supervisor {
    double deadline, next_report, next_sync;
    double last_poll, step_seconds;
    double done_before, done_elsewhere; /* shares of the run */
    bool interrupted;
};

struct round_context {
    const struct model *model;
    const struct round *round;
    const struct communicator *comm;
    struct tally_layout layout;
    struct queue queue;
    struct trajectory *stored;
    struct worker *workers;
    size_t threads; /* that have a worker */
    size_t helpers; /* further ones, which only help with the sums of large events */
    atomic_bool halt;
    atomic_size_t threads_done;
    struct supervisor supervisor;
};

static size_t at_most(const size_t count, const size_t limit) {
    return count < limit ? count : limit;
}

static double share_of_run(const struct model *model, const double event_steps) {
    return event_steps / ((double)model->plan.given.ensemble.events * model->plan.steps);
}

static double done_before(const struct round_context *context, const struct run_state *state) {
    const struct model *model = context->model;
    double event_steps = (double)run_events_done(state) * model->plan.steps;
    for (const double *at = NULL; (at = parked_next(state, &context->layout, at));)
        event_steps += at[PARKED_STEP];
    return share_of_run(model, event_steps);
}

static double done_here(const struct round_context *context) {
    double event_steps = 0;
    for (size_t t = 0; t < context->threads; t++)
        event_steps += atomic_load_explicit(&context->workers[t].event_steps, memory_order_relaxed);
    return share_of_run(context->model, event_steps);
}

/* Passes on a halt and the progress. Returns whether any rank is still working. */
static bool synchronise_ranks(struct round_context *context, const bool working) {
    struct supervisor *supervisor = &context->supervisor;
    enum { WORKING, HALT, INTERRUPTED, DONE, STEP_SECONDS, WORDS };
    const int64_t done = (int64_t)(done_here(context) / QUANTUM);
    int64_t words[WORDS] = {working, context->halt, supervisor->interrupted, done,
                            (int64_t)(supervisor->step_seconds / QUANTUM)};
    comm_sum(context->comm, words, WORDS);

    /* All ranks choose the same pause, or the early ones would sit and wait. */
    const double pause = SYNC_STEPS * words[STEP_SECONDS] * QUANTUM / context->comm->size;
    supervisor->last_poll = omp_get_wtime();
    supervisor->next_sync =
        supervisor->last_poll + fmin(fmax(pause, SYNC_LEAST_SECONDS), SYNC_MOST_SECONDS);
    supervisor->done_elsewhere = (double)(words[DONE] - done) * QUANTUM;
    supervisor->interrupted = words[INTERRUPTED] > 0;
    if (words[HALT] > 0)
        context->halt = true;
    return words[WORKING] > 0;
}

static void report(struct round_context *context, const double now) {
    struct supervisor *supervisor = &context->supervisor;
    const struct round *round = context->round;
    if (round->progress && now >= supervisor->next_report) {
        supervisor->next_report = now + REPORT_SECONDS;
        const double done =
            supervisor->done_before + supervisor->done_elsewhere + done_here(context);
        supervisor->interrupted |= round->progress(round->context, fmin(done, 1));
    }
    if (supervisor->interrupted || now >= supervisor->deadline)
        context->halt = true;
}

static void supervise(struct round_context *context) {
    struct supervisor *supervisor = &context->supervisor;
    const double now = omp_get_wtime();
    supervisor->step_seconds = now - supervisor->last_poll;
    supervisor->last_poll = now;
    report(context, now);
    if (now >= supervisor->next_sync)
        synchronise_ranks(context, true);
}

/* OpenMP may give fewer threads than were asked for. */
static size_t working_threads(const struct round_context *context) {
    return at_most(context->threads, (size_t)omp_get_num_threads());
}

/* Every event set takes at least one step, so even the shortest round gets somewhere. */
static onium_status work(struct round_context *context, struct worker *worker,
                         const bool supervises) {
    const struct event_set *set = &worker->observer.set;
    size_t particle_steps = 0;
    do {
        if (set->count == 0) {
            struct queued_event claimed[LARGEST_SET];
            const size_t count = queue_claim(&context->queue, working_threads(context), claimed);
            if (count == 0)
                break;
            TRY(worker_load(worker, claimed, count, &worker->error));
        }
        if (set->count > 0)
            TRY(worker_step(worker, &worker->error));
        particle_steps += 1 + set->count * set->particles;
        if (supervises && particle_steps >= PARTICLE_STEPS_PER_POLL) {
            particle_steps = 0;
            supervise(context);
        }
    } while (!atomic_load_explicit(&context->halt, memory_order_relaxed));
    return ONIUM_OK;
}

static void work_then_wait(struct round_context *context, const size_t thread) {
    struct worker *worker = &context->workers[thread];
    worker->threads = (size_t)omp_get_num_threads();
    worker->status = work(context, worker, thread == 0);
    if (worker->status != ONIUM_OK)
        context->halt = true;
    context->threads_done++;
    while (thread == 0 && context->threads_done < working_threads(context)) {
        nanosleep(&IDLE_SLEEP, NULL);
        supervise(context);
    }
}

/* A thread that reaches the end of the region helps those still at work (shared_work.h). */
static void work_on_threads(struct round_context *context) {
#pragma omp parallel num_threads(context->threads + context->helpers)
    if ((size_t)omp_get_thread_num() < context->threads)
        work_then_wait(context, (size_t)omp_get_thread_num());
    do
        report(context, omp_get_wtime());
    while (synchronise_ranks(context, false));
}

static onium_status create_workers(struct round_context *context, struct run_state *state,
                                   onium_error *error) {
    const struct plan *plan = &context->model->plan;
    const struct event_shape largest = largest_shape(plan);
    const size_t wanted =
        context->round->threads ? context->round->threads : (size_t)omp_get_max_threads();
    const size_t events = context->queue.events;
    /* Events of a file may all differ in shape, and then each fills a batch. */
    const size_t per_batch =
        plan->given.source.initial.event_count > 0 ? 1 : batch_lanes(&plan->dynamics, largest);
    const size_t batches = events > 0 ? (events - 1) / per_batch + 1 : 1;
    const size_t threads = wanted < batches ? wanted : batches;
    context->helpers =
        at_most(wanted, threads * batch_useful_threads(&plan->dynamics, largest)) - threads;
    TRY(run_require_memory(&context->layout, threads, error));
    context->workers = calloc(threads, sizeof *context->workers);
    context->stored = run_trajectories(state, &context->model->plan);
    if (!context->workers || !context->stored)
        return FAIL_NO_MEMORY(error);
    while (context->threads < threads)
        TRY(worker_init(&context->workers[context->threads++], state, context->model,
                        &context->layout, context->stored, error));
    return ONIUM_OK;
}

static void clear(void *data, const size_t count) {
    if (count > 0)
        memset(data, 0, count * sizeof(int64_t));
}

/* Rank 0 keeps what earlier rounds measured, so a sum over ranks gives the whole. */
static void forget_earlier_rounds(struct run_state *state) {
    clear(state->tally.data, state->tally.count);
    clear(state->event_table.data, state->event_table.count);
    clear(state->trajectories.data, state->trajectories.count);
}

/* `next` receives this rank's unfinished events. */
static onium_status collect_workers(const struct round_context *context, struct run_state *state,
                                    struct run_state *next, onium_error *error) {
    for (size_t t = 0; t < context->threads; t++) {
        const struct worker *worker = &context->workers[t];
        if (worker->status != ONIUM_OK)
            return FAIL(error, worker->status, "%s", worker->error.message);
        tally_add(&context->layout, state->tally.data, &context->layout, worker->tally.data);
        state->lowest_eigenvalue = fmin(state->lowest_eigenvalue, worker->lowest_eigenvalue);
        TRY(worker_park(worker, &next->parked, error));
    }
    TRY(queue_leftovers(&context->queue, &next->pending, &next->parked, error));
    return tally_settle(&context->layout, state->tally.data, error);
}

static onium_status join_ranks(const struct round_context *context, struct run_state *state,
                               onium_error *error) {
    const struct communicator *comm = context->comm;
    comm_sum(comm, state->tally.data, state->tally.count);
    comm_sum(comm, state->event_table.data, state->event_table.count);
    comm_sum(comm, state->trajectories.data, state->trajectories.count);
    for (size_t rank = 0; rank < comm->size; rank++) {
        double lowest = rank == comm->rank ? state->lowest_eigenvalue : 0;
        comm_sum(comm, &lowest, 1);
        state->lowest_eigenvalue = fmin(state->lowest_eigenvalue, lowest);
    }
    TRY(comm_gather_reals(comm, &state->parked, error));
    TRY(comm_gather_words(comm, &state->pending, error));
    pending_tidy(&state->pending);
    return tally_settle(&context->layout, state->tally.data, error);
}

static onium_status run_in_context(struct round_context *context, struct run_state *state,
                                   onium_error *error) {
    onium_status status =
        queue_init(&context->queue, state, &context->layout, context->comm, error);
    if (status == ONIUM_OK)
        status = create_workers(context, state, error);
    TRY(comm_agree(context->comm, status, error));

    const double start = omp_get_wtime();
    context->supervisor = (struct supervisor){
        .deadline = context->round->seconds > 0 ? start + context->round->seconds : INFINITY,
        .next_sync = start + SYNC_LEAST_SECONDS,
        .last_poll = start,
        .done_before = done_before(context, state),
    };
    if (context->comm->rank > 0)
        forget_earlier_rounds(state);
    work_on_threads(context);

    struct run_state next = {0};
    status = collect_workers(context, state, &next, error);
    free(state->pending.data);
    free(state->parked.data);
    state->pending = next.pending;
    state->parked = next.parked;
    TRY(comm_agree(context->comm, status, error));
    TRY(join_ranks(context, state, error));
    if (context->supervisor.interrupted && !run_complete(state))
        return FAIL_STOPPED(error);
    return ONIUM_OK;
}

onium_status run_round(struct run_state *state, const struct model *model,
                       const struct round *round, onium_error *error) {
    struct round_context context = {
        .model = model,
        .round = round,
        .comm = comm_or_self(round->comm),
        .layout = run_layout(state, &model->plan),
    };
    /* A rank that wants no message must still be able to pass one on. */
    onium_error unwanted;
    const onium_status status = run_in_context(&context, state, error ? error : &unwanted);
    for (size_t t = 0; t < context.threads; t++)
        worker_free(&context.workers[t]);
    free(context.workers);
    free(context.stored);
    queue_free(&context.queue);
    return status;
}
