#include "fireball/centrality.h"

#include "base/parallel.h"

#include <math.h>
#include <stdlib.h>

/* Impact parameters are spaced evenly in a Cauchy distribution of this width, in fm, around the
 * grazing collision, and weighted back to b db. Peripheral events differ most and cost least. */
#define SAMPLING_WIDTH 2.0

/* Beyond so many skins between the surfaces lies less than 1e-4 of the cross section. */
#define WIDEST_GAP 12.0

enum { EVENTS_PER_TASK = 1024 };

struct drawing {
    struct minimum_bias *sample;
    size_t events;
    double grazing, first_angle, angle_step;
};

struct event_work {
    struct glauber_event event;
    struct event_entropy entropy;
};

static onium_status draw_events(const void *context, const size_t task, const size_t thread,
                                onium_error *error) {
    (void)thread;
    const struct drawing *const drawing = context;
    const struct minimum_bias *const sample = drawing->sample;
    struct event_work *const work = malloc(sizeof *work);
    if (!work)
        return FAIL_NO_MEMORY(error);
    event_entropy_init(&work->entropy);
    for (size_t i = task * EVENTS_PER_TASK; i < (task + 1) * EVENTS_PER_TASK && i < drawing->events;
         i++) {
        const double angle = drawing->first_angle + ((double)i + 0.5) * drawing->angle_step;
        const double b = drawing->grazing + SAMPLING_WIDTH * tan(angle);
        nuclei_collide(&work->event, &sample->nuclei, b, sample->stream, (uint32_t)i);
        if (work->event.collisions == 0)
            continue;
        event_entropy_fill(&work->entropy, work->event.side);
        sample->event[i] = (struct ordered_event){
            .entropy = event_entropy_moments(&work->entropy),
            .impact_parameter = b,
            .number = (uint32_t)i,
            .participants = (uint32_t)(work->event.side[0].count + work->event.side[1].count),
            .collisions = (uint32_t)work->event.collisions};
    }
    free(work);
    return ONIUM_OK;
}

/* 2 pi b db. */
static double area_of(const struct drawing *drawing, const struct ordered_event *event) {
    const double b = event->impact_parameter, widths = (b - drawing->grazing) / SAMPLING_WIDTH;
    return 2 * M_PI * b * SAMPLING_WIDTH * (1 + widths * widths) * drawing->angle_step;
}

static int by_falling_entropy(const void *first, const void *second) {
    const struct ordered_event *const a = first, *const b = second;
    if (a->entropy.total != b->entropy.total)
        return a->entropy.total < b->entropy.total ? 1 : -1;
    return (a->number > b->number) - (a->number < b->number);
}

static void order_events(struct minimum_bias *sample, const struct drawing *drawing) {
    for (size_t i = 0; i < drawing->events; i++)
        if (sample->event[i].collisions > 0) {
            sample->cross_section += area_of(drawing, &sample->event[i]);
            sample->event[sample->count++] = sample->event[i];
        }
    qsort(sample->event, sample->count, sizeof *sample->event, by_falling_entropy);
    double percent = 0;
    for (struct ordered_event *event = sample->event; event < sample->event + sample->count;
         event++) {
        event->covers.low = percent;
        event->covers.high = percent += 100 * area_of(drawing, event) / sample->cross_section;
    }
}

onium_status minimum_bias_init(struct minimum_bias *sample, const struct collision_system *system,
                               const size_t events, const uint32_t stream,
                               const struct round *round, onium_error *error) {
    *sample =
        (struct minimum_bias){.stream = stream, .event = calloc(events, sizeof *sample->event)};
    if (!sample->event)
        return FAIL_NO_MEMORY(error);
    nuclei_init(&sample->nuclei, system);
    const double first = -atan(2 * system->radius / SAMPLING_WIDTH);
    const double last = atan((sample->nuclei.reach + WIDEST_GAP * system->skin) / SAMPLING_WIDTH);
    const struct drawing drawing = {sample, events, 2 * system->radius, first,
                                    (last - first) / (double)events};
    TRY(parallel_for_stoppable(draw_events, &drawing,
                               (events + EVENTS_PER_TASK - 1) / EVENTS_PER_TASK, round, error));
    order_events(sample, &drawing);
    return ONIUM_OK;
}

void minimum_bias_free(struct minimum_bias *sample) {
    free(sample->event);
    sample->event = NULL;
}

double class_weight(const struct centrality_class centrality, const struct ordered_event *event) {
    if (event->covers.high <= centrality.low || event->covers.low >= centrality.high)
        return 0;
    return (fmin(centrality.high, event->covers.high) - fmax(centrality.low, event->covers.low)) /
           (centrality.high - centrality.low);
}

struct class_means minimum_bias_means(const struct minimum_bias *sample,
                                      const struct centrality_class centrality) {
    struct class_means means = {0};
    for (const struct ordered_event *event = sample->event; event < sample->event + sample->count;
         event++) {
        const double weight = class_weight(centrality, event);
        means.participants += weight * event->participants;
        means.collisions += weight * event->collisions;
        means.entropy += weight * event->entropy.total;
    }
    return means;
}
