#include "cli/opened.h"

#include "cli/print.h"

#include <inttypes.h>

static onium_status read_loaded(struct opened *file, opened_reader *reader, const void *context,
                                onium_error *error) {
    TRY(result_report(&file->results, &file->result, error));
    if (!file->results.complete)
        print_message("%s is partial, with %" PRIu64 " of %" PRIu64
                      " events done; finish it with: onium resume %s",
                      file->path, run_events_done(&file->result.state),
                      file->result.study.settings.events, shell_word(file->path).text);
    const onium_status status = reader(file, context, error);
    results_free(&file->results);
    return status;
}

onium_status read_result(const char *path, opened_reader *reader, const void *context,
                         onium_error *error) {
    struct opened file = {.path = path};
    onium_status status = result_load(&file.result, path, error);
    if (status == ONIUM_OK) {
        status = read_loaded(&file, reader, context, error);
        if (status != ONIUM_OK)
            error_format(error, "%s: %s", path, error->message);
    }
    result_free(&file.result);
    return status;
}
