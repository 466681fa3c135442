#include "quantum/evolution/step_interpolation.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>

enum { STENCIL = 6 };

onium_status step_values_record(struct step_values *steps, const double time, const double *values,
                                onium_error *error) {
    TRY(reals_append(&steps->time, &time, 1, error));
    return reals_append(&steps->values, values, steps->width, error);
}

void step_values_free(struct step_values *steps) {
    free(steps->time.data);
    free(steps->values.data);
}

static size_t step_before(const struct step_values *steps, const double time) {
    size_t low = 0, high = steps->time.count - 1;
    while (high - low > 1) {
        const size_t middle = low + (high - low) / 2;
        *(steps->time.data[middle] <= time ? &low : &high) = middle;
    }
    return low;
}

/* Moves *edge outwards by at least `gap`: steps much closer together would magnify their errors. */
static bool widen(const struct step_values *steps, size_t *edge, const bool forwards,
                  const double gap) {
    for (size_t next = *edge; forwards ? next + 1 < steps->time.count : next > 0;) {
        next = forwards ? next + 1 : next - 1;
        if (fabs(steps->time.data[next] - steps->time.data[*edge]) >= gap) {
            *edge = next;
            return true;
        }
    }
    return false;
}

void step_values_add(const struct step_values *steps, const double time, double *values) {
    size_t node[STENCIL] = {step_before(steps, time)}, count = 2;
    node[1] = node[0] + 1;
    size_t edge[2] = {node[0], node[1]};
    const double gap = 0.4 * (steps->time.data[node[1]] - steps->time.data[node[0]]);
    for (int turn = 0; turn < 2 * STENCIL && count < STENCIL; turn++)
        if (widen(steps, &edge[turn % 2], turn % 2, gap))
            node[count++] = edge[turn % 2];

    for (size_t i = 0; i < count; i++) {
        double weight = 1;
        for (size_t j = 0; j < count; j++)
            if (j != i)
                weight *= (time - steps->time.data[node[j]]) /
                          (steps->time.data[node[i]] - steps->time.data[node[j]]);
        for (size_t v = 0; v < steps->width; v++)
            values[v] += weight * steps->values.data[node[i] * steps->width + v];
    }
}
