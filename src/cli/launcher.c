#include "cli/launcher.h"

#include "input/number.h"

#include <stdlib.h>

static const struct {
    const char *rank, *size;
} VARIABLES[] = {
    {"OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"}, /* Open MPI */
    {"PMI_RANK", "PMI_SIZE"},                         /* MPICH, Intel MPI, srun --mpi=pmi2 */
    {"PMIX_RANK", "SLURM_STEP_NUM_TASKS"},            /* srun --mpi=pmix */
};

enum { LAUNCHERS = sizeof VARIABLES / sizeof *VARIABLES };

bool launcher_is_present(void) {
    for (size_t i = 0; i < LAUNCHERS; i++)
        if (getenv(VARIABLES[i].rank))
            return true;
    return false;
}

uint64_t launcher_ranks(void) {
    for (size_t i = 0; i < LAUNCHERS; i++) {
        const char *const text = getenv(VARIABLES[i].size);
        uint64_t size;
        if (getenv(VARIABLES[i].rank) && text && number_parse_count(text, &size))
            return size;
    }
    return 1;
}
