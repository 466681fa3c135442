#include "collision/fireball_error.h"
#include "tests/support/check.h"

/* With a list of production points too, which would make the events of files count equally. */
Test(class_media, the_parts_of_a_wide_class_count_by_their_collisions) {
    struct production_points points = {1, &(struct production_point){0, 0, 1}};
    for (size_t lists = 0; lists < 2; lists++) {
        const struct raa_parameters given = {
            .freeze_out = 200,
            .inputs = {.lists = lists, .production = &points},
            .expanding = {SYSTEM_OO_5360, NAN, 0.6, 200,
                          .classes = {4, {{5, 14}, {14, 23}, {23, 32}, {5, 32}}},
                          .precision = {1000, 0, 0.3, 1}}};
        static struct media media;
        CHECK_OK(media_init(&media, &given, &(struct round){0}, NULL, &error));
        const struct medium_events *const wide = &media.medium[3];
        cr_assert(media.count == 4 && wide->count == 3 && wide->label.centrality_high == 32);
        double collisions = 0, participants = 0;
        for (size_t part = 0; part < 3; part++) {
            collisions += media.medium[part].label.collisions / 3;
            participants += media.medium[part].participants / 3;
            CHECK_CLOSE(wide->share_up_to[part], collisions / wide->label.collisions, 1e-4);
            cr_assert(wide->fireball[part].hottest == media.medium[part].fireball->hottest);
            CHECK_CLOSE(wide->fireball[part].event_plane, 0, 1e-9);
        }
        CHECK_RELATIVE(wide->participants, participants, 1e-12);
        media_free(&media);
    }
}

Test(class_media, pairs_follow_the_collisions_of_a_field_that_has_them) {
    const struct temperature_field field = {.tau0 = 1,
                                            .dtau = 1,
                                            .dx = 1,
                                            .dy = 2,
                                            .frames = 1,
                                            .nx = 3,
                                            .ny = 2,
                                            .temperature = (float[]){150, 150, 0, 0, 0, 0},
                                            .collisions = (float[]){0, 0, 0, 0, 3, 3}};
    struct fireball fireball;
    CHECK_OK(fireball_from_field(&fireball, &field, 160, NULL, &error));
    double x, y;
    fireball_production_point(&fireball, (const double[]){0.25, 0.5}, &x, &y);
    CHECK_CLOSE(x, 1.5, 1e-12);
    CHECK_CLOSE(y, 1, 1e-12);
    CHECK_CLOSE(fireball.pairs, 12, 1e-12);
    fireball_free(&fireball);
}

/* Replicas with twice the steps are off by 4 times the grid's error, and the fireball by once. With
 * 32 times fewer events they have 32 times the variance. */
Test(class_media, the_replicas_mean_gives_the_grids_error_and_their_scatter_the_events) {
    const double grid = 0.001, events = 0.002;
    struct replica_changes changes = {0};
    for (size_t r = 0; r < FIREBALL_REPLICAS; r++) {
        changes.change[r][LEVEL_1S] = -3 * grid / 0.5;
        changes.change[r][LEVEL_1P] =
            (r % 2 ? 1 : -1) * events * sqrt(32 * (1 - 1.0 / FIREBALL_REPLICAS)) / 0.25;
        changes.change[r][LEVEL_2S] = (double)r;
    }
    const struct fireball_error found =
        fireball_error_of(&changes, (double[SURVIVALS]){[LEVEL_1S] = 0.5, [LEVEL_1P] = 0.25});
    CHECK_RELATIVE(found.grid, grid, 1e-12);
    CHECK_RELATIVE(found.events, events, 1e-12);
}
