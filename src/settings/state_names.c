#include "settings/state_names.h"

#include "input/plain_name.h"

#include <string.h>

static const struct {
    const char *plain;
    struct state_name name;
} NAMES[] = {
    {"jpsi", {"jpsi", NULL}},        {"jpsi1s", {"jpsi", NULL}},
    {"chic", {"chic", NULL}},        {"chic1p", {"chic", NULL}},
    {"psi'", {"psi2s", NULL}},       {"psiprime", {"psi2s", NULL}},
    {"psi2s", {"psi2s", NULL}},      {"upsilon", {"upsilon", NULL}},
    {"y1s", {"upsilon", NULL}},      {"y2s", {"2S", "bottom"}},
    {"y3s", {"3S", "bottom"}},       {"upsilon1s", {"upsilon", NULL}},
    {"upsilon'", {"2S", "bottom"}},  {"upsilon2s", {"2S", "bottom"}},
    {"upsilon''", {"3S", "bottom"}}, {"upsilon3s", {"3S", "bottom"}},
    {"chib", {"1P", "bottom"}},      {"chib1p", {"1P", "bottom"}},
    {"chib2p", {"2P", "bottom"}},
};

bool state_name_find(const char *text, struct state_name *name) {
    const struct plain_name plain = plain_name_with_marks(text);
    for (size_t i = 0; i < sizeof NAMES / sizeof *NAMES; i++)
        if (strcmp(plain.text, NAMES[i].plain) == 0) {
            *name = NAMES[i].name;
            return true;
        }
    return false;
}
