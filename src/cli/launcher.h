/* What an MPI launcher says in the environment. MPI_Init is slow, and can fail without one. */
#ifndef ONIUM_CLI_LAUNCHER_H
#define ONIUM_CLI_LAUNCHER_H

#include <stdbool.h>
#include <stdint.h>

bool launcher_is_present(void);

/* How many ranks were started; 1 without a launcher. */
uint64_t launcher_ranks(void);

#endif
