#include "quantum/evolution/segments.h"

#include "base/units.h"

#include <math.h>

/* Enough for a solution's values to be interpolated between its steps. */
enum { FEWEST_STEPS = 6 };

enum { CURVE_INTERVALS = 2048 };

/* The temperature is taken as linear between these times: a table's rows, or a fine grid. */
static size_t knot_count(const struct history *history) {
    const struct temperature_table *const table = &history->given.table;
    if (table->rows == 0)
        return CURVE_INTERVALS + 1;
    size_t count = 1;
    while (count < table->rows - 1 && table->time[count] - table->time[0] < history->duration)
        count++;
    return count + 1;
}

static double knot_time(const struct history *history, const size_t knot, const size_t knots) {
    const struct temperature_table *const table = &history->given.table;
    if (knot + 1 == knots)
        return history->duration;
    return table->rows ? table->time[knot] - table->time[0]
                       : history->duration * pow((double)knot / CURVE_INTERVALS, 3);
}

/* The share of a segment that lies between two times. A plateau counts for something too, or one
 * segment would hold it all together with the start of the next slope. */
static double measure_between(const struct history *history, const double from, const double to,
                              const double plateau_rate) {
    const double before = history_temperature(history, from),
                 after = history_temperature(history, to);
    const double change = fabs(log(after / before));
    return fmax(sqrt(change * (to - from) * (before + after) / (2 * HBAR_C)) + change,
                plateau_rate * (to - from));
}

static double whole_measure(const struct history *history, const double plateau_rate) {
    const size_t knots = knot_count(history);
    double sum = 0;
    for (size_t k = 1; k < knots; k++)
        sum += measure_between(history, knot_time(history, k - 1, knots),
                               knot_time(history, k, knots), plateau_rate);
    return sum;
}

static double plateau_rate_of(const struct history *history) {
    return whole_measure(history, 0) / (3 * history->duration);
}

static double coarse_segments(const struct history *history,
                              const struct time_resolution resolution) {
    if (history->coldest == history->hottest)
        return 1;
    return fmax(ceil(whole_measure(history, plateau_rate_of(history)) / resolution.spacing), 2);
}

static double steps_in(const struct history *history, const struct time_resolution resolution,
                       const double length, const double temperature) {
    const double step =
        fmin(resolution.step * history->hottest / temperature, history->duration / FEWEST_STEPS);
    return ceil(length / step * resolution.refinement * (1 - 1e-9));
}

void segments_count(const struct history *history, const struct time_resolution resolution,
                    double *segments, double *steps) {
    const bool varies = history->coldest < history->hottest;
    *segments = varies ? coarse_segments(history, resolution) * resolution.refinement : 1;
    *steps = *segments - 1 +
             steps_in(history, resolution, history->duration,
                      history_temperature(history, history->duration / 2));
}

/* Adds the integral of T^3 over a piece of the segment in which T is smooth, by Simpson's rule. */
static void extend(struct segment *segment, const struct history *history, const double end) {
    const double start = segment->start + segment->length, weights[] = {1, 4, 1};
    for (int i = 0; i < 3; i++)
        segment->temperature += weights[i] / 6 * (end - start) *
                                pow(history_temperature(history, start + (end - start) * i / 2), 3);
    segment->length = end - segment->start;
}

static void place_segments(const struct segments *segments, const struct history *history) {
    const size_t knots = knot_count(history);
    const double plateau_rate = plateau_rate_of(history);
    const double each = whole_measure(history, plateau_rate) / (double)segments->count;
    size_t s = 0;
    double passed = 0;
    for (size_t k = 1; k < knots; k++) {
        const double from = knot_time(history, k - 1, knots), to = knot_time(history, k, knots);
        const double measure = measure_between(history, from, to, plateau_rate);
        for (; s + 1 < segments->count && passed + measure > each * (double)(s + 1); s++) {
            const double end = from + (to - from) * (each * (double)(s + 1) - passed) / measure;
            extend(&segments->segment[s], history, end);
            segments->segment[s + 1].start = end;
        }
        extend(&segments->segment[s], history, to);
        passed += measure;
    }
    for (struct segment *segment = segments->segment; segment < segments->segment + segments->count;
         segment++)
        segment->temperature = fmin(
            fmax(cbrt(segment->temperature / segment->length), history->coldest), history->hottest);
}

onium_status segments_init(struct segments *segments, const struct history *history,
                           const struct time_resolution resolution, struct pool *pool,
                           onium_error *error) {
    double count, steps;
    segments_count(history, resolution, &count, &steps);
    *segments = (struct segments){(size_t)count, 0,
                                  pool_take(pool, (size_t)count, sizeof *segments->segment)};
    TRY(pool_status(pool, error));
    if (segments->count == 1)
        *segments->segment =
            (struct segment){.length = history->duration, .temperature = history->hottest};
    else
        place_segments(segments, history);
    for (struct segment *segment = segments->segment; segment < segments->segment + segments->count;
         segment++) {
        segment->steps =
            (size_t)fmax(steps_in(history, resolution, segment->length, segment->temperature), 1);
        segments->steps += segment->steps;
    }
    return ONIUM_OK;
}
