#include "quantum/levels/table_core.h"

#include "quantum/levels/named_levels.h"
#include "quantum/levels/potential.h"

static const double LARGEST_SILENT_SHARE = 0.1;

/* A share to two digits needs no finer grid. */
static const double FINENESS = 0.5;

/* The probability of 1S within the radius; 0 if it is not bound. */
static onium_status share_within(const struct pair_model *model, const double temperature,
                                 const double radius, double *share, struct pool *scratch,
                                 onium_error *error) {
    struct named_levels levels;
    TRY(named_levels_find(&levels, model, temperature, FINENESS, scratch, error));
    /* So many that the end point, which a grid leaves out, has no weight to speak of. */
    enum { POINTS = 64 };
    struct radial_grid grid;
    TRY(radial_grid_init(&grid, (struct grid_shape){POINTS, radius, 0}, scratch, error));
    double wave[POINTS];
    TRY(named_level_sample(&levels, LEVEL_1S, &grid, wave, scratch, error));
    *share = 0;
    for (size_t i = 0; i < POINTS; i++)
        *share += wave[i] * wave[i];
    return ONIUM_OK;
}

onium_status table_core_note(const struct pair_model *model, const double temperature,
                             struct notes *notes, onium_error *error) {
    if (!notes || !potential_has_reading(model, READING_CORE))
        return ONIUM_OK;
    const double start = potential_table_start(&model->table, temperature);
    double share = 0;
    struct pool scratch = {0};
    const onium_status status = share_within(model, temperature, start, &share, &scratch, error);
    pool_free(&scratch);
    if (share > LARGEST_SILENT_SHARE)
        notes_add(notes,
                  "%.0f %% of the 1S level lies below the first row of potential_file, at %g fm, "
                  "where the potential is extrapolated as -a/r + c + sigma r; rows at shorter "
                  "distances would make the errors smaller",
                  100 * share, start);
    return status;
}
