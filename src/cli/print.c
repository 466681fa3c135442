#include "cli/print.h"

#include "cli/launcher.h"
#include "cli/text_output.h"
#include "input/number.h"
#include "input/words.h"

#include <ctype.h>
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool is_text;

/* An MPI launcher gives its ranks a terminal of its own, wherever the output goes. */
static bool writes_to_person(void) {
    return isatty(STDOUT_FILENO) && !launcher_is_present();
}

onium_status print_choose_format(const char *format, onium_error *error) {
    if (format && !words_equal(format, "tsv") && !words_equal(format, "text"))
        return FAIL(error, ONIUM_BAD_INPUT, "--format takes tsv or text, not '%.80s'", format);
    is_text = format ? words_equal(format, "text") : writes_to_person();
    return ONIUM_OK;
}

bool print_is_text(void) {
    return is_text;
}

void print_message(const char *format, ...) {
    fflush(stdout); /* keeps the order when both streams go to one file */
    va_list arguments;
    va_start(arguments, format);
    fputs("onium: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
}

void print_notes(struct notes *notes) {
    for (size_t i = 0; i < notes->count; i++)
        print_message("note: %s", notes->text[i]);
    notes->count = 0;
}

static void print_cell(const char *text, const size_t column, const size_t columns) {
    fputs(text, stdout);
    putchar(column + 1 < columns ? '\t' : '\n');
}

void print_header(const char *const *names) {
    for (; *names; names++)
        printf("%s%c", *names, names[1] ? '\t' : '\n');
}

void print_numbers(const double *values, const size_t count) {
    for (size_t i = 0; i < count; i++)
        print_cell(number_format(values[i]).text, i, count);
}

onium_status print_rows(const char *const *names, const double *values, const size_t rows,
                        onium_error *error) {
    size_t columns = 0;
    while (names[columns])
        columns++;
    struct results results = {0};
    struct result_table *const table = results_add_table(&results, "", rows);
    onium_status status = ONIUM_OK;
    for (size_t c = 0; c < columns && status == ONIUM_OK; c++) {
        double *column = NULL;
        status = results_add_column(table, names[c], "", &column, error);
        for (size_t row = 0; status == ONIUM_OK && row < rows; row++)
            column[row] = values[row * columns + c];
    }
    if (status == ONIUM_OK)
        print_table(table);
    results_free(&results);
    return status;
}

void print_table(const struct result_table *table) {
    if (is_text) {
        text_table(table);
        return;
    }
    for (size_t c = 0; c < table->columns; c++)
        print_cell(table->column[c].name, c, table->columns);
    for (size_t row = 0; row < table->rows; row++)
        for (size_t c = 0; c < table->columns; c++)
            print_cell(number_format(table->column[c].values[row]).text, c, table->columns);
}

void print_remarks(const struct results *results) {
    struct notes remarks = results->remarks;
    print_notes(&remarks);
}

void print_summary(const struct results *results) {
    if (is_text)
        text_summary(results);
    else
        puts("name\tvalue\terror");
    for (size_t i = 0; !is_text && i < results->rows; i++) {
        const struct result_row *row = &results->row[i];
        printf("%s\t", row->name);
        print_numbers((const double[]){row->value, row->error}, 2);
    }
    print_remarks(results);
}

onium_status print_flush(onium_error *error) {
    if (fflush(stdout) != 0)
        return FAIL(error, ONIUM_IO, "cannot write to standard output: %s", strerror(errno));
    if (ferror(stdout))
        return FAIL(error, ONIUM_IO, "cannot write to standard output");
    return ONIUM_OK;
}

struct shell_word shell_word(const char *path) {
    bool plain = *path != '\0';
    for (const char *c = path; *c; c++)
        plain &= isalnum((unsigned char)*c) || strchr("./_-+=,:@", *c);
    struct shell_word word;
    char *end = stpcpy(word.text, plain ? "" : "'");
    end = stpcpy(end, *path == '-' ? "./" : "");
    for (const char *c = path; *c && end + sizeof "'\\'''" < word.text + sizeof word.text; c++)
        end = stpcpy(end, *c == '\'' ? "'\\''" : (const char[]){*c, '\0'});
    stpcpy(end, plain ? "" : "'");
    return word;
}
