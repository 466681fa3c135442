/* What comes before a table's first row. A title can look like a header, so the header is chosen
 * only once that row shows how many columns there are. */
#include "input/preamble.h"

#include "input/words.h"

#include <stdlib.h>
#include <string.h>

struct preamble {
    struct header headers[FIELDS_MOST + 1]; /* the best candidate of each width */
    struct header *latest;
    size_t plain_header_line, plain_header_width; /* the last complete one outside a comment */
    size_t text_line;                             /* the last other line outside a comment */
    size_t text_width;                            /* its cells, if it has values; otherwise 0 */
    struct fields scratch;
};

static int rank(const struct header *header) {
    return 2 * header->complete + (header->units > 0);
}

/* Tells a header that lacks a column, which is refused, from a title that mentions one. */
static bool is_meant_as_header(const struct header *header, const bool commented) {
    if (header->complete)
        return true;
    if (commented)
        return header->named > 1 || (header->named > 0 && header->units > 1);
    bool in_place = false;
    for (int q = 0; q < QUANTITIES_MOST; q++)
        in_place |= header->column[q] == q;
    return header->width > 1 &&
           (in_place || header->units > 1 || (header->named > 0 && header->delimiter != ' '));
}

static bool has_values(const struct fields *cells) {
    static const char *const not_finite[] = {"nan", "-nan", "inf", "-inf", "infinity", "NA", NULL};
    return fields_numbers(cells) > 0 ||
           (cells->width > 0 && words_find(cells->text[0], not_finite) >= 0);
}

static void consider(struct preamble *preamble, struct columns *columns, const char *text,
                     const bool commented) {
    if (preamble->latest &&
        header_take_units(preamble->latest, columns->format, text, &preamble->scratch))
        return;
    struct header header = header_parse(columns->format, text, &preamble->scratch);
    header.line = lines_number(columns->lines);
    const bool plain = header.complete && !commented;
    struct header *const held = &preamble->headers[header.width];
    if (is_meant_as_header(&header, commented) && (plain || rank(&header) >= rank(held))) {
        *held = header;
        preamble->latest = held;
    }
    if (plain) {
        preamble->plain_header_line = header.line;
        preamble->plain_header_width = header.width;
    } else if (!commented) {
        preamble->text_line = header.line;
        preamble->text_width = has_values(&columns->row) ? columns->row.width : 0;
    }
}

static const struct header *header_for(const struct preamble *preamble, const struct fields *row) {
    for (size_t width = row->width; width <= row->count; width++)
        if (preamble->headers[width].line)
            return &preamble->headers[width];
    return NULL;
}

static bool is_row(const struct preamble *preamble, const struct fields *row) {
    const size_t numbers = fields_numbers(row);
    const struct header *const header = header_for(preamble, row);
    /* A Coulomb potential at r = 0. */
    if (numbers == 1 && row->width == 2 && words_equal(row->text[1], "-inf"))
        return true;
    return (numbers > 1 && 2 * numbers > row->width) || (numbers > 0 && header && header->complete);
}

/* Blanks give the fewest cells, but under a header with tabs an empty one keeps its place. */
static void split_first_row(const struct preamble *preamble, struct columns *columns,
                            const char *line) {
    fields_split(&columns->row, line, '\t');
    const struct header *const header = header_for(preamble, &columns->row);
    if (header && header->complete && header->delimiter == '\t' &&
        fields_numbers(&columns->row) > 0)
        columns->delimiter = '\t';
    else
        columns->delimiter = fields_split_numbers(&columns->row, line);
}

static onium_status refuse(const struct columns *columns, const size_t line, const char *cause,
                           onium_error *error) {
    return FAIL(error, ONIUM_BAD_INPUT,
                "%s:%zu: %s (a header looks like '%s'; a comment starts with #)",
                lines_name(columns->lines), line, cause, columns->format->example);
}

static onium_status choose_header(const struct preamble *preamble, struct columns *columns,
                                  onium_error *error) {
    const struct header *const header = header_for(preamble, &columns->row);
    const size_t width = columns->row.width, header_line = header ? header->line : 0;
    if (preamble->plain_header_line > header_line)
        return FAIL_AT(columns->lines, error,
                       "this row has %zu cells, but the header on line %zu has %zu", width,
                       preamble->plain_header_line, preamble->plain_header_width);
    if (header && *header->fault)
        return refuse(columns, header_line, header->fault, error);
    const bool below_plain_header = header && header_line == preamble->plain_header_line;
    const bool like_a_row = preamble->text_width > 0 && preamble->text_width <= width;
    if (preamble->text_line > header_line && (below_plain_header || like_a_row))
        return refuse(columns, preamble->text_line,
                      "this is neither a header nor a full row of finite numbers", error);
    const size_t bare_width = columns->format->count - columns->format->header_only;
    if (!header && bare_width == 0)
        return refuse(columns, lines_number(columns->lines),
                      "no header above this row names its columns", error);
    const bool short_row = columns->format->bare_rows_may_be_short && width + 1 == bare_width;
    if (!header && width != bare_width && !short_row)
        return FAIL_AT(columns->lines, error,
                       "this row has %zu cells; a table has %zu%s, or a header such as '%s' that "
                       "names every column",
                       width, bare_width,
                       columns->format->bare_rows_may_be_short ? " or one fewer" : "",
                       columns->format->example);
    columns->header = header ? *header : header_implied(width);
    return ONIUM_OK;
}

/* In "px py pz [GeV]" the unit is meant for all three. */
static void share_units(struct header *header, const struct table_format *format) {
    for (size_t q = 0; q < format->count; q++)
        for (size_t other = 0; other < format->count && !header->unit_stated[q]; other++)
            if (header->unit_stated[other] &&
                strcmp(format->quantities[q].unit, format->quantities[other].unit) == 0) {
                header->unit_stated[q] = true;
                header->power[q] = header->power[other];
            }
}

static onium_status find_first_row(struct preamble *preamble, struct columns *columns,
                                   bool (*foreign)(const char *line), bool *found,
                                   onium_error *error) {
    for (;;) {
        char *line;
        TRY(lines_next(columns->lines, &line, error));
        if (!line)
            return refuse(columns, preamble->text_line ? preamble->text_line : 1,
                          "the table has no full row of finite numbers", error);
        if (foreign && foreign(line))
            break;
        const char *const comment = fields_comment(line);
        if (!comment && fields_is_filler(line))
            continue;
        if (!comment) {
            split_first_row(preamble, columns, line);
            *found = is_row(preamble, &columns->row);
        }
        if (*found)
            break;
        consider(preamble, columns, comment ? comment : line, comment != NULL);
    }
    lines_repeat(columns->lines);
    return *found ? choose_header(preamble, columns, error) : ONIUM_OK;
}

onium_status columns_open(struct columns **columns, struct lines *lines,
                          const struct table_format *format, bool (*foreign)(const char *line),
                          onium_error *error) {
    struct preamble *const preamble = calloc(1, sizeof *preamble);
    struct columns *const opened = calloc(1, sizeof *opened);
    onium_status status = preamble && opened ? ONIUM_OK : FAIL_NO_MEMORY(error);
    bool found = false;
    if (status == ONIUM_OK) {
        opened->lines = lines;
        opened->format = format;
        status = find_first_row(preamble, opened, foreign, &found, error);
    }
    free(preamble);
    *columns = status == ONIUM_OK && found ? opened : NULL;
    if (!*columns)
        free(opened);
    else if (!format->units_are_separate)
        share_units(&opened->header, format);
    return status;
}
