#include "cli/picture.h"

#include "cli/arguments.h"
#include "cli/gnuplot_script.h"
#include "cli/print.h"
#include "input/words.h"
#include "output/output.h"

#include <errno.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ; /* NOLINT(readability-redundant-declaration): only glibc declares it */

static const char *const ENDINGS[] = {
    [PICTURE_PNG] = ".png", [PICTURE_SVG] = ".svg", [PICTURE_PDF] = ".pdf", NULL};

/* gnuplot's standard streams, by descriptor. Nameless files cannot deadlock as pipes can. */
enum { SCRIPT, DRAWING, COMPLAINTS, STREAMS };

struct picture {
    enum picture_format format;
    struct output output;
    FILE *stream[STREAMS];
};

static bool is_hdf5(const char *path) {
    static const char SIGNATURE[] = "\211HDF";
    char start[sizeof SIGNATURE] = "";
    FILE *file = fopen(path, "rb");
    if (!file)
        return false;
    const bool matches = fgets(start, sizeof start, file) && strcmp(start, SIGNATURE) == 0;
    fclose(file);
    return matches;
}

/* Call picture_close whatever this returns. */
static onium_status picture_open(struct picture *picture, const char *path, onium_error *error) {
    *picture = (struct picture){.output.lock = -1};
    const char *ending = strrchr(path, '.');
    const int format = ending ? words_find(ending, ENDINGS) : -1;
    if (format < 0)
        return FAIL(error, ONIUM_BAD_INPUT, "%s: a figure's name must end in .png, .svg or .pdf",
                    path);
    picture->format = format;
    TRY(output_claim(&picture->output, path, (struct output_rule){.mode = OUTPUT_OVERWRITE}, NULL,
                     error));
    if (is_hdf5(path))
        return FAIL(error, ONIUM_BAD_INPUT, "%s is an HDF5 file: choose another --output", path);
    for (int i = 0; i < STREAMS; i++) {
        picture->stream[i] = tmpfile();
        if (!picture->stream[i])
            return FAIL(error, ONIUM_IO, "cannot make a temporary file: %s", strerror(errno));
    }
    return ONIUM_OK;
}

static void picture_close(struct picture *picture) {
    for (int i = 0; i < STREAMS; i++)
        if (picture->stream[i])
            fclose(picture->stream[i]);
    output_release(&picture->output);
}

static onium_status start_gnuplot(const struct picture *picture, pid_t *child, onium_error *error) {
    posix_spawn_file_actions_t actions;
    int cause = posix_spawn_file_actions_init(&actions);
    if (cause != 0)
        return FAIL_NO_MEMORY(error);
    for (int i = 0; i < STREAMS && cause == 0; i++)
        cause = posix_spawn_file_actions_adddup2(&actions, fileno(picture->stream[i]), i);
    char *const words[] = {"gnuplot", "--default-settings", NULL};
    if (cause == 0)
        cause = posix_spawnp(child, words[0], &actions, NULL, words, environ);
    posix_spawn_file_actions_destroy(&actions);
    if (cause == ENOENT)
        return FAIL(error, ONIUM_IO,
                    "gnuplot was not found: install gnuplot-nox (its name on Debian)");
    return cause ? FAIL(error, ONIUM_IO, "cannot run gnuplot: %s", strerror(cause)) : ONIUM_OK;
}

static onium_status run_gnuplot(const struct picture *picture, onium_error *error) {
    if (fflush(picture->stream[SCRIPT]) != 0 || ferror(picture->stream[SCRIPT]))
        return FAIL(error, ONIUM_IO, "cannot write gnuplot's script: %s", strerror(errno));
    rewind(picture->stream[SCRIPT]);
    pid_t child;
    TRY(start_gnuplot(picture, &child, error));
    int outcome = 0;
    while (waitpid(child, &outcome, 0) < 0 && errno == EINTR)
        continue;
    if (WIFEXITED(outcome) && WEXITSTATUS(outcome) == 0)
        return ONIUM_OK;
    char complaint[sizeof error->message / 2] = "";
    if (fseek(picture->stream[COMPLAINTS], 1 - (long)sizeof complaint, SEEK_END) != 0)
        rewind(picture->stream[COMPLAINTS]);
    const size_t length = fread(complaint, 1, sizeof complaint - 1, picture->stream[COMPLAINTS]);
    return FAIL(error, ONIUM_IO, "gnuplot failed: %s",
                length ? words_trim(complaint) : "it gave no reason");
}

static onium_status keep_drawing(struct picture *picture, onium_error *error) {
    FILE *drawing = picture->stream[DRAWING];
    const long size = fseek(drawing, 0, SEEK_END) == 0 ? ftell(drawing) : 0;
    if (size <= 0)
        return FAIL(error, ONIUM_IO, "gnuplot drew nothing");
    char *bytes = malloc((size_t)size);
    if (!bytes)
        return FAIL_NO_MEMORY(error);
    rewind(drawing);
    const onium_status status = fread(bytes, (size_t)size, 1, drawing) == 1
                                    ? output_write(&picture->output, bytes, (size_t)size, error)
                                    : FAIL(error, ONIUM_IO, "cannot read what gnuplot drew");
    free(bytes);
    if (status == ONIUM_OK)
        output_finish(&picture->output);
    return status;
}

onium_status picture_check(const char *path, onium_error *error) {
    struct picture picture;
    onium_status status = picture_open(&picture, path, error);
    if (status == ONIUM_OK)
        status = run_gnuplot(&picture, error); /* on an empty script */
    picture_close(&picture);
    return status;
}

onium_status picture_plan(struct picture_plan *plan, const char *name, const char *result,
                          onium_error *error) {
    const char *const slash = strrchr(result, '/');
    char bare[SETTINGS_PATH_LENGTH];
    name_after(bare, result, ".png");
    const int folder = slash && !name ? (int)(slash + 1 - result) : 0;
    plan->wanted = false;
    if (snprintf(plan->path, sizeof plan->path, "%.*s%s", folder, result, name ? name : bare) >=
        (int)sizeof plan->path)
        return FAIL(error, ONIUM_BAD_INPUT, "the figure's name is too long");
    if (strcmp(plan->path, "none") == 0)
        return ONIUM_OK;
    if (strcmp(plan->path, result) == 0)
        return FAIL(error, ONIUM_BAD_INPUT, "the result and the figure are both named %s", result);
    const onium_status status = picture_check(plan->path, error);
    plan->wanted = status == ONIUM_OK;
    if (status != ONIUM_IO || name)
        return status;
    print_message("note: no figure: %s", error->message);
    return ONIUM_OK;
}

onium_status picture_write(const struct figure *figure, const char *path, onium_error *error) {
    if (figure_is_blank(figure))
        return FAIL(error, ONIUM_BAD_INPUT, "there are no values to draw");
    struct picture picture;
    onium_status status = picture_open(&picture, path, error);
    if (status == ONIUM_OK) {
        gnuplot_script(picture.stream[SCRIPT], figure, picture.format);
        status = run_gnuplot(&picture, error);
    }
    if (status == ONIUM_OK)
        status = keep_drawing(&picture, error);
    if (status == ONIUM_OK)
        print_message("the figure is in %s", path);
    picture_close(&picture);
    return status;
}
