/* The names of bottomonia as people type them: 2S, Y(2S), Upsilon(2S), chi_b1(1P), chib1_1P. */
#ifndef ONIUM_INPUT_STATE_NAMES_H
#define ONIUM_INPUT_STATE_NAMES_H

#include "plasma/bottomonia.h"

/* An enum bottomonium, or -1. */
int state_names_find(const char *text);

#endif
