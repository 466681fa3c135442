#include "quantum/evolution/solution.h"

#include "base/round.h"
#include "quantum/levels/source.h"

onium_status solution_begin(struct solution_work *work, const struct solution_request *request,
                            const size_t blocks, onium_error *error) {
    const struct lindblad_plan *const plan = request->plan;
    const struct lindblad_parameters *const given = &plan->given;
    const struct resolution *const resolution = request->resolution;
    const struct basis *const basis = &resolution->basis;
    struct pool *const pool = &work->pool;
    work->request = *request;
    work->wave_request = (struct wave_request){&given->model,
                                               basis,
                                               &work->grid,
                                               source_l(&given->source),
                                               plan->history.coldest,
                                               plan->history.hottest,
                                               resolution->temperature_nodes,
                                               request->threads};
    work->wave = pool_take(pool, basis->grid.points, sizeof *work->wave);
    TRY(radial_grid_init(&work->grid, basis->grid, pool, error));
    TRY(segments_init(&work->segments, &plan->history, resolution->time, pool, error));
    *request->size = (struct solution_size){basis->grid.radius,
                                            (double)basis->grid.points,
                                            basis->energy_cut,
                                            basis->highest_l,
                                            0,
                                            (double)work->segments.count,
                                            (double)work->segments.steps};

    struct named_levels levels;
    TRY(named_levels_find(&levels, &given->model, lindblad_counting_temperature(plan, 0),
                          resolution->level_fineness, pool, error));
    TRY(source_sample(&given->model, &given->source, &levels, &work->grid, work->wave, pool,
                      error));
    TRY(measurement_init(&work->measurement, plan, &work->grid, blocks, resolution->level_fineness,
                         pool, error));
    return measurement_at_time(&work->measurement, 0, error);
}

void solution_add_row(const struct solution_work *work, const size_t row,
                      const double measured[MEASURED_VALUES]) {
    const struct lindblad_plan *const plan = work->request.plan;
    for (size_t v = 0; v < ROW_VALUES; v++)
        work->request.values[solution_row(row) + v] += measured[v];
    for (size_t v = 0; row % plan->rows_per_frame == 0 && v < FRAME_VALUES; v++)
        work->request.values[solution_frame(plan, row / plan->rows_per_frame) + v] +=
            measured[ROW_VALUES + v];
}

onium_status solution_report(const struct solution_work *work, const double fraction,
                             onium_error *error) {
    const struct solution_monitor monitor = work->request.monitor;
    if (monitor.progress && monitor.progress(monitor.context, fraction))
        return FAIL_STOPPED(error);
    return ONIUM_OK;
}
