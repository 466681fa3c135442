#include "fireball/class_profile.h"
#include "tests/support/check.h"

static struct nuclei nuclei;
static struct glauber_event event;
static struct event_entropy entropy;

Test(events, the_collisions_are_all_pairs_of_participants_within_reach) {
    for (enum system_name name = SYSTEM_PBPB_5020; name < SYSTEM_NAMES; name++) {
        nuclei_init(&nuclei, &COLLISION_SYSTEMS[name]);
        for (uint32_t number = 0; number < 40; number++) {
            nuclei_collide(&event, &nuclei, 0.5 * number, 1, number);
            size_t count = 0;
            double x = 0, y = 0;
            for (size_t i = 0; i < event.side[0].count; i++)
                for (size_t j = 0; j < event.side[1].count; j++) {
                    const struct transverse a = event.side[0].position[i];
                    const struct transverse b = event.side[1].position[j];
                    if (M_PI * pow(hypotf(a.x - b.x, a.y - b.y), 2) <
                        COLLISION_SYSTEMS[name].nucleon_cross_section) {
                        count++;
                        x += (a.x + b.x) / 2;
                        y += (a.y + b.y) / 2;
                    }
                }
            cr_assert(count == event.collisions);
            for (size_t i = 0; i < count; i++) {
                x -= event.midpoint[i].x;
                y -= event.midpoint[i].y;
            }
            CHECK_CLOSE(hypot(x, y), 0, 1e-3);
        }
    }
}

static double thickness(const struct participants *side, const double x, const double y) {
    double sum = 0;
    for (size_t i = 0; i < side->count; i++)
        sum += exp(-2 * (pow(x - side->position[i].x, 2) + pow(y - side->position[i].y, 2)));
    return 2 / M_PI * sum;
}

/* Rounding a centre by 0.002 fm changes a Gaussian by 0.002 of its height, which is 0.64. */
Test(events, the_entropy_is_the_geometric_mean_of_the_thicknesses) {
    nuclei_init(&nuclei, &COLLISION_SYSTEMS[SYSTEM_PBPB_5020]);
    event_entropy_init(&entropy);
    for (uint32_t number = 0; number < 2; number++) {
        nuclei_collide(&event, &nuclei, 9 + 3 * number, 1, number);
        event_entropy_fill(&entropy, event.side);
        for (int i = entropy.x.first; i < entropy.x.end; i++)
            for (int j = entropy.y.first; j < entropy.y.end; j++) {
                const double x = (i - PROFILE_HALF) * PROFILE_STEP;
                const double y = (j - PROFILE_HALF) * PROFILE_STEP;
                CHECK_CLOSE(entropy.density[i][j],
                            sqrt(thickness(&event.side[0], x, y) * thickness(&event.side[1], x, y)),
                            0.005);
            }
    }
}

Test(events, two_pairs_of_nucleons_have_their_entropy_centre_and_axis) {
    const struct participants side[2] = {{2, {{-3, -1}, {5, 5}}},
                                         {2, {{-3.6F, -0.2F}, {4.4F, 5.8F}}}};
    event_entropy_init(&entropy);
    event_entropy_fill(&entropy, side);
    const struct entropy_moments moments = event_entropy_moments(&entropy);
    CHECK_RELATIVE(moments.total, 2 * exp(-1 / (8 * 0.25)), 0.005);
    CHECK_CLOSE(moments.centre.x, 0.7, 0.02);
    CHECK_CLOSE(moments.centre.y, 2.4, 0.02);
    CHECK_CLOSE(0.8 * moments.short_axis.x + 0.6 * moments.short_axis.y, 0, 1e-3);
}

/* Whatever the nuclei's shape, the integral of N_coll over b is A^2 sigma_NN. Over 30 streams its
 * standard deviation is below 0.6 %. */
Test(events, the_sample_has_the_collisions_of_all_pairs_of_nucleons) {
    static struct minimum_bias sample;
    for (enum system_name name = SYSTEM_PBPB_5020; name < SYSTEM_NAMES; name++) {
        const struct collision_system *const system = &COLLISION_SYSTEMS[name];
        CHECK_OK(minimum_bias_init(&sample, system, name == SYSTEM_OO_5360 ? 30000 : 4000, 1,
                                   &(struct round){0}, &error));
        CHECK_RELATIVE(
            sample.cross_section *
                minimum_bias_means(&sample, (struct centrality_class){0, 100}).collisions,
            pow((double)system->nucleons, 2) * system->nucleon_cross_section, 4 * 0.006);
        minimum_bias_free(&sample);
    }
}

/* The events' own second moments, along their short axes, are a second route to the width. */
Test(events, a_class_is_the_mean_of_its_centred_and_turned_events) {
    static struct minimum_bias sample;
    static struct class_profile profile;
    const struct centrality_class centrality = {40, 70};
    CHECK_OK(minimum_bias_init(&sample, &COLLISION_SYSTEMS[SYSTEM_PBPB_5020], 1000, 1,
                               &(struct round){0}, &error));
    CHECK_OK(class_profile_init(&profile, &sample, centrality, &error));
    double total[PROFILE_DENSITIES] = {0}, xx[PROFILE_DENSITIES] = {0};
    for (int i = 0; i < 100; i++)
        for (int j = -100; j < 100; j++)
            for (enum profile_density which = 0; which < PROFILE_DENSITIES; which++) {
                const double x = 0.1 * (i + 0.5);
                const double part = 0.02 * class_profile_at(&profile, which, x, 0.1 * (j + 0.5));
                total[which] += part;
                xx[which] += part * x * x;
            }
    const struct class_means means = minimum_bias_means(&sample, centrality);
    CHECK_RELATIVE(total[DENSITY_ENTROPY], means.entropy, 1e-3);
    CHECK_RELATIVE(total[DENSITY_COLLISIONS], means.collisions, 1e-3);
    CHECK_RELATIVE(xx[DENSITY_ENTROPY], means.entropy * pow(profile.width, 2), 2e-3);

    event_entropy_init(&entropy);
    for (const struct ordered_event *one = sample.event; one < sample.event + sample.count; one++) {
        const double weight = class_weight(centrality, one);
        const struct transverse centre = one->entropy.centre, axis = one->entropy.short_axis;
        nuclei_collide(&event, &sample.nuclei, one->impact_parameter, 1, one->number);
        event_entropy_fill(&entropy, event.side);
        for (int i = entropy.x.first; i < entropy.x.end; i++)
            for (int j = entropy.y.first; j < entropy.y.end; j++) {
                const double along = ((i - PROFILE_HALF) * PROFILE_STEP - centre.x) * axis.x +
                                     ((j - PROFILE_HALF) * PROFILE_STEP - centre.y) * axis.y;
                xx[DENSITY_ENTROPY] -=
                    weight * entropy.density[i][j] * pow(along * PROFILE_STEP, 2);
            }
        for (const struct transverse *at = event.midpoint; at < event.midpoint + event.collisions;
             at++)
            xx[DENSITY_COLLISIONS] -=
                weight * (0.25 + pow((at->x - centre.x) * axis.x + (at->y - centre.y) * axis.y, 2));
    }
    CHECK_CLOSE(xx[DENSITY_ENTROPY] / means.entropy, 0, 0.005);
    CHECK_CLOSE(xx[DENSITY_COLLISIONS] / means.collisions, 0, 0.005);
    class_profile_free(&profile);
    minimum_bias_free(&sample);
}
