#include "base/matrix.h"
#include "tests/support/check.h"

enum { ROOM = 300 * 32 };

static double element(const struct matrix a, const size_t i, const size_t j) {
    return a.data[a.transposed ? j * a.stride + i : i * a.stride + j];
}

/* With gaps between its rows, as a part of a larger matrix has. */
static struct matrix part_of(const double *data, const size_t rows, const size_t columns,
                             const bool is_transposed) {
    return (struct matrix){data, rows, columns, (is_transposed ? rows : columns) + 2,
                           is_transposed};
}

static void check_product(const struct matrix a, const struct matrix b, const double keep) {
    double product[ROOM];
    const size_t size = a.rows * b.columns;
    for (size_t i = 0; i <= size; i++)
        product[i] = (double)i;
    matrix_multiply(product, a, b, keep);
    double worst = fabs(product[size] - (double)size);
    for (size_t i = 0; i < size; i++) {
        double sum = keep * (double)i;
        for (size_t k = 0; k < a.columns; k++)
            sum += element(a, i / b.columns, k) * element(b, k, i % b.columns);
        worst += fabs(product[i] - sum);
    }
    if (!(worst < 1e-9))
        cr_assert_fail("%zu x %zu x %zu is off by %g", a.rows, a.columns, b.columns, worst);
}

Test(matrix, products_of_every_shape_are_the_plain_sums) {
    static double first[ROOM], second[ROOM];
    for (size_t i = 0; i < ROOM; i++) {
        first[i] = sin(1.7 * (double)i);
        second[i] = cos(0.3 * (double)(i * i));
    }
    const size_t inner[] = {1, 7, 256, 257};
    for (size_t rows = 1; rows <= 9; rows++)
        for (size_t columns = 1; columns <= 29; columns++)
            for (size_t k = 0; k < 4; k++)
                for (int form = 0; form < 8; form++)
                    check_product(part_of(first, rows, inner[k], form & 1),
                                  part_of(second, inner[k], columns, form & 2), form >> 2);
}
