#include "output/raa_state.h"

#define STATE "/state"

enum { MOST_REFINEMENTS = 100 };

static const struct h5_shape REFINEMENTS = {2, {PARTS, AXES}};

static struct h5_shape samples_shape(const struct raa_state *state) {
    return (struct h5_shape){3, {state->samples, state->media, SAMPLE_REALS}};
}

void raa_state_put(struct h5 *h5, const struct raa_state *state) {
    h5_put_group(h5, STATE);
    h5_put_attribute(h5, STATE, "tolerance", H5_DOUBLE, H5_SCALAR, &state->tolerance);
    h5_put_attribute(h5, STATE, "resolved", H5_INT64, H5_SCALAR, &(int64_t){state->resolved});
    h5_put_attribute(h5, STATE, "paths_per_sample", H5_UINT64, H5_SCALAR,
                     &(uint64_t){state->paths_per_sample});
    h5_put_array(h5, STATE "/refinements", H5_INT64, REFINEMENTS, state->refinements);
    h5_put_array(h5, STATE "/participants", H5_DOUBLE, H5_VECTOR(state->media),
                 state->participants);
    h5_put_array(h5, STATE "/impact_parameters", H5_DOUBLE, H5_VECTOR(state->media),
                 state->impact_parameter);
    h5_put_array(h5, STATE "/samples", H5_DOUBLE, samples_shape(state), state->sample);
}

void raa_state_get(struct h5 *h5, struct raa_state *state, const size_t media) {
    int64_t resolved = 0;
    uint64_t paths = 0;
    *state = (struct raa_state){.media = media, .samples = h5_rows(h5, STATE "/samples")};
    h5_get_number(h5, STATE, "tolerance", H5_DOUBLE, &state->tolerance);
    h5_get_number(h5, STATE, "resolved", H5_INT64, &resolved);
    h5_get_number(h5, STATE, "paths_per_sample", H5_UINT64, &paths);
    h5_get_array(h5, STATE "/refinements", H5_INT64, REFINEMENTS, state->refinements);
    h5_get_array(h5, STATE "/participants", H5_DOUBLE, H5_VECTOR(media), state->participants);
    h5_get_array(h5, STATE "/impact_parameters", H5_DOUBLE, H5_VECTOR(media),
                 state->impact_parameter);
    state->sample = h5_new_array(h5, STATE "/samples", H5_DOUBLE, samples_shape(state));
    state->resolved = resolved != 0;
    state->paths_per_sample = paths;
    bool sound = state->samples > 0 && paths > 0 && paths <= LARGEST_SAMPLE && state->tolerance > 0;
    for (enum part part = 0; part < PARTS; part++)
        for (enum axis axis = 0; axis < AXES; axis++)
            sound &= state->refinements[part].count[axis] >= 0 &&
                     state->refinements[part].count[axis] <= MOST_REFINEMENTS;
    if (!sound)
        h5_reject(h5, STATE);
}
