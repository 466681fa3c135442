#include "quantum/evolution/wave_solution.h"

#include "base/units.h"

#include <math.h>
#include <string.h>

/* An exponential costs about as much as this many products with a vector, for each level. */
static const double EXPONENTIAL_COST = 5;

struct wave_work {
    struct solution_work common;
    struct wave_operator operator;
    double complex *drift, *amplitudes, *scratch;
    double time;
    size_t next_row;
};

static void measure_row(struct wave_work *work) {
    double measured[MEASURED_VALUES];
    measure_wave(&work->common.measurement, work->common.wave_request.l, work->common.wave,
                 measured);
    if (work->common.request.plan->given.model.jumps)
        measured[VALUE_SINGLET] = measured[VALUE_TRACE] = 0;
    solution_add_row(&work->common, work->next_row++, measured);
}

static onium_status cross_segment(struct wave_work *work, const struct segment *segment,
                                  const double end, struct pool *scratch, onium_error *error) {
    const struct lindblad_plan *const plan = work->common.request.plan;
    const struct levels *const levels = &work->operator.levels;
    wave_operator_at(&work->operator, segment->temperature, work->drift);
    const double norm = complex_norm(work->drift, levels->count);
    const bool is_long =
        2 * norm * segment->length / HBAR_C > EXPONENTIAL_COST * (double)levels->count ||
        work->common.segments.count == 1;
    struct exponential exponential;
    if (is_long)
        TRY(exponential_init(&exponential, work->drift, levels->count,
                             fmin(segment->length, lindblad_row_time(plan, 1)) / HBAR_C, scratch,
                             error));

    while (work->next_row < plan->rows && work->time < end) {
        const double row_time = lindblad_row_time(plan, work->next_row),
                     until = fmin(row_time, end);
        if (is_long)
            exponential_apply(&exponential, (until - work->time) / HBAR_C, work->amplitudes,
                              work->scratch);
        else
            exponential_march(work->drift, levels->count, norm, (until - work->time) / HBAR_C,
                              work->amplitudes, work->scratch);
        work->time = until;
        TRY(solution_report(&work->common, until / plan->history.duration, error));
        if (until < row_time)
            break;
        TRY(measurement_at_time(&work->common.measurement, row_time, error));
        levels_sum(work->common.wave, levels, work->amplitudes);
        measure_row(work);
    }
    return ONIUM_OK;
}

static onium_status solve(struct wave_work *work, const struct solution_request *request,
                          onium_error *error) {
    struct solution_work *const common = &work->common;
    TRY(solution_begin(common, request, 0, error));
    double measured[MEASURED_VALUES];
    measure_wave(&common->measurement, common->wave_request.l, common->wave, measured);
    memcpy(request->values, measured, NAMED_LEVELS * sizeof *measured);
    TRY(wave_cross_vacuum(common->wave_request, request->plan->given.vacuum_time, common->wave,
                          error));
    measure_row(work);

    TRY(wave_operator_init(&work->operator, & common->wave_request, &common->pool, error));
    const size_t count = work->operator.levels.count;
    request->size->levels = (double)count;
    work->drift = pool_take(&common->pool, count * (count + 3), sizeof *work->drift);
    TRY(pool_status(&common->pool, error));
    work->amplitudes = work->drift + count * count;
    work->scratch = work->amplitudes + count;
    levels_expand(work->amplitudes, &work->operator.levels, common->wave);
    const struct segments *const segments = &common->segments;
    for (size_t s = 0; s < segments->count; s++) {
        struct pool scratch = {0};
        const onium_status status = cross_segment(
            work, &segments->segment[s],
            s + 1 < segments->count ? segments->segment[s + 1].start : INFINITY, &scratch, error);
        pool_free(&scratch);
        TRY(status);
    }
    return ONIUM_OK;
}

onium_status wave_solution(const struct solution_request *request, onium_error *error) {
    struct wave_work work = {0};
    const onium_status status = solve(&work, request, error);
    pool_free(&work.common.pool);
    return status;
}
