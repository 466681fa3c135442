#include "quantum/levels/schrodinger.h"

#include "base/error.h"
#include "base/lapack.h"
#include "base/units.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

static const double GRID_REACH = 1e6;

/* u vanishes at points 0 and `intervals`, which is even. */
struct mesh {
    size_t intervals;
    double kinetic; /* (hbar c)^2 / (2 mu) */
    double *r, *potential;
    double *diagonal, *beside, *eigenvalues;
    int *blocks, *splits;
    double *real_work; /* 4 for each point */
    int *integer_work; /* 3 for each point */
};

static onium_status sample_potential(struct mesh *mesh, const struct radial_problem *problem,
                                     onium_error *error) {
    for (size_t i = 1; i <= mesh->intervals; i++) {
        mesh->r[i] = problem->shortest * expm1(SCHRODINGER_SPACING * i);
        mesh->potential[i] = problem->potential(mesh->r[i], problem->context);
        if (!isfinite(mesh->potential[i]))
            return FAIL(error, ONIUM_NUMERICS, "the potential is not finite at %g fm", mesh->r[i]);
    }
    return ONIUM_OK;
}

/* On every `stride`-th point. Scaling u by the root of each cell's width makes it symmetric. */
static size_t fill_matrix(struct mesh *mesh, const int l, const size_t stride) {
    const double *const r = mesh->r;
    size_t size = 0;
    double last_width = 0;
    for (size_t i = stride; i < mesh->intervals; i += stride, size++) {
        const double below = r[i] - r[i - stride], above = r[i + stride] - r[i];
        const double width = (below + above) / 2;
        mesh->diagonal[size] = mesh->potential[i] +
                               mesh->kinetic * (2 / (below * above) + l * (l + 1) / (r[i] * r[i]));
        if (size > 0)
            mesh->beside[size - 1] = -mesh->kinetic / (below * sqrt(width * last_width));
        last_width = width;
    }
    return size;
}

static onium_status energy_on_grid(struct mesh *mesh, const struct level *level,
                                   const size_t stride, double *energy, onium_error *error) {
    const int size = (int)fill_matrix(mesh, level->l, stride), number = (int)level->nodes + 1;
    /* The default tolerance scales with the largest element, and would hide shallow states. */
    const double tolerance = 2 * DBL_MIN, unused = 0;
    int found = 0, pieces, info;
    BLAS_CALL(dstebz_("I", "E", &size, &unused, &unused, &number, &number, &tolerance,
                      mesh->diagonal, mesh->beside, &found, &pieces, mesh->eigenvalues,
                      mesh->blocks, mesh->splits, mesh->real_work, mesh->integer_work, &info, 1,
                      1));
    if (info != 0 || found != 1)
        return FAIL(error, ONIUM_NUMERICS, "LAPACK found no level of the Schroedinger equation");
    *energy = mesh->eigenvalues[0];
    return ONIUM_OK;
}

static onium_status solve(struct mesh *mesh, const struct radial_problem *problem,
                          struct level *levels, const size_t count, onium_error *error) {
    TRY(sample_potential(mesh, problem, error));
    for (size_t i = 0; i < count; i++) {
        double fine, coarse;
        TRY(energy_on_grid(mesh, &levels[i], 1, &fine, error));
        TRY(energy_on_grid(mesh, &levels[i], 2, &coarse, error));
        const double energy = (4 * fine - coarse) / 3;
        levels[i].binding = energy < 0 ? -energy : 0;
    }
    return ONIUM_OK;
}

onium_status schrodinger_solve(const struct radial_problem *problem, struct level *levels,
                               const size_t count, onium_error *error) {
    const double span = log(GRID_REACH * problem->longest / problem->shortest);
    const size_t points = 2 * (size_t)ceil(span / (2 * SCHRODINGER_SPACING)) + 1;
    double *const reals = calloc(9 * points, sizeof *reals);
    int *const integers = calloc(5 * points, sizeof *integers);
    onium_status status;
    if (reals && integers) {
        struct mesh mesh = {.intervals = points - 1,
                            .kinetic = HBAR_C * HBAR_C / (2 * problem->reduced_mass),
                            .r = reals,
                            .potential = reals + points,
                            .diagonal = reals + 2 * points,
                            .beside = reals + 3 * points,
                            .eigenvalues = reals + 4 * points,
                            .blocks = integers,
                            .splits = integers + points,
                            .real_work = reals + 5 * points,
                            .integer_work = integers + 2 * points};
        status = solve(&mesh, problem, levels, count, error);
    } else {
        status = FAIL_NO_MEMORY(error);
    }
    free(reals);
    free(integers);
    return status;
}
