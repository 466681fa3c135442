#include "cli/print.h"
#include "cli/simulate.h"

static onium_status resume_job(struct job *job, const struct arguments *arguments,
                               const struct ranks *ranks, struct notes *notes, onium_error *error) {
    const char *const path = arguments->operands[0];
    TRY(job_open(job, path, &ranks->comm, notes, error));
    struct settings wanted = record_choices(&job->record);
    TRY(arguments_override(arguments, &wanted, error));
    const struct round round = preparing_round(&wanted, ranks);
    TRY(job_continue(job, &wanted, &round, notes, error));
    if (record_complete(&job->record))
        notes_add(notes, "%s is already complete%s", path,
                  record_langevin(&job->record) ? "; --events N extends it to N events" : "");
    print_notes(notes);
    TRY(simulate(job, ranks, error));
    return announce_result(&job->record, path, error);
}

static onium_status resume_on_rank(const struct arguments *arguments, const struct ranks *ranks,
                                   onium_error *error) {
    struct notes notes = {0};
    struct job job;
    const onium_status status = resume_job(&job, arguments, ranks, &notes, error);
    job_free(&job);
    return status;
}

static onium_status resume(const struct arguments *arguments, onium_error *error) {
    return simulate_on_ranks(resume_on_rank, arguments, error);
}

const struct command RESUME_COMMAND = {
    .name = "resume",
    .usage = "OUT.h5 [flags]",
    .summary = "finish an interrupted run, or extend a run to more events",
    .details = "Needs no file but OUT.h5, and ends with the results of an unbroken run, bit for "
               "bit, on any number of threads or ranks. --events gives the new total. Settings "
               "that are not given stay as they were. So does the instruction set, unless --simd "
               "names another, which gives up the bit-identity.",
    .least_operands = 1,
    .most_operands = 1,
    .settings = (const char *const[]){"events", "threads", "checkpoint_interval", "simd", NULL},
    .run = resume,
};
