/* Media to test at: the paper's, seeded random ones, and the corners of the supported range. */
#ifndef ONIUM_TESTS_MEDIA_H
#define ONIUM_TESTS_MEDIA_H

#include "base/units.h"
#include "htl/kernels.h"
#include "tests/support/check.h"
#include "tests/support/settings_medium.h"

#include <stdlib.h>

/* POSIX fixes erand48's sequence, so a seed gives the same draws everywhere. */
struct draws {
    unsigned short state[3];
};

static inline struct draws draws_from(const unsigned short seed) {
    struct draws draws = {{0x330e, seed, (unsigned short)(seed * 40503U)}};
    erand48(draws.state);
    return draws;
}

static inline double draw_between(struct draws *draws, const double low, const double high) {
    return low + (high - low) * erand48(draws->state);
}

static inline double draw_logarithmic(struct draws *draws, const double low, const double high) {
    return exp(draw_between(draws, log(low), log(high)));
}

static inline struct medium paper_medium(const double temperature, const double cutoff) {
    struct settings settings;
    settings_defaults(&settings);
    settings.cutoff = cutoff;
    return settings_medium(&settings, temperature);
}

/* Odd indices have the smooth regulator, and every third a friction scaled to a chosen D. */
static inline struct medium drawn_medium(const int index, const double temperatures[2],
                                         const double cutoffs[2], const double alphas[2]) {
    struct draws draws = draws_from(index);
    struct settings settings;
    settings_defaults(&settings);
    settings.regulator = index % 2 ? REGULATOR_SMOOTH : REGULATOR_SHARP;
    settings.cutoff_v = draw_logarithmic(&draws, cutoffs[0], cutoffs[1]);
    settings.cutoff_w = draw_logarithmic(&draws, cutoffs[0], cutoffs[1]);
    settings.alpha_s = draw_logarithmic(&draws, alphas[0], alphas[1]);
    settings.colour_factor = draw_between(&draws, 1, 2);
    if (index % 3 == 2)
        settings.d_2pit = draw_between(&draws, 1, 10);
    return settings_medium(&settings, draw_logarithmic(&draws, temperatures[0], temperatures[1]));
}

/* Index 0 is the paper's medium; the others are random, and such as a study might use. */
static inline struct medium typical_medium(const int index) {
    if (index == 0)
        return paper_medium(160, 4000);
    return drawn_medium(index, (double[]){160, 600}, (double[]){500, 8000}, (double[]){0.2, 0.6});
}

enum { CORNER_MEDIA = 4 };

/* Indices below CORNER_MEDIA have the smallest and the largest Lambda/m that the settings allow,
 * under both regulators. The paper's medium follows, then random ones over the whole range. */
static inline struct medium supported_medium(const int index) {
    if (index == CORNER_MEDIA)
        return typical_medium(0);
    if (index > CORNER_MEDIA)
        return drawn_medium(index, (double[]){60, 5000}, (double[]){100, 100000},
                            (double[]){0.01, 2});
    const bool smallest = index < 2;
    struct settings settings;
    settings_defaults(&settings);
    settings.regulator = index % 2 ? REGULATOR_SMOOTH : REGULATOR_SHARP;
    settings.cutoff = smallest ? 100 : 100000;
    settings.alpha_s = smallest ? 2 : NAN;
    settings.debye_mass = smallest ? NAN : 10;
    return settings_medium(&settings, smallest ? 5000 : 60);
}

static inline struct kernels kernels_at(const struct medium *medium, const double r) {
    struct kernels kernels;
    CHECK_OK(htl_kernels(medium, r, &kernels, &error));
    return kernels;
}

/* In the order of struct kernels. */
enum kernel { KERNEL_V, KERNEL_DV, KERNEL_W, KERNEL_H_LONG, KERNEL_H_TRANS, KERNEL_COUNT };

static inline struct estimate kernel_of(const struct kernels kernels, const enum kernel which) {
    return (struct estimate[]){kernels.v, kernels.dv, kernels.w, kernels.h_long,
                               kernels.h_trans}[which];
}

/* Each kernel at its largest size, at r = 0; V' at Lambda r = 2.3, within 30 % of its largest. */
static inline struct kernels largest_kernels(const struct medium *medium) {
    struct kernels largest = kernels_at(medium, 0);
    largest.dv.value = -kernels_at(medium, 2.3 * HBAR_C / medium->cutoff_v).dv.value;
    largest.w.value = -largest.w.value;
    return largest;
}

/* R(k), for k up to regulator_reach. */
static inline double regulator_at(const struct medium *medium, const double cutoff,
                                  const double k) {
    return medium->regulator == REGULATOR_SMOOTH ? exp(-k * k / (cutoff * cutoff)) : 1;
}

static inline double regulator_reach(const struct medium *medium, const double cutoff) {
    return medium->regulator == REGULATOR_SMOOTH ? 7 * cutoff : cutoff;
}

#endif
