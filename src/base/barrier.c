#include "base/barrier.h"

#include "base/lapack.h"
#include "base/matrix.h"
#include "base/pool.h"

#include <math.h>

enum { MOST_STEPS = 60, MOST_HALVINGS = 40 };

/* Of the objective, in which the barriers set the unit. */
static const double LEAST_GAIN = 1e-7;

/* Raises the Hessian's diagonal by more than its rounding. */
static const double RIDGE = 1e-14;

/* Steps are relative, x_j -> x_j (1 + t step_j), which makes the barrier's Hessian the identity. */
struct newton {
    const struct barrier_problem *problem;
    double *x;
    double *slope; /* of the objective without its barriers */
    double *step, *hessian, *y;
    double *scaled_band; /* [unknown][band] */
};

static void fill_system(const struct newton *newton) {
    const struct barrier_problem *const problem = newton->problem;
    const size_t n = problem->unknowns;
    const double *const x = newton->x;
    for (size_t j = 0; j < n; j++) {
        double slope = problem->linear[j];
        for (size_t k = 0; k < n; k++) {
            const double element = problem->quadratic ? problem->quadratic[j * n + k] : 0;
            slope += element * x[k];
            newton->hessian[j * n + k] = problem->weight * element * x[j] * x[k] + (j == k);
        }
        newton->slope[j] = problem->weight * slope * x[j];
        newton->step[j] = 1 - newton->slope[j];
    }
    for (size_t i = 0; i < problem->bands; i++) {
        const double *const row = problem->band + i * n;
        double y = -problem->centre[i];
        for (size_t j = 0; j < n; j++)
            y += row[j] * x[j];
        newton->y[i] = y;
        const double push = 2 * y / (1 - y * y), stiffness = sqrt(2 + 2 * y * y) / (1 - y * y);
        for (size_t j = 0; j < n; j++) {
            newton->step[j] -= push * row[j] * x[j];
            newton->scaled_band[j * problem->bands + i] = stiffness * row[j] * x[j];
        }
    }
    if (problem->bands > 0)
        matrix_add_square(newton->hessian, matrix_of(newton->scaled_band, n, problem->bands));
    for (size_t j = 0; j < n; j++)
        newton->hessian[j * n + j] *= 1 + RIDGE;
}

/* The objective's change, from differences alone; NAN or infinite beyond a barrier. */
static double change_along(const struct newton *newton, const double t) {
    const struct barrier_problem *const problem = newton->problem;
    const size_t n = problem->unknowns;
    double change = 0;
    for (size_t j = 0; j < n; j++) {
        double bend = 0;
        for (size_t k = 0; problem->quadratic && k < n; k++)
            bend += problem->quadratic[j * n + k] * newton->x[k] * newton->step[k];
        change += t * newton->step[j] *
                      (newton->slope[j] + t * problem->weight * newton->x[j] * bend / 2) -
                  log1p(t * newton->step[j]);
    }
    for (size_t i = 0; i < problem->bands; i++) {
        double y = newton->y[i];
        for (size_t j = 0; j < n; j++)
            y += t * problem->band[i * n + j] * newton->x[j] * newton->step[j];
        change -= log((1 - y * y) / (1 - newton->y[i] * newton->y[i]));
    }
    return change;
}

/* False once there is nothing to gain. */
static bool take_step(const struct newton *newton) {
    fill_system(newton);
    const int n = (int)newton->problem->unknowns, one = 1;
    int info;
    BLAS_CALL(dposv_("U", &n, &one, newton->hessian, &n, newton->step, &n, &info, 1));
    if (info != 0)
        return false;
    /* The best of the halvings, since the first that gains may end close to a barrier. */
    double best = 0, gain = 0;
    for (int i = 0; i < MOST_HALVINGS; i++) {
        const double t = ldexp(1, -i), gained = -change_along(newton, t);
        if (gained > gain)
            best = t, gain = gained;
        else if (best > 0)
            break;
    }
    for (int j = 0; j < n; j++)
        newton->x[j] *= 1 + best * newton->step[j];
    return gain > LEAST_GAIN;
}

onium_status barrier_minimise(const struct barrier_problem *problem, double *x,
                              onium_error *error) {
    const size_t n = problem->unknowns;
    struct pool pool = {0};
    struct newton newton = {problem,
                            NULL,
                            pool_reals(&pool, n),
                            pool_reals(&pool, n),
                            pool_reals(&pool, n * n),
                            pool_reals(&pool, problem->bands),
                            pool_reals(&pool, n * problem->bands)};
    newton.x = x;
    const onium_status status = pool_status(&pool, error);
    for (int steps = 0; status == ONIUM_OK && steps < MOST_STEPS && take_step(&newton);)
        steps++;
    pool_free(&pool);
    return status;
}
