/* The header of a table: which column holds which quantity, and in what unit. */
#ifndef ONIUM_INPUT_HEADER_H
#define ONIUM_INPUT_HEADER_H

#include "input/fields.h"

enum { QUANTITIES_MOST = 14, NO_COLUMN = -1 };

#define NAMES(...) ((const char *const[]){__VA_ARGS__, NULL})

struct quantity {
    const char *const *names; /* ending with NULL; messages use the first */
    const char *unit;         /* "MeV", "fm" or "" */
    bool optional;
};

struct table_format {
    size_t count;
    struct quantity quantities[QUANTITIES_MOST]; /* in the order of a table without a header */
    const char *example;                         /* of a header, for messages */
    size_t
        header_only; /* so many of the last quantities need a header; if all do, it is required */
    bool bare_rows_may_be_short; /* without a header, the last quantity may be missing */
    bool units_are_separate;     /* a unit that one heading states says nothing of the others */
    /* If not 0, one more quantity follows the `count` others: the uncertainty of this one. Only a
     * header can give it, as in V_err or dV. */
    size_t uncertain;
};

struct header {
    size_t line;
    size_t width;
    char delimiter;
    size_t named;  /* quantities that have a column */
    bool complete; /* every required quantity has one */
    size_t units;  /* headings that name one */
    int column[QUANTITIES_MOST];
    bool unit_stated[QUANTITIES_MOST];
    int power[QUANTITIES_MOST]; /* of ten, from the stated unit to ours */
    char fault[160];            /* why it cannot be used, or empty */
};

/* Reads any text as a header, as far as it goes. `scratch` is overwritten. */
struct header header_parse(const struct table_format *format, const char *text,
                           struct fields *scratch);

/* True if `text` is a row of units for this header, such as "fm GeV", and then applies them. */
bool header_take_units(struct header *header, const struct table_format *format, const char *text,
                       struct fields *scratch);

/* What a table without a header is taken to hold: the first `width` quantities. */
struct header header_implied(size_t width);

#endif
