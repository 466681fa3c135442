#include "input/music_header.h"

#include "input/number.h"

#include <stdint.h>
#include <string.h>

enum {
    TAU0,
    DTAU,
    NX,
    DX,
    X_MIN,
    NY,
    DY,
    Y_MIN,
    NETA,
    DETA,
    ETA_MIN,
    RHOB,
    SHEAR,
    BULK,
    DIFFUSION,
    LENGTH
};

void music_swap_bytes(float *values, const size_t count) {
    for (size_t i = 0; i < count; i++) {
        uint32_t bits;
        memcpy(&bits, values + i, sizeof bits);
        bits = __builtin_bswap32(bits);
        memcpy(values + i, &bits, sizeof bits);
    }
}

/* The decimal number that was rounded to this float: 0.6, not 0.60000002. Events of both formats
 * then start at the same time. */
static double as_typed(const float value) {
    double typed;
    return number_parse(number_format_digits(value, 6).text, &typed) && (float)typed == value
               ? typed
               : value;
}

/* A stride in eta rounds the single slice of a boost-invariant run down to none. */
static bool parse_grid(struct music_header *header, const float *value) {
    if (!hydro_is_count(value[NX], 2, HYDRO_MOST_POINTS) ||
        !hydro_is_count(value[NY], 2, HYDRO_MOST_POINTS) ||
        !hydro_is_count(value[NETA], 0, HYDRO_MOST_POINTS))
        return false;
    header->grid = (struct temperature_field){.tau0 = as_typed(value[TAU0]),
                                              .dtau = as_typed(value[DTAU]),
                                              .nx = (size_t)value[NX],
                                              .dx = as_typed(value[DX]),
                                              .x_min = as_typed(value[X_MIN]),
                                              .ny = (size_t)value[NY],
                                              .dy = as_typed(value[DY]),
                                              .y_min = as_typed(value[Y_MIN])};
    header->neta = (size_t)value[NETA];
    header->deta = as_typed(value[DETA]);
    header->eta_min = as_typed(value[ETA_MIN]);
    return hydro_is_grid(&header->grid);
}

static onium_status parse_length(struct music_header *header, const float *value, const char *name,
                                 onium_error *error) {
    if (hydro_is_count(value[RHOB], 2, HYDRO_MOST_POINTS))
        return FAIL(error, ONIUM_BAD_INPUT,
                    "%s seems to be MUSIC's layout with a header of 12 values, which is not read; "
                    "write the one with 16 (output_evolution_data 2)",
                    name);
    for (int flag = RHOB; flag <= DIFFUSION; flag++)
        if (!hydro_is_count(value[flag], 0, 1))
            return FAIL(error, ONIUM_BAD_INPUT,
                        "%s has an unknown layout: a grid like MUSIC's, but %g for a flag", name,
                        value[flag]);
    const float viscous = 5 * value[SHEAR] + value[BULK] + 3 * value[DIFFUSION];
    const float current = 11 + 2 * value[RHOB] + viscous, older = 10 + value[RHOB] + viscous;
    const float with_qs = current + 4;
    if (value[LENGTH] != current && value[LENGTH] != older && value[LENGTH] != with_qs)
        return FAIL(error, ONIUM_BAD_INPUT,
                    "%s has an unknown layout: records of %g values, where MUSIC writes %g, %g or "
                    "%g with these flags",
                    name, value[LENGTH], older, current, with_qs);
    header->qs = value[LENGTH] == with_qs   ? MUSIC_QS_ON
                 : value[LENGTH] == current ? MUSIC_QS_ABSENT_OR_OFF
                                            : MUSIC_QS_ABSENT;
    header->flow_place = value[LENGTH] == older ? 7 : 8; /* older files lack c_s^2 */
    header->record_length = (size_t)value[LENGTH];
    return ONIUM_OK;
}

static bool is_text(const unsigned char *bytes, const size_t size) {
    for (size_t i = 0; i < size; i++)
        if (bytes[i] > '~' || (bytes[i] < ' ' && (bytes[i] < '\t' || bytes[i] > '\r')))
            return false;
    return true;
}

onium_status music_header_parse(struct music_header *header, const float start[MUSIC_HEADER_VALUES],
                                const size_t size, const char *name, onium_error *error) {
    float value[MUSIC_HEADER_VALUES];
    memcpy(value, start, sizeof value);
    if (size == 0)
        return FAIL(error, ONIUM_BAD_INPUT, "%s is empty", name);
    if (is_text((const unsigned char *)start, size))
        return FAIL(error, ONIUM_BAD_INPUT,
                    "%s has an unknown layout: it is text, not MUSIC's binary "
                    "evolution_all_xyeta.dat or a JetData.h5",
                    name);
    if (size < sizeof value)
        return FAIL(error, ONIUM_BAD_INPUT,
                    "%s is truncated, or has an unknown layout: %zu bytes are less than a header",
                    name, size);
    *header = (struct music_header){0};
    if (!parse_grid(header, value)) {
        header->swapped = true;
        music_swap_bytes(value, MUSIC_HEADER_VALUES);
    }
    if (parse_grid(header, value))
        return parse_length(header, value, name, error);
    return FAIL(error, ONIUM_BAD_INPUT,
                "%s has an unknown layout: it is not HDF5, and lacks the header of MUSIC's "
                "evolution_all_xyeta.dat (files from before 2019 have none, and are not read)",
                name);
}
