/* What both parts of a path's solution share: the point sources, and the vacuum levels that count.
 */
#ifndef ONIUM_COLLISION_SURVIVAL_H
#define ONIUM_COLLISION_SURVIVAL_H

#include "collision/parameters.h"
#include "quantum/evolution/exponential.h"
#include "quantum/evolution/resolution.h"
#include "quantum/evolution/wave_operator.h"

/* Each level comes from the source with its own l. */
enum { SOURCES = 2 };

struct ladder_request {
    const struct lindblad_plan *plan; /* of a history that spans the temperatures */
    struct refinements refinements;
    size_t threads;
};

struct point_sources {
    struct radial_grid grid;
    double *level;             /* [SURVIVALS][point] */
    double initial[SURVIVALS]; /* their populations in the source */
    struct point_source {
        struct wave_operator vacuum;
        struct exponential motion;  /* in vacuum */
        double complex *amplitudes; /* of the source, in the levels of `vacuum` */
    } source[SOURCES];
};

/* `sources` must not move afterwards. */
onium_status point_sources_init(struct point_sources *sources, const struct pair_model *model,
                                const struct basis *basis, struct pool *pool, onium_error *error);

/* The source with this l after `time` fm in vacuum, on the grid. `scratch` holds three vectors. */
void point_source_at(const struct point_sources *sources, int l, double time,
                     double complex *on_grid, double complex *scratch);

/* Moves a wave function on the grid on through `time` fm of vacuum. */
void point_source_coast(const struct point_sources *sources, int l, double time,
                        double complex *on_grid, double complex *scratch);

#endif
