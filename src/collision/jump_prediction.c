#include "collision/jump_prediction.h"

#include "base/matrix.h"

#include <math.h>

/* The traits do not tell all of a history, so the fit may miss by the root of NOISE. */
static const double NOISE = 1e-4;

/* Matern's kernel of order 5/2. */
static double likeness(const struct traits *a, const struct traits *b) {
    const double x = sqrt(traits_squared_distance(a, b));
    return (1 + x + x * x / 3) * exp(-x);
}

onium_status jump_prediction_fit(struct jump_prediction *prediction,
                                 const struct typical_paths *typical, double (*added)[SURVIVALS],
                                 struct pool *pool, onium_error *error) {
    const size_t count = typical->count;
    *prediction = (struct jump_prediction){count, typical->traits,
                                           pool_take(pool, count, sizeof *prediction->coefficient)};
    double *const kernel = pool_reals(pool, count * count);
    double *const eigenvalue = pool_reals(pool, count);
    double *const projected = pool_reals(pool, count * SURVIVALS);
    TRY(pool_status(pool, error));
    for (size_t i = 0; i < count * count; i++)
        kernel[i] = likeness(&typical->traits[i / count], &typical->traits[i % count]);
    TRY(matrix_diagonalise(kernel, count, eigenvalue, error));
    const struct matrix vectors = matrix_of(kernel, count, count);
    matrix_multiply(projected, vectors, matrix_of(*added, count, SURVIVALS), 0);
    for (size_t i = 0; i < count * SURVIVALS; i++)
        projected[i] /= eigenvalue[i / SURVIVALS] + NOISE;
    matrix_multiply(*prediction->coefficient, transposed(vectors),
                    matrix_of(projected, count, SURVIVALS), 0);
    return ONIUM_OK;
}

void jump_prediction_at(const struct jump_prediction *prediction, const struct traits *traits,
                        double added[SURVIVALS]) {
    for (size_t name = 0; name < SURVIVALS; name++)
        added[name] = 0;
    for (size_t i = 0; i < prediction->count; i++) {
        const double weight = likeness(traits, &prediction->traits[i]);
        for (size_t name = 0; name < SURVIVALS; name++)
            added[name] += weight * prediction->coefficient[i][name];
    }
}
