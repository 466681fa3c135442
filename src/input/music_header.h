/* The header of MUSIC's evolution_all_xyeta.dat. The file has no magic number, so its layout and
 * byte order are those in which the header is consistent. */
#ifndef ONIUM_INPUT_MUSIC_HEADER_H
#define ONIUM_INPUT_MUSIC_HEADER_H

#include "input/hydro_grid.h"

enum { MUSIC_HEADER_VALUES = 16, MUSIC_LONGEST_RECORD = 26 };

/* The X-SCAPE branches append a 17th value, the flag QS. If it is 0, only the records tell. */
enum music_qs { MUSIC_QS_ABSENT, MUSIC_QS_ABSENT_OR_OFF, MUSIC_QS_ON };

struct music_header {
    struct temperature_field grid; /* without frames */
    size_t neta, record_length;
    size_t flow_place; /* of u^x in a record; u^y is next */
    double eta_min, deta;
    enum music_qs qs;
    bool swapped;
};

/* `start` is the start of the file, filled up with zeros beyond its `size` bytes. */
onium_status music_header_parse(struct music_header *header, const float start[MUSIC_HEADER_VALUES],
                                size_t size, const char *name, onium_error *error);

void music_swap_bytes(float *values, size_t count);

#endif
