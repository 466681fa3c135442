/* What the subcommands that simulate share: ranks, signals and the progress line. */
#ifndef ONIUM_CLI_SIMULATE_H
#define ONIUM_CLI_SIMULATE_H

#include "cli/arguments.h"
#include "cli/ranks.h"
#include "study/job.h"

typedef onium_status ranked_command(const struct arguments *arguments, const struct ranks *ranks,
                                    onium_error *error);

/* Calls `command` on every rank, with SIGINT and SIGTERM caught. What ranks other than 0 print is
 * discarded. A rank must not fail alone while others go on to a job: see comm_agree. */
onium_status simulate_on_ranks(ranked_command *command, const struct arguments *arguments,
                               onium_error *error);

/* For job_start and job_continue. A signal stops it. */
struct round preparing_round(const struct settings *settings, const struct ranks *ranks);

/* job_run, until a signal comes, with a progress line on a terminal. */
onium_status simulate(struct job *job, const struct ranks *ranks, onium_error *error);

/* What --force makes of an existing result. */
struct output_rule output_rule_of(const struct arguments *arguments);

/* Prints the summary, and says how to plot the file at `path`. */
onium_status announce_result(const struct record *record, const char *path, onium_error *error);

#endif
