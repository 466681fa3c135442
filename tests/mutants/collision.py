"""Faults on the way from a medium to R_AA that `make check` must catch."""

from tests.mutants.mutant import Mutant

INPUTS = "tests/collision/inputs.test"
MEDIA = "tests/collision/test_media.py"

MUTANTS = [
    Mutant("event_plane_is_turned_the_wrong_way", "src/collision/path.c", MEDIA,
           "path->azimuth + fireball->event_plane", "path->azimuth - fireball->event_plane"),
    Mutant("coordinate_that_chose_the_event_is_not_stretched", "src/collision/media.c", MEDIA,
           "(u[0] - below) / (medium->share_up_to[event] - below)", "u[0] + 0 * below"),
    Mutant("pairs_follow_the_first_hot_frame", "src/fireball/fireball.c", MEDIA,
           "fed ? fullest : start", "fed && !fullest ? fullest : start"),
    Mutant("every_medium_is_taken_for_a_fed_one", "src/fireball/fireball.c", MEDIA,
           "gained > FED_SHARE * energy", "gained >= 0"),
    Mutant("paths_feel_the_ramp_to_a_formed_medium", "src/fireball/fireball.c", INPUTS,
           "before <= fireball->freeze_out", "before < 0"),
    Mutant("late_events_count_less", "src/fireball/fireball.c", MEDIA,
           "gsl_pow_2(depth_of(field, formed))", "1"),
    Mutant("events_with_their_own_points_count_equally", "src/collision/media.c", MEDIA,
           "given->inputs.lists == 1", "given->inputs.lists >= 1"),
    Mutant("patterns_are_paired_by_their_bytes", "src/study/file_list.c", MEDIA,
           "strchr(DIGITS, *a) && strchr(DIGITS, *b)", "false"),
    Mutant("only_the_first_events_notes_are_kept", "src/base/error.c", MEDIA,
           "++tail->unnamed", "tail->unnamed + 1"),
    Mutant("most_points_may_miss_the_plasma", "src/fireball/fireball.c", MEDIA,
           "outside += point.weight", "outside += 1"),
    Mutant("flag_qs_is_taken_for_a_record", "src/input/music_file.c", INPUTS,
           "return values[0] == 0 &&", "return values[0] == 1 &&"),
    Mutant("complete_file_must_run_for_longer", "src/input/music_file.c", INPUTS,
           "#define QUICKER_COOLING 1.5", "#define QUICKER_COOLING 0.5"),
    Mutant("velocity_is_taken_for_the_flow", "src/input/jetdata_file.c", INPUTS,
           "vy[i] / sqrt(1 - square)", "vy[i]"),
    Mutant("flow_stops_at_the_cut", "src/input/left_out.c", INPUTS,
           "2 * beside.ux - field->ux[far]", "beside.ux"),
    Mutant("errors_in_per_cent_are_absolute", "src/input/hepdata_file.c", INPUTS,
           "fabs(value) / 100", "0.01 + 0 * value"),
    Mutant("chi_squared_takes_the_far_error", "src/study/chi_squared.c", INPUTS,
           "difference > 0 ?", "difference < 0 ?"),
    Mutant("classes_count_by_their_events", "src/study/chi_squared.c", INPUTS,
           'point->centrality, "collisions")', "point->centrality, NULL)"),
]
