/* Lanczos's recurrence on a fine discrete measure gives Jacobi's matrix, whose eigenvalues are the
 * nodes (the method of Golub and Welsch). GSL has such rules only for the classical weights. */
#include "base/gauss_rule.h"

#include "base/matrix.h"
#include "base/pool.h"

#include <gsl/gsl_integration.h>
#include <math.h>

/* A polynomial's zeros crowd at the ends, where a piece holds the root of its share of them. */
static size_t points_in(const struct gauss_weight *function, const size_t piece,
                        const size_t count) {
    const double *const edge = function->edge;
    const double share = (edge[piece + 1] - edge[piece]) / (edge[function->pieces] - edge[0]);
    return 8 + (size_t)(2 * (double)count * sqrt(share));
}

static onium_status sample(const struct gauss_weight *function, const size_t count, double *x,
                           double *root, onium_error *error) {
    for (size_t piece = 0; piece < function->pieces; piece++) {
        const size_t points = points_in(function, piece, count);
        gsl_integration_glfixed_table *const rule = gsl_integration_glfixed_table_alloc(points);
        if (!rule)
            return FAIL_NO_MEMORY(error);
        for (size_t i = 0; i < points; i++, x++, root++) {
            gsl_integration_glfixed_point(function->edge[piece], function->edge[piece + 1], i, x,
                                          root, rule);
            *root = sqrt(*root * function->at(*x, function->context));
        }
        gsl_integration_glfixed_table_free(rule);
    }
    return ONIUM_OK;
}

static double dot(const double *a, const double *b, const size_t length) {
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (size_t i = 0; i < length; i++)
        sum += a[i] * b[i];
    return sum;
}

/* Makes vector j orthogonal to all before it and of length 1, and returns the length it had. */
static double orthonormalise(double *vectors, const size_t j, const size_t points) {
    double *const vector = vectors + j * points;
    for (const double *other = vector; other > vectors;) {
        other -= points;
        const double overlap = dot(other, vector, points);
        for (size_t i = 0; i < points; i++)
            vector[i] -= overlap * other[i];
    }
    const double length = sqrt(dot(vector, vector, points));
    for (size_t i = 0; i < points; i++)
        vector[i] /= length;
    return length;
}

static onium_status solve(const struct gauss_weight *function, const size_t count, double *node,
                          double *weight, struct pool *pool, onium_error *error) {
    size_t points = 0;
    for (size_t piece = 0; piece < function->pieces; piece++)
        points += points_in(function, piece, count);
    double *const x = pool_reals(pool, points);
    double *const vectors = pool_reals(pool, (count + 1) * points);
    double *const jacobi = pool_reals(pool, count * count);
    TRY(pool_status(pool, error));
    TRY(sample(function, count, x, vectors, error));
    const double total = dot(vectors, vectors, points);
    for (size_t j = 0; j < count; j++) {
        const double length = orthonormalise(vectors, j, points);
        double *const vector = vectors + j * points;
        for (size_t i = 0; i < points; i++)
            vector[points + i] = x[i] * vector[i];
        jacobi[j * count + j] = dot(vector, vector + points, points);
        if (j > 0)
            jacobi[j * count + j - 1] = length;
    }
    TRY(matrix_diagonalise(jacobi, count, node, error));
    for (size_t j = 0; j < count; j++)
        weight[j] = total * jacobi[j * count] * jacobi[j * count];
    return ONIUM_OK;
}

onium_status gauss_rule_for(const struct gauss_weight *function, const size_t count, double *node,
                            double *weight, onium_error *error) {
    struct pool pool = {0};
    const onium_status status = solve(function, count, node, weight, &pool, error);
    pool_free(&pool);
    return status;
}
