#include "fireball/nuclei.h"

#include <Random123/philox.h>
#include <math.h>
#include <stdbool.h>
#include <string.h>

/* The density ends this many skins beyond the radius, which loses 2e-6 of the nucleons. */
#define LAST_SKIN 16.0
enum { RINGS = 1000, DEPTHS = 60 };

/* The search for collisions sorts one nucleus into squares, which are no smaller than the reach. */
enum { SQUARES = 24 };

_Static_assert(MOST_NUCLEONS % 4 == 0, "random words come in fours");

static double thickness(const struct collision_system *system, const double r, const double end) {
    double sum = 0;
    for (int i = 0; i < DEPTHS; i++)
        sum += 1 / (1 + exp((hypot(r, (i + 0.5) * end / DEPTHS) - system->radius) / system->skin));
    return sum;
}

void nuclei_init(struct nuclei *nuclei, const struct collision_system *system) {
    const double end = system->radius + LAST_SKIN * system->skin, width = end / RINGS;
    nuclei->nucleons = system->nucleons;
    nuclei->reach = sqrt(system->nucleon_cross_section / M_PI);
    double within[RINGS + 1] = {0};
    for (int i = 0; i < RINGS; i++)
        within[i + 1] = within[i] + (i + 0.5) * thickness(system, (i + 0.5) * width, end);
    for (int i = 0, ring = 0; i < NUCLEUS_RADII; i++) {
        const double wanted = within[RINGS] * (i + 0.5) / NUCLEUS_RADII;
        while (within[ring + 1] <= wanted)
            ring++;
        nuclei->radius[i] =
            (float)(width * (ring + (wanted - within[ring]) / (within[ring + 1] - within[ring])));
    }
    nuclei->extent = nuclei->radius[NUCLEUS_RADII - 1];
    for (int i = 0; i < NUCLEUS_AZIMUTHS; i++) {
        const double azimuth = 2 * M_PI * i / NUCLEUS_AZIMUTHS;
        nuclei->direction[i] = (struct transverse){(float)cos(azimuth), (float)sin(azimuth)};
    }
}

/* The nucleus is centred at x = -side b/2, with side = 1 or -1. Returns how far its foremost
 * nucleon reaches towards the other, as side x. Philox passes BigCrush with seven rounds. */
static float draw_nucleus(struct transverse position[MOST_NUCLEONS], const struct nuclei *nuclei,
                          const float side, const float b, const philox4x32_key_t key) {
    uint32_t word[MOST_NUCLEONS];
    for (uint32_t first = 0; first < nuclei->nucleons; first += 4)
        memcpy(word + first, philox4x32_R(7, ((philox4x32_ctr_t){{first, side > 0, 0, 0}}), key).v,
               4 * sizeof *word);
    float front = -INFINITY;
    for (size_t i = 0; i < nuclei->nucleons; i++) {
        const struct transverse direction = nuclei->direction[word[i] % NUCLEUS_AZIMUTHS];
        const float r = nuclei->radius[word[i] / NUCLEUS_AZIMUTHS % NUCLEUS_RADII];
        const float forward = r * direction.x - b / 2;
        position[i] = (struct transverse){side * forward, r * direction.y};
        front = forward > front ? forward : front;
    }
    return front;
}

/* Keeps those that the other nucleus's front can reach, and returns their number. */
static size_t keep_exposed(struct transverse *position, const struct nuclei *nuclei,
                           const float side, const float other_front) {
    const float least = -other_front - (float)nuclei->reach;
    size_t count = 0;
    for (size_t i = 0; i < nuclei->nucleons; i++) {
        const struct transverse at = position[i];
        position[count] = at;
        count += side * at.x >= least;
    }
    return count;
}

/* Those of one nucleus, in the order of their squares. */
struct sorted_nucleons {
    float squares_per_fm;
    uint16_t first[SQUARES * SQUARES + 1];
    struct transverse position[MOST_NUCLEONS];
    bool hit[MOST_NUCLEONS];
};

static int square_of(const struct sorted_nucleons *sorted, const struct transverse at) {
    return (int)(at.x * sorted->squares_per_fm + 0.5F * SQUARES) * SQUARES +
           (int)(at.y * sorted->squares_per_fm + 0.5F * SQUARES);
}

static void sort_nucleons(struct sorted_nucleons *sorted, const struct transverse *position,
                          const size_t count) {
    for (size_t i = 0; i < count; i++)
        sorted->first[square_of(sorted, position[i])]++;
    uint16_t below = 0;
    for (size_t square = 0; square <= (size_t)SQUARES * SQUARES; square++)
        sorted->first[square] = below += sorted->first[square];
    for (size_t i = 0; i < count; i++)
        sorted->position[--sorted->first[square_of(sorted, position[i])]] = position[i];
}

/* Adds the collisions of the nucleon `at` to the `count` that are known. Returns the new count. */
static size_t add_collisions(struct transverse *midpoint, size_t count,
                             struct sorted_nucleons *targets, const struct transverse at,
                             const float reach) {
    const int own = square_of(targets, at);
    for (int middle = own - SQUARES; middle <= own + SQUARES; middle += SQUARES)
        for (size_t i = targets->first[middle - 1], end = targets->first[middle + 2]; i < end;
             i++) {
            const float dx = targets->position[i].x - at.x, dy = targets->position[i].y - at.y;
            const bool collides = dx * dx + dy * dy < reach * reach;
            midpoint[count] = (struct transverse){at.x + dx / 2, at.y + dy / 2};
            count += collides;
            targets->hit[i] |= collides;
        }
    return count;
}

void nuclei_collide(struct glauber_event *event, const struct nuclei *nuclei,
                    const double impact_parameter, const uint32_t stream, const uint32_t number) {
    const philox4x32_key_t key = {{number, stream}};
    struct transverse drawn[MOST_NUCLEONS] = {0}, opposite[MOST_NUCLEONS] = {0};
    const float front = draw_nucleus(drawn, nuclei, 1, (float)impact_parameter, key);
    const float opposite_front = draw_nucleus(opposite, nuclei, -1, (float)impact_parameter, key);
    const size_t projectiles = keep_exposed(drawn, nuclei, 1, opposite_front);
    const size_t target_count = keep_exposed(opposite, nuclei, -1, front);

    /* Every nucleon that is kept has |x| and |y| below extent + reach, and so lies more than one
     * square inside the border. */
    const double side = fmax(nuclei->reach, (nuclei->extent + nuclei->reach) / (0.5 * SQUARES - 2));
    struct sorted_nucleons targets = {.squares_per_fm = (float)(1 / side)};
    sort_nucleons(&targets, opposite, target_count);
    size_t collisions = 0, count = 0;
    for (size_t i = 0; i < projectiles; i++) {
        const size_t before = collisions;
        collisions =
            add_collisions(event->midpoint, before, &targets, drawn[i], (float)nuclei->reach);
        event->side[0].position[count] = drawn[i];
        count += collisions > before;
    }
    event->collisions = collisions;
    event->side[0].count = count;
    count = 0;
    for (size_t i = 0; i < target_count; i++) {
        event->side[1].position[count] = targets.position[i];
        count += targets.hit[i];
    }
    event->side[1].count = count;
}
