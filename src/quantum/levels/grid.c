#include "quantum/levels/grid.h"

#include "base/matrix.h"

#include <math.h>

/* The zeros of (1 - x^2) P_n'(x), by Newton's method from Chebyshev's points. */
static void find_lobatto_points(const size_t n, double *x, double *legendre) {
    for (size_t i = 0; i <= n / 2; i++) {
        double root = -cos(M_PI * i / n), value = 1, change = 1;
        for (int pass = 0; pass < 100 && fabs(change) > 4e-16; pass++) {
            double before = 1;
            value = root;
            for (size_t k = 2; k <= n; k++) {
                const double next = ((2.0 * k - 1) * root * value - (k - 1.0) * before) / k;
                before = value;
                value = next;
            }
            change = (root * value - before) / ((n + 1) * value);
            root -= change;
        }
        x[n - i] = -root;
        legendre[n - i] = n % 2 ? -value : value;
        x[i] = root;
        legendre[i] = value;
    }
}

static double log_span(const struct grid_shape shape) {
    return log1p(shape.radius / shape.core);
}

static double radius_at(const struct grid_shape shape, const double x) {
    const double share = (x + 1) / 2;
    return shape.core > 0 ? shape.core * expm1(log_span(shape) * share) : shape.radius * share;
}

static double slope_at(const struct grid_shape shape, const double x) {
    return shape.core > 0 ? (radius_at(shape, x) + shape.core) * log_span(shape) / 2
                          : shape.radius / 2;
}

static double lobatto_weight(const struct radial_grid *grid, const size_t i) {
    const double n = grid->shape.points + 1.0;
    return 2 / (n * (n + 1) * grid->legendre[i] * grid->legendre[i]);
}

/* The integral of u_i' u_j' by the grid's own quadrature, end points included. */
static void fill_laplacian(const struct radial_grid *grid, double *derivative) {
    const size_t points = grid->shape.points, all = points + 2;
    for (size_t q = 0; q < all; q++) {
        const double weight = sqrt(lobatto_weight(grid, q) / slope_at(grid->shape, grid->x[q]));
        for (size_t i = 1; i <= points; i++)
            if (i != q)
                derivative[(i - 1) * all + q] =
                    weight * grid->legendre[q] /
                    (grid->legendre[i] * (grid->x[q] - grid->x[i]) * grid->root_weight[i - 1]);
    }
    matrix_add_square(grid->laplacian, matrix_of(derivative, points, all));
    matrix_mirror(grid->laplacian, points);
}

onium_status radial_grid_init(struct radial_grid *grid, const struct grid_shape shape,
                              struct pool *pool, onium_error *error) {
    const size_t points = shape.points;
    *grid = (struct radial_grid){
        .shape = shape,
        .r = pool_reals(pool, points),
        .root_weight = pool_reals(pool, points),
        .laplacian = pool_reals(pool, points * points),
        .x = pool_reals(pool, points + 2),
        .legendre = pool_reals(pool, points + 2),
    };
    double *const derivative = pool_reals(pool, points * (points + 2));
    TRY(pool_status(pool, error));
    find_lobatto_points(points + 1, grid->x, grid->legendre);
    for (size_t i = 0; i < points; i++) {
        grid->r[i] = radius_at(shape, grid->x[i + 1]);
        grid->root_weight[i] = sqrt(lobatto_weight(grid, i + 1) * slope_at(shape, grid->x[i + 1]));
    }
    fill_laplacian(grid, derivative);
    return ONIUM_OK;
}

/* The barycentric formula, whose weights on these points are 1 / P_n. */
void radial_grid_interpolation(const struct radial_grid *grid, const double r, double *row) {
    const struct grid_shape shape = grid->shape;
    const double x =
        2 * (shape.core > 0 ? log1p(r / shape.core) / log_span(shape) : r / shape.radius) - 1;
    double total = 0;
    for (size_t i = 0; i < shape.points + 2; i++) {
        const double apart = x == grid->x[i] ? 1e-100 : x - grid->x[i];
        const double term = 1 / (grid->legendre[i] * apart);
        total += term;
        if (i >= 1 && i <= shape.points)
            row[i - 1] = term / grid->root_weight[i - 1];
    }
    for (size_t i = 0; i < shape.points; i++)
        row[i] = r < shape.radius ? row[i] / total : 0;
}
