#include "input/words.h"

#include <stdio.h>
#include <string.h>

enum { LONGEST_WORD = 63, SHORTEST_FRAGMENT = 3 };

static size_t prefix_length(const char *text, const char *prefix) {
    const size_t length = strlen(prefix);
    return strncmp(text, prefix, length) == 0 ? length : 0;
}

size_t words_blank_length(const char *text) {
    static const char *const wide_blanks[] = {"\u00a0", "\u2009", "\u200b", "\u202f", "\ufeff"};
    if ((unsigned char)*text < 0x80)
        return *text == ' ' || (*text >= '\t' && *text <= '\r');
    size_t length = 0;
    for (size_t i = 0; i < sizeof wide_blanks / sizeof *wide_blanks && !length; i++)
        length = prefix_length(text, wide_blanks[i]);
    return length;
}

const char *words_skip_blanks(const char *text) {
    for (size_t length; (length = words_blank_length(text));)
        text += length;
    return text;
}

char *words_trim(char *text) {
    text += words_skip_blanks(text) - text;
    char *end = text;
    for (const char *at = text; *(at = words_skip_blanks(at));)
        end = text + (++at - text);
    *end = '\0';
    return text;
}

static int fold(const char letter) {
    if (letter == '-' || letter == ' ')
        return '_';
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

bool words_starts_with(const char *text, const char *start) {
    for (; *start; text++, start++)
        if (fold(*text) != fold(*start))
            return false;
    return true;
}

bool words_equal(const char *a, const char *b) {
    return words_starts_with(a, b) && !a[strlen(b)];
}

bool words_ends_with(const char *text, const char *ending) {
    return strlen(text) >= strlen(ending) &&
           strcmp(text + strlen(text) - strlen(ending), ending) == 0;
}

int words_find(const char *word, const char *const *list) {
    for (int i = 0; list[i]; i++)
        if (words_equal(word, list[i]))
            return i;
    return -1;
}

static size_t smaller(const size_t a, const size_t b) {
    return a < b ? a : b;
}

/* Insertions, deletions, substitutions and swaps of neighbours that turn a into b. */
static size_t edit_distance(const char *a, const char *b) {
    const size_t rows = strnlen(a, LONGEST_WORD), columns = strnlen(b, LONGEST_WORD);
    unsigned char cost[LONGEST_WORD + 1][LONGEST_WORD + 1] = {{0}};
    for (size_t i = 0; i <= LONGEST_WORD; i++)
        cost[i][0] = cost[0][i] = (unsigned char)i;
    for (size_t i = 1; i <= rows; i++)
        for (size_t j = 1; j <= columns; j++) {
            size_t best = smaller(smaller(cost[i - 1][j], cost[i][j - 1]) + 1,
                                  cost[i - 1][j - 1] + (fold(a[i - 1]) != fold(b[j - 1])));
            if (i > 1 && j > 1 && fold(a[i - 1]) == fold(b[j - 2]) &&
                fold(a[i - 2]) == fold(b[j - 1]))
                best = smaller(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = (unsigned char)best;
        }
    return cost[rows][columns];
}

static bool is_fragment(const char *part, const char *whole) {
    if (strlen(part) < SHORTEST_FRAGMENT)
        return false;
    for (; *whole; whole++)
        if (words_starts_with(whole, part))
            return true;
    return false;
}

const char *words_nearest(const char *word, const char *const *list) {
    const char *nearest = NULL;
    size_t least = LONGEST_WORD + 1;
    for (; *list; list++) {
        const size_t distance = edit_distance(word, *list);
        const bool plausible = (3 * distance <= strlen(*list) + 1 && distance < strlen(word)) ||
                               is_fragment(word, *list) || is_fragment(*list, word);
        if (plausible && distance < least) {
            least = distance;
            nearest = *list;
        }
    }
    return nearest;
}

void words_join(const char *const *list, char *text, const size_t size) {
    *text = '\0';
    for (size_t i = 0; list[i]; i++) {
        const size_t used = strlen(text);
        snprintf(text + used, size - used, "%s%s",
                 i == 0        ? ""
                 : list[i + 1] ? ", "
                               : " or ",
                 list[i]);
    }
}

static char *copy_up_to(const char *closing, char *from, char *to) {
    while (*from) {
        const size_t mark = prefix_length(from, closing);
        if (mark && !prefix_length(from + mark, closing)) {
            *to = '\0';
            return from + mark;
        }
        from += mark;
        *to++ = *from++;
    }
    return NULL;
}

char *words_unquote(char *text) {
    static const char *const marks[][2] = {
        {"\"", "\""}, {"'", "'"}, {"\u201c", "\u201d"}, {"\u2018", "\u2019"}};
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++) {
        const size_t opening = prefix_length(text, marks[i][0]);
        if (opening)
            return copy_up_to(marks[i][1], text + opening, text);
    }
    return text;
}
