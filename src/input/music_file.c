#include "input/music_file.h"

#include "base/units.h"
#include "input/left_out.h"

#include <errno.h>
#include <string.h>

enum { ITAU, IX, IY, IETA, ENERGY, PRESSURE, TEMPERATURE };
enum { RECORDS_AT_ONCE = 512 };

/* Of a Gaussian fireball's T^6, the part below the cut from which it is worth a note. */
#define NOTABLE_CORONA 0.01

/* How much faster than expected a cell may cool in one step. */
#define QUICKER_COOLING 1.5

struct place {
    size_t frame, ieta, iy, ix; /* as MUSIC nests its loops */
};

struct reading {
    const struct music_header *header;
    const char *name;
    double freeze_out;
    bool with_flow;
    double bad_flow_time; /* when a hot cell's flow is first not finite, or NAN */
    struct midrapidity middle;
    /* With a stride the header's counts are rounded down, so these have a spare row and column. */
    struct temperature_field slice[2];
    size_t capacity;
    size_t nx, ny; /* in use */
    size_t records, kept, flawed;
    struct place last;
    bool unordered;
    double coldest; /* at midrapidity: an upper bound on the cut, which is not stored */
};

static size_t index_of(const struct temperature_field *slice, const struct place place) {
    return (place.frame * slice->nx + place.ix) * slice->ny + place.iy;
}

static float *cell_of(const struct temperature_field *slice, const struct place place) {
    return slice->temperature + index_of(slice, place);
}

static double time_of(const struct reading *reading, const size_t frame) {
    return reading->header->grid.tau0 + (double)frame * reading->header->grid.dtau;
}

static bool comes_after(const struct place a, const struct place b) {
    return a.ieta != b.ieta ? a.ieta > b.ieta : a.iy != b.iy ? a.iy > b.iy : a.ix > b.ix;
}

static double hottest_in(const struct temperature_field *slice, const size_t frame) {
    const float *const cells = cell_of(slice, (struct place){.frame = frame});
    double hottest = 0;
    for (size_t i = 0; i < slice->nx * slice->ny; i++)
        hottest = fmax(hottest, cells[i]);
    return hottest;
}

static onium_status start_frame(struct reading *reading, const size_t frame, onium_error *error) {
    const size_t frames = reading->slice[0].frames;
    if (frames > 0 && frame > frames &&
        hottest_in(reading->slice, frames - 1) > reading->freeze_out)
        return FAIL(error, ONIUM_BAD_INPUT, "%s lacks the frame at tau = %g fm", reading->name,
                    time_of(reading, frames));
    const bool grows = frame >= reading->capacity;
    if (grows)
        reading->capacity = frame + 1 + frames / 8;
    for (size_t s = 0; s < reading->middle.count; s++) {
        struct temperature_field *const slice = &reading->slice[s];
        if (grows)
            TRY(hydro_reserve(slice, reading->capacity, reading->middle.count, reading->with_flow,
                              reading->name, error));
        slice->frames = frame + 1;
        for (size_t i = frames * slice->nx * slice->ny; i < slice->frames * slice->nx * slice->ny;
             i++)
            slice->temperature[i] = LEFT_OUT;
    }
    return ONIUM_OK;
}

static onium_status refuse(const struct reading *reading, const float *record, const char *what,
                           const char *fault, onium_error *error) {
    return FAIL(error, ONIUM_BAD_INPUT,
                "%s, record %zu (itau %g, ix %g, iy %g, ieta %g, T %g): %s %s", reading->name,
                reading->records + 1, record[ITAU], record[IX], record[IY], record[IETA],
                record[TEMPERATURE], what, fault);
}

static bool is_on_grid(const struct music_header *header, const float *record) {
    return hydro_is_count(record[ITAU], 0, HYDRO_MOST_POINTS) &&
           hydro_is_count(record[IX], 0, (double)header->grid.nx) &&
           hydro_is_count(record[IY], 0, (double)header->grid.ny) &&
           hydro_is_count(record[IETA], 0, (double)header->neta);
}

static onium_status check_record(struct reading *reading, const float *record, onium_error *error) {
    const struct music_header *const header = reading->header;
    for (size_t i = 0; i < header->record_length; i++)
        if (!isfinite(record[i])) {
            if (i <= TEMPERATURE)
                return refuse(reading, record, "a value", "is not finite", error);
            reading->flawed++;
        }
    if (!is_on_grid(header, record))
        return refuse(reading, record, "an index",
                      "is not on the grid; the file is damaged or has an unknown layout", error);
    if ((size_t)record[ITAU] < reading->last.frame)
        return refuse(reading, record, "time", "runs backwards", error);
    const char *const fault = hydro_temperature_fault(record[TEMPERATURE]);
    return fault ? refuse(reading, record, "the temperature", fault, error) : ONIUM_OK;
}

static void take_flow(struct reading *reading, const struct temperature_field *slice,
                      const struct place place, const float *record) {
    const float *const u = record + reading->header->flow_place;
    const bool sound = isfinite(u[0]) && isfinite(u[1]);
    slice->ux[index_of(slice, place)] = sound ? u[0] : 0;
    slice->uy[index_of(slice, place)] = sound ? u[1] : 0;
    if (!sound && *cell_of(slice, place) > reading->freeze_out)
        reading->bad_flow_time = fmin(reading->bad_flow_time, time_of(reading, place.frame));
}

static onium_status take_record(struct reading *reading, const float *record, onium_error *error) {
    TRY(check_record(reading, record, error));
    const struct place place = {(size_t)record[ITAU], (size_t)record[IETA], (size_t)record[IY],
                                (size_t)record[IX]};
    if (place.frame >= reading->slice[0].frames)
        TRY(start_frame(reading, place.frame, error));
    else if (!comes_after(place, reading->last))
        reading->unordered = true;
    reading->last = place;
    reading->nx += place.ix == reading->nx;
    reading->ny += place.iy == reading->ny;
    if (place.ieta >= reading->middle.first &&
        place.ieta < reading->middle.first + reading->middle.count) {
        const struct temperature_field *const slice =
            &reading->slice[place.ieta - reading->middle.first];
        float *const cell = cell_of(slice, place);
        if (!is_left_out(*cell))
            return refuse(reading, record, "this cell", "is given twice", error);
        *cell = fabsf((float)(record[TEMPERATURE] * MEV_PER_GEV));
        reading->coldest = fmin(reading->coldest, *cell);
        reading->kept++;
        if (reading->with_flow)
            take_flow(reading, slice, place, record);
    }
    reading->records++;
    return ONIUM_OK;
}

/* How many records in a row are on the grid and in order of time. */
static size_t sound_records(const struct music_header *header, const float *values,
                            const size_t count) {
    const size_t length = header->record_length;
    size_t sound = 0;
    for (size_t at = 0; at + length <= count && is_on_grid(header, values + at) &&
                        (at == 0 || values[at + ITAU] >= values[at - length + ITAU]);
         at += length)
        sound++;
    return sound;
}

/* `values` follow the 16th of the header. Read one place off, they soon leave the grid. */
static bool starts_with_qs(const struct music_header *header, const float *values,
                           const size_t count) {
    if (count == 0 || header->qs == MUSIC_QS_ABSENT)
        return false;
    if (header->qs == MUSIC_QS_ON)
        return true;
    return values[0] == 0 &&
           sound_records(header, values + 1, count - 1) > sound_records(header, values, count);
}

/* Adds to *bytes. */
static onium_status read_values(const struct reading *reading, FILE *file, float *values,
                                const size_t count, size_t *bytes, onium_error *error) {
    const size_t read = fread(values, 1, count * sizeof(float), file);
    if (ferror(file))
        return FAIL(error, ONIUM_BAD_INPUT, "cannot read %s: %s", reading->name, strerror(errno));
    if (reading->header->swapped)
        music_swap_bytes(values, read / sizeof(float));
    *bytes += read;
    return ONIUM_OK;
}

static onium_status read_records(struct reading *reading, FILE *file, onium_error *error) {
    float values[RECORDS_AT_ONCE * MUSIC_LONGEST_RECORD];
    const size_t length = reading->header->record_length, record_bytes = length * sizeof(float),
                 count = RECORDS_AT_ONCE * length;
    size_t bytes;
    do {
        bytes = 0;
        TRY(read_values(reading, file, values, count, &bytes, error));
        if (reading->records == 0 &&
            starts_with_qs(reading->header, values, bytes / sizeof(float))) {
            bytes -= sizeof(float);
            memmove(values, values + 1, bytes);
            TRY(read_values(reading, file, values + count - 1, 1, &bytes, error));
        }
        for (size_t i = 0; i < bytes / record_bytes; i++)
            TRY(take_record(reading, values + i * length, error));
    } while (bytes == count * sizeof(float));
    if (bytes % record_bytes != 0)
        return FAIL(
            error, ONIUM_BAD_INPUT,
            "%s is truncated: it ends within record %zu, in the frame at tau = %g fm or the next",
            reading->name, reading->records + 1, time_of(reading, reading->last.frame));
    if (reading->kept == 0)
        return FAIL(error, ONIUM_BAD_INPUT,
                    "%s has no cells at midrapidity: it is truncated, or "
                    "all were below MUSIC's output_evolution_e_cut",
                    reading->name);
    return ONIUM_OK;
}

/* From the two frames before, as a power of tau. */
static double expected_at(const struct reading *reading, const struct temperature_field *slice,
                          const struct place place) {
    const float *const cell = cell_of(slice, place) - slice->nx * slice->ny;
    const double previous = *cell,
                 earlier = place.frame > 1 ? *(cell - slice->nx * slice->ny) : previous;
    if (!(earlier > previous && time_of(reading, place.frame - 2) > 0))
        return previous;
    const double tau = time_of(reading, place.frame - 1);
    return previous * pow(previous / earlier, log(time_of(reading, place.frame) / tau) /
                                                  log(tau / time_of(reading, place.frame - 2)));
}

/* Whether MUSIC's cut cannot be why a cell is missing, even if its cooling has quickened. */
static bool is_surely_above_cut(const struct reading *reading,
                                const struct temperature_field *slice, const struct place place) {
    const double previous = *(cell_of(slice, place) - slice->nx * slice->ny);
    return previous - QUICKER_COOLING * (previous - expected_at(reading, slice, place)) >
           reading->coldest;
}

/* A file that ends between two records looks as if the rest of its frame had frozen out. */
static onium_status check_last_frame(const struct reading *reading, const size_t s,
                                     onium_error *error) {
    const struct temperature_field *const slice = &reading->slice[s];
    struct place place = {.frame = reading->last.frame, .ieta = reading->middle.first + s};
    if (place.frame == 0 && hottest_in(slice, 0) <= reading->freeze_out)
        return FAIL(error, ONIUM_BAD_INPUT, "%s seems truncated: it ends in its first frame",
                    reading->name);
    for (; place.frame > 0 && place.ix < slice->nx; place.ix++)
        for (place.iy = 0; place.iy < slice->ny; place.iy++)
            if (is_left_out(*cell_of(slice, place)) &&
                (reading->unordered || comes_after(place, reading->last)) &&
                expected_at(reading, slice, place) > reading->freeze_out &&
                is_surely_above_cut(reading, slice, place))
                return FAIL(error, ONIUM_BAD_INPUT,
                            "%s is truncated: its last frame, at tau = %g fm, ends before (x, y) = "
                            "(%g, %g) fm, which would be still hot, at about %.0f MeV",
                            reading->name, time_of(reading, place.frame),
                            slice->x_min + (double)place.ix * slice->dx,
                            slice->y_min + (double)place.iy * slice->dy,
                            expected_at(reading, slice, place));
    return ONIUM_OK;
}

static bool has_cut(const struct reading *reading) {
    return reading->kept <
           reading->middle.count * reading->slice[0].frames * reading->nx * reading->ny;
}

static onium_status check_cut(const struct reading *reading, struct notes *notes,
                              onium_error *error) {
    if (reading->coldest > reading->freeze_out)
        return FAIL(
            error, ONIUM_BAD_INPUT,
            "%s leaves out the cells below a cut of about %.1f MeV, which is above "
            "freeze_out = %g MeV; lower MUSIC's output_evolution_e_cut, or raise freeze_out",
            reading->name, reading->coldest, reading->freeze_out);
    double hottest = 0;
    for (size_t frame = 0; frame < reading->slice[0].frames; frame++)
        hottest = fmax(hottest, hottest_in(reading->slice, frame));
    if (hottest > 0 && pow(reading->coldest / hottest, 6) > NOTABLE_CORONA)
        notes_add_about(
            notes, reading->name,
            "leaves out the cells below %.0f MeV. Without a production_file or a lower "
            "output_evolution_e_cut, that loses up to about %.0f %% of the pairs, which "
            "would leave unsuppressed",
            reading->coldest, 100 * pow(reading->coldest / hottest, 6));
    return ONIUM_OK;
}

/* A frame that is all below the cut leaves no record, so a complete file can end with a hot one.
 * That empty frame is added. */
static onium_status close_hot_end(struct reading *reading, onium_error *error) {
    const size_t frames = reading->slice[0].frames;
    double hottest = 0;
    for (size_t s = 0; s < reading->middle.count; s++)
        hottest = fmax(hottest, hottest_in(&reading->slice[s], frames - 1));
    if (hottest <= reading->freeze_out)
        return ONIUM_OK;
    TRY(start_frame(reading, frames, error));
    for (const struct temperature_field *slice = reading->slice;
         slice < reading->slice + reading->middle.count; slice++)
        for (struct place place = {.frame = frames}; place.ix < slice->nx; place.ix++)
            for (place.iy = 0; place.iy < slice->ny; place.iy++)
                if (*(cell_of(slice, place) - slice->nx * slice->ny) > reading->freeze_out &&
                    is_surely_above_cut(reading, slice, place))
                    return FAIL(
                        error, ONIUM_BAD_INPUT,
                        "%s ends at tau = %g fm while still hot: %.1f MeV, above freeze_out "
                        "= %g MeV; run MUSIC for longer, or raise freeze_out. If MUSIC did "
                        "run on, lower its output_evolution_e_cut, now at about %.1f MeV",
                        reading->name, time_of(reading, frames - 1), hottest, reading->freeze_out,
                        reading->coldest);
    return ONIUM_OK;
}

static void drop_spare_cells(struct temperature_field *slice, const size_t nx, const size_t ny) {
    float *const array[] = {slice->temperature, slice->ux, slice->uy, NULL};
    for (float *const *values = array; *values; values++)
        for (size_t frame = 0; frame < slice->frames; frame++)
            for (size_t ix = 0; ix < nx; ix++)
                memmove(*values + (frame * nx + ix) * ny,
                        *values + index_of(slice, (struct place){.frame = frame, .ix = ix}),
                        ny * sizeof(float));
    slice->nx = nx;
    slice->ny = ny;
}

/* Does nothing without a second slice. */
static void blend(const struct reading *reading, float *first, const float *second) {
    const double *const weight = reading->middle.weight;
    for (size_t i = 0; second && i < reading->slice->frames * reading->nx * reading->ny; i++)
        first[i] = (float)(weight[0] * first[i] + weight[1] * second[i]);
}

/* Into the first slice. */
static onium_status read_midrapidity(struct reading *reading, FILE *file, struct notes *notes,
                                     onium_error *error) {
    const struct music_header *const header = reading->header;
    struct temperature_field *const slice = reading->slice;
    TRY(hydro_find_midrapidity(&reading->middle, header->eta_min, header->deta, header->neta,
                               reading->name, error));
    TRY(read_records(reading, file, error));
    if (has_cut(reading))
        TRY(check_cut(reading, notes, error));
    for (size_t s = 0; s < reading->middle.count; s++)
        TRY(check_last_frame(reading, s, error));
    if (has_cut(reading))
        TRY(close_hot_end(reading, error));
    for (size_t s = 0; s < reading->middle.count; s++) {
        drop_spare_cells(&slice[s], reading->nx, reading->ny);
        left_out_fill(&slice[s], reading->coldest);
    }
    blend(reading, slice[0].temperature, slice[1].temperature);
    blend(reading, slice[0].ux, slice[1].ux);
    blend(reading, slice[0].uy, slice[1].uy);
    if (!isnan(reading->bad_flow_time))
        hydro_drop_flow(slice, reading->name, "is not finite", reading->bad_flow_time, notes);
    if (reading->flawed > 0)
        notes_add_about(notes, reading->name,
                        "has %zu values that are not finite, in quantities that are not used",
                        reading->flawed);
    return ONIUM_OK;
}

onium_status music_file_read(struct temperature_field *field, const struct music_header *header,
                             FILE *file, const char *name, const struct hydro_request request,
                             struct notes *notes, onium_error *error) {
    struct temperature_field spacious = header->grid;
    spacious.nx++;
    spacious.ny++;
    struct reading reading = {.header = header,
                              .name = name,
                              .freeze_out = request.freeze_out,
                              .with_flow = request.flow,
                              .bad_flow_time = NAN,
                              .slice = {spacious, spacious},
                              .nx = header->grid.nx,
                              .ny = header->grid.ny,
                              .coldest = INFINITY};
    const onium_status status = read_midrapidity(&reading, file, notes, error);
    temperature_field_free(&reading.slice[1]);
    if (status != ONIUM_OK)
        temperature_field_free(&reading.slice[0]);
    *field = reading.slice[0];
    return status;
}
