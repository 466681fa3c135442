#include "fireball/classes.h"

#include "base/memory.h"
#include "base/parallel.h"
#include "fireball/expansion.h"

#include <stdlib.h>

/* dS/deta over dN_ch/deta. */
#define ENTROPY_PER_CHARGED 7.8

/* A peripheral class of a few per cent holds few events, which differ much. */
#define NARROW_CLASS 5.0
#define PERIPHERAL_CLASS 30.0
enum { NARROW_SAMPLE_FACTOR = 4 };

#define LARGEST_FIELD_BYTES 2e9

const struct fireball_precision USUAL_PRECISION = {
    .events = 200000, .stream = 0, .cell = 0.2, .time_step = 1};

struct class_part {
    struct centrality_class centrality;
    struct expansion expansion;
};

struct building {
    const struct class_request *request;
    struct class_part *part;
    struct class_profile *profile; /* of each part */
    size_t planned;                /* parts, from an earlier sample */
    struct minimum_bias sample;
    struct equation_of_state eos;
    double charged_per_entropy; /* of the sample, whose entropy lacks its constant */
};

static const struct temperature_field *field_of(struct fireball_classes *classes,
                                                const struct centrality_class centrality) {
    struct class_part *part = classes->part;
    while (part < classes->part + classes->parts &&
           (part->centrality.low != centrality.low || part->centrality.high != centrality.high))
        part++;
    classes->parts += part == classes->part + classes->parts;
    part->centrality = centrality;
    return &part->expansion.field;
}

static void describe_class(struct fireball_classes *classes, const struct building *building,
                           const size_t index) {
    const struct centrality_class whole = building->request->classes.item[index];
    const struct class_means means = minimum_bias_means(&building->sample, whole);
    struct fireball_class *const member = &classes->member[index];
    const size_t parts = class_parts(whole);
    *member = (struct fireball_class){.centrality = whole,
                                      .participants = means.participants,
                                      .collisions = means.collisions,
                                      .multiplicity = building->charged_per_entropy * means.entropy,
                                      .parts = parts};
    for (size_t i = 0; i < parts; i++)
        member->field[i] = field_of(classes, class_part(whole, i));
}

static onium_status plan_part(const void *context, const size_t task, const size_t thread,
                              onium_error *error) {
    (void)thread;
    const struct building *const building = context;
    const struct class_request *const request = building->request;
    const size_t index = building->planned + task;
    struct class_part *const part = &building->part[index];
    TRY(class_profile_init(&building->profile[index], &building->sample, part->centrality, error));
    const double scale = ENTROPY_PER_CHARGED * building->charged_per_entropy;
    const struct expansion_request wanted = {
        .eos = &building->eos,
        .profile = &building->profile[index],
        .entropy = scale * minimum_bias_means(&building->sample, part->centrality).entropy,
        .entropy_scale = scale,
        .tau0 = request->tau0,
        .freeze_out = request->freeze_out,
        .cell = request->precision.cell,
        .time_step = request->precision.time_step};
    part->expansion = expansion_plan(&wanted);
    return ONIUM_OK;
}

static bool is_narrow(const struct centrality_class centrality) {
    return centrality.high - centrality.low < NARROW_CLASS - CLASS_WIDTH_SLACK &&
           centrality.high > PERIPHERAL_CLASS;
}

/* The narrow classes share one sample, and the others another. */
static onium_status plan_classes(struct fireball_classes *classes, struct building *building,
                                 const bool narrow, const struct round *round, onium_error *error) {
    const struct class_request *const request = building->request;
    const struct collision_system *const system = &COLLISION_SYSTEMS[request->system];
    bool wanted = false;
    for (size_t i = 0; i < request->classes.count; i++)
        wanted |= is_narrow(request->classes.item[i]) == narrow;
    if (!wanted)
        return ONIUM_OK;
    const double events = (double)request->precision.events * (narrow ? NARROW_SAMPLE_FACTOR : 1) *
                          cbrt((double)MOST_NUCLEONS / (double)system->nucleons);
    TRY(minimum_bias_init(&building->sample, system, (size_t)events, request->precision.stream,
                          round, error));
    building->charged_per_entropy =
        (isnan(request->multiplicity) ? system->multiplicity : request->multiplicity) /
        minimum_bias_means(&building->sample, (struct centrality_class){0, 5}).entropy;
    building->planned = classes->parts;
    for (size_t i = 0; i < request->classes.count; i++)
        if (is_narrow(request->classes.item[i]) == narrow)
            describe_class(classes, building, i);
    TRY(parallel_for_stoppable(plan_part, building, classes->parts - building->planned, round,
                               error));
    minimum_bias_free(&building->sample);
    return ONIUM_OK;
}

static onium_status check_size(const struct fireball_classes *classes, onium_error *error) {
    double total = 0;
    for (const struct class_part *part = classes->part; part < classes->part + classes->parts;
         part++) {
        const double bytes = expansion_bytes(&part->expansion);
        if (bytes > LARGEST_FIELD_BYTES)
            return FAIL(error, ONIUM_BAD_INPUT,
                        "the fireball of %g-%g %% grows so large that its grid needs %.3g GB, and "
                        "the limit is %g GB: lower multiplicity, or raise freeze_out or tau0",
                        part->centrality.low, part->centrality.high, bytes / 1e9,
                        LARGEST_FIELD_BYTES / 1e9);
        total += bytes;
    }
    return memory_require(total, "storing the fireballs of these classes", error);
}

static onium_status advance_part(const void *context, const size_t index, const size_t thread,
                                 onium_error *error) {
    (void)thread;
    const struct building *const building = context;
    return expansion_advance(&building->part[index].expansion, error);
}

static onium_status build(struct fireball_classes *classes, struct building *building,
                          const struct round *round, onium_error *error) {
    eos_init(&building->eos, lattice_pressure);
    TRY(plan_classes(classes, building, false, round, error));
    TRY(plan_classes(classes, building, true, round, error));
    TRY(check_size(classes, error));
    for (size_t i = 0; i < classes->parts; i++)
        while (!classes->part[i].expansion.ended)
            TRY(parallel_for_stoppable(advance_part, building, classes->parts, round, error));
    return ONIUM_OK;
}

onium_status fireball_classes_init(struct fireball_classes *classes,
                                   const struct class_request *request, const struct round *round,
                                   onium_error *error) {
    const size_t most_parts = request->classes.count * MOST_CLASS_PARTS + 1;
    *classes = (struct fireball_classes){.freeze_out = request->freeze_out,
                                         .count = request->classes.count,
                                         .part = calloc(most_parts, sizeof *classes->part)};
    struct class_profile *const profiles = calloc(most_parts, sizeof *profiles);
    struct building *const building = calloc(1, sizeof *building);
    onium_status status = classes->part && profiles && building ? ONIUM_OK : FAIL_NO_MEMORY(error);
    if (status == ONIUM_OK) {
        building->request = request;
        building->part = classes->part;
        building->profile = profiles;
        status = build(classes, building, round, error);
        minimum_bias_free(&building->sample);
        for (size_t i = 0; i < classes->parts; i++)
            class_profile_free(&profiles[i]);
    }
    free(profiles);
    free(building);
    return status;
}

void fireball_classes_free(struct fireball_classes *classes) {
    for (size_t i = 0; i < classes->parts; i++)
        expansion_free(&classes->part[i].expansion);
    free(classes->part);
    classes->part = NULL;
    classes->count = classes->parts = 0;
}
