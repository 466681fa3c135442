/* Fortran reads each of our matrices as its transpose. */
#include "base/matrix.h"

#include "base/lapack.h"
#include "base/small_product.h"

#include <stdlib.h>

/* BLAS refuses a stride of 0, even of an empty matrix. */
static int stride_of(const struct matrix a) {
    return a.stride > 0 ? (int)a.stride : 1;
}

static struct strided strided_of(const struct matrix a) {
    return (struct strided){a.data, a.transposed ? 1 : a.stride, a.transposed ? a.stride : 1};
}

void matrix_multiply(double *product, const struct matrix a, const struct matrix b,
                     const double keep) {
    if (small_product(product, (struct product_shape){a.rows, a.columns, b.columns}, strided_of(a),
                      strided_of(b), keep != 0))
        return;
    const int rows = (int)a.rows, columns = (int)b.columns, inner = (int)a.columns;
    const int a_stride = stride_of(a), b_stride = stride_of(b);
    const double one = 1;
    if (rows > 0 && columns > 0)
        BLAS_CALL(dgemm_(b.transposed ? "T" : "N", a.transposed ? "T" : "N", &columns, &rows,
                         &inner, &one, b.data, &b_stride, a.data, &a_stride, &keep, product,
                         &columns, 1, 1));
}

const double *matrix_mix(double *room, const struct mixture mixture, const double *arrays,
                         const size_t size) {
    arrays += mixture.first * size;
    if (mixture.count == 1 && *mixture.weight == 1)
        return arrays;
    matrix_multiply(room, matrix_of(mixture.weight, 1, mixture.count),
                    matrix_of(arrays, mixture.count, size), 0);
    return room;
}

void matrix_add_square(double *square, const struct matrix a) {
    const int order = (int)a.rows, inner = (int)a.columns, stride = stride_of(a);
    const double one = 1;
    if (order > 0 && inner > 0)
        BLAS_CALL(dsyrk_("U", a.transposed ? "N" : "T", &order, &inner, &one, a.data, &stride, &one,
                         square, &order, 1, 1));
}

void matrix_mirror(double *square, const size_t order) {
    for (size_t i = 0; i < order; i++)
        for (size_t j = 0; j < i; j++)
            square[j * order + i] = square[i * order + j];
}

onium_status matrix_diagonalise(double *square, const size_t order, double *eigenvalues,
                                onium_error *error) {
    if (order == 0)
        return ONIUM_OK;
    const int n = (int)order, real_count = 1 + 70 * n + 2 * n * n, integer_count = 3 + 5 * n;
    double *const reals = malloc(real_count * sizeof *reals);
    int *const integers = malloc(integer_count * sizeof *integers);
    const bool allocated = reals && integers;
    int info = 0;
    if (allocated)
        BLAS_CALL(dsyevd_("V", "U", &n, square, &n, eigenvalues, reals, &real_count, integers,
                          &integer_count, &info, 1, 1));
    free(reals);
    free(integers);
    if (!allocated)
        return FAIL_NO_MEMORY(error);
    return info == 0 ? ONIUM_OK
                     : FAIL(error, ONIUM_NUMERICS,
                            "LAPACK could not diagonalise a matrix of order %d", n);
}

void complex_multiply(double complex *product, const double complex *a, const double complex *b,
                      const size_t order) {
    const int n = (int)order;
    const double complex one = 1, zero = 0;
    if (n > 0)
        BLAS_CALL(zgemm_("N", "N", &n, &n, &n, &one, b, &n, a, &n, &zero, product, &n, 1, 1));
}

void complex_apply(double complex *product, const double complex *a, const double complex *vector,
                   const size_t order) {
    const int n = (int)order, step = 1;
    const double complex one = 1, zero = 0;
    if (n > 0)
        BLAS_CALL(zgemv_("T", &n, &n, &one, a, &n, vector, &step, &zero, product, &step, 1));
}
