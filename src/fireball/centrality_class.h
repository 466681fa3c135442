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

struct class_list {
    size_t count;
    struct centrality_class item[MOST_CLASSES];
};

/* Allows for the rounding of ends such as 0.1 and 10.1. */
#define CLASS_WIDTH_SLACK 1e-9

static inline size_t class_parts(const struct centrality_class centrality) {
    return (size_t)ceil((centrality.high - centrality.low) / WIDEST_CLASS_PART - CLASS_WIDTH_SLACK);
}

static inline struct centrality_class class_part(const struct centrality_class whole,
                                                 const size_t index) {
    const size_t parts = class_parts(whole);
    const double width = (whole.high - whole.low) / (double)parts;
    return (struct centrality_class){whole.low + (double)index * width,
                                     index + 1 < parts ? whole.low + (double)(index + 1) * width
                                                       : whole.high};
}

#endif
