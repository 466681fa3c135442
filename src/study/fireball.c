#include "study/fireball.h"

#include "settings/class_list.h"
#include "settings/collision_rules.h"
#include "settings/conflict.h"
#include "study/collision_inputs.h"

struct class_request fireball_request_of(const struct settings *settings) {
    struct class_request request = {.system = settings->system,
                                    .multiplicity = settings->multiplicity,
                                    .tau0 = settings->tau0,
                                    .freeze_out = collision_freeze_out(settings),
                                    .precision = USUAL_PRECISION};
    if (collision_expands(settings))
        class_list_parse(&request.classes, settings->centrality, NULL);
    return request;
}

onium_status fireball_request_alone(struct class_request *request, const struct settings *settings,
                                    onium_error *error) {
    struct settings own = *settings;
    if (own.system == SYSTEM_NONE)
        own.system = SYSTEM_PBPB_5020;
    if (*own.medium_file)
        return settings_conflict(&own, "medium_file", "system",
                                 "only the built-in fireball can be shown", error);
    TRY(collision_check_expansion(&own, error));
    *request = fireball_request_of(&own);
    return request->classes.count > 0 ? ONIUM_OK : FAIL_NO_MEMORY(error);
}

onium_status fireball_require_one_field(const struct class_list *classes, onium_error *error) {
    if (classes->count == 1 && class_parts(classes->item[0]) == 1)
        return ONIUM_OK;
    return FAIL(error, ONIUM_BAD_INPUT,
                "a file holds one class, at most %g %% wide: set centrality to one such as 20-30",
                WIDEST_CLASS_PART);
}
