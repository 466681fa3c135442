/* The Einstein relation: from rest, one step's kicks have the covariance 2 M T Gamma dt.
 * Gamma comes from the Hessian of W by quadrature, not from the tables. */
#include "tests/support/test_langevin.h"
#include "validation/integrator/verdict.h"

enum { MOST_PARTICLES = 4, MOST_ORDER = 3 * MOST_PARTICLES };
enum { MOST_ENTRIES = MOST_ORDER * (MOST_ORDER + 1) / 2 };

/* Close enough for every block to matter, and along no axis. */
static const struct particle CLUSTER[MOST_PARTICLES] = {{.position = {0, 0, 0}},
                                                        {.position = {0.13, -0.09, 0.11}},
                                                        {.position = {0.05, 0.07, -0.04}},
                                                        {.position = {-0.17, 0.12, 0.1}}};

/* Gamma / gamma between components k and l. */
static double expected_entry(const struct test_model *test, const size_t k, const size_t l) {
    if (test->model.plan.dynamics.bath == BATH_LOCAL)
        return k == l;
    const size_t i = k / 3, j = l / 3, quarks = test->study.settings.pairs;
    double separation[3], block[3][3];
    for (int a = 0; a < 3; a++)
        separation[a] = CLUSTER[i].position[a] - CLUSTER[j].position[a];
    test_friction_block(test, separation, block);
    return ((i < quarks) == (j < quarks) ? 1 : -1) * block[k % 3][l % 3] / test->conditions.gamma;
}

/* The upper triangle, row by row. */
struct covariance {
    size_t entries;
    size_t row[MOST_ENTRIES], column[MOST_ENTRIES];
    double expected[MOST_ENTRIES];
    struct average measured[MOST_ENTRIES];
    /* The least-squares factor between measured and expected, within particles and between them. */
    double norm[2];
    struct average scale[2];
};

static bool between_particles(const struct covariance *c, const size_t entry) {
    return c->row[entry] / 3 != c->column[entry] / 3;
}

static void covariance_init(struct covariance *c, const struct test_model *test) {
    *c = (struct covariance){0};
    const size_t order = 6 * test->study.settings.pairs;
    for (size_t k = 0; k < order; k++)
        for (size_t l = k; l < order; l++, c->entries++) {
            c->row[c->entries] = k;
            c->column[c->entries] = l;
            c->expected[c->entries] = expected_entry(test, k, l);
            c->norm[between_particles(c, c->entries)] += pow(c->expected[c->entries], 2);
        }
}

static void add_kick(struct covariance *c, const struct batch *batch, const size_t lane,
                     const double unit) {
    double overlap[2] = {0};
    for (size_t e = 0; e < c->entries; e++) {
        const double product = batch->momentum[c->row[e] * batch->lanes + lane] *
                               batch->momentum[c->column[e] * batch->lanes + lane] / unit;
        average_add(&c->measured[e], product);
        overlap[between_particles(c, e)] += product * c->expected[e];
    }
    for (int part = 0; part < 2; part++)
        average_add(&c->scale[part], overlap[part] / c->norm[part]);
}

static void check_einstein(const char *name, const char *settings, const size_t kicks) {
    const double dt = 0.0008;
    struct test_model *const test =
        test_model_new("temperature=200 forces=off dt=%g mode_damping=1e-4 %s", dt, settings);
    const double gamma = test->conditions.gamma;
    struct covariance c;
    covariance_init(&c, test);

    struct batch batch = test_batch(test, 0);
    for (size_t first = 0; first < kicks; first += batch.lanes) {
        test_load(&batch, first, CLUSTER);
        test_advance(&batch, &test->conditions, 0, 1);
        for (size_t lane = 0; lane < batch.lanes; lane++)
            add_kick(&c, &batch, lane, 2 * 1400 * 200 * gamma * dt);
    }

    /* The step's second order, Gamma^2 dt, and what the box's lattice of modes lacks of gamma. */
    const double allowance = 4 * gamma * dt + (batch.dynamics->bath == BATH_MODES ? 0.003 : 0);
    struct point points[MOST_ENTRIES];
    for (size_t e = 0; e < c.entries; e++)
        points[e] = (struct point){e, average_estimate(&c.measured[e]), c.expected[e], allowance};
    check_curve(label("einstein/%s", name), points, c.entries, kicks);
    const struct target unity = {1, allowance, .bluntest = 0.1};
    check_average(label("einstein/%s/diagonal_blocks", name), &c.scale[0], unity);
    if (c.norm[1] > 0)
        check_average(label("einstein/%s/off_diagonal_blocks", name), &c.scale[1], unity);
    batch_free(&batch);
    test_model_free(test);
}

Test(einstein, kicks_of_the_exact_bath) {
    check_einstein("exact", "bath=exact pairs=2 box=4", effort(12000, 200000));
}

Test(einstein, kicks_of_the_pair_bath) {
    check_einstein("pair", "bath=pair box=4", effort(200000, 4000000));
}

Test(einstein, kicks_of_the_local_bath) {
    check_einstein("local", "bath=local pairs=2 box=4", effort(100000, 2000000));
}

Test(einstein, kicks_of_the_mode_bath) {
    check_einstein("modes_box", "bath=modes pairs=2 box=4", effort(100000, 2000000));
    check_einstein("modes_open", "bath=modes pairs=2", effort(100000, 2000000));
}
