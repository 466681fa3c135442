#include "cli/progress.h"

#include <math.h>
#include <omp.h>
#include <stdio.h>
#include <unistd.h>

#define REFRESH_SECONDS 0.25

enum { LINE_WIDTH = 40 };

struct progress progress_start(void) {
    return (struct progress){.wanted = isatty(STDERR_FILENO), .first_time = NAN};
}

void progress_show(struct progress *progress, const double fraction) {
    if (!progress->wanted)
        return;
    const double now = omp_get_wtime();
    if (isnan(progress->first_time)) {
        progress->first_time = progress->last_time = now;
        progress->first_fraction = fraction;
    }
    const double gained = fraction - progress->first_fraction;
    if (now - progress->last_time < REFRESH_SECONDS || gained <= 0)
        return;
    const double left = ceil((now - progress->first_time) * fmax(1 - fraction, 0) / gained);
    char line[LINE_WIDTH + 1];
    snprintf(line, sizeof line, "%5.1f %% done, %.0f:%02.0f:%02.0f left", 100 * fraction,
             floor(left / 3600), fmod(floor(left / 60), 60), fmod(left, 60));
    fprintf(stderr, "\r%-*s", LINE_WIDTH, line);
    progress->visible = true;
    progress->last_time = now;
}

void progress_clear(const struct progress *progress) {
    if (progress->visible)
        fprintf(stderr, "\r%*s\r", LINE_WIDTH, "");
}
