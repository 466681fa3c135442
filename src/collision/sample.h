/* A sample is one randomly shifted Sobol set of paths through one medium. Samples are independent,
 * so their scatter gives the error, and each is computed whole by one thread.
 *
 * Every path gets the wave function's part. A few, evenly spread in the order of their dose of
 * plasma, get the jumped part too, and both parts again at a coarser resolution, for the solver's
 * error. */
#ifndef ONIUM_COLLISION_SAMPLE_H
#define ONIUM_COLLISION_SAMPLE_H

#include "collision/jump_ladder.h"
#include "collision/media.h"
#include "collision/wave_ladder.h"

enum { MOMENTUM_BINS = 6, AZIMUTH_BINS = 6 };

/* In MeV. The azimuth is folded into [0, pi/2], where its bins are equal. */
extern const double MOMENTUM_EDGES[MOMENTUM_BINS + 1];

/* A cell is all paths, or those of one bin. */
enum {
    CELL_ALL,
    CELL_MOMENTUM,
    CELL_AZIMUTH = CELL_MOMENTUM + MOMENTUM_BINS,
    CELLS = CELL_AZIMUTH + AZIMUTH_BINS
};

/* Sums over paths, of one part. "cosine" is cos 2 phi. */
struct path_sums {
    double paths, cosine, momentum;
    double survival[SURVIVALS], survival_cosine[SURVIVALS];
};

/* All reals, and zeros until the sample is done. */
struct sample {
    struct path_sums cell[CELLS][PARTS];
    struct path_sums change[PARTS];        /* from the coarser resolution */
    double products[SURVIVALS][SURVIVALS]; /* of the wave function's survivals */
};

enum { SAMPLE_REALS = sizeof(struct sample) / sizeof(double), LARGEST_SAMPLE = 256 };

/* The second of each is the coarser. */
enum { FINE, COARSE, RESOLUTIONS };

struct path_solvers {
    bool has_plasma, jumps;
    struct wave_ladder wave[RESOLUTIONS];
    struct jump_ladder jump[RESOLUTIONS];
};

struct sample_request {
    const struct path_solvers *solvers;
    const struct medium_events *medium;
    double freeze_out;
    size_t paths;
    uint64_t seed;
    uint32_t medium_number, number;
    bool (*stop)(void *context); /* asked between paths */
    void *context;
};

/* ONIUM_INTERRUPTED if it was stopped, and then *sample is as it was. */
onium_status sample_compute(struct sample *sample, const struct sample_request *request,
                            onium_error *error);

#endif
