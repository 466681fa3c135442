/* SIGINT, SIGTERM and SIGHUP ask a run to save and stop. A later SIGINT ends it at once. */
#ifndef ONIUM_CLI_SIGNALS_H
#define ONIUM_CLI_SIGNALS_H

#include <stdbool.h>

void signals_catch(void);
bool signals_ask_to_stop(void);

#endif
