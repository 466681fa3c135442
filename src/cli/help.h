/* build-aux/make-man turns this help into the man page, and relies on its indentation. */
#ifndef ONIUM_CLI_HELP_H
#define ONIUM_CLI_HELP_H

#include "cli/command.h"

#include <stdio.h>

void help_overview(FILE *stream);
void help_command(const struct command *command);

#endif
