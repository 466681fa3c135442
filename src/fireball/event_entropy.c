#include "fireball/event_entropy.h"

#include <math.h>
#include <string.h>

enum { POINTS_BELOW = GAUSSIAN_POINTS / 2 - 1 }; /* the grid point below a Gaussian's centre */

void event_entropy_init(struct event_entropy *entropy) {
    memset(entropy->thickness, 0, sizeof entropy->thickness);
    for (int offset = 0; offset < GAUSSIAN_OFFSETS; offset++)
        for (int i = 0; i < GAUSSIAN_POINTS; i++) {
            const double widths = (i - POINTS_BELOW - (offset + 0.5) / GAUSSIAN_OFFSETS) *
                                  PROFILE_STEP / NUCLEON_WIDTH;
            entropy->gaussian[offset][i] =
                (float)(exp(-widths * widths / 2) / (sqrt(2 * M_PI) * NUCLEON_WIDTH));
        }
}

/* The first point that a Gaussian at `position` covers, times GAUSSIAN_OFFSETS, plus its offset. */
static int place_of(const float position) {
    return (int)(position * (float)(GAUSSIAN_OFFSETS / PROFILE_STEP) +
                 (PROFILE_HALF - POINTS_BELOW) * GAUSSIAN_OFFSETS);
}

static void cover(struct index_range *range, const int first) {
    range->first = first < range->first ? first : range->first;
    range->end = first + GAUSSIAN_POINTS > range->end ? first + GAUSSIAN_POINTS : range->end;
}

typedef float four_floats __attribute__((vector_size(16), aligned(4), may_alias));
_Static_assert(GAUSSIAN_POINTS == 12, "a Gaussian's row is three vectors");

/* Most of the time goes here, and compilers do not find the vectors themselves. */
static void add_gaussian(float (*row)[PROFILE_POINTS], const int first, const float *along_x,
                         const float *along_y) {
    const four_floats *const parts = (const four_floats *)along_y;
    const four_floats left = parts[0], middle = parts[1], right = parts[2];
    for (int i = 0; i < GAUSSIAN_POINTS; i++) {
        four_floats *const sums = (four_floats *)&row[i][first];
        const float height = along_x[i];
        sums[0] += height * left;
        sums[1] += height * middle;
        sums[2] += height * right;
    }
}

/* Leaves out a participant beyond the grid, 15 fm from the centre. */
static void add_participants(struct event_entropy *entropy, const struct participants *participants,
                             const size_t side) {
    const int end = (PROFILE_POINTS - GAUSSIAN_POINTS + 1) * GAUSSIAN_OFFSETS;
    for (size_t n = 0; n < participants->count; n++) {
        const int x = place_of(participants->position[n].x);
        const int y = place_of(participants->position[n].y);
        if (x < 0 || x >= end || y < 0 || y >= end)
            continue;
        const int ix = x / GAUSSIAN_OFFSETS, iy = y / GAUSSIAN_OFFSETS;
        cover(&entropy->x, ix);
        cover(&entropy->y, iy);
        add_gaussian(&entropy->thickness[side][ix], iy, entropy->gaussian[x % GAUSSIAN_OFFSETS],
                     entropy->gaussian[y % GAUSSIAN_OFFSETS]);
    }
}

void event_entropy_fill(struct event_entropy *entropy, const struct participants side[2]) {
    entropy->x = entropy->y = (struct index_range){PROFILE_POINTS, 0};
    add_participants(entropy, &side[0], 0);
    add_participants(entropy, &side[1], 1);
    for (int i = entropy->x.first; i < entropy->x.end; i++)
        for (int j = entropy->y.first; j < entropy->y.end; j++) {
            entropy->density[i][j] =
                sqrtf(entropy->thickness[0][i][j] * entropy->thickness[1][i][j]);
            entropy->thickness[0][i][j] = entropy->thickness[1][i][j] = 0;
        }
}

struct entropy_moments event_entropy_moments(const struct event_entropy *entropy) {
    double total = 0, x = 0, y = 0, xx = 0, xy = 0, yy = 0;
    for (int i = entropy->x.first; i < entropy->x.end; i++) {
        double row = 0, row_y = 0;
        for (int j = entropy->y.first; j < entropy->y.end; j++) {
            const double density = entropy->density[i][j];
            row += density;
            row_y += density * j;
            yy += density * (j * j);
        }
        total += row;
        x += row * i;
        y += row_y;
        xx += row * (i * i);
        xy += row_y * i;
    }
    const double angle = atan2(2 * (x * y / total - xy), yy - xx - (y * y - x * x) / total) / 2;
    return (struct entropy_moments){total * PROFILE_STEP * PROFILE_STEP,
                                    {(float)((x / total - PROFILE_HALF) * PROFILE_STEP),
                                     (float)((y / total - PROFILE_HALF) * PROFILE_STEP)},
                                    {(float)cos(angle), (float)sin(angle)}};
}
