/* A class of centrality, in per cent of the cross section from the most central collisions. */
#ifndef ONIUM_FIREBALL_CENTRALITY_CLASS_H
#define ONIUM_FIREBALL_CENTRALITY_CLASS_H

#include <math.h>
#include <stddef.h>

struct centrality_class {
    double low, high;
};

/* A narrower class would hold too few events. A wider one is cut into equal parts, each with a
 * fireball of its own. */
#define NARROWEST_CLASS 1.0
#define WIDEST_CLASS_PART 10.0
enum { MOST_CLASSES = 64, MOST_CLASS_PARTS = 10 };

/* Allows for the rounding of ends such as 0.1 and 10.1. */
#define CLASS_WIDTH_SLACK 1e-9

static inline size_t class_parts(const struct centrality_class centrality) {
    return (size_t)ceil((centrality.high - centrality.low) / WIDEST_CLASS_PART - CLASS_WIDTH_SLACK);
}

#endif
