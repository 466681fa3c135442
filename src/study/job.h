/* A job takes a study to its result file, with checkpoints on the way:
 *
 *     const struct round round = {.threads = settings.threads};
 *     struct job job;
 *     onium_status status = job_start(&job, &settings, &rule, &round, &notes, &error);
 *     if (status == ONIUM_OK)
 *         status = job_run(&job, &round, &error);
 *     if (status == ONIUM_OK)
 *         status = record_report(&results, &job.record, &error);
 *     job_free(&job);
 *
 * With a communicator in the round, every rank makes these calls and gets the same status and
 * message, and rank 0 alone writes. NULL is a single rank. */
#ifndef ONIUM_STUDY_JOB_H
#define ONIUM_STUDY_JOB_H

#include "base/round.h"
#include "study/record.h"

/* Must not move. Only `record` is for the caller. */
struct job {
    struct record record;
    const struct communicator *comm;
    struct output output;
    bool has_file, holds_output;
};

/* Makes every check, then writes the first checkpoint to the setting `output`; without a rule it
 * writes no file. ONIUM_INTERRUPTED leaves a record without work, and no file. Call job_free
 * whatever this returns. */
onium_status job_start(struct job *job, const struct settings *settings,
                       const struct output_rule *rule, const struct round *round,
                       struct notes *notes, onium_error *error);

/* Claims and loads a result file. Call job_free whatever this returns. */
onium_status job_open(struct job *job, const char *path, const struct communicator *comm,
                      struct notes *notes, onium_error *error);

/* Readies an opened job for job_run. `wanted` is a copy of record_choices, of which
 * `threads`, `checkpoint_interval`, `events` and `simd` may have been changed. */
onium_status job_continue(struct job *job, const struct settings *wanted, const struct round *round,
                          struct notes *notes, onium_error *error);

/* Runs to the end; the job supplies `seconds` and `comm` of the round. ONIUM_INTERRUPTED means that
 * `progress` stopped it, and the state has been saved. Any other failure leaves the last checkpoint
 * in the file, or, if that holds no work yet, what was there before job_start. */
onium_status job_run(struct job *job, const struct round *round, onium_error *error);

/* After job_run, on rank 0: the name of the file if it holds this job's state, otherwise NULL. */
const char *job_checkpoint(const struct job *job);

void job_free(struct job *job);

#endif
