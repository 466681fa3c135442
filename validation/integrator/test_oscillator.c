/* Weak order on the damped oscillator, free of sampling noise.
 *
 * With a linear force and constant friction in its tables, the real step is a linear map of the
 * pair's relative coordinate and noise. Unit inputs read that map off, and its powers give the
 * exact mean and covariance of the scheme. */
#include "tests/support/test_langevin.h"
#include "validation/integrator/verdict.h"

static const double FREQUENCY = 3, DAMPING = 1, DURATION = 1.6; /* 1/fm, 1/fm, fm */

/* Of (x, v), the separation and the relative velocity in units of their thermal spreads. */
struct moments {
    double mean[2], covariance[2][2];
};

static const struct moments START = {.mean = {2, 1}};

struct linear_map {
    double transfer[2][2], noise[2];
};

/* z <- transfer z + noise xi */
static struct moments mapped(const struct linear_map *map, const struct moments *z) {
    struct moments next = {0};
    for (int i = 0; i < 2; i++)
        for (int j = 0; j < 2; j++) {
            next.mean[i] += map->transfer[i][j] * z->mean[j];
            next.covariance[i][j] = map->noise[i] * map->noise[j];
            for (int k = 0; k < 2; k++)
                for (int l = 0; l < 2; l++)
                    next.covariance[i][j] +=
                        map->transfer[i][k] * z->covariance[k][l] * map->transfer[j][l];
        }
    return next;
}

/* The covariance relaxes to the identity as 1 + E (C - 1) E^T, where E propagates the mean. */
static struct moments exact_moments(void) {
    const double omega = sqrt(FREQUENCY * FREQUENCY - DAMPING * DAMPING / 4);
    const double envelope = exp(-DAMPING * DURATION / 2);
    const double c = envelope * cos(omega * DURATION), s = envelope * sin(omega * DURATION) / omega;
    const struct linear_map flow = {
        .transfer = {{c + DAMPING / 2 * s, FREQUENCY * s}, {-FREQUENCY * s, c - DAMPING / 2 * s}}};
    struct moments z = START;
    for (int i = 0; i < 2; i++)
        z.covariance[i][i] -= 1;
    z = mapped(&flow, &z);
    for (int i = 0; i < 2; i++)
        z.covariance[i][i] += 1;
    return z;
}

static double distance(const struct moments *a, const struct moments *b) {
    double total = 0;
    for (int i = 0; i < 2; i++) {
        total = hypot(total, a->mean[i] - b->mean[i]);
        for (int j = 0; j < 2; j++)
            total = hypot(total, a->covariance[i][j] - b->covariance[i][j]);
    }
    return total;
}

static struct linear_map read_step(struct batch *batch, const struct conditions *conditions) {
    const double mass = batch->dynamics->mass;
    const double v_unit = sqrt(2 * conditions->temperature / mass);
    /* Each particle carries half of the relative coordinate. */
    const double x_half = v_unit / FREQUENCY / 2, p_half = mass * v_unit / 2;
    struct linear_map map;
    batch->noise_supplied = true;
    for (int input = 0; input < 3; input++) {
        const double x = (input == 0) * x_half, p = (input == 1) * p_half;
        /* Apart along y, since the dynamics takes h = 1 for coincident particles. */
        test_load(batch, 0,
                  (struct particle[]){{{x, 0.1, 0}, {p, 0, 0}}, {{-x, 0, 0}, {-p, 0, 0}}});
        batch->noise[batch_index(batch, 0, 0, 0)] = (input == 2) * M_SQRT1_2;
        batch->noise[batch_index(batch, 1, 0, 0)] = -(input == 2) * M_SQRT1_2;
        test_advance(batch, conditions, 0, 1);
        const double output[2] = {batch->position[0] / x_half, batch->momentum[0] / p_half};
        for (int i = 0; i < 2; i++)
            *(input == 2 ? &map.noise[i] : &map.transfer[i][input]) = output[i];
    }
    return map;
}

static double constant(const double r, const void *value) {
    (void)r;
    return *(const double *)value;
}

static void build_constant(struct radial_table *table, const double value) {
    CHECK_OK(radial_table_build(table, constant, &value, 10, 1, &error));
}

static void check_oscillator(const char *bath, const char *scheme, const int order) {
    enum { FEWEST_STEPS = 128 };
    struct test_model *const test = test_model_new("box=4 bath=%s scheme=%s", bath, scheme);
    struct dynamics *const dynamics = &test->model.plan.dynamics;

    /* The relative motion has the mass M/2 and, unless the bath is local, the rate gamma (1 + h).
     */
    const double h = 0.6;
    struct kernel_tables tables = {0};
    build_constant(&tables.force_ratio, -dynamics->mass / 2 * FREQUENCY * FREQUENCY);
    build_constant(&tables.friction_long, h);
    build_constant(&tables.friction_trans, h);
    const struct conditions conditions = {.temperature = 200,
                                          .coupling = 1,
                                          .gamma = dynamics->bath == BATH_LOCAL ? DAMPING
                                                                                : DAMPING / (1 + h),
                                          .tables = &tables};

    const struct moments exact = exact_moments();
    struct convergence study = {.coarsest_dt = DURATION / FEWEST_STEPS};
    struct batch batch = test_batch(test, 0);
    for (int level = 0; level < LEVELS; level++) {
        dynamics->dt = ldexp(study.coarsest_dt, -level);
        const struct linear_map step = read_step(&batch, &conditions);
        struct moments z = START;
        for (int n = 0; n < FEWEST_STEPS << level; n++)
            z = mapped(&step, &z);
        study.error[level].value = distance(&z, &exact);
    }
    check_order(label("weak_order/oscillator/%s/%s", bath, scheme), &study, order);
    batch_free(&batch);
    kernel_tables_free(&tables);
    test_model_free(test);
}

static const char *const BATHS[] = {"exact", "pair", "local"};

Test(weak_order, verlet_is_second_order_on_the_oscillator) {
    for (size_t b = 0; b < COUNT_OF(BATHS); b++)
        check_oscillator(BATHS[b], "verlet", 2);
}

Test(weak_order, printed_is_first_order_on_the_oscillator) {
    for (size_t b = 0; b < COUNT_OF(BATHS); b++)
        check_oscillator(BATHS[b], "printed", 1);
}
