/* A solver works in rounds, and its state can be stored between any two. */
#ifndef ONIUM_BASE_ROUND_H
#define ONIUM_BASE_ROUND_H

#include "base/communicator.h"

struct round {
    size_t threads;                  /* on this rank; 0: as many as OpenMP offers */
    double seconds;                  /* of wall time after which the round ends; 0: no limit */
    const struct communicator *comm; /* NULL: one rank */
    /* Called on the calling thread between steps, about every millisecond, with the share of the
     * whole run that is done. Returns true to stop every rank. May be NULL. */
    bool (*progress)(void *context, double fraction);
    void *context;
    bool dry_run; /* the run will be checked and not advanced, so what it prepares may be rough */
};

/* What a solver returns once `progress` has stopped it. */
#define FAIL_STOPPED(error) FAIL(error, ONIUM_INTERRUPTED, "the run was stopped on request")

#endif
