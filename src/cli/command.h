/* A subcommand declares what it takes; the parser, the help and the man page follow from that.
 * To add one, define it in a file of its own, declare it here and list it in commands.c. */
#ifndef ONIUM_CLI_COMMAND_H
#define ONIUM_CLI_COMMAND_H

#include "base/error.h"

#include <stdbool.h>
#include <stdint.h>

struct arguments;

/* A flag that is not a setting. */
struct flag {
    const char *name;  /* without the dashes */
    const char *value; /* as the help shows it; NULL for a switch */
    const char *help;
};

struct command {
    const char *name;
    const char *usage;   /* what follows the name */
    const char *summary; /* one short line */
    const char *details; /* one paragraph, wrapped when printed */
    size_t least_operands, most_operands;
    const struct flag *flags;    /* NULL, or ends with {0} */
    bool prints_no_table;        /* so it takes no --format */
    bool all_settings;           /* every setting is a flag ... */
    const char *const *settings; /* ... or only these keys: NULL, or ends with NULL */
    /* main prints the error, unless its message is empty, and turns the status into an exit code.
     */
    onium_status (*run)(const struct arguments *arguments, onium_error *error);
};

extern const struct command RUN_COMMAND, RAA_COMMAND, RESUME_COMMAND, MERGE_COMMAND;
extern const struct command HELP_COMMAND;
extern const struct command AUDIT_COMMAND, FIREBALL_COMMAND;
extern const struct command SCAN_COMMAND, SHOW_COMMAND, PLOT_COMMAND, FIT_COMMAND;
extern const struct command COEFFICIENTS_COMMAND, POTENTIAL_COMMAND, LEVELS_COMMAND, PHI_COMMAND;

/* In the order of the help. Ends with NULL. */
extern const struct command *const COMMANDS[];

onium_status command_find(const char *name, const struct command **command, onium_error *error);

/* NULL if there is none. A flag hides the setting of the same name. */
const struct flag *command_flag(const struct command *command, const char *name);
bool command_takes_setting(const struct command *command, const char *key);

#endif
