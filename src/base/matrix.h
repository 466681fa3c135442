/* Dense matrices, stored row by row, through BLAS and LAPACK. Any thread may call these. */
#ifndef ONIUM_BASE_MATRIX_H
#define ONIUM_BASE_MATRIX_H

#include "base/error.h"

#include <complex.h>

#ifndef CMPLX /* glibc hides it from Clang */
#define CMPLX(real, imaginary) __builtin_complex((double)(real), (double)(imaginary))
#endif

struct matrix {
    const double *data;
    size_t rows, columns;
    size_t stride; /* from one row to the next, as stored */
    bool transposed;
};

static inline struct matrix matrix_of(const double *data, const size_t rows, const size_t columns) {
    return (struct matrix){data, rows, columns, columns, false};
}

static inline struct matrix transposed(const struct matrix a) {
    return (struct matrix){a.data, a.columns, a.rows, a.stride, !a.transposed};
}

/* A complex vector is a real matrix of two columns. */
static inline struct matrix complex_columns(const double complex *vector, const size_t length) {
    return matrix_of((const double *)vector, length, 2);
}

/* product = a b + keep * product, with `keep` 0 or 1. */
void matrix_multiply(double *product, struct matrix a, struct matrix b, double keep);

/* Arrays that belong to some temperatures, say, and the share of each in a mixture. */
struct mixture {
    size_t first, count;  /* the others have no share */
    const double *weight; /* of these */
};

/* The mixture of arrays of `size` reals that follow one another. It is written to `room`, unless it
 * is just one of them. */
const double *matrix_mix(double *room, struct mixture mixture, const double *arrays, size_t size);

/* square += a a^T, on and below the diagonal. */
void matrix_add_square(double *square, struct matrix a);

/* Copies the part below the diagonal to the part above. */
void matrix_mirror(double *square, size_t order);

/* Reads a symmetric matrix on and below its diagonal, and replaces it by its eigenvectors, one in
 * each row. The eigenvalues rise. */
onium_status matrix_diagonalise(double *square, size_t order, double *eigenvalues,
                                onium_error *error);

/* Square matrices, and a square matrix times a vector. */
void complex_multiply(double complex *product, const double complex *a, const double complex *b,
                      size_t order);
void complex_apply(double complex *product, const double complex *a, const double complex *vector,
                   size_t order);

#endif
