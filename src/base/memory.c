#include "base/memory.h"

#include "base/error.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

static double resource_limit(const int resource) {
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
        return INFINITY;
    return (double)limit.rlim_cur;
}

static double container_limit(void) {
    char line[32] = "";
    FILE *const file = fopen("/sys/fs/cgroup/memory.max", "r");
    if (!file)
        return INFINITY;
    const double bytes = fgets(line, sizeof line, file) ? (double)strtoull(line, NULL, 10) : 0;
    fclose(file);
    return bytes > 0 ? bytes : INFINITY; /* the file says "max" when there is no limit */
}

onium_status memory_require(const double bytes, const char *purpose, onium_error *error) {
    const double physical = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    const double available = fmin(fmin(physical, container_limit()),
                                  fmin(resource_limit(RLIMIT_AS), resource_limit(RLIMIT_DATA)));
    if (bytes <= available)
        return ONIUM_OK;
    return FAIL(error, ONIUM_BAD_INPUT, "%s needs %.3g GB of memory, and %.3g GB can be had here",
                purpose, bytes / 1e9, available / 1e9);
}
