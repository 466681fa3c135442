#include "cli/command.h"

#include "input/words.h"

#include <string.h>

/* clang-format off */
const struct command *const COMMANDS[] = {
    &RUN_COMMAND,
    &RAA_COMMAND,
    &FIREBALL_COMMAND,
    &RESUME_COMMAND,
    &MERGE_COMMAND,
    &SCAN_COMMAND,
    &SHOW_COMMAND,
    &PLOT_COMMAND,
    &FIT_COMMAND,
    &AUDIT_COMMAND,
    &COEFFICIENTS_COMMAND,
    &POTENTIAL_COMMAND,
    &LEVELS_COMMAND,
    &PHI_COMMAND,
    &HELP_COMMAND,
    NULL,
};
/* clang-format on */

onium_status command_find(const char *name, const struct command **command, onium_error *error) {
    const char *names[sizeof COMMANDS / sizeof(const struct command *)] = {NULL};
    for (size_t i = 0; COMMANDS[i]; i++) {
        *command = COMMANDS[i];
        names[i] = COMMANDS[i]->name;
        if (strcmp(name, names[i]) == 0)
            return ONIUM_OK;
    }
    const char *nearest = words_nearest(name, names);
    if (nearest)
        return FAIL(error, ONIUM_BAD_INPUT, "unknown command '%s'; did you mean %s?", name,
                    nearest);
    return FAIL(error, ONIUM_BAD_INPUT, "unknown command '%s'; see onium --help", name);
}
