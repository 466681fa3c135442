#include "audit/audit.h"
#include "cli/print.h"
#include "cli/simulate.h"
#include "study/parameters.h"

static void mention_approximations(const struct record *record, struct notes *notes) {
    if (record_langevin(record)) {
        audit_mention_langevin(&record_langevin(record)->plan.given, notes);
    } else {
        const struct lindblad_parameters given = study_lindblad(&record->study);
        audit_mention_lindblad(&given, notes);
    }
}

static onium_status run_on_rank(const struct arguments *arguments, const struct ranks *ranks,
                                onium_error *error) {
    struct settings settings;
    TRY(comm_agree(&ranks->comm, arguments_settings(arguments, &settings, error), error));
    const struct output_rule rule = output_rule_of(arguments);
    struct notes notes = {0};
    const struct round round = preparing_round(&settings, ranks);
    struct job job;
    onium_status status = job_start(&job, &settings, &rule, &round, &notes, error);
    if (status == ONIUM_OK)
        mention_approximations(&job.record, &notes);
    print_notes(&notes);
    if (status == ONIUM_OK)
        status = simulate(&job, ranks, error);
    if (status == ONIUM_OK)
        status = announce_result(&job.record, settings.output, error);
    job_free(&job);
    return status;
}

static onium_status run(const struct arguments *arguments, onium_error *error) {
    return simulate_on_ranks(run_on_rank, arguments, error);
}

const struct command RUN_COMMAND = {
    .name = "run",
    .usage = "[FILE.ini] [flags]",
    .summary =
        "simulate classical pairs or a quantum pair, write one HDF5 file and print its summary",
    .details = "Flags override the settings file. The result file is also the run's checkpoint: "
               "after an interruption of any kind, onium resume finishes it. Under mpirun, the "
               "events of method = langevin are spread over the ranks.",
    .most_operands = 1,
    .flags = (const struct flag[]){{"force", NULL, "Overwrite an existing result"}, {0}},
    .all_settings = true,
    .run = run,
};
