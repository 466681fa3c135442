#include "fireball/fireball.h"
#include "fireball/glauber.h"
#include "fireball/nuclei.h"
#include "tests/support/sample.h"

#define A 208
#define SIGMA 6.76

static double uniform(uint64_t *random) {
    return ((double)(sample_bits(random) >> 11) + 0.5) * 0x1p-53;
}

static double thickness(const struct glauber *glauber, const double x, const double y) {
    return sqrt(glauber_at(glauber, 0, x, y).collisions / SIGMA);
}

/* The optical formula with the opposite thickness averaged over a disc. For a disc of area sigma it
 * is the exact mean of the Monte Carlo; the optical model itself shrinks the disc to a point. */
static double smeared_participants(const struct glauber *glauber, const double b,
                                   const double disc) {
    enum { RINGS = 8, SPOKES = 12, RADII = 140, ANGLES = 48 };
    double sum = 0;
    for (int i = 0; i < RADII; i++) {
        const double r = 0.1 * (i + 0.5);
        double opposite = 0, own = 0;
        for (int ring = 0; ring < RINGS; ring++)
            for (int spoke = 0; spoke < SPOKES; spoke++) {
                const double s = sqrt(disc / M_PI * (ring + 0.5) / RINGS),
                             angle = M_PI * (spoke + 0.5) / SPOKES;
                opposite +=
                    thickness(glauber, r + s * cos(angle), s * sin(angle)) / (RINGS * SPOKES);
            }
        for (int k = 0; k < ANGLES; k++) {
            const double angle = M_PI * (k + 0.5) / ANGLES;
            own += thickness(glauber, b + r * cos(angle), r * sin(angle)) / ANGLES;
        }
        sum += 2 * M_PI * r * 0.1 * own * (1 - pow(1 - SIGMA * opposite / A, A));
    }
    return 2 * sum;
}

Test(glauber, participants_match_a_monte_carlo_of_nucleons_but_for_their_size) {
    enum { EVENTS = 4000 };
    struct glauber glauber;
    glauber_init(&glauber);
    static struct nuclei nuclei;
    static struct glauber_event drawn;
    nuclei_init(&nuclei, &COLLISION_SYSTEMS[SYSTEM_PBPB_5020]);
    for (int b = 0; b <= 12; b += 6) {
        double sum = 0, squares = 0;
        for (uint32_t event = 0; event < EVENTS; event++) {
            nuclei_collide(&drawn, &nuclei, b, 15, event);
            const double count = (double)(drawn.side[0].count + drawn.side[1].count);
            sum += count;
            squares += count * count;
        }
        const double mean = sum / EVENTS, spread = sqrt((squares / EVENTS - mean * mean) / EVENTS);
        struct fireball fireball;
        CHECK_OK(fireball_from_glauber(&fireball, b, 470, 0.6, 160, NULL, &error));
        CHECK_CLOSE(smeared_participants(&glauber, b, SIGMA), mean, 4 * spread);
        CHECK_RELATIVE(fireball.participants, smeared_participants(&glauber, b, 0), 1e-3);
        cr_assert(fireball.participants < mean);
        fireball_free(&fireball);
    }
}

static double entropy(const struct glauber_densities densities) {
    return 0.425 * densities.participants + 0.15 * densities.collisions;
}

Test(glauber, the_temperature_follows_the_entropy_and_bjorken) {
    struct glauber glauber;
    glauber_init(&glauber);
    uint64_t random = 3;
    for (int trial = 0; trial < 8; trial++) {
        const double b = trial ? 15 * uniform(&random) : 0, centre = 400 + 300 * uniform(&random),
                     tau0 = 0.2 + uniform(&random);
        struct fireball fireball;
        CHECK_OK(fireball_from_glauber(&fireball, b, centre, tau0, 160, NULL, &error));
        for (int i = 0; i < 500; i++) {
            const double x = 18 * uniform(&random) - 9, y = 18 * uniform(&random) - 9,
                         tau = tau0 / uniform(&random);
            const double ratio =
                entropy(glauber_at(&glauber, b, x, y)) / entropy(glauber_at(&glauber, 0, 0, 0));
            CHECK_CLOSE(fireball_temperature(&fireball, tau, x, y),
                        centre * cbrt(ratio * tau0 / tau), 5e-4 * centre);
        }
        CHECK_RELATIVE(fireball_temperature(&fireball, tau0, 0, 0), fireball.hottest, 1e-6);
        CHECK_RELATIVE(fireball_temperature(&fireball, fireball.end_time, 0, 0),
                       fmin(160, fireball.hottest), 1e-6);
        cr_assert(fireball_temperature(&fireball, 0.99 * tau0, 0, 0) == 0 &&
                  fireball.event_plane == 0);
        cr_assert(b == 0 || fireball_temperature(&fireball, tau0, 4, 0) <
                                fireball_temperature(&fireball, tau0, 0, 4));
        fireball_free(&fireball);
    }
    struct fireball none;
    CHECK_FAILS(fireball_from_glauber(&none, -1, 470, 0.6, 160, NULL, &error), ONIUM_BAD_INPUT,
                "impact_parameter");
    CHECK_FAILS(fireball_from_glauber(&none, 1, 470, 0, 160, NULL, &error), ONIUM_BAD_INPUT,
                "tau0");
}
