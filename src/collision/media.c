#include "collision/media.h"

#include <stdlib.h>

static onium_status init_medium(struct medium_events *medium, const struct raa_parameters *given,
                                const size_t index, onium_error *error) {
    const size_t events = given->inputs.fields > 0 ? given->inputs.fields : 1;
    *medium = (struct medium_events){.fireball = calloc(events, sizeof *medium->fireball),
                                     .share_up_to = calloc(events, sizeof *medium->share_up_to)};
    if (!medium->fireball || !medium->share_up_to)
        return FAIL_NO_MEMORY(error);
    const bool by_pairs = given->inputs.fields > 0 && given->inputs.production.count == 0;
    double total = 0;
    for (size_t e = 0; e < events; e++) {
        if (given->inputs.fields > 0)
            TRY(fireball_from_field(&medium->fireball[e], &given->inputs.field[e],
                                    given->freeze_out, &given->inputs.production, error));
        else
            TRY(fireball_from_glauber(medium->fireball, given->impact_parameter[index],
                                      given->temperature, given->tau0, given->freeze_out,
                                      &given->inputs.production, error));
        medium->count++;
        total += by_pairs ? medium->fireball[e].pairs : 1;
        medium->share_up_to[e] = total;
    }
    for (size_t e = 0; e < events; e++)
        medium->share_up_to[e] = total > 0 ? medium->share_up_to[e] / total : 1;
    medium->participants =
        given->inputs.fields > 0 ? given->participants : medium->fireball->participants;
    medium->impact_parameter = medium->fireball->impact_parameter;
    return ONIUM_OK;
}

onium_status media_init(struct media *media, const struct raa_parameters *given,
                        struct notes *notes, onium_error *error) {
    (void)notes;
    *media = (struct media){.count = raa_media(given)};
    for (size_t m = 0; m < media->count; m++)
        TRY(init_medium(&media->medium[m], given, m, error));
    return ONIUM_OK;
}

void media_free(struct media *media) {
    for (struct medium_events *medium = media->medium; medium < media->medium + media->count;
         medium++) {
        for (size_t e = 0; e < medium->count; e++)
            fireball_free(&medium->fireball[e]);
        free(medium->fireball);
        free(medium->share_up_to);
    }
    media->count = 0;
}

/* The first coordinate also chooses the event, and is then stretched to [0, 1) again. */
struct path medium_path(const struct medium_events *medium, const double u[4]) {
    size_t event = 0;
    while (event + 1 < medium->count && u[0] >= medium->share_up_to[event])
        event++;
    const double below = event > 0 ? medium->share_up_to[event - 1] : 0;
    const double stretched = (u[0] - below) / (medium->share_up_to[event] - below);
    return path_from_uniform(&medium->fireball[event],
                             (const double[]){stretched, u[1], u[2], u[3]});
}
