#include "settings/table.h"

#include "tests/support/loading.h"

#include <stdio.h>
#include <stdlib.h>

LOADING_SUITE(settings);

Test(settings, defaults_print_as_declared_and_load_without_remark) {
    CHECK_OK(load("", NULL, &error));
    cr_assert(loaded_notes.count == 0);
    for (size_t i = 0; i < SETTINGS_COUNT; i++) {
        const struct setting *const setting = setting_at(i);
        cr_assert_str_eq(setting_format(setting, &loaded.settings).text, setting->default_text);
        cr_assert(!settings_given(&loaded.settings, setting->key), "%s", setting->key);
    }
    cr_assert(loaded.settings.temperature == 160 && loaded.settings.mass == 1400);
    cr_assert(isnan(loaded.settings.box) && loaded.settings.forces &&
              !*loaded.settings.initial_file);
}

Test(settings, choices_follow_their_enums) {
    CHECK_OK(load("regulator=smooth\ncooling=bjorken\nstate=psi2s\npair_motion=thermal\nbath=pair\n"
                  "scheme=printed\nsimd=portable\nmeasure=lifetime",
                  NULL, &error));
    const struct settings *const s = &loaded.settings;
    cr_assert(s->regulator == REGULATOR_SMOOTH && s->cooling == COOLING_BJORKEN);
    cr_assert(s->state == STATE_PSI2S && s->pair_motion == PAIR_MOTION_THERMAL);
    cr_assert(s->bath == BATH_PAIR && s->scheme == SCHEME_PRINTED);
    cr_assert(s->simd == SIMD_PORTABLE && s->measure == MEASURE_LIFETIME);
}

Test(settings, units_words_and_counts) {
    CHECK_OK(load("temperature = 0.1573GeV\ncutoff = 6D3 mev\nduration = 5 fm/c\nevents = 1e4\n"
                  "seed = 18446744073709551615\nfreeze_out = None\nforces = no\n"
                  "checkpoint_interval = 0.25 s",
                  NULL, &error));
    const struct settings *const s = &loaded.settings;
    cr_assert(s->temperature == 157.3 && s->cutoff == 6000 && s->duration == 5);
    cr_assert(s->events == 10000 && s->seed == UINT64_MAX && s->freeze_out == 0);
    cr_assert(!s->forces && s->checkpoint_interval == 0.25);
}

Test(settings, bad_values_are_refused_with_place_and_cause) {
    check_refusals(NULL,
                   (const struct refusal[]){
                       {"\ntemperature = 0.2", "run.ini:2: temperature = 0.2 is out of range"},
                       {"temperature = 0.2", "did you mean 0.2 GeV?"},
                       {"mass = 1.5", "did you mean 1.5 GeV?"},
                       {"temperature = 200 GeV", "it takes 60 to 5000 MeV"},
                       {"temperature = 200 fm", "unit"},
                       {"temperature = nan", "not a number"},
                       {"temperature = auto", "not a number"},
                       {"temperature = 1e999", "not finite"},
                       {"temperature =", "has no value"},
                       {"dt = 0,02", "decimal point"},
                       {"box = 0", "or none"},
                       {"events = 2.5", "whole number"},
                       {"events = -3", "out of range"},
                       {"pairs = 1000001", "1 to 1000000"},
                       {"seed = 18446744073709551616", "out of range"},
                       {"seed = 1e18", "in digits"},
                       {"state = jspi", "did you mean jpsi?"},
                       {"forces = maybe", "on or off"},
                       {"temprature = 200",
                        "run.ini:1: unknown setting 'temprature'; did you mean temperature?"},
                       {0}});
}

Test(settings, momentum_bins_are_in_gev_and_rise) {
    const char *const SAME[] = {"0,2,4,30", "0, 2, 4, 30 GeV", "0:4:2,30", "0,2000 MeV,4 GeV/c,30",
                                "0:4000:2000 MeV, 30"};
    struct settings s;
    settings_defaults(&s);
    for (size_t i = 0; i < sizeof SAME / sizeof *SAME; i++) {
        CHECK_OK(settings_set(&s, "momentum_bins", SAME[i], NULL, &error));
        cr_assert_str_eq(s.momentum_bins, SAME[0]);
    }
    CHECK_OK(settings_set(&s, "momentum_bins", "Auto", NULL, &error));
    cr_assert_str_eq(s.momentum_bins, "auto");
    check_refusals(
        NULL, (const struct refusal[]){{"momentum_bins = 0,2000,4000", "2000 is out of range"},
                                       {"momentum_bins = 0,10,50", "each 0 to 30 GeV"},
                                       {"momentum_bins = -1,10", "out of range"},
                                       {"momentum_bins = 0,10,20 MeV", "0.02 GeV follows 10 GeV"},
                                       {"momentum_bins = 0,2,2,4", "must rise"},
                                       {"momentum_bins = 6", "one edge"},
                                       {"momentum_bins = 0 2 4", "not a number"},
                                       {"momentum_bins = 0-2,2-4", "not a number"},
                                       {"momentum_bins = 0:30:0.25", "the limit is 64"},
                                       {0}});
}

Test(settings, a_refused_flag_is_named_and_changes_nothing) {
    struct settings s;
    settings_defaults(&s);
    CHECK_OK(settings_set(&s, "prepare-temperature", "170", "--prepare-temperature", &error));
    CHECK_FAILS(settings_set(&s, "prepare_temperature", "1", "--flag", &error), ONIUM_BAD_INPUT,
                "--flag: ");
    cr_assert(s.prepare_temperature == 170);
    cr_assert_str_eq(settings_origin(&s, "prepare_temperature"), "--prepare-temperature");
    cr_assert(settings_set(&s, "nonsense", "1", NULL, NULL) == ONIUM_BAD_INPUT);
}

Test(settings, members_assigned_directly_are_checked_and_count_as_given) {
    struct settings s;
    settings_defaults(&s);
    s.quark = QUARK_BOTTOM;
    s.mass = 4800;
    CHECK_OK(settings_resolve(&s, NULL, &error));
    cr_assert(s.state == STATE_UPSILON && s.mass == 4800);
    s.temperature = NAN;
    CHECK_FAILS(settings_resolve(&s, NULL, &error), ONIUM_BAD_INPUT, "temperature = nan");
}

Test(settings, flavour_state_and_mass_follow_one_another) {
    const struct settings *const s = &loaded.settings;
    CHECK_OK(load("state = upsilon", NULL, &error));
    cr_assert(s->quark == QUARK_BOTTOM && s->mass == 4200);
    CHECK_OK(load("quark = bottom\nmass = 1400", NULL, &error));
    cr_assert(s->state == STATE_UPSILON && s->mass == 1400 && noted("other flavour"));
    CHECK_OK(load("quark = bottom\nstate = thermal\nbox = 4", NULL, &error));
    cr_assert(s->state == STATE_THERMAL);
}

Test(settings, contradictions_are_errors_and_idle_settings_are_noted) {
    check_refusals(NULL, (const struct refusal[]){
                             {"quark = bottom\nstate = jpsi",
                              "run.ini:2: state = jpsi does not go with quark = bottom"},
                             {"quark = charm\nstate = upsilon", "other flavour"},
                             {"temperature_file = absent\ncooling = bjorken",
                              "each sets the temperature history"},
                             {"measure = lifetime\nrecombination = on", "recombination = on"},
                             {"measure = lifetime\ntrajectories = 1", "trajectories = 1"},
                             {"measure = lifetime\nstate = thermal", "no pair starts bound"},
                             {"first_event = 4294967295\nevents = 2", "2^32"},
                             {"\ninitial_file = absent", "run.ini:2: cannot read absent"},
                             {0}});
    CHECK_OK(load("first_event = 4294967295\nevents = 1\ntau0 = 1", NULL, &error));
    cr_assert(noted("tau0 = 1 has no effect"));
    CHECK_OK(load("box = 4\nsource_size = 5", NULL, &error));
    cr_assert(noted("source_size exceeds the box"));
}

Test(settings, the_manual_lists_the_table_exactly) {
    const char *const source = getenv("ONIUM_SRCDIR");
    if (!source)
        cr_skip_test("ONIUM_SRCDIR is set by make check");
    char line[2 * SETTINGS_PATH_LENGTH], expected[sizeof line], section[32] = "";
    snprintf(line, sizeof line, "%s/docs/settings.md", source);
    FILE *const page = fopen(line, "r");
    cr_assert(page);
    size_t rows = 0;
    while (fgets(line, sizeof line, page)) {
        if (strncmp(line, "## ", 3) == 0 && sscanf(line, "## `[%31[a-z]", section) != 1)
            *section = '\0';
        if (!*section || strncmp(line, "| `", 3) != 0)
            continue;
        cr_assert(rows < SETTINGS_COUNT, "not a setting: %s", line);
        const struct setting *const setting = setting_at(rows++);
        snprintf(expected, sizeof expected, "| `%s` | %s | %s | %s |\n", setting->key,
                 setting->default_text, setting_range(setting).text, setting->help);
        cr_assert(strcmp(line, expected) == 0 && strcmp(section, setting->section) == 0,
                  "docs/settings.md should have next, under [%s]:\n%s", setting->section, expected);
    }
    fclose(page);
    cr_assert(rows == SETTINGS_COUNT);
}
