#include "input/state_names.h"

#include "input/plain_name.h"
#include "input/words.h"

#include <string.h>

int state_names_find(const char *text) {
    static const char *const upsilons[] = {"upsilon", "ups", "y", ""};
    const struct plain_name name = plain_name_of(text);
    const char *const *prefix = upsilons;
    while (!words_starts_with(name.text, *prefix))
        prefix++;
    for (int state = 0; state < BOTTOMONIA; state++)
        if (strcmp(name.text + strlen(*prefix), plain_name_of(BOTTOMONIUM_NAMES[state]).text) == 0)
            return state;
    return -1;
}
