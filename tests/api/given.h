#ifndef ONIUM_TESTS_API_GIVEN_H
#define ONIUM_TESTS_API_GIVEN_H

#include "tests/support/check.h"

#include <stdio.h>
#include <stdlib.h>

/* GIVEN("temperature", "200", "pairs", "3") makes settings. */
#define GIVEN(...) settings_from((const char *const[]){__VA_ARGS__, NULL})

static inline onium_settings *settings_from(const char *const *words) {
    onium_settings *settings;
    CHECK_OK(onium_settings_create(&settings, &error));
    for (; *words; words += 2)
        CHECK_OK(onium_settings_set(settings, words[0], words[1], &error));
    return settings;
}

struct scratch_file {
    char path[32];
};

/* The caller removes it. */
static inline struct scratch_file scratch_file(const char *contents) {
    struct scratch_file scratch = {"/tmp/onium-api-XXXXXX"};
    FILE *file = fdopen(mkstemp(scratch.path), "w");
    cr_assert(file && fputs(contents, file) >= 0 && fclose(file) == 0);
    return scratch;
}

#endif
