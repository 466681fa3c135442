#include "cli/signals.h"

#include <signal.h>
#include <stdatomic.h>
#include <stddef.h>
#include <time.h>

/* Launchers and timeout(1) deliver one signal twice, which is not a user's second Ctrl-C. */
enum { ECHO_MILLISECONDS = 500 };

static atomic_llong first_request; /* in milliseconds; 0 until there is one */

static void request_stop(const int signal_number) {
    struct timespec clock;
    clock_gettime(CLOCK_MONOTONIC, &clock);
    const long long now = 1000LL * clock.tv_sec + clock.tv_nsec / 1000000 + 1;
    if (first_request == 0) {
        first_request = now;
    } else if (signal_number == SIGINT && now - first_request > ECHO_MILLISECONDS) {
        signal(SIGINT, SIG_DFL);
        raise(SIGINT);
    }
}

void signals_catch(void) {
    struct sigaction action = {.sa_handler = request_stop, .sa_flags = SA_RESTART}, hangup;
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler != SIG_IGN) /* not nohup */
        sigaction(SIGHUP, &action, NULL);
    signal(SIGXFSZ, SIG_IGN); /* the write fails instead, and says why */
}

bool signals_ask_to_stop(void) {
    return first_request != 0;
}
