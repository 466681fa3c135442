#include "cli/compare.h"

#include "api/names.h"
#include "audit/ladder.h"
#include "cli/print.h"
#include "cli/progress.h"
#include "cli/signals.h"
#include "cli/text_output.h"
#include "input/number.h"
#include "input/words.h"
#include "settings/conflict.h"
#include "study/parameters.h"

#include <stdio.h>
#include <string.h>

/* Settings that would change a run's physics, and that the comparison fixes. */
static const char *const OVERRIDDEN[] = {"pairs",
                                         "initial_file",
                                         "box",
                                         "prepare_temperature",
                                         "colour",
                                         "potential",
                                         "potential_file",
                                         "interaction",
                                         "frequency",
                                         "kappa_hat",
                                         "gamma_hat",
                                         "vacuum_time",
                                         "jumps",
                                         "tolerance",
                                         "duration",
                                         "dt",
                                         "events",
                                         "bath",
                                         "scheme",
                                         "bound_radius"};
enum { OVERRIDDEN_COUNT = sizeof OVERRIDDEN / sizeof *OVERRIDDEN };

static void note_overridden(const struct settings *settings, struct notes *notes) {
    const char *changed[OVERRIDDEN_COUNT + 2] = {NULL};
    size_t count = 0;
    if (settings->state != STATE_GAUSSIAN && settings->state != STATE_JPSI &&
        settings->state != STATE_UPSILON)
        changed[count++] = "state";
    for (size_t i = 0; i < OVERRIDDEN_COUNT; i++)
        if (settings_changed(settings, OVERRIDDEN[i]))
            changed[count++] = OVERRIDDEN[i];
    char list[NOTE_LENGTH];
    words_join(changed, list, sizeof list);
    if (count > 0)
        notes_add(notes, "the comparison does not use your %s", list);
}

static onium_status choose_rungs(bool wanted[RUNGS], struct value_list *names,
                                 const struct arguments *arguments, onium_error *error) {
    TRY(arguments_list(arguments, "models", NULL, names, error));
    for (enum rung rung = 0; rung < RUNGS; rung++)
        wanted[rung] = names->count == 0;
    for (size_t i = 0, rung; i < names->count; i++) {
        TRY(find_name(names->items[i], RUNG_NAMES, "model", &rung, error));
        wanted[rung] = true;
    }
    return ONIUM_OK;
}

static onium_status read_parameters(struct ladder_parameters *given, const struct study *study,
                                    const struct arguments *arguments, struct notes *notes,
                                    onium_error *error) {
    const struct settings *const settings = &study->settings;
    const struct history_parameters plasma = study_history(study);
    struct history history;
    TRY(history_init(&history, &plasma, NULL, error));
    *given = (struct ladder_parameters){
        .plasma = study_plasma(study),
        .temperature = history_temperature(&history, 0),
        .mass = settings->mass,
        .size = settings->state == STATE_GAUSSIAN ? settings->gaussian_size : NAN,
        .forces = settings->forces,
        .string_tension = settings->string_tension,
        .screening = settings->screening,
        .seed = settings->seed,
    };
    TRY(coefficient_table_covers(&study->coefficients, given->temperature, given->temperature,
                                 error));
    struct value_list names = {0};
    const onium_status status = choose_rungs(given->wanted, &names, arguments, error);
    value_list_free(&names);
    TRY(status);

    const struct medium medium = medium_at(&given->plasma, given->temperature);
    notes_add(notes,
              "each model follows one pair in open space at %.4g MeV, from a wave packet of %.3g "
              "fm with the probability %.3g within r_D = %.3g fm",
              given->temperature, ladder_size(given), ladder_initial_probability(given),
              medium_debye_radius(&medium));
    if (history.hottest > history.coldest)
        notes_add(notes,
                  "the comparison keeps the first temperature, but your plasma spans %.4g to %.4g "
                  "MeV: repeat it at others",
                  history.coldest, history.hottest);
    if (settings->colour_factor != 1)
        notes_add(notes, "colour_factor applies to the Abelian models; SU(3) brings its own");
    note_overridden(settings, notes);
    return ONIUM_OK;
}

static void print_rung(const struct decay_time times[LADDER_FOLDS], const enum rung rung) {
    printf("%s\t", RUNG_NAMES[rung]);
    for (const struct decay_time *time = times; time < times + LADDER_FOLDS; time++)
        printf("%s\t%s\t%s\t", number_format(time->value).text, number_format(time->error).text,
               decay_kind_name(time->kind));
    puts(rung_explanation(rung));
}

enum { NAME_WIDTH = 11, TIME_WIDTH = 30 };

static void print_rung_as_text(const struct decay_time times[LADDER_FOLDS], const enum rung rung) {
    static const char *const BEFORE[] = {[DECAY_UNKNOWN] = "",
                                         [DECAY_LOWER_BOUND] = "more than ",
                                         [DECAY_EXTRAPOLATED] = "extrapolated ",
                                         [DECAY_MEASURED] = ""};
    int gap = NAME_WIDTH - printf("%s", RUNG_NAMES[rung]);
    for (const struct decay_time *time = times; time < times + LADDER_FOLDS; time++) {
        const struct text_cell cell = text_estimate((struct estimate){time->value, time->error});
        printf("%*s%s%s", gap, "", BEFORE[time->kind], cell.text);
        gap = TIME_WIDTH - (int)strlen(BEFORE[time->kind]) - cell.width;
    }
    printf("\n%*s%s\n", NAME_WIDTH, "", rung_explanation(rung));
}

static void print_ladder(const struct ladder *ladder, const bool wanted[RUNGS]) {
    if (print_is_text())
        printf("%-*s%-*s%s\n", NAME_WIDTH, "model", TIME_WIDTH, "lifetime, to 1/e (fm)",
               "tail time, to 1/e² (fm)");
    else
        puts("model\tlifetime_fm\tlifetime_fm_err\tlifetime_kind\ttail_time_fm\ttail_time_fm_err\t"
             "tail_time_kind\texplanation");
    bool short_of_work = false;
    for (enum rung rung = 0; rung < RUNGS; rung++) {
        if (!wanted[rung])
            continue;
        (print_is_text() ? print_rung_as_text : print_rung)(ladder->time[rung], rung);
        for (int fold = 0; fold < LADDER_FOLDS; fold++)
            short_of_work |= ladder->time[rung][fold].kind != DECAY_MEASURED;
    }
    if (short_of_work)
        print_message("note: not every time could be measured within a minute; with fewer "
                      "--models, each has longer");
}

static bool on_progress(void *progress, const double fraction) {
    progress_show(progress, fraction);
    return signals_ask_to_stop();
}

onium_status compare_models(const struct study *study, const struct arguments *arguments,
                            struct notes *notes, onium_error *error) {
    struct ladder_parameters given;
    TRY(read_parameters(&given, study, arguments, notes, error));
    signals_catch();
    print_notes(notes);
    struct progress progress = progress_start();
    const struct round round = {
        .threads = study->settings.threads, .progress = on_progress, .context = &progress};
    struct ladder ladder;
    const onium_status status = ladder_climb(&ladder, &given, &round, error);
    progress_clear(&progress);
    if (status == ONIUM_INTERRUPTED)
        return FAIL(error, status, "interrupted; the comparison saves nothing");
    if (status == ONIUM_OK)
        print_ladder(&ladder, given.wanted);
    return status;
}
