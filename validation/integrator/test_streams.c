/* The random streams as the dynamics uses them: the kicks of one step from rest, on a grid of
 * consecutive seeds, events and steps. */
#include "tests/support/test_langevin.h"
#include "validation/integrator/verdict.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_pow_int.h>
#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics_double.h>

enum { COMPONENTS = 6, AXES = 3, LONGEST_LAG = 8 };

static const char *const AXIS_NAMES[AXES] = {"seed", "event", "step"};

struct grid {
    size_t side, cells;
    double *kick; /* [component][seed][event][step], in units of sqrt(2 M T gamma dt) */
};

static struct grid draw_grid(const char *settings) {
    static const struct particle apart[2] = {{.position = {0, 0, 0}}, {.position = {1, 0.7, 0.4}}};
    struct grid grid = {.side = effort(32, 96)};
    grid.cells = grid.side * grid.side * grid.side;
    grid.kick = calloc(COMPONENTS * grid.cells, sizeof *grid.kick);
    cr_assert(grid.kick);

    struct test_model *const test = test_model_new("forces=off dt=1e-4 %s", settings);
    const double unit = sqrt(2 * 1400 * 160 * test->conditions.gamma * 1e-4);
    struct batch batch = test_batch(test, 0);
    for (size_t seed = 0; seed < grid.side; seed++)
        for (size_t event = 0; event < grid.side; event += batch.lanes)
            for (size_t step = 0; step < grid.side; step++) {
                test->model.plan.dynamics.seed = seed;
                test_load(&batch, event, apart);
                test_advance(&batch, &test->conditions, step, step + 1);
                for (size_t k = 0; k < COMPONENTS * batch.lanes; k++)
                    grid.kick[k / batch.lanes * grid.cells +
                              (seed * grid.side + event + k % batch.lanes) * grid.side + step] =
                        batch.momentum[k] / unit;
            }
    batch_free(&batch);
    test_model_free(test);
    return grid;
}

static void standardise(const struct grid *grid) {
    for (double *x = grid->kick; x < grid->kick + COMPONENTS * grid->cells; x += grid->cells) {
        const double mean = gsl_stats_mean(x, 1, grid->cells);
        const double spread = gsl_stats_sd_m(x, 1, grid->cells, mean);
        for (size_t cell = 0; cell < grid->cells; cell++)
            x[cell] = (x[cell] - mean) / spread;
    }
}

/* The strongest correlation between any component and any component `shift` cells on. */
static double strongest_correlation(const struct grid *grid, const size_t shift) {
    double sum[COMPONENTS][COMPONENTS] = {{0}}, strongest = 0;
    for (size_t cell = 0; cell < grid->cells; cell++) {
        const double *const here = grid->kick + cell;
        const double *const there = grid->kick + (cell + shift) % grid->cells;
        for (int i = 0; i < COMPONENTS; i++)
            for (int j = 0; j < COMPONENTS; j++)
                sum[i][j] += here[i * grid->cells] * there[j * grid->cells];
    }
    for (int i = 0; i < COMPONENTS; i++)
        for (int j = 0; j < COMPONENTS; j++)
            if (!(fabs(sum[i][j]) <= fabs(strongest)))
                strongest = sum[i][j];
    return strongest / grid->cells;
}

static void check_lags(const struct grid *grid, const struct label name) {
    const size_t stride[AXES] = {grid->side * grid->side, grid->side, 1};
    const double error = 1 / sqrt(grid->cells);
    double strongest = 0;
    size_t lags = 0;
    for (int axis = 0; axis < AXES; axis++) {
        struct point points[LONGEST_LAG];
        for (int lag = 1; lag <= LONGEST_LAG; lag++, lags++) {
            const double size = fabs(strongest_correlation(grid, lag * stride[axis]));
            points[lag - 1] = (struct point){.x = lag, .y = {size, error}};
            strongest = size <= strongest ? strongest : size;
        }
        report_curve(label("%s/%s", name.text, AXIS_NAMES[axis]), points, LONGEST_LAG);
    }
    /* A key such as seed + event would show only at a lag along two axes at once. */
    for (int seed = 0; seed <= 1; seed++)
        for (int event = -seed; event <= 1; event++)
            for (int step = -1; step <= 1; step++) {
                if (abs(seed) + abs(event) + abs(step) < 2)
                    continue;
                const size_t shift = seed * stride[0] + event * stride[1] + step;
                const double size = fabs(strongest_correlation(grid, shift));
                strongest = size <= strongest ? strongest : size;
                lags++;
            }
    check_value(label("%s/strongest", name.text), (struct estimate){strongest, error}, 0,
                allowed_errors(lags * COMPONENTS * COMPONENTS, grid->cells) * error);
}

/* A repeated wave vector under fresh noise would correlate the kicks' sizes but not their signs. */
static void check_independence(const char *name, const char *settings) {
    const struct grid grid = draw_grid(settings);
    standardise(&grid);
    check_lags(&grid, label("streams/%s/kick", name));
    for (size_t k = 0; k < COMPONENTS * grid.cells; k++)
        grid.kick[k] = fabs(grid.kick[k]);
    standardise(&grid);
    check_lags(&grid, label("streams/%s/size", name));
    free(grid.kick);
}

Test(streams, particle_noise_is_uncorrelated_between_seeds_events_and_steps) {
    check_independence("particles", "bath=local box=4");
}

Test(streams, mode_draws_are_uncorrelated_between_seeds_events_and_steps) {
    check_independence("modes_box", "bath=modes box=4");
    check_independence("modes_open", "bath=modes");
}

Test(streams, particle_noise_is_normal) {
    const struct grid grid = draw_grid("bath=local box=4");
    const size_t count = COMPONENTS * grid.cells;
    struct average moment[4] = {{0}}, tail = {0};
    double kolmogorov = 0;
    gsl_sort(grid.kick, 1, count);
    for (size_t k = 0; k < count; k++) {
        const double x = grid.kick[k];
        for (int n = 0; n < 4; n++)
            average_add(&moment[n], gsl_pow_int(x, n + 1));
        average_add(&tail, fabs(x) > 3);
        kolmogorov = fmax(kolmogorov, fabs(gsl_cdf_ugaussian_P(x) - (k + 0.5) / count));
    }
    static const double normal_moment[4] = {0, 1, 0, 3};
    for (int n = 0; n < 4; n++)
        check_average(label("streams/normal/moment_%d", n + 1), &moment[n],
                      (struct target){normal_moment[n], .bluntest = 0.1});
    check_average(label("streams/normal/share_beyond_3"), &tail,
                  (struct target){2 * gsl_cdf_ugaussian_Q(3), .bluntest = 0.001});
    /* Kolmogorov's statistic exceeds x with the probability 2 exp(-2 x^2): 1e-4 at 2.23. */
    check_value(label("streams/normal/kolmogorov"), (struct estimate){kolmogorov * sqrt(count), 0},
                0, 2.23);
    free(grid.kick);
}
