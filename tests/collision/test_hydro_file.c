#include "fireball/fireball.h"
#include "input/hydro_file.h"
#include "tests/collision/hydro_writers.h"
#include "tests/support/sample.h"

#include <criterion/redirect.h>
#include <hdf5.h>
#include <stdlib.h>
#include <unistd.h>

#define FREEZE_OUT 160
#define CUT 141
#define WITHOUT_FLOW ((struct hydro_request){.freeze_out = FREEZE_OUT})
#define PLAIN ((struct hydro_layout){0})

static struct temperature_field field;
static struct notes notes;

static void finish(void) {
    temperature_field_free(&field);
    sample_leave_folder();
}

TestSuite(hydro_file, .init = sample_enter_folder, .fini = finish);

static onium_status read_medium(const double freeze_out, onium_error *error) {
    temperature_field_free(&field);
    notes.count = 0;
    return hydro_file_read(&field, "medium", (struct hydro_request){freeze_out, true}, &notes,
                           error);
}

static void check_refused(const char *words) {
    CHECK_FAILS(read_medium(FREEZE_OUT, &error), ONIUM_BAD_INPUT, words);
    cr_assert(!field.temperature);
}

/* At every point of the written grid that is above `cut`, to the rounding of a float. */
static void check_analytic(const size_t stride, const double cut) {
    const struct temperature_field *const grid = &ANALYTIC_GRID;
    CHECK_OK(read_medium(FREEZE_OUT, &error));
    cr_assert(field.frames == grid->frames && field.tau0 == 0.6 && notes.count == 0);
    cr_assert(field.nx == (grid->nx - 1) / stride + 1 && field.ny == (grid->ny - 1) / stride + 1);
    for (size_t frame = 0; frame < grid->frames; frame++)
        for (size_t ix = 0; ix < grid->nx; ix += stride)
            for (size_t iy = 0; iy < grid->ny; iy += stride) {
                const double tau = grid->tau0 + frame * grid->dtau, x = grid->x_min + ix * grid->dx,
                             y = grid->y_min + iy * grid->dy;
                const double expected = analytic_temperature(tau, x, y);
                if (expected <= cut)
                    continue;
                const size_t cell = (frame * field.nx + ix / stride) * field.ny + iy / stride;
                CHECK_CLOSE(temperature_field_at(&field, tau, x, y), expected, 1e-4);
                CHECK_CLOSE(field.ux[cell], analytic_flow(0, tau, x, y), 1e-6);
                CHECK_CLOSE(field.uy[cell], analytic_flow(1, tau, x, y), 1e-6);
            }
}

Test(hydro_file, every_music_layout_gives_the_analytic_field) {
    const struct hydro_layout layouts[] = {
        {.stride = 1},
        {.swapped = true},
        {.stride = 2},
        {.older = true},
        {.older = true, .rhob = true, .shear = true, .swapped = true},
        {.rhob = true, .shear = true, .bulk = true, .diffusion = true},
        {.slices = 4, .eta_min = -0.5},
        {.slices = 3, .eta_min = -0.6},
        {.long_header = true},
        {.long_header = true, .shear = true, .cut = CUT, .swapped = true},
        {.long_header = true, .slices = 4, .eta_min = -0.5},
        {.long_header = true,
         .qs = true,
         .rhob = true,
         .shear = true,
         .bulk = true,
         .diffusion = true},
        {.cut = CUT},
        {.slices = 4, .eta_min = -0.75, .cut = CUT}};
    for (size_t i = 0; i < sizeof layouts / sizeof *layouts; i++) {
        write_music("medium", layouts[i]);
        check_analytic(layouts[i].stride ? layouts[i].stride : 1, 1.02 * layouts[i].cut);
    }
}

Test(hydro_file, every_jetdata_layout_gives_the_analytic_field) {
    const struct hydro_layout layouts[] = {{.slices = 0},
                                           {.swapped = true},
                                           {.slices = 1},
                                           {.slices = 4, .eta_min = -0.5},
                                           {.slices = 3, .eta_min = -0.6}};
    for (size_t i = 0; i < sizeof layouts / sizeof *layouts; i++) {
        write_jetdata("medium", layouts[i]);
        check_analytic(1, 0);
    }
}

Test(hydro_file, both_formats_give_one_fireball) {
    struct fireball fireball[2];
    struct temperature_field whole;
    write_jetdata("whole", PLAIN);
    write_music("medium", (struct hydro_layout){.cut = CUT});
    CHECK_OK(hydro_file_read(&whole, "whole", WITHOUT_FLOW, NULL, &error));
    CHECK_OK(read_medium(FREEZE_OUT, &error));
    CHECK_OK(fireball_from_field(&fireball[0], &whole, FREEZE_OUT, NULL, &error));
    CHECK_OK(fireball_from_field(&fireball[1], &field, FREEZE_OUT, NULL, &error));
    for (int i = 0; i < 2; i++) {
        double x, y;
        fireball_production_point(&fireball[i], (double[]){0.5, 0.5}, &x, &y);
        CHECK_CLOSE(x, 1, 1e-3);
        CHECK_CLOSE(y, -0.8, 1e-3);
        CHECK_CLOSE(fireball[i].hottest, 360, 1e-4);
        CHECK_CLOSE(fireball[i].end_time, 0.6 * pow(360.0 / FREEZE_OUT, 3), 2e-3);
        CHECK_CLOSE(fireball[i].event_plane, 0, 1e-6);
        fireball_free(&fireball[i]);
    }
    cr_assert(!whole.ux && !whole.uy);
    temperature_field_free(&whole);
}

static double hot_volume(const double freeze_out) {
    double volume = 0;
    for (int k = 0; k < 60; k++)
        for (int i = 0; i < 80; i++)
            for (int j = 0; j < 80; j++)
                volume += temperature_field_at(&field, 0.6 + 0.12 * k, -5 + 0.151 * i,
                                               -8.5 + 0.193 * j) > freeze_out;
    return volume;
}

Test(hydro_file, cells_left_out_do_not_move_the_edge) {
    write_music("medium", (struct hydro_layout){.stride = 2});
    CHECK_OK(read_medium(FREEZE_OUT, &error));
    const double whole = hot_volume(FREEZE_OUT);
    write_music("medium", (struct hydro_layout){.stride = 2, .cut = CUT});
    CHECK_OK(read_medium(FREEZE_OUT, &error));
    CHECK_RELATIVE(hot_volume(FREEZE_OUT), whole, 0.005);
    for (size_t i = 0; i < field.frames * field.nx * field.ny; i++)
        if (field.temperature[i] < CUT)
            field.temperature[i] = 0;
    cr_assert(hot_volume(FREEZE_OUT) < 0.98 * whole);
}

/* Every corner of a cell that reaches into the plasma. The flow is linear along each axis, so only
 * a diagonal errs: by twice its mixed terms over one step, 0.03 dx dtau + 0.004 dx dy at most. */
Test(hydro_file, the_flow_goes_on_into_the_cells_left_out) {
    write_music("medium", (struct hydro_layout){.cut = 158});
    CHECK_OK(read_medium(FREEZE_OUT, &error));
    size_t checked = 0;
    for (size_t cell = 0; cell < 20 * field.nx * field.ny; cell++) {
        const size_t frame = cell / field.ny / field.nx, ix = cell / field.ny % field.nx;
        const double tau = field.tau0 + frame * field.dtau, x = field.x_min + ix * field.dx,
                     y = field.y_min + (cell % field.ny) * field.dy;
        if (analytic_temperature(tau, x, y) > 158 ||
            analytic_temperature(tau, x + (x > 1 ? -field.dx : field.dx),
                                 y + (y > -0.8 ? -field.dy : field.dy)) < FREEZE_OUT)
            continue;
        CHECK_CLOSE(field.ux[cell], analytic_flow(0, tau, x, y), 0.01);
        CHECK_CLOSE(field.uy[cell], analytic_flow(1, tau, x, y), 0.01);
        checked++;
    }
    cr_assert(checked > 500 && field.ux[0] == 0 && field.uy[0] == 0);
}

Test(hydro_file, a_high_cut_is_refused_or_noted) {
    write_music("medium", (struct hydro_layout){.cut = 180});
    check_refused("cut of about 180.1 MeV, which is above freeze_out = 160");
    check_refused("output_evolution_e_cut");
    CHECK_OK(read_medium(190, &error));
    cr_assert(notes.count == 1 && strstr(notes.text[0], "about 2 % of the pairs"));
}

/* The centre is at 161.9 MeV in frame 24, and at 159.9 MeV in the next. */
Test(hydro_file, a_cut_just_below_freeze_out_ends_a_complete_file_while_hot) {
    const struct music_values values = music_values((struct hydro_layout){.cut = 159.95});
    sample_write_bytes("medium", values.value, 4 * values.count);
    struct fireball fireball;
    CHECK_OK(read_medium(FREEZE_OUT, &error));
    CHECK_OK(fireball_from_field(&fireball, &field, FREEZE_OUT, NULL, &error));
    cr_assert(values.value[values.count - 11] == 24 && field.frames == 26);
    CHECK_CLOSE(fireball.end_time, 0.6 * pow(360.0 / FREEZE_OUT, 3), 0.02);
    fireball_free(&fireball);
    size_t end = values.count;
    while (values.value[end - 11] > 22)
        end -= 11;
    sample_write_bytes("medium", values.value, 4 * end);
    check_refused("ends at tau = 6.1 fm while still hot");
    check_refused("output_evolution_e_cut");
    free(values.value);
}

Test(hydro_file, a_wrong_music_value_is_named) {
    enum { RECORD = 16 + 11 * 700 };
    const struct {
        int at;
        float value;
        const char *words;
    } changes[] = {{15, 12, "records of 12 values, where MUSIC writes 10, 11 or 15"},
                   {11, 10, "header of 12 values"},
                   {13, 7, "7 for a flag"},
                   {1, 0, "before 2019"},
                   {3, NAN, "unknown layout"},
                   {2, 38.5F, "unknown layout"},
                   {RECORD + 6, NAN, "T nan): a value is not finite"},
                   {RECORD + 4, INFINITY, "record 701"},
                   {RECORD + 6, -0.2F, "is negative"},
                   {RECORD + 6, 300, "too high to be in GeV"},
                   {RECORD + 1, 40, "not on the grid"},
                   {RECORD + 2, 0.5F, "not on the grid"},
                   {RECORD + 3, -1, "not on the grid"},
                   {RECORD, 0, "time runs backwards"},
                   {RECORD, 5, "lacks the frame at tau = 1.1 fm"}};
    const struct music_values values = music_values((struct hydro_layout){.cut = CUT});
    for (size_t i = 0; i < sizeof changes / sizeof *changes; i++) {
        const float before = values.value[changes[i].at];
        values.value[changes[i].at] = changes[i].value;
        sample_write_bytes("medium", values.value, 4 * values.count);
        check_refused(changes[i].words);
        values.value[changes[i].at] = before;
    }
    values.value[RECORD + 7] = NAN;
    sample_write_bytes("medium", values.value, 4 * values.count);
    CHECK_OK(read_medium(FREEZE_OUT, &error));
    cr_assert(notes.count == 1 && strstr(notes.text[0], "not finite"));
    memcpy(values.value + RECORD, values.value + RECORD - 11, 44);
    sample_write_bytes("medium", values.value, 4 * values.count);
    check_refused("is given twice");
    sample_write_bytes("medium", values.value + 16, 4 * (values.count - 16));
    check_refused("before 2019");
    free(values.value);
}

/* Also just after a frame's first records, which are cold. */
Test(hydro_file, no_truncation_of_a_hot_medium_passes) {
    const struct music_values values = music_values((struct hydro_layout){.stride = 3, .cut = CUT});
    sample_write_bytes("medium", values.value, 4 * values.count);
    size_t truncated = 0, hot = 0;
    for (size_t end = values.count - 11; end > 16; end -= 11) {
        if (values.value[end] > 20)
            continue;
        onium_error error = {""};
        struct fireball fireball;
        SAMPLE_REQUIRE(truncate("medium", 4 * end) == 0, "truncate");
        SAMPLE_REQUIRE(read_medium(FREEZE_OUT, &error) != ONIUM_OK ||
                           fireball_from_field(&fireball, &field, FREEZE_OUT, NULL, &error) !=
                               ONIUM_OK,
                       "%zu values passed", end);
        truncated += strstr(error.message, "is truncated: its last frame") != NULL;
        hot += strstr(error.message, "while still hot") != NULL;
    }
    cr_assert(truncated > 100 && hot > 20);
    const struct {
        size_t bytes;
        const char *words;
    } ends[] = {{64 + 44 * 9 + 6, "truncated: it ends within record 10"},
                {64, "has no cells"},
                {40, "less than a header"},
                {0, "is empty"}};
    for (size_t i = 0; i < sizeof ends / sizeof *ends; i++) {
        sample_write_bytes("medium", values.value, ends[i].bytes);
        check_refused(ends[i].words);
    }
    free(values.value);
}

Test(hydro_file, other_files_are_named) {
    check_refused("cannot open medium");
    sample_write("medium", "0.6 0.4\n5 0.2\n");
    check_refused("it is text");
    sample_write("medium", "\xfd\x37zXZ and more");
    check_refused("compressed with xz");
    sample_write("medium", "\x1f\x8b and more");
    check_refused("compressed with gzip");
    write_music("medium", (struct hydro_layout){.slices = 2, .eta_min = 1, .stride = 4});
    check_refused("does not cover midrapidity: its eta runs from 1 to 1.5");
    CHECK_FAILS(hydro_file_read(&field, ".", WITHOUT_FLOW, NULL, &error), ONIUM_BAD_INPUT,
                "directory");
}

static hid_t fresh_jetdata(void) {
    write_jetdata("medium", PLAIN);
    return H5Fopen("medium", H5F_ACC_RDWR, H5P_DEFAULT);
}

static void change_attribute(const char *object, const char *name, const double value) {
    const hid_t file = fresh_jetdata(), group = H5Gopen2(file, object, H5P_DEFAULT);
    const hid_t attribute = H5Aopen(group, name, H5P_DEFAULT);
    cr_assert(H5Awrite(attribute, H5T_NATIVE_DOUBLE, &value) >= 0);
    H5Aclose(attribute);
    H5Gclose(group);
    H5Fclose(file);
}

static void remove_object(const char *path) {
    const hid_t file = fresh_jetdata();
    cr_assert(H5Ldelete(file, path, H5P_DEFAULT) >= 0);
    H5Fclose(file);
}

static void change_cell(const char *path, const hsize_t ix, const hsize_t iy, const double value) {
    const hid_t file = fresh_jetdata(), set = H5Dopen2(file, path, H5P_DEFAULT);
    const hid_t space = H5Dget_space(set), one = H5Screate(H5S_SCALAR);
    H5Sselect_elements(space, H5S_SELECT_SET, 1, (hsize_t[]){ix, iy});
    cr_assert(H5Dwrite(set, H5T_NATIVE_DOUBLE, one, space, H5P_DEFAULT, &value) >= 0);
    H5Sclose(one);
    H5Sclose(space);
    H5Dclose(set);
    H5Fclose(file);
}

static void check_serves_without_flow(const char *words) {
    CHECK_OK(read_medium(FREEZE_OUT, &error));
    cr_assert(!field.ux && !field.uy &&
              (words ? strstr(notes.text[0], words) != NULL : !notes.count));
    CHECK_CLOSE(temperature_field_at(&field, 2.1, 1, -0.8), analytic_temperature(2.1, 1, -0.8),
                1e-4);
}

Test(hydro_file, a_file_without_a_sound_flow_still_gives_its_temperatures) {
    write_jetdata("medium", (struct hydro_layout){.without_flow = true});
    check_serves_without_flow(NULL);
    remove_object("Event/Frame_0004/Vy");
    check_serves_without_flow("without its flow, which is missing or damaged at tau = 1.6 fm");
    change_cell("Event/Frame_0003/Vx", 20, 28, 1);
    check_serves_without_flow("not below the speed of light at tau = 1.35 fm");
    change_cell("Event/Frame_0003/Vx", 0, 0, NAN);
    check_analytic(1, FREEZE_OUT);
    const struct music_values values = music_values(PLAIN);
    values.value[16 + 9] = NAN;
    sample_write_bytes("medium", values.value, 4 * values.count);
    CHECK_OK(read_medium(FREEZE_OUT, &error));
    cr_assert(field.uy && field.uy[0] == 0);
    values.value[16 + 11 * (28 * ANALYTIC_GRID.nx + 20) + 9] = NAN;
    sample_write_bytes("medium", values.value, 4 * values.count);
    check_serves_without_flow("not finite at tau = 0.6 fm");
    free(values.value);
}

Test(hydro_file, a_bad_jetdata_is_named_and_hdf5_stays_quiet) {
    cr_redirect_stderr();
    remove_object("Event");
    check_refused("lacks the group /Event");
    remove_object("Event/Frame_0004");
    check_refused("/Event/Frame_0004/Temp is missing");
    remove_object("Event/Frame_0029/Temp");
    check_refused("/Event/Frame_0029/Temp is missing");
    change_attribute("Event", "XH", 21);
    check_refused("does not have the shape");
    change_attribute("Event", "YH", -40);
    check_refused("make no grid");
    change_attribute("Event", "dTau", 0);
    check_refused("make no grid");
    change_attribute("Event", "DX", NAN);
    check_refused("DX is not finite");
    change_cell("Event/Frame_0003/Temp", 5, 7, NAN);
    check_refused("Frame_0003/Temp[5][7] is not finite");
    change_cell("Event/Frame_0003/Temp", 5, 7, 250);
    check_refused("too high to be in GeV");
    const hid_t file = fresh_jetdata();
    H5Adelete_by_name(file, "Event", "Tau0", H5P_DEFAULT);
    H5Fclose(file);
    check_refused("lacks the number Tau0");
    cr_assert(truncate("medium", 100000) == 0);
    check_refused("truncated");
    change_attribute("Event/Frame_0001", "Time", 0.7);
    CHECK_OK(read_medium(FREEZE_OUT, &error));
    cr_assert(notes.count == 1 && strstr(notes.text[0], "Time = 0.7"));
    fflush(stderr);
    cr_assert_stderr_eq_str("");
}

Test(hydro_file, threads_read_a_jetdata_that_the_host_has_open) {
    const hid_t file = fresh_jetdata();
    int good = 0;
#pragma omp parallel for num_threads(4) reduction(+ : good)
    for (int i = 0; i < 8; i++) {
        struct temperature_field own;
        onium_error error;
        good += hydro_file_read(&own, "medium", WITHOUT_FLOW, NULL, &error) == ONIUM_OK &&
                fabs(temperature_field_at(&own, 0.6, 1, -0.8) - 360) < 1e-4;
        temperature_field_free(&own);
    }
    cr_assert(good == 8 && H5Fget_obj_count(H5F_OBJ_ALL, H5F_OBJ_ALL) == 1);
    H5Fclose(file);
}
