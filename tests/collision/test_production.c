/* The square is sampled by the midpoint rule, so these tests have no statistical errors. */
#include "fireball/fireball.h"
#include "fireball/glauber.h"
#include "tests/support/sample.h"

enum { SIDE = 400 };

static void point_of(const struct fireball *fireball, const int i, const int j, double *x,
                     double *y) {
    fireball_production_point(fireball, (double[]){(i + 0.5) / SIDE, (j + 0.5) / SIDE}, x, y);
}

/* The characteristic function, which fixes a distribution. */
static double mean_wave(const struct fireball *fireball, const double kx, const double ky) {
    double sum = 0, x, y;
    for (int i = 0; i < SIDE * SIDE; i++) {
        point_of(fireball, i / SIDE, i % SIDE, &x, &y);
        sum += cos(kx * x + ky * y + 1);
    }
    return sum / (SIDE * SIDE);
}

static const double WAVES[][2] = {{0.5, 0}, {0, 0.5}, {0.4, 0.6}, {-0.7, 0.3}};

Test(production, glauber_points_follow_the_binary_collisions) {
    struct glauber glauber;
    struct fireball fireball;
    glauber_init(&glauber);
    CHECK_OK(
        fireball_from_glauber(&fireball, 8, 470, 0.6, 160, &(struct production_points){0}, &error));
    for (size_t k = 0; k < sizeof WAVES / sizeof *WAVES; k++) {
        double sum = 0, total = 0;
        for (int i = -40; i <= 40; i++)
            for (int j = -40; j <= 40; j++) {
                const double density = glauber_at(&glauber, 8, 0.3 * i, 0.3 * j).collisions;
                sum += density * cos(0.3 * (WAVES[k][0] * i + WAVES[k][1] * j) + 1);
                total += density;
            }
        CHECK_CLOSE(mean_wave(&fireball, WAVES[k][0], WAVES[k][1]), sum / total, 1.0 / SIDE);
    }
    fireball_free(&fireball);
}

/* T^6 is a sheared Gaussian: x = 1 + 1.2 a, y = -0.5 + 0.9 a + 1.1 b, for normal a and b. */
Test(production, points_follow_the_sixth_power_of_the_first_frame_continuously) {
    enum { N = 81 };
    static float values[2][N][N];
    for (int i = 0; i < N; i++)
        for (int j = 0; j < N; j++) {
            const double a = (0.25 * i - 10 - 1) / 1.2, b = (0.3 * j - 12 + 0.5 - 0.9 * a) / 1.1;
            values[0][i][j] = (float)(400 * exp(-(a * a + b * b) / 12));
        }
    struct fireball fireball;
    const struct temperature_field field = {.tau0 = 0.6,
                                            .dtau = 1,
                                            .x_min = -10,
                                            .dx = 0.25,
                                            .y_min = -12,
                                            .dy = 0.3,
                                            .frames = 2,
                                            .nx = N,
                                            .ny = N,
                                            .temperature = (float *)values};
    CHECK_OK(fireball_from_field(&fireball, &field, 160, NULL, &error));
    for (size_t k = 0; k < sizeof WAVES / sizeof *WAVES; k++) {
        const double kx = WAVES[k][0], ky = WAVES[k][1];
        /* Linear interpolation adds a variance of step^2 / 6. */
        const double variance = pow(1.2 * kx + 0.9 * ky, 2) + pow(1.1 * ky, 2) +
                                (pow(0.25 * kx, 2) + pow(0.3 * ky, 2)) / 6;
        CHECK_CLOSE(mean_wave(&fireball, kx, ky), cos(kx - 0.5 * ky + 1) * exp(-variance / 2),
                    1.0 / SIDE);
    }
    /* Neighbours are about 0.02 fm apart; a column taken whole would make y jump by 0.19 fm. */
    for (int i = SIDE / 10; i < SIDE * 9 / 10; i++) {
        double x[3], y[3];
        point_of(&fireball, i, i, &x[0], &y[0]);
        point_of(&fireball, i + 1, i, &x[1], &y[1]);
        point_of(&fireball, i, i + 1, &x[2], &y[2]);
        SAMPLE_REQUIRE(x[1] > x[0] && y[2] > y[0] && hypot(x[1] - x[0], y[1] - y[0]) < 0.03 &&
                           y[2] - y[0] < 0.03,
                       "a jump at %d", i);
    }
    fireball_free(&fireball);
}

Test(production, listed_points_come_in_proportion_to_their_weights) {
    struct production_point point[11];
    for (size_t count = 1; count <= 11; count += 5) {
        double total = 0, share[11] = {0}, x, y;
        for (size_t i = 0; i < count; i++) {
            point[i] =
                (struct production_point){(double)(i * 7 % 5), (double)i, (double)((i + 1) % 4)};
            total += point[i].weight;
        }
        struct fireball fireball;
        CHECK_OK(fireball_from_glauber(&fireball, 0, 470, 0.6, 160,
                                       &(struct production_points){count, point}, &error));
        for (int i = 0; i < SIDE * SIDE; i++) {
            point_of(&fireball, i / SIDE, i % SIDE, &x, &y);
            SAMPLE_REQUIRE(x == point[(size_t)y].x && point[(size_t)y].weight > 0, "%g %g", x, y);
            share[(size_t)y] += 1.0 / (SIDE * SIDE);
        }
        for (size_t i = 0; i < count; i++)
            CHECK_CLOSE(share[i], point[i].weight / total, 2.0 / SIDE);
        fireball_free(&fireball);
    }
    struct fireball none;
    CHECK_FAILS(fireball_from_glauber(&none, 0, 470, 0.6, 160,
                                      &(struct production_points){1, point + 3}, &error),
                ONIUM_BAD_INPUT, "positive weight");
}
