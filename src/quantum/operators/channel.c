#include "quantum/operators/channel.h"

#include "quantum/operators/common_levels.h"

#include <stdlib.h>

/* The first pass sees one multipole at a time, and must leave the second something to drop. */
static const double FIRST_PASS_SHARE = 0.1;

static int lowest_multipole(const struct levels *to, const struct levels *from) {
    return abs(to->l - from->l);
}

static int highest_multipole(const struct coupling *coupling, const struct levels *to,
                             const struct levels *from) {
    return coupling->model->interaction == INTERACTION_DIPOLE ? 1 : to->l + from->l;
}

/* Writes the significant combinations of the rows of `operators`, and sets *count to their number.
 */
static onium_status compress(double *kept, size_t *count, const struct matrix operators,
                             const double least_rate, struct pool *scratch, onium_error *error) {
    const size_t given = operators.rows;
    double *const gram = pool_reals(scratch, given * given);
    double *const rates = pool_reals(scratch, given);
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

/* From operators[operator][temperature][m][n] in the eigenstates. */
static onium_status store(const struct channel *channel, const struct channel_request *request,
                          const double *operators, struct pool *scratch, onium_error *error) {
    const struct block_levels to = request->to, from = request->from;
    const size_t rows = to.common->count, columns = from.common->count, count = channel->count;
    const size_t own_rows = to.own->count, own_columns = from.own->count;
    double *const left = pool_reals(scratch, rows * own_rows);
    double *const right = pool_reals(scratch, own_columns * columns);
    double *const half = pool_reals(scratch, own_rows * columns);
    double *const turned = pool_reals(scratch, rows * columns);
    TRY(pool_status(scratch, error));
    const bool turns = !common_levels_are_own(to.common);
    for (size_t t = 0; t < request->temperatures; t++) {
        if (turns) {
            levels_overlaps(left, to.common, &to.own[t]);
            levels_overlaps(right, &from.own[t], from.common);
        }
        for (size_t a = 0; a < count; a++) {
            const double *one =
                operators + (a * request->temperatures + t) * own_rows * own_columns;
            if (turns) {
                matrix_multiply(half, matrix_of(one, own_rows, own_columns),
                                matrix_of(right, own_columns, columns), 0);
                matrix_multiply(turned, matrix_of(left, rows, own_rows),
                                matrix_of(half, own_rows, columns), 0);
                one = turned;
            }
            for (size_t n = 0; n < columns; n++)
                for (size_t m = 0; m < rows; m++)
                    channel->operators[((t * columns + n) * count + a) * rows + m] =
                        one[m * columns + n];
        }
    }
    return ONIUM_OK;
}

/* Large enough to be worth not clearing. */
struct buffers {
    double *factors, *raw, *gathered, *scaled;
};

/* Leaves channel->count operators in buffers.gathered, a few of each multipole. */
static onium_status gather(struct channel *channel, const struct channel_request *request,
                           const struct buffers buffers, const double least_rate,
                           struct pool *scratch, onium_error *error) {
    const struct levels *const to = request->to.own, *const from = request->from.own;
    const size_t modes = request->coupling->modes, size = to->count * from->count;
    const size_t length = request->temperatures * size;
    for (size_t t = 0; t < request->temperatures; t++)
        coupling_energy_factors(&request->coupling[t], &to[t], &from[t],
                                buffers.factors + t * modes * size);
    for (int multipole = lowest_multipole(to, from);
         multipole <= highest_multipole(request->coupling, to, from); multipole += 2) {
        size_t zeros = modes, kept = 0;
        for (size_t t = 0; t < request->temperatures; t++) {
            const size_t own = coupling_operators(&request->coupling[t], &to[t], multipole,
                                                  &from[t], buffers.factors + t * modes * size,
                                                  buffers.raw + t * size, length, buffers.scaled);
            zeros = own < zeros ? own : zeros;
        }
        TRY(compress(buffers.gathered + channel->count * length, &kept,
                     matrix_of(buffers.raw + zeros * length, modes - zeros, length), least_rate,
                     scratch, error));
        channel->count += kept;
    }
    return ONIUM_OK;
}

static onium_status build(struct channel *channel, const struct channel_request *request,
                          const struct buffers buffers, double *widths, struct pool *pool,
                          struct pool *scratch, onium_error *error) {
    const struct levels *const to = request->to.own, *const from = request->from.own;
    const size_t temperatures = request->temperatures, size = to->count * from->count;
    const double least_rate = request->least_rate * (double)temperatures;
    const bool twice = highest_multipole(request->coupling, to, from) > lowest_multipole(to, from);
    *channel = (struct channel){0};
    TRY(gather(channel, request, buffers, least_rate * (twice ? FIRST_PASS_SHARE : 1), scratch,
               error));
    const double *operators = buffers.gathered;
    if (twice && channel->count > 0) {
        double *const mixed = pool_reals(scratch, channel->count * temperatures * size);
        TRY(pool_status(scratch, error));
        TRY(compress(mixed, &channel->count,
                     matrix_of(operators, channel->count, temperatures * size), least_rate, scratch,
                     error));
        operators = mixed;
    }
    for (size_t i = 0; widths && i < channel->count * temperatures; i++) {
        const struct matrix one = matrix_of(operators + i * size, to->count, from->count);
        matrix_multiply(widths + i % temperatures * from->count * from->count, transposed(one), one,
                        1);
    }
    channel->operators =
        pool_reals(pool, temperatures * channel->count * request->to.common->count *
                             request->from.common->count);
    TRY(pool_status(pool, error));
    return store(channel, request, operators, scratch, error);
}

onium_status channel_build(struct channel *channel, const struct channel_request *request,
                           double *widths, struct pool *pool, onium_error *error) {
    const struct levels *const to = request->to.own, *const from = request->from.own;
    const size_t multipoles = (size_t)(to->l < from->l ? to->l : from->l) + 1;
    const size_t each = request->temperatures * request->coupling->modes * to->count * from->count;
    double *const memory =
        malloc(((2 + multipoles) * each + to->count * to->points) * sizeof *memory);
    if (!memory)
        return FAIL_NO_MEMORY(error);
    const struct buffers buffers = {memory, memory + each, memory + 2 * each,
                                    memory + (2 + multipoles) * each};
    struct pool scratch = {0};
    const onium_status status = build(channel, request, buffers, widths, pool, &scratch, error);
    pool_free(&scratch);
    free(memory);
    return status;
}

onium_status channel_add_width(double *width, const struct coupling *coupling,
                               const struct levels *to, const struct levels *from,
                               onium_error *error) {
    const size_t size = to->count * from->count, all = coupling->modes * size;
    double *const factors = malloc((2 * all + to->count * to->points) * sizeof *factors);
    if (!factors)
        return FAIL_NO_MEMORY(error);
    double *const raw = factors + all;
    coupling_energy_factors(coupling, to, from, factors);
    for (int multipole = lowest_multipole(to, from);
         multipole <= highest_multipole(coupling, to, from); multipole += 2) {
        const size_t zeros =
            coupling_operators(coupling, to, multipole, from, factors, raw, size, raw + all);
        matrix_add_square(
            width, transposed(matrix_of(raw + zeros * size, (coupling->modes - zeros) * to->count,
                                        from->count)));
    }
    free(factors);
    return ONIUM_OK;
}

void channel_apply(const double *operators, const size_t count, double *to, const size_t to_levels,
                   const double *from, const size_t from_levels, double *scratch) {
    matrix_multiply(scratch, matrix_of(from, from_levels, from_levels),
                    matrix_of(operators, from_levels, count * to_levels), 0);
    matrix_multiply(to, transposed(matrix_of(operators, from_levels * count, to_levels)),
                    matrix_of(scratch, from_levels * count, to_levels), 1);
}
