#include "quantum/evolution/jumped_solution.h"

#include "quantum/evolution/step_interpolation.h"
#include "quantum/levels/potential.h"

/* The operators of one segment. Two take turns, since the state goes from one's levels to the next.
 */
struct operators {
    struct spectrum spectrum;
    struct generator generator;
    struct propagator propagator;
    struct pool pool;
};

struct jumped_work {
    struct solution_work common;
    struct pair_state state;
    struct spectrum lasting_spectrum; /* of a potential that does not depend on T */
    struct operators operators[2];
    struct step_values steps;
};

/* Builds a segment's operators, and writes the state in their levels. */
static onium_status enter_segment(struct jumped_work *work, const size_t index,
                                  onium_error *error) {
    struct solution_work *const common = &work->common;
    const struct wave_request *const shared = &common->wave_request;
    const struct segment *const segment = &common->segments.segment[index];
    struct operators *const next = &work->operators[index % 2];
    pool_free(&next->pool);
    const bool lasts = !potential_depends_on_temperature(shared->model);
    struct spectrum *const spectrum = lasts ? &work->lasting_spectrum : &next->spectrum;
    const struct spectrum_request levels = {shared->model,
                                            shared->grid,
                                            segment->temperature,
                                            generator_spectrum_l(shared->model, shared->basis),
                                            NULL,
                                            shared->threads};
    if (!lasts || index == 0)
        TRY(spectrum_init(spectrum, levels, lasts ? &common->pool : &next->pool, error));
    struct generator_request request = {shared->model, shared->basis, spectrum,
                                        segment->temperature, .threads = shared->threads};
    request.wave[shared->l] = true;
    TRY(generator_init(&next->generator, &request, &next->pool, error));
    TRY(propagator_init(&next->propagator, &next->generator,
                        segment->length / (double)segment->steps, shared->threads, &next->pool,
                        error));
    if (!lasts || index == 0)
        measurement_use_levels(&common->measurement, &next->generator);
    if (index == 0)
        return pair_state_start(&work->state, &next->generator, shared->l, common->wave, error);
    return pair_state_transfer(&work->state, &next->generator, error);
}

static onium_status record_step(struct jumped_work *work, const double time, onium_error *error) {
    struct step_values *const steps = &work->steps;
    TRY(measurement_at_time(&work->common.measurement, time, error));
    steps->time[steps->count] = time;
    measure_jumped(&work->common.measurement, &work->state,
                   steps->values + steps->count * MEASURED_VALUES);
    return solution_report(&work->common,
                           (double)steps->count++ / (double)work->common.segments.steps, error);
}

static onium_status solve(struct jumped_work *work, const struct solution_request *request,
                          onium_error *error) {
    struct solution_work *const common = &work->common;
    const struct lindblad_plan *const plan = request->plan;
    const struct basis *const basis = &request->resolution->basis;
    const size_t blocks = (size_t)(basis->highest_l + 1) * colour_state_count(&plan->given.model);
    TRY(solution_begin(common, request, blocks, error));
    TRY(wave_cross_vacuum(common->wave_request, plan->given.vacuum_time, common->wave, error));
    TRY(pair_state_init(&work->state, basis->grid.points, blocks, request->threads, error));
    const size_t times = common->segments.steps + 1;
    work->steps = (struct step_values){0, MEASURED_VALUES, pool_reals(&common->pool, times),
                                       pool_reals(&common->pool, times * MEASURED_VALUES)};
    TRY(pool_status(&common->pool, error));

    for (size_t s = 0; s < common->segments.count; s++) {
        const struct segment *const segment = &common->segments.segment[s];
        const struct propagator *const propagator = &work->operators[s % 2].propagator;
        TRY(enter_segment(work, s, error));
        if (s == 0)
            TRY(record_step(work, 0, error));
        for (size_t step = 1; step <= segment->steps; step++) {
            pair_state_step(&work->state, propagator);
            TRY(record_step(work, segment->start + (double)step * propagator->step, error));
        }
    }
    for (size_t row = 0; row < plan->rows; row++) {
        double measured[MEASURED_VALUES] = {0};
        step_values_add(&work->steps, lindblad_row_time(plan, row), measured);
        solution_add_row(common, row, measured);
    }
    for (size_t b = 0; b < blocks; b++)
        request->size->levels += (double)work->state.generator->block[b].levels.count;
    return ONIUM_OK;
}

onium_status jumped_solution(const struct solution_request *request, onium_error *error) {
    struct jumped_work work = {0};
    const onium_status status = solve(&work, request, error);
    pair_state_free(&work.state);
    pool_free(&work.operators[0].pool);
    pool_free(&work.operators[1].pool);
    pool_free(&work.common.pool);
    return status;
}
