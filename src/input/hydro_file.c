#include "input/hydro_file.h"

#include "input/compression.h"
#include "input/jetdata_file.h"
#include "input/music_file.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

#define HDF5_SIGNATURE "\x89HDF\r\n\x1a\n"

static onium_status read_by_content(struct temperature_field *field, FILE *file, const char *path,
                                    const struct hydro_request request, struct notes *notes,
                                    onium_error *error) {
    float start[MUSIC_HEADER_VALUES] = {0};
    const size_t size = fread(start, 1, sizeof start, file);
    struct stat kind;
    if (ferror(file) || fstat(fileno(file), &kind) != 0)
        return FAIL(error, ONIUM_BAD_INPUT, "cannot read %s: %s", path, strerror(errno));
    if (memcmp((const char *)start, HDF5_SIGNATURE, strlen(HDF5_SIGNATURE)) == 0)
        return S_ISREG(kind.st_mode) ? jetdata_file_read(field, path, request, notes, error)
                                     : FAIL(error, ONIUM_BAD_INPUT,
                                            "%s is HDF5, which cannot be read from a pipe", path);
    /* Compression is looked for last, since a tau0 can start with the two bytes of gzip. */
    struct music_header header;
    const onium_status status = music_header_parse(&header, start, size, path, error);
    if (status == ONIUM_OK)
        return music_file_read(field, &header, file, path, request, notes, error);
    TRY(compression_refuse(start, size, path, error));
    return status;
}

onium_status hydro_file_read(struct temperature_field *field, const char *path,
                             const struct hydro_request request, struct notes *notes,
                             onium_error *error) {
    *field = (struct temperature_field){0};
    FILE *const file = fopen(path, "rbe");
    if (!file)
        return FAIL(error, ONIUM_BAD_INPUT, "cannot open %s: %s", path, strerror(errno));
    const onium_status status = read_by_content(field, file, path, request, notes, error);
    fclose(file);
    return status;
}
