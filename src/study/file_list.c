#include "study/file_list.h"

#include "settings/path.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define DIGITS "0123456789"

static int by_name_and_number(const void *first, const void *second) {
    const char *const whole_a = *(char *const *)first, *const whole_b = *(char *const *)second;
    const char *a = whole_a, *b = whole_b;
    while (*a && *b) {
        size_t length = 1;
        if (strchr(DIGITS, *a) && strchr(DIGITS, *b)) {
            a += strspn(a, "0");
            b += strspn(b, "0");
            length = strspn(a, DIGITS);
            if (length != strspn(b, DIGITS))
                return length < strspn(b, DIGITS) ? -1 : 1;
        }
        const int order = strncmp(a, b, length);
        if (order != 0)
            return order;
        a += length;
        b += length;
    }
    return *a || *b ? strcmp(a, b) : strcmp(whole_a, whole_b);
}

static onium_status add_matches(struct value_list *files, const char *pattern, onium_error *error) {
    glob_t matches = {0};
    if (access(pattern, F_OK) == 0 || glob(pattern, GLOB_NOSORT, NULL, &matches) != 0) {
        globfree(&matches);
        return value_list_append(files, pattern, error);
    }
    qsort(matches.gl_pathv, matches.gl_pathc, sizeof *matches.gl_pathv, by_name_and_number);
    onium_status status = ONIUM_OK;
    for (size_t i = 0; i < matches.gl_pathc && status == ONIUM_OK; i++)
        status = value_list_append(files, matches.gl_pathv[i], error);
    globfree(&matches);
    return status;
}

onium_status file_list_of(struct value_list *files, const struct setting *setting,
                          const struct settings *settings, onium_error *error) {
    const char *const value = (const char *)settings + setting->offset;
    if (!*value)
        return ONIUM_OK;
    if (!setting->several || access(value, F_OK) == 0)
        return value_list_append(files, value, error);
    char list[SETTINGS_PATH_LENGTH];
    snprintf(list, sizeof list, "%s", value);
    for (char *rest = list; rest;) {
        const char *const pattern = path_next_pattern(&rest);
        if (!*pattern)
            return FAIL(error, ONIUM_BAD_INPUT, "%s: an item of the list is empty", setting->key);
        TRY(add_matches(files, pattern, error));
    }
    return ONIUM_OK;
}
