/* One line on standard error, if that is a terminal, with the share done and the time left. */
#ifndef ONIUM_CLI_PROGRESS_H
#define ONIUM_CLI_PROGRESS_H

#include <stdbool.h>

struct progress {
    bool wanted, visible;
    double first_time, first_fraction; /* a resumed run does not start from 0 */
    double last_time;
};

struct progress progress_start(void);
/* Cheap enough to call every millisecond. */
void progress_show(struct progress *progress, double fraction);
void progress_clear(const struct progress *progress);

#endif
