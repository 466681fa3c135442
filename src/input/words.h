/* Words as people type them. Nothing here depends on the locale. */
#ifndef ONIUM_INPUT_WORDS_H
#define ONIUM_INPUT_WORDS_H

#include <stdbool.h>
#include <stddef.h>

/* The bytes taken by the blank that starts `text`, or 0. No-break and zero-width spaces count. */
size_t words_blank_length(const char *text);
const char *words_skip_blanks(const char *text);

/* Cuts trailing blanks off in place and returns the first character that is not blank. */
char *words_trim(char *text);

/* Equal but for letter case, and for '-' or ' ' in place of '_'. */
bool words_equal(const char *a, const char *b);
bool words_starts_with(const char *text, const char *start);

/* Byte for byte. */
bool words_ends_with(const char *text, const char *ending);

/* The position of `word` in a list that ends with NULL, by words_equal, or -1. */
int words_find(const char *word, const char *const *list);

/* The entry of a list ending with NULL that `word` most likely misspells, or NULL. */
const char *words_nearest(const char *word, const char *const *list);

/* Writes "a, b or c". */
void words_join(const char *const *list, char *text, size_t size);

/* If `text` opens with a quotation mark, moves what it encloses to the start of `text` (a doubled
 * mark stands for one) and returns what follows the closing mark, or NULL if there is none.
 * Otherwise returns `text`. */
char *words_unquote(char *text);

#endif
