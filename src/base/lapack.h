/* BLAS and LAPACK by their Fortran names, which every implementation has: LAPACKE is often absent,
 * and cblas_dgemm could come from GSL's slow stand-in. Matrices lie column by column, and the
 * trailing arguments are the lengths of the strings. Make each call through BLAS_CALL. */
#ifndef ONIUM_BASE_LAPACK_H
#define ONIUM_BASE_LAPACK_H

#include "base/blas_threads.h"

#include <stddef.h>

void dgemm_(const char *, const char *, const int *, const int *, const int *, const double *,
            const double *, const int *, const double *, const int *, const double *, double *,
            const int *, size_t, size_t);
void dsyrk_(const char *, const char *, const int *, const int *, const double *, const double *,
            const int *, const double *, double *, const int *, size_t, size_t);
void zgemm_(const char *, const char *, const int *, const int *, const int *,
            const double _Complex *, const double _Complex *, const int *, const double _Complex *,
            const int *, const double _Complex *, double _Complex *, const int *, size_t, size_t);
void zgemv_(const char *, const int *, const int *, const double _Complex *,
            const double _Complex *, const int *, const double _Complex *, const int *,
            const double _Complex *, double _Complex *, const int *, size_t);
void dsyevd_(const char *, const char *, const int *, double *, const int *, double *, double *,
             const int *, int *, const int *, int *, size_t, size_t);
void dstebz_(const char *, const char *, const int *, const double *, const double *, const int *,
             const int *, const double *, const double *, const double *, int *, int *, double *,
             int *, int *, double *, int *, int *, size_t, size_t);
void dposv_(const char *, const int *, const int *, double *, const int *, double *, const int *,
            int *, size_t);
void dpotrf_(const char *, const int *, double *, const int *, int *, size_t);

#endif
