#include "quantum/operators/channel.h"

#include <stdlib.h>
#include <string.h>

/* The first pass sees one multipole at a time, and must leave the second something to drop. */
static const double FIRST_PASS_SHARE = 0.1;

/* Writes the significant combinations of the rows of `operators`, and sets *count to their number.
 */
static onium_status compress(double *kept, size_t *count, const struct matrix operators,
                             const double least_rate, struct pool *scratch, onium_error *error) {
    const size_t given = operators.rows;
    double *const gram = pool_reals(scratch, given * given), *const rates =
                                                                 pool_reals(scratch, given);
    TRY(pool_status(scratch, error));
    matrix_add_square(gram, operators);
    TRY(matrix_diagonalise(gram, given, rates, error));
    size_t dropped = 0;
    while (dropped < given && rates[dropped] <= least_rate)
        dropped++;
    *count = given - dropped;
    matrix_multiply(kept, matrix_of(gram + dropped * given, *count, given), operators, 0);
    return ONIUM_OK;
}

static onium_status store(struct channel *channel, const double *operators, const size_t count,
                          const size_t rows, const size_t columns, struct pool *pool,
                          onium_error *error) {
    *channel = (struct channel){count, pool_reals(pool, count * rows * columns)};
    TRY(pool_status(pool, error));
    for (size_t a = 0; a < count; a++)
        for (size_t m = 0; m < rows; m++)
            memcpy(channel->operators + (m * count + a) * columns,
                   operators + (a * rows + m) * columns, columns * sizeof *operators);
    return ONIUM_OK;
}

/* Large enough to be worth not clearing. */
struct buffers {
    double *factors, *raw, *gathered, *scaled;
};

static onium_status build(struct channel *channel, const struct coupling *coupling,
                          const struct channel_request request, const struct levels *reach,
                          const struct buffers buffers, double *width, struct pool *pools[2],
                          onium_error *error) {
    const struct levels *const from = request.from;
    const size_t rows = request.to->count, columns = from->count, size = rows * columns;
    const int lowest = abs(reach->l - from->l);
    const int highest = coupling->model->interaction == INTERACTION_DIPOLE ? 1 : reach->l + from->l;
    const double first_rate = request.least_rate * (highest > lowest ? FIRST_PASS_SHARE : 1);
    coupling_energy_factors(coupling, reach, from, buffers.factors);
    size_t count = 0;
    for (int multipole = lowest; multipole <= highest; multipole += 2) {
        const size_t raw = coupling_operators(coupling, reach, multipole, from, buffers.factors,
                                              buffers.raw, buffers.scaled);
        if (request.width_levels > rows)
            matrix_add_square(width,
                              transposed(matrix_of(buffers.raw, raw * reach->count, columns)));
        size_t kept = 0;
        if (rows > 0)
            TRY(compress(buffers.gathered + count * size, &kept,
                         (struct matrix){buffers.raw, raw, size, reach->count * columns, false},
                         first_rate, pools[1], error));
        count += kept;
    }
    const double *operators = buffers.gathered;
    if (highest > lowest && count > 0) {
        double *const mixed = pool_reals(pools[1], count * size);
        TRY(pool_status(pools[1], error));
        TRY(compress(mixed, &count, matrix_of(operators, count, size), request.least_rate, pools[1],
                     error));
        operators = mixed;
    }
    if (request.width_levels == rows)
        matrix_add_square(width, transposed(matrix_of(operators, count * rows, columns)));
    return store(channel, operators, count, rows, columns, pools[0], error);
}

onium_status channel_build(struct channel *channel, const struct coupling *coupling,
                           const struct channel_request request, double *width, struct pool *pool,
                           onium_error *error) {
    struct levels reach = *request.to;
    reach.count = request.width_levels > reach.count ? request.width_levels : reach.count;
    const size_t multipoles = (size_t)(reach.l < request.from->l ? reach.l : request.from->l) + 1;
    const size_t each = coupling->modes * reach.count * request.from->count;
    const size_t gathered = multipoles * coupling->modes * request.to->count * request.from->count;
    double *const memory =
        malloc((2 * each + gathered + reach.count * reach.points + 1) * sizeof *memory);
    if (!memory)
        return FAIL_NO_MEMORY(error);
    const struct buffers buffers = {memory, memory + each, memory + 2 * each,
                                    memory + 2 * each + gathered};
    struct pool scratch = {0};
    const onium_status status = build(channel, coupling, request, &reach, buffers, width,
                                      (struct pool *[]){pool, &scratch}, error);
    pool_free(&scratch);
    free(memory);
    return status;
}

void channel_apply(const struct channel *channel, double *to, const size_t to_levels,
                   const double *from, const size_t from_levels, double *scratch) {
    if (channel->count == 0)
        return;
    const size_t wide = channel->count * from_levels;
    matrix_multiply(scratch, matrix_of(channel->operators, to_levels * channel->count, from_levels),
                    matrix_of(from, from_levels, from_levels), 0);
    matrix_multiply(to, matrix_of(scratch, to_levels, wide),
                    transposed(matrix_of(channel->operators, to_levels, wide)), 1);
}
