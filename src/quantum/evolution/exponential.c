#include "quantum/evolution/exponential.h"

#include "base/matrix.h"

#include <math.h>
#include <string.h>

/* At this norm Taylor's series of this degree is exact to 2e-14. */
static const double LARGEST_NORM = 0.5;
enum { DEGREE = 12, GROUP = 4, MOST_HALVINGS = 60 };

/* Products of the entries that damping leaves could be subnormal, which is slow. */
static const double NEGLIGIBLE = 1e-100;

/* The largest sum of sizes in a row, which bounds the eigenvalues. */
static double complex_norm(const double complex *a, const size_t order) {
    double largest = 0;
    for (size_t i = 0; i < order; i++) {
        double sum = 0;
        for (size_t j = 0; j < order; j++)
            sum += fabs(creal(a[i * order + j])) + fabs(cimag(a[i * order + j]));
        largest = sum > largest || isnan(sum) ? sum : largest;
    }
    return largest;
}

/* Horner's rule in x^4, with five products in all (Paterson and Stockmeyer). `x` holds x, and has
 * room for four more matrices. */
static void taylor_series(double complex *sum, double complex *x, const size_t order) {
    const size_t size = order * order;
    double complex *const product = x + GROUP * size, *const top = product - size;
    for (size_t power = 1; power < GROUP; power++)
        complex_multiply(x + power * size, x + (power - 1) * size, x, order);
    double coefficient[DEGREE + 1] = {1};
    for (size_t k = 1; k <= DEGREE; k++)
        coefficient[k] = coefficient[k - 1] / (double)k;

    for (size_t i = 0; i < size; i++)
        product[i] = coefficient[DEGREE] * top[i];
    for (int first = DEGREE - GROUP; first >= 0; first -= GROUP) {
        const double *const c = coefficient + first;
        for (size_t i = 0; i < size; i++)
            sum[i] = product[i] + c[1] * x[i] + c[2] * x[size + i] + c[3] * x[2 * size + i];
        for (size_t i = 0; i < order; i++)
            sum[i * order + i] += c[0];
        if (first > 0)
            complex_multiply(product, sum, top, order);
    }
}

onium_status exponential_init(struct exponential *exponential, const double complex *rate,
                              const size_t order, const double time, const size_t fewest_halvings,
                              struct pool *pool, onium_error *error) {
    const double norm = complex_norm(rate, order) * time;
    if (!(norm < ldexp(LARGEST_NORM, MOST_HALVINGS)))
        return FAIL(error, ONIUM_NUMERICS, "a rate in the master equation is not finite");
    const size_t halvings = (size_t)fmax(ceil(log2(norm / LARGEST_NORM)), (double)fewest_halvings);
    const size_t size = order * order;
    *exponential = (struct exponential){order, halvings, rate, time,
                                        pool_take(pool, (halvings + 1) * size, sizeof *rate)};
    TRY(pool_status(pool, error));
    struct pool scratch = {0};
    double complex *const x = pool_take(&scratch, (GROUP + 1) * size, sizeof *x);
    if (!x)
        return FAIL_NO_MEMORY(error);
    const double shortest = ldexp(time, -(int)halvings);
    for (size_t i = 0; i < size; i++)
        x[i] = rate[i] * shortest;
    taylor_series(exponential->power + halvings * size, x, order);
    pool_free(&scratch);

    for (size_t halving = halvings; halving > 0; halving--) {
        double complex *const half = exponential->power + halving * size;
        for (size_t i = 0; i < size; i++)
            if (fabs(creal(half[i])) + fabs(cimag(half[i])) < NEGLIGIBLE)
                half[i] = 0;
        complex_multiply(half - size, half, half, order);
    }
    return ONIUM_OK;
}

static void taylor_step(const double complex *rate, const size_t order, const double time,
                        double complex *vector, double complex *scratch) {
    double complex *const term = scratch + order;
    memcpy(term, vector, order * sizeof *vector);
    for (int k = 1; k <= DEGREE; k++) {
        complex_apply(scratch, rate, term, order);
        for (size_t i = 0; i < order; i++) {
            term[i] = scratch[i] * (time / k);
            vector[i] += term[i];
        }
    }
}

void exponential_apply(const struct exponential *exponential, double time, double complex *vector,
                       double complex *scratch) {
    const size_t order = exponential->order, bytes = order * sizeof *vector;
    const double rounding = 1e-12 * exponential->time;
    for (size_t halving = 0; halving <= exponential->halvings; halving++) {
        const double span = ldexp(exponential->time, -(int)halving);
        while (time >= span - rounding && time > rounding) {
            complex_apply(scratch, exponential->power + halving * order * order, vector, order);
            memcpy(vector, scratch, bytes);
            time -= span;
        }
    }
    if (time > rounding)
        taylor_step(exponential->rate, order, time, vector, scratch);
}
