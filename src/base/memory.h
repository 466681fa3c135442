/* Refusing work that cannot fit, before the kernel's overcommit turns it into a kill. */
#ifndef ONIUM_BASE_MEMORY_H
#define ONIUM_BASE_MEMORY_H

#include "onium.h"

/* ONIUM_BAD_INPUT, naming `purpose`, if `bytes` exceed physical memory or a process limit. */
onium_status memory_require(double bytes, const char *purpose, onium_error *error);

#endif
