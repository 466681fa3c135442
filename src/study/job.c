#include "study/job.h"

#include "settings/path.h"
#include "study/file_list.h"

static bool is_writer(const struct job *job) {
    return job->has_file && job->comm->rank == 0;
}

/* Each rank reads its own input, which a wrapper script or a stale network cache can set apart. */
static onium_status check_same_run(const struct job *job, onium_error *error) {
    const int64_t mine = record_fingerprint(&job->record);
    int64_t total = mine;
    comm_sum(job->comm, &total, 1);
    if (comm_all(job->comm, total == mine * (int64_t)job->comm->size))
        return ONIUM_OK;
    return FAIL(error, ONIUM_BAD_INPUT,
                "the ranks have different settings or files, but they share one run: start "
                "separate runs as separate jobs");
}

static onium_status check_is_no_input(const struct settings *settings, const char *name,
                                      onium_error *error) {
    struct value_list inputs = {0};
    onium_status status = ONIUM_OK;
    for (size_t i = 0; i < SETTINGS_COUNT && status == ONIUM_OK; i++)
        if (setting_at(i)->kind == SETTING_PATH && !setting_at(i)->operational)
            status = file_list_of(&inputs, setting_at(i), settings, error);
    for (size_t i = 0; i < inputs.count && status == ONIUM_OK; i++)
        if (path_same_file(name, inputs.items[i]))
            status = FAIL(error, ONIUM_BAD_INPUT,
                          "%s is an input of this run: choose another output", name);
    value_list_free(&inputs);
    return status;
}

static onium_status claim(struct job *job, const char *name, const struct output_rule *rule,
                          struct notes *notes, onium_error *error) {
    if (!rule || !is_writer(job))
        return ONIUM_OK;
    TRY(check_is_no_input(&job->record.study.settings, name, error));
    TRY(output_claim(&job->output, name, *rule, notes, error));
    job->holds_output = true;
    return ONIUM_OK;
}

static onium_status save(struct job *job, onium_error *error) {
    const onium_status status =
        is_writer(job) ? record_save(&job->record, &job->output, error) : ONIUM_OK;
    return comm_agree(job->comm, status, error);
}

static onium_status save_first(struct job *job, onium_error *error) {
    const onium_status status =
        is_writer(job) ? record_require_room(&job->record, &job->output, error) : ONIUM_OK;
    TRY(comm_agree(job->comm, status, error));
    return save(job, error);
}

static onium_status load_study(struct record *record, const struct settings *settings,
                               struct notes *notes, onium_error *error) {
    TRY(study_load(&record->study, settings, notes, error));
    return record_choose_solver(record, error);
}

static struct round among_ranks(const struct job *job, const struct round *round) {
    struct round shared = *round;
    shared.comm = job->comm;
    return shared;
}

static onium_status prepare(struct job *job, const struct output_rule *rule,
                            const struct round round, struct notes *notes, onium_error *error) {
    struct record *const record = &job->record;
    const struct settings *const settings = &record->study.settings;
    TRY(record->solver->prepare(record->run, &record->study, &round, notes, error));
    onium_error cause;
    const onium_status status = claim(job, settings->output, rule, notes, &cause);
    if (status != ONIUM_OK && settings_given(settings, "output"))
        return FAIL(error, status, "%s: %s", settings_origin(settings, "output"), cause.message);
    if (status != ONIUM_OK)
        return FAIL(error, status, "%s", cause.message);
    return record->solver->begin ? record->solver->begin(record->run, error) : ONIUM_OK;
}

onium_status job_start(struct job *job, const struct settings *settings,
                       const struct output_rule *rule, const struct round *round,
                       struct notes *notes, onium_error *error) {
    const struct communicator *const comm = comm_or_self(round->comm);
    *job = (struct job){.comm = comm, .has_file = rule != NULL};
    TRY(comm_agree(comm, load_study(&job->record, settings, notes, error), error));
    TRY(check_same_run(job, error));
    TRY(comm_agree(comm, prepare(job, rule, among_ranks(job, round), notes, error), error));
    return save_first(job, error);
}

onium_status job_open(struct job *job, const char *path, const struct communicator *comm,
                      struct notes *notes, onium_error *error) {
    comm = comm_or_self(comm);
    *job = (struct job){.comm = comm, .has_file = true};
    TRY(comm_agree(
        comm, claim(job, path, &(struct output_rule){.mode = OUTPUT_UPDATE}, notes, error), error));
    TRY(comm_agree(comm, record_load(&job->record, path, error), error));
    return check_same_run(job, error);
}

onium_status job_continue(struct job *job, const struct settings *wanted, const struct round *round,
                          struct notes *notes, onium_error *error) {
    struct record *const record = &job->record;
    struct settings *const settings = &record->study.settings;
    settings->threads = wanted->threads;
    settings->checkpoint_interval = wanted->checkpoint_interval;
    const struct round shared = among_ranks(job, round);
    TRY(comm_agree(
        job->comm,
        record->solver->reopen(record->run, &record->study, wanted, &shared, notes, error), error));
    if (record_complete(record))
        return ONIUM_OK;
    if (record->other_release)
        notes_add(notes, "another version of onium began this run, so the result may not be "
                         "bit-identical to an unbroken one");
    return save_first(job, error);
}

static onium_status run_rounds(struct job *job, const struct round *round, onium_error *error) {
    while (!record_complete(&job->record)) {
        const onium_status status = job->record.solver->advance(job->record.run, round, error);
        if (status == ONIUM_OK || status == ONIUM_INTERRUPTED)
            TRY(save(job, error));
        TRY(status);
    }
    return ONIUM_OK;
}

onium_status job_run(struct job *job, const struct round *round, onium_error *error) {
    struct round timed = among_ranks(job, round);
    timed.seconds = job->has_file ? job->record.study.settings.checkpoint_interval : 0;
    const onium_status status = run_rounds(job, &timed, error);
    if (!is_writer(job))
        return status;
    if (status == ONIUM_OK)
        output_finish(&job->output);
    else if (job->output.mode != OUTPUT_UPDATE && job->output.writes == 1)
        output_withdraw(&job->output);
    return status;
}

const char *job_checkpoint(const struct job *job) {
    return is_writer(job) && output_is_ours(&job->output) ? job->output.name : NULL;
}

void job_free(struct job *job) {
    if (job->holds_output)
        output_release(&job->output);
    record_free(&job->record);
}
