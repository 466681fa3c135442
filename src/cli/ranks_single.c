#include "cli/ranks.h"

onium_status ranks_join(struct ranks *ranks, const size_t size, onium_error *error) {
    (void)ranks;
    return FAIL(error, ONIUM_BAD_INPUT,
                "started as %zu MPI ranks, but built without MPI: configure --with-mpi, or start "
                "one process and let it use threads",
                size);
}

void ranks_leave(void) {
}
