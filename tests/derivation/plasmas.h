/* The plasmas in which the dynamical steps of the derivation are checked. */
#ifndef ONIUM_TESTS_DERIVATION_PLASMAS_H
#define ONIUM_TESTS_DERIVATION_PLASMAS_H

#include "tests/support/media.h"
#include "tests/support/test_langevin.h"

enum { PLASMAS = 5 };

static inline void draw_vector(struct draws *draws, const double reach, double v[3]) {
    for (int a = 0; a < 3; a++)
        v[a] = draw_between(draws, -reach, reach);
}

/* Plasma 0 is the paper's; the others have a seeded temperature, cutoff and quark mass. */
static inline struct test_model *plasma_new(const int number, const char *settings) {
    if (number == 0)
        return test_model_new("state=thermal %s", settings);
    struct draws draws = draws_from(1503 + number);
    const double temperature = draw_between(&draws, 160, 600);
    const double cutoff = draw_between(&draws, 2000, 8000);
    const double mass = draw_between(&draws, 1200, 5000);
    return test_model_new("state=thermal temperature=%g cutoff=%g mass=%g %s", temperature, cutoff,
                          mass, settings);
}

#endif
