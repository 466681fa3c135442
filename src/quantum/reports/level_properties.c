#include "quantum/reports/level_properties.h"

#include "quantum/levels/named_levels.h"
#include "quantum/levels/potential.h"

#include <math.h>

struct shapes {
    double binding[NAMED_LEVELS], size[NAMED_LEVELS];
};

static onium_status find_shapes(struct shapes *shapes, const struct pair_model *model,
                                const double temperature, const double fineness,
                                onium_error *error) {
    struct named_levels levels;
    struct pool pool = {0};
    const onium_status status =
        named_levels_find(&levels, model, temperature, fineness, &pool, error);
    for (enum level_name name = 0; name < NAMED_LEVELS; name++) {
        shapes->binding[name] = levels.level[name].binding;
        shapes->size[name] = named_level_size(&levels, name);
    }
    pool_free(&pool);
    return status;
}

static void add_changes(struct level_properties properties[NAMED_LEVELS], const double factor,
                        const struct shapes *from, const struct shapes *to) {
    for (enum level_name name = 0; name < NAMED_LEVELS; name++) {
        properties[name].binding.error += factor * fabs(to->binding[name] - from->binding[name]);
        properties[name].size.error += factor * fabs(to->size[name] - from->size[name]);
    }
}

static onium_status fill_shapes(struct level_properties properties[NAMED_LEVELS],
                                struct pair_model model, const double temperature,
                                onium_error *error) {
    struct shapes coarse, fine, other;
    TRY(find_shapes(&coarse, &model, temperature, LEVELS_COARSE, error));
    TRY(find_shapes(&fine, &model, temperature, LEVELS_FINE, error));
    for (enum level_name name = 0; name < NAMED_LEVELS; name++) {
        const double binding = fine.binding[name] > 0 ? fine.binding[name] : NAN;
        const double width = isnan(binding) ? NAN : 0;
        properties[name] = (struct level_properties){
            temperature == VACUUM ? vacuum_level_mass(&model, binding) : NAN,
            {binding, LEVELS_ROUNDING * binding},
            {width, width},
            {fine.size[name], LEVELS_ROUNDING * fine.size[name]},
            {NAN, NAN}};
    }
    add_changes(properties, 2, &coarse, &fine);
    for (enum table_reading reading = READING_BEST + 1; reading < TABLE_READINGS; reading++) {
        if (!potential_has_reading(&model, reading))
            continue;
        model.table.reading = reading;
        TRY(find_shapes(&other, &model, temperature, LEVELS_COARSE, error));
        add_changes(properties, 1, &coarse, &other);
    }
    return ONIUM_OK;
}

onium_status level_properties_at(struct level_properties properties[NAMED_LEVELS],
                                 const struct pair_model *model, const double temperature,
                                 const size_t threads, onium_error *error) {
    if (temperature == VACUUM)
        return fill_shapes(properties, *model, VACUUM, error);
    TRY(model_covers(model, temperature, temperature, error));
    TRY(fill_shapes(properties, *model, temperature, error));
    struct level_rates rates[NAMED_LEVELS];
    struct width_ranges ranges;
    TRY(level_rates_compute(rates, model, temperature, threads, error));
    TRY(level_width_ranges(&ranges, rates, model, temperature, threads, error));
    for (enum level_name name = 0; name < NAMED_LEVELS; name++) {
        properties[name].width = rates[name].width;
        properties[name].width_range[0] = ranges.level[name][0];
        properties[name].width_range[1] = ranges.level[name][1];
    }
    return ONIUM_OK;
}
