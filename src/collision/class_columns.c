#include "collision/class_columns.h"

onium_status add_class_columns(struct results *results, const struct class_label *label,
                               const size_t media, onium_error *error) {
    for (struct result_table *table = results->table; table < results->table + results->tables;
         table++) {
        double *low = NULL, *high = NULL, *collisions = NULL;
        TRY(results_add_column(table, "centrality_low", "%", &low, error));
        TRY(results_add_column(table, "centrality_high", "%", &high, error));
        TRY(results_add_column(table, "collisions", "", &collisions, error));
        for (size_t row = 0; row < table->rows; row++) {
            const struct class_label own = label[row * media / table->rows];
            low[row] = own.centrality_low;
            high[row] = own.centrality_high;
            collisions[row] = own.collisions;
        }
    }
    return ONIUM_OK;
}
