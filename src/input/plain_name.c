#include "input/plain_name.h"

#include <stdio.h>
#include <string.h>

static const char *const SPELLINGS[][2] = {
    {"\u03c8", "psi"},     {"\u03a8", "psi"},   {"\u03c7", "chi"}, {"\u03a5", "upsilon"},
    {"\u03d2", "upsilon"}, {"\u03c3", "sigma"}, {"\u03bc", "u"},   {"\u00b5", "u"},
    {"\u2032", "'"},       {"\u2019", "'"},     {"\u2033", "''"},
};

/* Appends the plain form of the first character, and returns the rest. */
static const char *spell_first(const char *text, struct plain_name *name) {
    const size_t used = strlen(name->text), room = sizeof name->text - used;
    for (size_t i = 0; i < sizeof SPELLINGS / sizeof *SPELLINGS; i++) {
        const size_t length = strlen(SPELLINGS[i][0]);
        if (strncmp(text, SPELLINGS[i][0], length) == 0) {
            snprintf(name->text + used, room, "%s", SPELLINGS[i][1]);
            return text + length;
        }
    }
    if (!strchr(" /_-()", *text))
        snprintf(name->text + used, room, "%c",
                 *text >= 'A' && *text <= 'Z' ? *text - 'A' + 'a' : *text);
    return text + 1;
}

struct plain_name plain_name_with_marks(const char *text) {
    struct plain_name name = {""};
    while (*text)
        text = spell_first(text, &name);
    return name;
}

struct plain_name plain_name_of(const char *text) {
    const struct plain_name marked = plain_name_with_marks(text);
    struct plain_name name = {""};
    size_t length = 0;
    for (const char *at = marked.text; *at; at++)
        if ((*at >= 'a' && *at <= 'z') || (*at >= '0' && *at <= '9'))
            name.text[length++] = *at;
    return name;
}
