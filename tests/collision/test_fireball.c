#include "fireball/fireball.h"
#include "tests/support/check.h"

enum { FRAMES = 3, NX = 61, NY = 51 };

static float values[FRAMES][NX][NY];
static const struct temperature_field FIELD = {.tau0 = 0.5,
                                               .dtau = 1,
                                               .x_min = -6,
                                               .dx = 0.2,
                                               .y_min = -5,
                                               .dy = 0.25,
                                               .frames = FRAMES,
                                               .nx = NX,
                                               .ny = NY,
                                               .temperature = (float *)values};

Test(fireball, a_field_is_linear_along_each_axis_and_zero_outside) {
    for (int k = 0; k < FRAMES; k++)
        for (int i = 0; i < NX; i++)
            for (int j = 0; j < NY; j++)
                values[k][i][j] = (float)((k + 1) * (i + 2) * (j + 3));
    CHECK_RELATIVE(temperature_field_at(&FIELD, 1.75, -5.5, -4.9), 2.25 * 4.5 * 3.4, 1e-12);
    CHECK_RELATIVE(temperature_field_at(&FIELD, 2.5, 6, 7.5), 3 * 62 * 53, 1e-12);
    const double outside[][3] = {{0.49, 0, 0},  {2.51, 0, 0}, {1, -6.01, 0}, {1, 6.01, 0},
                                 {1, 0, -5.01}, {1, 0, 7.51}, {NAN, 0, 0}};
    for (size_t i = 0; i < sizeof outside / sizeof *outside; i++)
        cr_assert(temperature_field_at(&FIELD, outside[i][0], outside[i][1], outside[i][2]) == 0);
}

Test(fireball, the_event_plane_is_the_short_axis) {
    for (int turn = -3; turn <= 3; turn++) {
        const double angle = 0.45 * turn;
        for (int i = 0; i < NX; i++)
            for (int j = 0; j < NY; j++) {
                const double x = -6 + 0.2 * i - 0.7, y = -5 + 0.25 * j - 1.1;
                values[0][i][j] = (float)(400 * exp(-pow((x * cos(angle) + y * sin(angle)) / 2, 2) -
                                                    pow((y * cos(angle) - x * sin(angle)) / 4, 2)));
            }
        struct fireball fireball;
        CHECK_OK(fireball_from_field(&fireball, &FIELD, 160, NULL, &error));
        CHECK_CLOSE(fireball.event_plane, angle, 1e-3);
        cr_assert(isnan(fireball.participants) && isnan(fireball.impact_parameter));
        fireball_free(&fireball);
    }
}

Test(fireball, a_medium_that_ends_while_hot_is_refused) {
    struct fireball fireball;
    values[2][10][4] = 200;
    CHECK_FAILS(fireball_from_field(&fireball, &FIELD, 160, NULL, &error), ONIUM_BAD_INPUT,
                "ends at tau = 2.5 fm while still hot: 200.0 MeV at (x, y) = (-4, -4)");
    values[2][10][4] = 0;
    const struct {
        int ix, iy;
        const char *words;
    } borders[] = {{0, 4, "170.0 MeV at (x, y) = (-6, -4) fm and tau = 1.5"},
                   {NX - 1, 4, "(6, -4)"},
                   {10, 0, "(-4, -5)"},
                   {10, NY - 1, "(-4, 7.5)"}};
    for (size_t i = 0; i < sizeof borders / sizeof *borders; i++) {
        values[1][borders[i].ix][borders[i].iy] = 170;
        CHECK_FAILS(fireball_from_field(&fireball, &FIELD, 160, NULL, &error), ONIUM_BAD_INPUT,
                    borders[i].words);
        values[1][borders[i].ix][borders[i].iy] = 160;
    }
    CHECK_OK(fireball_from_field(&fireball, &FIELD, 160, NULL, &error));
    fireball_free(&fireball);
}

Test(fireball, an_empty_start_still_has_production_points) {
    struct fireball fireball;
    double x, y;
    CHECK_OK(fireball_from_field(&fireball, &FIELD, 160, NULL, &error));
    fireball_production_point(&fireball, (double[]){0.25, 0.5}, &x, &y);
    cr_assert(fireball.hottest == 0 && fireball.end_time == 0.5 && fabs(x + 3) < 1e-9);
    fireball_free(&fireball);
    values[1][10][4] = 320;
    CHECK_OK(fireball_from_field(&fireball, &FIELD, 160, NULL, &error));
    for (int corner = 0; corner < 4; corner++) {
        fireball_production_point(&fireball, (double[]){corner & 1, corner >> 1}, &x, &y);
        cr_assert(fabs(x + 4) < 0.201 && fabs(y + 4) < 0.251, "%g %g", x, y);
    }
    CHECK_CLOSE(fireball.end_time, 2, 1e-12);
    cr_assert(fireball.tau0 == 1.5 && fireball.formed_time == 1.5);
    cr_assert(fireball_temperature(&fireball, 1.49, -4, -4) == 0);
    CHECK_CLOSE(fireball_temperature(&fireball, 1.5, -4, -4), 320, 1e-9);
    fireball_free(&fireball);
}

Test(fireball, a_cold_place_is_not_heated_before_the_frame_in_which_sources_reach_it) {
    values[0][10][4] = 200;
    values[1][10][4] = values[1][30][20] = 400;
    struct fireball fireball;
    CHECK_OK(fireball_from_field(&fireball, &FIELD, 160, NULL, &error));
    cr_assert(fireball.tau0 == 0.5 && fireball.formed_time == 1.5);
    CHECK_CLOSE(fireball_temperature(&fireball, 1.4, -4, -4), 380, 1e-9);
    CHECK_CLOSE(fireball_temperature(&fireball, 1.4, 0, 0), 0, 1e-9);
    CHECK_CLOSE(fireball_temperature(&fireball, 1.6, 0, 0), 360, 1e-9);
    fireball_free(&fireball);
}
