#include "input/header.h"

#include "input/number.h"
#include "input/plain_name.h"
#include "input/unit_names.h"
#include "input/words.h"

#include <stdio.h>
#include <string.h>

#define DIGITS "0123456789"

enum { HEADING_LENGTH = 48 };

struct heading {
    char name[HEADING_LENGTH];
    char unit[HEADING_LENGTH];
};

struct headings {
    size_t count;
    struct heading at[FIELDS_MOST];
};

static bool is_unit(const char *text) {
    int power;
    return unit_power(text, "MeV", &power) || unit_power(text, "fm", &power);
}

static void copy_trimmed(char *to, const char *from, size_t length) {
    const char *const start = words_skip_blanks(from);
    length -= (size_t)(start - from) < length ? (size_t)(start - from) : length;
    while (length > 0 && strchr(" \t_/,:", start[length - 1]))
        length--;
    snprintf(to, HEADING_LENGTH, "%.*s", (int)length, start);
}

/* T, T [MeV], T(MeV), T_MeV, T/MeV, T MeV or T in MeV. */
static struct heading split_heading(const char *text) {
    struct heading heading = {"", ""};
    size_t name_length = strcspn(text, "[(");
    if (text[name_length]) {
        const char *const square = strrchr(text, '[');
        const char *const unit = (square ? square : strrchr(text, '(')) + 1;
        copy_trimmed(heading.unit, unit, strcspn(unit, square ? "]" : ")"));
    }
    for (size_t i = 1; i < name_length && !*heading.unit; i++)
        if (strchr(" _/-", text[i]) && is_unit(text + i + 1)) {
            copy_trimmed(heading.unit, text + i + 1, strlen(text + i + 1));
            name_length = i > 3 && words_starts_with(text + i - 3, " in") ? i - 3 : i;
        }
    copy_trimmed(heading.name, text, name_length);
    return heading;
}

/* Between blanks, a unit belongs to the heading before it. */
static bool continues(const char *heading, const char *word) {
    const bool open = strpbrk(heading, "[(") && !strpbrk(heading, "])");
    return open || (*word && strchr("[(/", *word)) || is_unit(word) || words_equal(word, "in");
}

static void collect_headings(struct headings *headings, const struct fields *fields,
                             const char delimiter) {
    headings->count = 0;
    for (size_t i = 0; i < fields->width;) {
        char text[2 * HEADING_LENGTH];
        snprintf(text, sizeof text, "%s", fields->text[i++]);
        for (; delimiter == ' ' && i < fields->width && continues(text, fields->text[i]); i++)
            snprintf(text + strlen(text), sizeof text - strlen(text), " %s", fields->text[i]);
        headings->at[headings->count++] = split_heading(text);
    }
}

static void set_unit(struct header *header, const struct table_format *format, const size_t q,
                     const char *unit) {
    const struct quantity *const quantity = &format->quantities[q];
    if (!*unit || !*quantity->unit)
        return;
    header->unit_stated[q] = true;
    if (!unit_power(unit, quantity->unit, &header->power[q]))
        snprintf(header->fault, sizeof header->fault, "the unit of %s must be %s, not '%.40s'",
                 quantity->names[0], unit_choices(quantity->unit), unit);
}

static bool has_spelling(const struct quantity *quantity, const char *name) {
    for (const char *const *spelling = quantity->names; *spelling; spelling++)
        if (strcmp(name, *spelling) == 0)
            return true;
    return false;
}

static bool is_repeated(const struct headings *headings, const size_t column) {
    for (size_t i = 0; i < headings->count; i++)
        if (i != column && strcmp(headings->at[i].name, headings->at[column].name) == 0)
            return true;
    return false;
}

/* The quantity that a column holds, or -1. Time and temperature share the letter t: they are told
 * apart by the unit, then by which one lacks a column, then by letter case, then by order. */
static int identify(const struct header *header, const struct table_format *format,
                    const struct headings *headings, const size_t column, bool *certain) {
    const struct heading *const heading = &headings->at[column];
    int best = -1, best_score = -1, matches = 0, power;
    for (size_t q = 0; q < format->count; q++) {
        const struct quantity *const quantity = &format->quantities[q];
        if (words_find(heading->name, quantity->names) < 0)
            continue;
        const int score = 4 * unit_power(heading->unit, quantity->unit, &power) +
                          2 * (header->column[q] == NO_COLUMN) +
                          (has_spelling(quantity, heading->name) && !is_repeated(headings, column));
        matches++;
        if (score > best_score) {
            best = (int)q;
            best_score = score;
        }
    }
    *certain = matches == 1 || is_unit(heading->unit);
    return best;
}

static void assign(struct header *header, const struct table_format *format, const size_t q,
                   const size_t column, const char *unit) {
    if (header->column[q] != NO_COLUMN) {
        snprintf(header->fault, sizeof header->fault,
                 "columns %d and %zu could both be %s; rename one", header->column[q] + 1,
                 column + 1, format->quantities[q].names[0]);
        return;
    }
    header->column[q] = (int)column;
    header->named++;
    set_unit(header, format, q, unit);
}

/* T_center_MeV, but not T_err_MeV. Without its unit it could be anything, such as T_over_Tc. */
static bool is_qualified(const struct quantity *quantity, const struct heading *heading) {
    static const char *const spreads[] = {"err",   "error", "std", "stdev", "stddev",      "sd",
                                          "sigma", "diff",  "unc", "width", "uncertainty", NULL};
    const char *const name = heading->name, *last_word = name + strlen(name);
    const bool states_a_value = strpbrk(name, "=:") || (strchr(name, ' ') && strpbrk(name, DIGITS));
    int power;
    if (!unit_power(heading->unit, quantity->unit, &power) || states_a_value)
        return false;
    while (last_word > name && !strchr("_ ", last_word[-1]))
        last_word--;
    for (const char *const *spelling = quantity->names; *spelling; spelling++)
        if (words_starts_with(name, *spelling) && strspn(name + strlen(*spelling), "_ ") > 0)
            return words_find(last_word, spreads) < 0;
    return false;
}

static bool is_assigned(const struct header *header, const size_t column) {
    for (size_t q = 0; q < QUANTITIES_MOST; q++)
        if (header->column[q] == (int)column)
            return true;
    return false;
}

/* Only for a required quantity that no plain name gave a column. */
static void assign_qualified(struct header *header, const struct table_format *format,
                             const struct headings *headings) {
    for (size_t q = 0; q < format->count; q++) {
        if (header->column[q] != NO_COLUMN || format->quantities[q].optional)
            continue;
        for (size_t column = 0; column < headings->count; column++)
            if (!is_assigned(header, column) &&
                is_qualified(&format->quantities[q], &headings->at[column]))
                assign(header, format, q, column, headings->at[column].unit);
    }
}

/* dV, sigma_V, V_err or V_MeV_err; in the next column, a bare "error" too. */
static bool names_uncertainty(const struct quantity *quantity, const char *heading,
                              const bool is_next) {
    const char *const *const before = NAMES("d", "delta", "sigma", "err", "error");
    const char *const *const after =
        NAMES("err", "error", "std", "stdev", "stddev", "sd", "unc", "uncertainty");
    const struct plain_name name = plain_name_of(heading);
    for (const char *const *spelling = quantity->names; *spelling; spelling++) {
        const struct plain_name own = plain_name_of(*spelling);
        for (const char *const *word = before; *word; word++)
            if (words_starts_with(name.text, *word) &&
                words_equal(name.text + strlen(*word), own.text))
                return true;
        if (!words_starts_with(name.text, own.text))
            continue;
        const char *rest = name.text + strlen(own.text);
        rest += words_starts_with(rest, "mev") || words_starts_with(rest, "gev") ? 3 : 0;
        if (words_find(rest, after) >= 0)
            return true;
    }
    return is_next && words_find(name.text, after) >= 0;
}

/* The first column that fits. A relative error, in per cent, is ignored like any other column. */
static void assign_uncertainty(struct header *header, const struct table_format *format,
                               const struct headings *headings) {
    const struct quantity *const quantity = &format->quantities[format->uncertain];
    const int own = header->column[format->uncertain];
    for (size_t column = 0; own != NO_COLUMN && column < headings->count; column++) {
        const struct heading *const heading = &headings->at[column];
        int power;
        if (!is_assigned(header, column) && !strchr(heading->name, '%') &&
            names_uncertainty(quantity, heading->name, (int)column == own + 1) &&
            (!*heading->unit || unit_power(heading->unit, quantity->unit, &power))) {
            assign(header, format, format->count, column, heading->unit);
            return;
        }
    }
}

static void check_complete(struct header *header, const struct table_format *format) {
    header->complete = true;
    for (size_t q = 0; q < format->count && header->complete; q++)
        if (header->column[q] == NO_COLUMN && !format->quantities[q].optional) {
            header->complete = false;
            snprintf(header->fault, sizeof header->fault, "the header names no column for %s",
                     format->quantities[q].names[0]);
        }
}

static bool is_prose(const struct headings *headings) {
    static const char *const links[] = {"against", "and", "of",  "over",
                                        "versus",  "vs",  "vs.", NULL};
    for (size_t i = 0; i < headings->count; i++)
        if (words_find(headings->at[i].name, links) >= 0)
            return true;
    return false;
}

static struct header match(const struct table_format *format, const struct headings *headings) {
    struct header header = {.width = headings->count};
    for (size_t q = 0; q < QUANTITIES_MOST; q++)
        header.column[q] = NO_COLUMN;
    if (is_prose(headings))
        return header;
    for (int pass = 0; pass < 2; pass++)
        for (size_t column = 0; column < headings->count; column++) {
            bool certain;
            const int q = identify(&header, format, headings, column, &certain);
            if (q >= 0 && certain == (pass == 0))
                assign(&header, format, (size_t)q, column, headings->at[column].unit);
            header.units += pass == 0 && *headings->at[column].unit;
        }
    assign_qualified(&header, format, headings);
    if (format->uncertain)
        assign_uncertainty(&header, format, headings);
    check_complete(&header, format);
    return header;
}

/* Skips an opening word such as "Columns:" or "Units:". */
static const char *skip_label(const char *text) {
    const char *const start = words_skip_blanks(text);
    const size_t length = strcspn(start, ":" FIELDS_DELIMITERS);
    return start[length] == ':' ? words_skip_blanks(start + length + 1) : text;
}

struct header header_parse(const struct table_format *format, const char *text,
                           struct fields *scratch) {
    struct header best = {0};
    struct headings headings;
    for (const char *delimiter = FIELDS_DELIMITERS; *delimiter; delimiter++) {
        fields_split(scratch, skip_label(text), *delimiter);
        collect_headings(&headings, scratch, *delimiter);
        const struct header header = match(format, &headings);
        if (header.named > best.named || (header.named == best.named && best.width < 2)) {
            best = header;
            best.delimiter = *delimiter;
        }
    }
    return best;
}

static char *strip_brackets(char *cell) {
    cell += strspn(cell, "[(");
    cell[strcspn(cell, "])")] = '\0';
    return words_trim(cell);
}

static bool is_units_row(const struct header *header, const struct table_format *format,
                         struct fields *cells) {
    if (cells->count < header->width || cells->width > header->width)
        return false;
    bool found = false;
    for (size_t q = 0; q < format->count; q++)
        if (header->column[q] != NO_COLUMN && *format->quantities[q].unit) {
            const char *const unit = strip_brackets(cells->text[header->column[q]]);
            if (number_length(unit) > 0 && !unit[number_length(unit)])
                return false;
            found |= is_unit(unit);
        }
    return found;
}

bool header_take_units(struct header *header, const struct table_format *format, const char *text,
                       struct fields *scratch) {
    for (const char *delimiter = FIELDS_DELIMITERS; *delimiter; delimiter++) {
        fields_split(scratch, skip_label(text), *delimiter);
        if (!is_units_row(header, format, scratch))
            continue;
        for (size_t q = 0; q < QUANTITIES_MOST; q++)
            if (header->column[q] != NO_COLUMN && !header->unit_stated[q])
                set_unit(header, format, q, strip_brackets(scratch->text[header->column[q]]));
        return true;
    }
    return false;
}

struct header header_implied(const size_t width) {
    struct header header = {.width = width, .named = width, .complete = true};
    for (size_t q = 0; q < QUANTITIES_MOST; q++)
        header.column[q] = q < width ? (int)q : NO_COLUMN;
    return header;
}
