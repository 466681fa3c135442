/* onium: heavy quark-antiquark pairs in a quark-gluon plasma (arXiv:1503.03857).
 * Units are MeV and fm, with c = 1. */
#ifndef ONIUM_H
#define ONIUM_H

typedef enum onium_status {
    ONIUM_OK = 0,
    ONIUM_BAD_INPUT = 1,   /* a setting, argument or input file is wrong */
    ONIUM_NO_MEMORY = 2,   /* an allocation failed */
    ONIUM_NUMERICS = 3,    /* a tolerance was missed or a value is not finite */
    ONIUM_IO = 4,          /* a file could not be read or written */
    ONIUM_INTERRUPTED = 5, /* stopped on request */
} onium_status;

/* Filled with the cause whenever a function returns anything but ONIUM_OK. May be NULL. */
typedef struct onium_error {
    char message[1024];
} onium_error;

#endif
