#include "input/data_table.h"

#include <math.h>
#include <stdlib.h>

const char *const DATA_OBSERVABLE_NAMES[DATA_OBSERVABLES] = {"raa", "v2"};

struct data_row data_row_unknown(void) {
    return (struct data_row){.participants = NAN,
                             .centrality = {NAN, NAN},
                             .momentum = NAN,
                             .momentum_bin = {NAN, NAN},
                             .value = NAN};
}

onium_status data_table_append(struct data_table *table, const struct data_row row,
                               onium_error *error) {
    if (table->count == table->capacity) {
        const size_t capacity = 2 * table->capacity + 64;
        struct data_row *const longer = realloc(table->row, capacity * sizeof *longer);
        if (!longer)
            return FAIL_NO_MEMORY(error);
        table->row = longer;
        table->capacity = capacity;
    }
    table->row[table->count++] = row;
    return ONIUM_OK;
}
