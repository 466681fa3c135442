#include "quantum/evolution/step_interpolation.h"

#include <math.h>
#include <stdbool.h>

enum { STENCIL = 6 };

static size_t step_before(const struct step_values *steps, const double time) {
    size_t low = 0, high = steps->count - 1;
    while (high - low > 1) {
        const size_t middle = low + (high - low) / 2;
        *(steps->time[middle] <= time ? &low : &high) = middle;
    }
    return low;
}

/* Moves *edge outwards by at least `gap`: steps much closer together would magnify their errors. */
static bool widen(const struct step_values *steps, size_t *edge, const bool forwards,
                  const double gap) {
    for (size_t next = *edge; forwards ? next + 1 < steps->count : next > 0;) {
        next = forwards ? next + 1 : next - 1;
        if (fabs(steps->time[next] - steps->time[*edge]) >= gap) {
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
    const double gap = 0.4 * (steps->time[node[1]] - steps->time[node[0]]);
    for (int turn = 0; turn < 2 * STENCIL && count < STENCIL; turn++)
        if (widen(steps, &edge[turn % 2], turn % 2, gap))
            node[count++] = edge[turn % 2];

    for (size_t i = 0; i < count; i++) {
        double weight = 1;
        for (size_t j = 0; j < count; j++)
            if (j != i)
                weight *=
                    (time - steps->time[node[j]]) / (steps->time[node[i]] - steps->time[node[j]]);
        for (size_t v = 0; v < steps->width; v++)
            values[v] += weight * steps->values[node[i] * steps->width + v];
    }
}
