#include "collision/sample.h"

#include "base/round.h"
#include "quad/gsl_guard.h"

#include <Random123/philox.h>
#include <gsl/gsl_qrng.h>
#include <math.h>
#include <stdlib.h>

const double MOMENTUM_EDGES[MOMENTUM_BINS + 1] = {
    0, 3000, 6000, 9000, 13000, 20000, PATH_HIGHEST_MOMENTUM};

enum { DIMENSIONS = 4 };

/* One path in so many gets the jumped part, and every second of those the coarser resolution. */
enum { PATHS_PER_JUMPED = 40, FEWEST_JUMPED = 2 };

struct dosed_path {
    struct path path;
    double dose;
    size_t index;
    double survivals[SURVIVALS];
};

struct sample_work {
    const struct sample_request *request;
    struct sample sums;
    struct dosed_path path[LARGEST_SAMPLE];
    struct path_history history;
    struct pair_state state[RESOLUTIONS];
    double complex *scratch;
};

static philox4x32_ctr_t random_words(const struct sample_request *request, const uint32_t purpose) {
    const philox4x32_key_t key = {{(uint32_t)request->seed, (uint32_t)(request->seed >> 32)}};
    return philox4x32(((philox4x32_ctr_t){{purpose, request->number, request->medium_number, 0}}),
                      key);
}

/* A digital shift keeps Sobol's points evenly spread, and makes each of them uniform. GSL leaves
 * out the first point, which is 0. */
static onium_status draw_paths(struct sample_work *work, onium_error *error) {
    quad_guard_gsl();
    gsl_qrng *const sobol = gsl_qrng_alloc(gsl_qrng_sobol, DIMENSIONS);
    if (!sobol)
        return FAIL_NO_MEMORY(error);
    const philox4x32_ctr_t shift = random_words(work->request, 0);
    for (size_t i = 0; i < work->request->paths; i++) {
        double u[DIMENSIONS] = {0};
        if (i > 0)
            gsl_qrng_get(sobol, u);
        for (size_t d = 0; d < DIMENSIONS; d++)
            u[d] = (((uint32_t)(u[d] * 0x1p32) ^ shift.v[d]) + 0.5) * 0x1p-32;
        work->path[i] =
            (struct dosed_path){.path = medium_path(work->request->medium, u), .index = i};
    }
    gsl_qrng_free(sobol);
    return ONIUM_OK;
}

static void add_path(struct path_sums *sums, const struct path *path,
                     const double survivals[SURVIVALS]) {
    const double cosine = cos(2 * path->azimuth);
    sums->paths++;
    sums->cosine += cosine;
    sums->momentum += path->momentum;
    for (size_t name = 0; name < SURVIVALS; name++) {
        sums->survival[name] += survivals[name];
        sums->survival_cosine[name] += survivals[name] * cosine;
    }
}

static void add_to_cells(struct sample *sums, const enum part part, const struct path *path,
                         const double survivals[SURVIVALS]) {
    size_t bin = 0;
    while (bin + 1 < MOMENTUM_BINS && path->momentum >= MOMENTUM_EDGES[bin + 1])
        bin++;
    const double folded = acos(fabs(cos(path->azimuth))) / M_PI_2;
    add_path(&sums->cell[CELL_ALL][part], path, survivals);
    add_path(&sums->cell[CELL_MOMENTUM + bin][part], path, survivals);
    add_path(
        &sums->cell[CELL_AZIMUTH + (size_t)fmin(folded * AZIMUTH_BINS, AZIMUTH_BINS - 1)][part],
        path, survivals);
}

static onium_status trace(struct sample_work *work, const struct path *path, onium_error *error) {
    const struct sample_request *const request = work->request;
    if (request->stop && request->stop(request->context))
        return FAIL_STOPPED(error);
    return path_trace(&work->history, path, request->freeze_out, error);
}

static onium_status solve_waves(struct sample_work *work, onium_error *error) {
    for (struct dosed_path *one = work->path; one < work->path + work->request->paths; one++) {
        TRY(trace(work, &one->path, error));
        one->dose = path_dose(&work->history, INFINITY);
        wave_ladder_survivals(&work->request->solvers->wave[FINE], &work->history, work->scratch,
                              one->survivals);
        add_to_cells(&work->sums, PART_WAVE, &one->path, one->survivals);
        for (size_t a = 0; a < SURVIVALS; a++)
            for (size_t b = 0; b < SURVIVALS; b++)
                work->sums.products[a][b] += one->survivals[a] * one->survivals[b];
    }
    return ONIUM_OK;
}

static int by_dose(const void *first, const void *second) {
    const struct dosed_path *const a = first, *const b = second;
    if (a->dose != b->dose)
        return a->dose < b->dose ? -1 : 1;
    return (a->index > b->index) - (a->index < b->index);
}

static void add_change(struct path_sums *sums, const struct path *path,
                       const double fine[SURVIVALS], double coarse[SURVIVALS]) {
    for (size_t name = 0; name < SURVIVALS; name++)
        coarse[name] = fine[name] - coarse[name];
    add_path(sums, path, coarse);
}

static onium_status solve_chosen(struct sample_work *work, const struct dosed_path *one,
                                 const bool checks_jumps, onium_error *error) {
    const struct path_solvers *const solvers = work->request->solvers;
    double fine[SURVIVALS], coarse[SURVIVALS];
    TRY(trace(work, &one->path, error));
    wave_ladder_survivals(&solvers->wave[COARSE], &work->history, work->scratch, coarse);
    add_change(&work->sums.change[PART_WAVE], &one->path, one->survivals, coarse);
    if (!solvers->jumps)
        return ONIUM_OK;
    TRY(jump_ladder_survivals(&solvers->jump[FINE], &work->history, &work->state[FINE],
                              work->scratch, fine, error));
    add_to_cells(&work->sums, PART_JUMPED, &one->path, fine);
    if (!checks_jumps)
        return ONIUM_OK;
    TRY(jump_ladder_survivals(&solvers->jump[COARSE], &work->history, &work->state[COARSE],
                              work->scratch, coarse, error));
    add_change(&work->sums.change[PART_JUMPED], &one->path, fine, coarse);
    return ONIUM_OK;
}

static onium_status compute(struct sample_work *work, onium_error *error) {
    const struct sample_request *const request = work->request;
    const struct path_solvers *const solvers = request->solvers;
    const size_t points =
        solvers->wave[FINE].basis.grid.points + solvers->jump[FINE].basis.grid.points;
    work->scratch = calloc(6 * points + 1, sizeof *work->scratch);
    if (!work->scratch)
        return FAIL_NO_MEMORY(error);
    for (size_t r = 0; solvers->has_plasma && solvers->jumps && r < RESOLUTIONS; r++)
        TRY(pair_state_init(&work->state[r], solvers->jump[r].basis.grid.points,
                            solvers->jump[r].rung->generator.blocks, 1, error));
    TRY(draw_paths(work, error));
    TRY(solve_waves(work, error));

    /* One from each of an even number of equal strata, at the same random place in each. */
    qsort(work->path, request->paths, sizeof *work->path, by_dose);
    const size_t strata =
        (size_t)fmax(2 * round((double)request->paths / (2 * PATHS_PER_JUMPED)), FEWEST_JUMPED);
    const philox4x32_ctr_t choice = random_words(request, 1);
    for (size_t s = 0; s < strata; s++) {
        const double place = ((double)s + (choice.v[0] + 0.5) * 0x1p-32) / (double)strata;
        TRY(solve_chosen(work, &work->path[(size_t)(place * (double)request->paths)],
                         (s + choice.v[1]) % 2 == 0, error));
    }
    return ONIUM_OK;
}

onium_status sample_compute(struct sample *sample, const struct sample_request *request,
                            onium_error *error) {
    struct sample_work *const work = calloc(1, sizeof *work);
    if (!work)
        return FAIL_NO_MEMORY(error);
    work->request = request;
    const onium_status status = compute(work, error);
    if (status == ONIUM_OK)
        *sample = work->sums;
    for (size_t r = 0; r < RESOLUTIONS; r++)
        pair_state_free(&work->state[r]);
    path_history_free(&work->history);
    free(work->scratch);
    free(work);
    return status;
}
