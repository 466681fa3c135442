/* What the functions of onium.h share. */
#ifndef ONIUM_API_HANDLES_H
#define ONIUM_API_HANDLES_H

#include "base/error.h"
#include "settings/settings.h"

struct onium_settings {
    struct settings values;
};

/* Opens a public function. Bindings from other languages pass NULL more easily than C does. */
#define REQUIRE_POINTER(pointer)                                                                   \
    do {                                                                                           \
        if (!(pointer))                                                                            \
            return FAIL(error, ONIUM_BAD_INPUT, "%s: %s is NULL", __func__, #pointer);             \
    } while (0)

#endif
