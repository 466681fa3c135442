#include "plasma/history.h"

#include "base/limits.h"

#include <math.h>

#define DEFAULT_DURATION 20.0 /* fm */
#define TIME_ROUNDING 1e-12   /* relative; shifting a table to t = 0 rounds its times */

/* The last row at or before `time`, but never the table's last. */
static size_t row_before(const struct temperature_table *table, const double time) {
    size_t low = 0, high = table->rows - 1;
    while (high - low > 1) {
        const size_t middle = low + (high - low) / 2;
        if (table->time[middle] <= time)
            low = middle;
        else
            high = middle;
    }
    return low;
}

static double interpolate(const struct temperature_table *table, const double run_time) {
    const double time = table->time[0] + run_time;
    if (time >= table->time[table->rows - 1])
        return table->temperature[table->rows - 1];
    const size_t row = row_before(table, time);
    const double *const t = table->time + row, *const temperature = table->temperature + row;
    return temperature[0] + (temperature[1] - temperature[0]) * (time - t[0]) / (t[1] - t[0]);
}

static double temperature_at(const struct history_parameters *given, const double time) {
    if (given->table.rows)
        return interpolate(&given->table, time);
    if (given->cooling == COOLING_BJORKEN)
        return given->temperature * cbrt(given->tau0 / (given->tau0 + time));
    return given->temperature;
}

double history_temperature(const struct history *history, const double time) {
    /* Rounding must not take it outside the range for which the kernels are tabulated. */
    return fmin(fmax(temperature_at(&history->given, time), history->coldest), history->hottest);
}

/* 0 if there is none. */
static double freeze_out_temperature(const struct history_parameters *given) {
    if (!isnan(given->freeze_out))
        return given->freeze_out;
    return given->cooling == COOLING_BJORKEN ? CRITICAL_TEMPERATURE : 0;
}

/* When the plasma, which starts hotter, first cools to `target`; infinite if it never does. */
static double time_to_reach(const struct history_parameters *given, const double target) {
    const struct temperature_table *const table = &given->table;
    if (target == 0)
        return INFINITY;
    if (given->cooling == COOLING_BJORKEN)
        return given->tau0 * (pow(given->temperature / target, 3) - 1);
    for (size_t row = 1; row < table->rows; row++) {
        const double before = table->temperature[row - 1], after = table->temperature[row];
        if (after <= target)
            return table->time[row] - table->time[0] -
                   (table->time[row] - table->time[row - 1]) * (target - after) / (before - after);
    }
    return INFINITY;
}

static onium_status fit_into_table(struct history *history, const double freeze_out,
                                   onium_error *error) {
    const struct history_parameters *const given = &history->given;
    const struct temperature_table *const table = &history->given.table;
    const size_t last = table->rows - 1;
    const double length = table->time[last] - table->time[0];
    if (isinf(history->duration) && freeze_out > 0)
        return FAIL(error, ONIUM_BAD_INPUT,
                    "%s ends too early: at %g MeV after %g fm, before freeze_out = %g MeV",
                    given->table_name, table->temperature[last], length, freeze_out);
    if (isinf(history->duration))
        history->duration = length;
    if (history->duration > length * (1 + TIME_ROUNDING))
        return FAIL(error, ONIUM_BAD_INPUT,
                    "%s ends too early: it covers %.12g fm from its first row, and duration is "
                    "%.12g fm",
                    given->table_name, length, history->duration);
    return ONIUM_OK;
}

static void find_extremes(struct history *history, const double final_temperature) {
    const struct temperature_table *const table = &history->given.table;
    const double initial = temperature_at(&history->given, 0);
    history->coldest = fmin(initial, final_temperature);
    history->hottest = fmax(initial, final_temperature);
    for (size_t row = 1; row < table->rows && table->time[row] - table->time[0] < history->duration;
         row++) {
        history->coldest = fmin(history->coldest, table->temperature[row]);
        history->hottest = fmax(history->hottest, table->temperature[row]);
    }
}

static onium_status check_extremes(const struct history *history, struct notes *notes,
                                   onium_error *error) {
    const struct history_parameters *const given = &history->given;
    const char *const source = given->table.rows ? given->table_name : "the plasma";
    if (temperature_at(given, 0) < LIMIT_COLDEST)
        return FAIL(error, ONIUM_BAD_INPUT, "%s starts at %g MeV, below the limit of %g MeV",
                    source, temperature_at(given, 0), LIMIT_COLDEST);
    if (history->coldest < LIMIT_COLDEST)
        return FAIL(error, ONIUM_BAD_INPUT,
                    "%s cools to %g MeV, below the limit of %g MeV; set freeze_out or a shorter "
                    "duration",
                    source, history->coldest, LIMIT_COLDEST);
    if (history->hottest > LIMIT_HOTTEST)
        return FAIL(error, ONIUM_BAD_INPUT, "%s reaches %g MeV, above the limit of %g MeV", source,
                    history->hottest, LIMIT_HOTTEST);
    if (history->coldest < CRITICAL_TEMPERATURE)
        notes_add(notes,
                  "the plasma is as cold as %g MeV; the model is not meant for use below %g MeV",
                  history->coldest, CRITICAL_TEMPERATURE);
    return ONIUM_OK;
}

bool history_can_go_on(const struct history *history) {
    const struct history_parameters *const given = &history->given;
    const struct temperature_table *const table = &given->table;
    double end = time_to_reach(given, fmax(freeze_out_temperature(given), LIMIT_COLDEST));
    if (table->rows)
        end = fmin(end, table->time[table->rows - 1] - table->time[0]);
    return history->duration < end * (1 - TIME_ROUNDING);
}

onium_status history_init(struct history *history, const struct history_parameters *given,
                          struct notes *notes, onium_error *error) {
    const double initial = temperature_at(given, 0), freeze_out = freeze_out_temperature(given);
    if (initial <= freeze_out)
        return FAIL(error, ONIUM_BAD_INPUT,
                    "the plasma starts at %g MeV, not above freeze_out = %g MeV; %slower "
                    "freeze_out or set it to none",
                    initial, freeze_out, given->table.rows ? "" : "raise the temperature, or ");

    const double freeze_out_time = time_to_reach(given, freeze_out);
    /* fmin ignores the NAN of duration = auto. */
    *history =
        (struct history){.given = *given, .duration = fmin(given->duration, freeze_out_time)};
    if (given->table.rows)
        TRY(fit_into_table(history, freeze_out, error));
    else if (isinf(history->duration))
        history->duration = DEFAULT_DURATION;

    const bool freezes_out = history->duration == freeze_out_time;
    if (freezes_out && given->duration > freeze_out_time)
        notes_add(notes, "the run ends at freeze-out (%g MeV) after %g fm, before duration = %g fm",
                  freeze_out, freeze_out_time, given->duration);
    if (freeze_out > 0 && given->cooling == COOLING_NONE && !given->table.rows)
        notes_add(notes, "freeze_out has no effect at a constant temperature");
    find_extremes(history, freezes_out ? freeze_out : temperature_at(given, history->duration));
    return check_extremes(history, notes, error);
}

onium_status temperatures_cover(const char *table, const double first, const double last,
                                const double coldest, const double hottest, onium_error *error) {
    const bool too_cold = coldest < first * (1 - 1e-9);
    if (!too_cold && hottest <= last * (1 + 1e-9))
        return ONIUM_OK;
    return FAIL(error, ONIUM_BAD_INPUT, "%s covers %g to %g MeV, but the plasma reaches %g MeV",
                table, first, last, too_cold ? coldest : hottest);
}
