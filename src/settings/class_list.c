#include "settings/class_list.h"

#include "input/number.h"
#include "input/value_list.h"
#include "input/words.h"

#include <stdio.h>
#include <string.h>

#define USUAL_CLASSES "0-5,5-10,10-20,20-30,30-40,40-50,50-60,60-70,70-80"
#define EN_DASH "\u2013"

/* Reads a number and its optional per cent sign. Returns what follows, or NULL. */
static const char *read_per_cent(const char *text, double *value) {
    char number[64];
    const size_t length = number_length(text);
    if (snprintf(number, sizeof number, "%.*s", (int)length, text) >= (int)sizeof number ||
        !number_parse(number, value))
        return NULL;
    text = words_skip_blanks(text + length);
    return words_skip_blanks(text + (*text == '%'));
}

static bool read_ends(const char *text, struct centrality_class *ends) {
    text = read_per_cent(text, &ends->low);
    if (!text || (*text != '-' && strncmp(text, EN_DASH, strlen(EN_DASH)) != 0))
        return false;
    text += *text == '-' ? 1 : strlen(EN_DASH);
    text = read_per_cent(words_skip_blanks(text), &ends->high);
    return text && !*text;
}

static onium_status parse_class(struct centrality_class *ends, const char *text,
                                onium_error *error) {
    if (!read_ends(text, ends))
        return FAIL(error, ONIUM_BAD_INPUT,
                    "centrality = %.80s is not a class; write both ends in per cent, such as 20-30",
                    text);
    if (fmin(ends->low, ends->high) < 0 || fmax(ends->low, ends->high) > 100)
        return FAIL(error, ONIUM_BAD_INPUT, "centrality = %.80s is out of range (0 to 100 %%)",
                    text);
    if (ends->low > ends->high)
        return FAIL(error, ONIUM_BAD_INPUT, "centrality = %.80s is reversed; did you mean %s-%s?",
                    text, number_format(ends->high).text, number_format(ends->low).text);
    if (ends->high - ends->low < NARROWEST_CLASS - CLASS_WIDTH_SLACK)
        return FAIL(error, ONIUM_BAD_INPUT,
                    "centrality = %.80s is too narrow: its ends are in per cent, and must be at "
                    "least %g apart",
                    text, NARROWEST_CLASS);
    return ONIUM_OK;
}

onium_status class_list_parse(struct class_list *classes, const char *text, onium_error *error) {
    struct value_list list = {0};
    onium_status status = value_list_parse(&list, words_equal(text, "auto") ? USUAL_CLASSES : text,
                                           NULL, "centrality", error);
    if (status == ONIUM_OK && list.count > MOST_CLASSES)
        status = FAIL(error, ONIUM_BAD_INPUT, "centrality lists %zu classes, and the limit is %d",
                      list.count, MOST_CLASSES);
    for (size_t i = 0; status == ONIUM_OK && i < list.count; i++)
        status = parse_class(&classes->item[i], list.items[i], error);
    classes->count = status == ONIUM_OK ? list.count : 0;
    value_list_free(&list);
    return status;
}

onium_status class_list_normalise(char *normal, const size_t size, const char *text,
                                  onium_error *error) {
    struct class_list classes;
    TRY(class_list_parse(&classes, text, error));
    memset(normal, 0, size);
    if (words_equal(text, "auto")) {
        snprintf(normal, size, "auto");
        return ONIUM_OK;
    }
    for (size_t i = 0, used = 0; i < classes.count && used < size; i++)
        used += snprintf(normal + used, size - used, "%s%s-%s", i ? "," : "",
                         number_format(classes.item[i].low).text,
                         number_format(classes.item[i].high).text);
    return ONIUM_OK;
}
