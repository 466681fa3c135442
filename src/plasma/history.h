/* The plasma's temperature against the run's time: constant, Bjorken, or a table. */
#ifndef ONIUM_PLASMA_HISTORY_H
#define ONIUM_PLASMA_HISTORY_H

#include "base/error.h"

enum cooling { COOLING_NONE, COOLING_BJORKEN };

/* Times increase strictly. The run's t = 0 is the first row. */
struct temperature_table {
    size_t rows; /* 0: there is no table */
    double *time;
    double *temperature;
};

struct history_parameters {
    double temperature; /* at the start, without a table */
    enum cooling cooling;
    double tau0;
    double freeze_out; /* NAN: 160 MeV under Bjorken cooling, otherwise none; 0 is none */
    double duration;   /* NAN: to freeze-out or the table's end, otherwise 20 fm */
    struct temperature_table table; /* borrowed */
    const char *table_name;         /* borrowed; for messages */
};

struct history {
    struct history_parameters given;
    double duration;         /* the given one or the time of freeze-out, whichever comes first */
    double coldest, hottest; /* over [0, duration]; equal when the temperature is constant */
};

onium_status history_init(struct history *history, const struct history_parameters *given,
                          struct notes *notes, onium_error *error);
double history_temperature(const struct history *history, double time);

/* False if the history ends at freeze-out, at the table's end or at the coldest allowed plasma. */
bool history_can_go_on(const struct history *history);

/* Refuses a plasma that leaves the temperatures from `first` to `last` of the named table. */
onium_status temperatures_cover(const char *table, double first, double last, double coldest,
                                double hottest, onium_error *error);

#endif
