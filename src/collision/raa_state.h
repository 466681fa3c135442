/* All that is needed to report a calculation of R_AA, or to go on with it. */
#ifndef ONIUM_COLLISION_RAA_STATE_H
#define ONIUM_COLLISION_RAA_STATE_H

#include "collision/class_columns.h"
#include "collision/parameters.h"
#include "collision/sample.h"

struct raa_state {
    size_t media;
    double participants[MOST_IMPACT_PARAMETERS], impact_parameter[MOST_IMPACT_PARAMETERS];
    struct class_label label[MOST_IMPACT_PARAMETERS];
    double tolerance;

    /* The resolutions; chosen by the first round. */
    bool resolved;
    struct refinements refinements[PARTS];

    size_t samples, paths_per_sample; /* in each medium */
    struct sample *sample;            /* [sample][medium] */
};

/* With no sample done, and the media not yet named. Call raa_state_free whatever this returns. */
onium_status raa_state_init(struct raa_state *state, const struct raa_parameters *given,
                            onium_error *error);
void raa_state_free(struct raa_state *state);

static inline bool sample_is_done(const struct sample *sample) {
    return sample->cell[CELL_ALL][PART_WAVE].paths > 0;
}

size_t raa_samples_done(const struct raa_state *state);

static inline bool raa_complete(const struct raa_state *state) {
    return raa_samples_done(state) == state->media * state->samples;
}

#endif
