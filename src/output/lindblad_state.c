#include "output/lindblad_state.h"

#define STATE "/state"

enum { MOST_REFINEMENTS = 100 };

/* Format version 2 had no axis for the temperature, and no errors from a potential's table. */
enum { AXES_OF_VERSION_2 = AXIS_TEMPERATURE };

static const char *const PART_GROUPS[PARTS] = {STATE "/wave", STATE "/jumped"};

static const struct h5_shape RATES = {
    3, {NAMED_LEVELS, sizeof(struct level_rates) / sizeof(struct estimate), 2}};
static const struct h5_shape SIZE = {1, {sizeof(struct solution_size) / sizeof(double)}};

/* The values, then their changes along each axis. */
static struct h5_shape solution_shape(const struct lindblad_plan *plan, const size_t axes) {
    return (struct h5_shape){2, {1 + axes, solution_length(plan)}};
}

void lindblad_state_put(struct h5 *h5, const struct lindblad_plan *plan,
                        const struct refinement *refinement,
                        const struct level_rates rates[NAMED_LEVELS]) {
    h5_put_group(h5, STATE);
    h5_put_attribute(h5, STATE, "converged", H5_INT64, H5_SCALAR, &(int64_t){refinement->complete});
    h5_put_attribute(h5, STATE, "tolerance", H5_DOUBLE, H5_SCALAR, &plan->tolerance);
    h5_put_attribute(h5, STATE, "density_reach", H5_DOUBLE, H5_SCALAR, &plan->density_reach);
    h5_put_array(h5, STATE "/level_rates", H5_DOUBLE, RATES, rates);
    h5_put_array(h5, STATE "/potential_errors", H5_DOUBLE, H5_VECTOR(solution_length(plan)),
                 refinement->from_table);
    for (size_t p = 0; p < PARTS && p < refinement->parts; p++) {
        const struct refined_part *const part = &refinement->part[p];
        const char *const group = PART_GROUPS[p];
        h5_put_group(h5, group);
        h5_put_attribute(h5, group, "solutions", H5_INT64, H5_SCALAR, &part->solutions);
        h5_put_array(h5, h5_join(group, "refinements").text, H5_INT64, H5_VECTOR(AXES),
                     part->finest.count);
        h5_put_array(h5, h5_join(group, "size").text, H5_DOUBLE, SIZE, &part->size);
        h5_put_array(h5, h5_join(group, "solution").text, H5_DOUBLE, solution_shape(plan, AXES),
                     part->values);
    }
}

static bool counts_are_sound(const struct refined_part *part, const bool complete) {
    int64_t total = 0;
    for (enum axis axis = 0; axis < AXES; axis++) {
        if (part->finest.count[axis] < 0 || part->finest.count[axis] > MOST_REFINEMENTS)
            return false;
        total += part->finest.count[axis];
    }
    return part->solutions >= (total > 0) && part->solutions <= total + 1 &&
           (!complete || part->solutions > AXES_OF_VERSION_2);
}

void lindblad_state_get(struct h5 *h5, struct lindblad_plan *plan, struct refinement *refinement,
                        struct level_rates rates[NAMED_LEVELS]) {
    if (h5->status == ONIUM_OK)
        h5->status = refinement_init(refinement, plan, h5->error);
    int64_t converged = 0;
    h5_get_number(h5, STATE, "converged", H5_INT64, &converged);
    h5_get_number(h5, STATE, "tolerance", H5_DOUBLE, &plan->tolerance);
    h5_get_number(h5, STATE, "density_reach", H5_DOUBLE, &plan->density_reach);
    h5_get_array(h5, STATE "/level_rates", H5_DOUBLE, RATES, rates);
    refinement->complete = converged != 0;
    if (!(plan->tolerance > 0) || !(plan->density_reach > 0 && plan->density_reach < 1e9))
        h5_reject(h5, STATE);
    const size_t axes = h5_has_object(h5, STATE "/potential_errors") ? AXES : AXES_OF_VERSION_2;
    if (axes == AXES)
        h5_get_array(h5, STATE "/potential_errors", H5_DOUBLE, H5_VECTOR(solution_length(plan)),
                     refinement->from_table);
    for (size_t p = 0; p < PARTS && p < refinement->parts; p++) {
        struct refined_part *const part = &refinement->part[p];
        const char *const group = PART_GROUPS[p];
        h5_get_number(h5, group, "solutions", H5_INT64, &part->solutions);
        h5_get_array(h5, h5_join(group, "refinements").text, H5_INT64, H5_VECTOR(axes),
                     part->finest.count);
        h5_get_array(h5, h5_join(group, "size").text, H5_DOUBLE, SIZE, &part->size);
        h5_get_array(h5, h5_join(group, "solution").text, H5_DOUBLE, solution_shape(plan, axes),
                     part->values);
        for (size_t i = 0; h5->status == ONIUM_OK && axes < AXES && i < solution_length(plan); i++)
            part->change[AXIS_TEMPERATURE][i] = 0;
        if (!counts_are_sound(part, refinement->complete))
            h5_reject(h5, group);
    }
}

static const struct h5_shape RANGES = {2, {NAMED_LEVELS, 2}};

void width_ranges_put(struct h5 *h5, const struct width_ranges *ranges) {
    h5_put_array(h5, STATE "/width_ranges", H5_DOUBLE, RANGES, ranges->level);
}

void width_ranges_get(struct h5 *h5, struct width_ranges *ranges) {
    h5_get_array(h5, STATE "/width_ranges", H5_DOUBLE, RANGES, ranges->level);
}
