#include "base/small_product.h"

#ifdef HAVE_X86_LANES
#include <immintrin.h>

#define AVX2 __attribute__((target("avx2,fma")))
#define UNROLLED AVX2 static inline __attribute__((always_inline))

/* A tile's sums take 12 of the 16 registers. */
enum { LANES = 4, TILE_ROWS = 4, TILE_VECTORS = 3, TILE_COLUMNS = LANES * TILE_VECTORS };

/* A strip of b, as wide as a tile, stays in the first cache. */
enum { LONGEST_STRIP = 256 };
static const double MOST_MULTIPLICATIONS = 4e6;

struct strip {
    size_t inner, columns; /* LANES to TILE_COLUMNS columns */
    const double *b;
    size_t b_stride, product_stride;
    bool adds;
};

/* The last vector ends at the last column, so it may repeat some of its neighbour's sums. */
UNROLLED void multiply_tile(double *product, const struct strided a, const struct strip *strip,
                            const size_t rows, const size_t vectors) {
    size_t column[TILE_VECTORS] = {0, LANES, 2 * (size_t)LANES};
    column[vectors - 1] = strip->columns - LANES;
    const size_t stride = strip->product_stride, b_stride = strip->b_stride;
    __m256d sum[TILE_ROWS * TILE_VECTORS];
#pragma GCC unroll 12
    for (size_t s = 0; s < rows * vectors; s++)
        sum[s] = strip->adds ? _mm256_loadu_pd(product + s / vectors * stride + column[s % vectors])
                             : _mm256_setzero_pd();
    const double *left = a.data, *right = strip->b;
    for (size_t k = strip->inner; k > 0; k--, left += a.across, right += b_stride) {
#pragma GCC unroll 12
        for (size_t s = 0; s < rows * vectors; s++)
            sum[s] = _mm256_fmadd_pd(_mm256_set1_pd(left[s / vectors * a.down]),
                                     _mm256_loadu_pd(right + column[s % vectors]), sum[s]);
    }
#pragma GCC unroll 12
    for (size_t s = 0; s < rows * vectors; s++)
        _mm256_storeu_pd(product + s / vectors * stride + column[s % vectors], sum[s]);
}

UNROLLED void multiply_rows(double *product, struct strided a, const struct strip *strip,
                            size_t rows, const size_t vectors) {
    for (; rows >= TILE_ROWS; rows -= TILE_ROWS) {
        multiply_tile(product, a, strip, TILE_ROWS, vectors);
        product += TILE_ROWS * strip->product_stride;
        a.data += TILE_ROWS * a.down;
    }
    if (rows == 3)
        multiply_tile(product, a, strip, 3, vectors);
    else if (rows == 2)
        multiply_tile(product, a, strip, 2, vectors);
    else if (rows == 1)
        multiply_tile(product, a, strip, 1, vectors);
}

AVX2 static void multiply_strip(double *product, const struct strided a, const struct strip strip,
                                const size_t rows) {
    if (strip.columns > 2 * (size_t)LANES)
        multiply_rows(product, a, &strip, rows, 3);
    else if (strip.columns > LANES)
        multiply_rows(product, a, &strip, rows, 2);
    else
        multiply_rows(product, a, &strip, rows, 1);
}

bool small_product(double *product, const struct product_shape shape, const struct strided a,
                   const struct strided b, const bool adds) {
    if (shape.columns < LANES || shape.inner > LONGEST_STRIP ||
        (double)shape.rows * (double)shape.inner * (double)shape.columns > MOST_MULTIPLICATIONS ||
        !__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma"))
        return false;
    double copied[LONGEST_STRIP * TILE_COLUMNS];
    for (size_t first = 0, width; first < shape.columns; first += width) {
        const size_t left = shape.columns - first;
        width = left <= TILE_COLUMNS           ? left
                : left <= TILE_COLUMNS + LANES ? 2 * (size_t)LANES
                                               : TILE_COLUMNS;
        struct strip strip = {shape.inner, width, b.data + first, b.down, shape.columns, adds};
        if (b.across != 1) {
            for (size_t j = 0; j < width; j++)
                for (size_t k = 0; k < shape.inner; k++)
                    copied[k * width + j] = b.data[k * b.down + (first + j) * b.across];
            strip.b = copied;
            strip.b_stride = width;
        }
        multiply_strip(product + first, a, strip, shape.rows);
    }
    return true;
}

#else

bool small_product(double *product, const struct product_shape shape, const struct strided a,
                   const struct strided b, const bool adds) {
    (void)product, (void)shape, (void)a, (void)b, (void)adds;
    return false;
}

#endif
