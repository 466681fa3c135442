#include "quantum/operators/common_levels.h"

#include <math.h>
#include <string.h>

/* Below this share, a direction would not be orthogonal to the others. */
static const double ROUNDING = 1e-14;

/* Adds the square of what `own` has outside `first`. The highest levels hold little of a pair, and
 * always reach over the cut, so they count less. */
static void add_remainder(double *square, const struct levels *first, const struct levels *own,
                          double *overlaps, double *remainder) {
    levels_overlaps(overlaps, own, first);
    matrix_multiply(remainder, matrix_of(overlaps, own->count, first->count), levels_matrix(first),
                    0);
    for (size_t n = 0, at = 0; n < own->count; n++) {
        const double weight = pow(1 - (double)n / (double)own->count, 2);
        for (size_t i = 0; i < own->points; i++, at++)
            remainder[at] = weight * (own->vector[at] - remainder[at]);
    }
    matrix_add_square(square, transposed(matrix_of(remainder, own->count, own->points)));
}

static onium_status find(struct levels *common, const struct levels *own, const size_t temperatures,
                         const double least_share, struct pool *pool, struct pool *scratch,
                         onium_error *error) {
    const size_t count = own->count, points = own->points;
    double *const square = pool_reals(scratch, points * points);
    double *const shares = pool_reals(scratch, points);
    double *const overlaps = pool_reals(scratch, count * count);
    double *const remainder = pool_reals(scratch, count * points);
    TRY(pool_status(scratch, error));
    size_t others = 0, added = 0;
    for (size_t t = 1; t < temperatures; t++)
        if (own[t].vector != own->vector) {
            add_remainder(square, own, &own[t], overlaps, remainder);
            others++;
        }
    if (others > 0)
        TRY(matrix_diagonalise(square, points, shares, error));
    const double least = fmax(least_share, ROUNDING);
    while (count + added < points && shares[points - 1 - added] > least * (double)others)
        added++;

    double *const vector = pool_reals(pool, (count + added) * points + count);
    TRY(pool_status(pool, error));
    double *const energy = vector + (count + added) * points;
    memcpy(vector, own->vector, count * points * sizeof *vector);
    memcpy(vector + count * points, square + (points - added) * points,
           added * points * sizeof *vector);
    memcpy(energy, own->energy, count * sizeof *energy);
    *common =
        (struct levels){own->colour, own->l, count + added, points, others ? NULL : energy, vector};
    return ONIUM_OK;
}

onium_status common_levels_find(struct levels *common, const struct levels *own,
                                const size_t temperatures, const double least_share,
                                struct pool *pool, onium_error *error) {
    struct pool scratch = {0};
    const onium_status status = find(common, own, temperatures, least_share, pool, &scratch, error);
    pool_free(&scratch);
    return status;
}
