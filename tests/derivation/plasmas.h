/* The plasmas in which the dynamical steps of the derivation are checked. */
#ifndef ONIUM_TESTS_DERIVATION_PLASMAS_H
#define ONIUM_TESTS_DERIVATION_PLASMAS_H

#include "dynamics/random.h"
#include "tests/support/test_langevin.h"

enum { PLASMAS = 5 };

static inline double random_between(struct random_stream *stream, const double low,
                                    const double high) {
    return low + (high - low) * random_uniform(stream);
}

static inline void random_vector(struct random_stream *stream, const double spread, double v[3]) {
    for (int a = 0; a < 3; a++)
        v[a] = spread * random_normal(stream);
}

/* Plasma 0 is the paper's; the others have a seeded temperature, cutoff and quark mass. */
static inline struct test_model *plasma_new(const int number, const char *settings) {
    if (number == 0)
        return test_model_new("state=thermal %s", settings);
    struct random_stream stream = {.seed = 1503, .event = number};
    const double temperature = random_between(&stream, 160, 600);
    const double cutoff = random_between(&stream, 2000, 8000);
    const double mass = random_between(&stream, 1200, 5000);
    return test_model_new("state=thermal temperature=%g cutoff=%g mass=%g %s", temperature, cutoff,
                          mass, settings);
}

#endif
