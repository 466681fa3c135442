/* Measured R_AA or v2 of the Upsilon states, whatever file they came from. */
#ifndef ONIUM_INPUT_DATA_TABLE_H
#define ONIUM_INPUT_DATA_TABLE_H

#include "base/error.h"

enum { DATA_STATES = 3 };
enum data_observable { DATA_RAA, DATA_V2, DATA_OBSERVABLES };

/* "raa" and "v2", as in the names of a result's columns. */
extern const char *const DATA_OBSERVABLE_NAMES[DATA_OBSERVABLES];

struct data_range {
    double low, high;
};

/* What the file does not say is NAN. */
struct data_row {
    int state; /* 0, 1, 2 for 1S, 2S, 3S */
    enum data_observable observable;
    double participants;
    struct data_range centrality; /* per cent */
    double momentum;              /* transverse, MeV; NAN for all momenta */
    struct data_range momentum_bin;
    double value;
    double error_up, error_down; /* all that the file gives, in quadrature; not negative */
};

/* Start from {0}. The caller frees the rows. */
struct data_table {
    size_t count, capacity;
    struct data_row *row;
};

/* One that says nothing yet, and has no errors. */
struct data_row data_row_unknown(void);

onium_status data_table_append(struct data_table *table, struct data_row row, onium_error *error);

#endif
