/* The bottomonia that feed the Upsilon states: their production in pp, and their decays. */
#ifndef ONIUM_PLASMA_BOTTOMONIA_H
#define ONIUM_PLASMA_BOTTOMONIA_H

/* By rising mass, so a state decays only into those before it. */
enum bottomonium {
    UPSILON_1S,
    CHI_B0_1P,
    CHI_B1_1P,
    CHI_B2_1P,
    UPSILON_2S,
    CHI_B0_2P,
    CHI_B1_2P,
    CHI_B2_2P,
    UPSILON_3S,
    BOTTOMONIA
};

/* "1S", "chi_b0(1P)", ..., ending with NULL. */
extern const char *const BOTTOMONIUM_NAMES[BOTTOMONIA + 1];

struct feed_down_table {
    double cross_section[BOTTOMONIA];         /* nb, as observed in pp: feed-down included */
    double branching[BOTTOMONIA][BOTTOMONIA]; /* [parent][daughter]; F is not iterated */
};

/* The cross sections without feed-down, F^-1 sigma. */
void feed_down_direct(const struct feed_down_table *table, double direct[BOTTOMONIA]);

#endif
