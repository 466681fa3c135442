#include "tests/support/loading.h"

#include <stdio.h>

LOADING_SUITE(potential_file);

static const char INI[] = "method = lindblad\nprojection = medium\npotential_file = data\n";

/* The row at 0.3 fm is the third from the end. */
static void check_row(const char *text, const double temperature, const double uncertainty) {
    CHECK_OK(load(INI, text, &error));
    const struct potential_row row = loaded.potential.row[loaded.potential.rows - 3];
    cr_expect(row.r == 0.3 && fabs(row.potential - 45) < 1e-9 && row.temperature == temperature &&
                  fabs(row.error - uncertainty) < 1e-9,
              "%s\ngave r = %g, V = %g, T = %g, error = %g", text, row.r, row.potential,
              row.temperature, row.error);
}

Test(potential_file, two_columns_need_no_header) {
    check_row("0.1 -700\n0.3 45\n0.6 470\n1.1 1030", 0, 0);
    check_row("# my potential\n1.1,1.03\n0.6,0.47\n0.3,0.045\n0.1,-0.7", 0, 0);
}

Test(potential_file, a_bare_third_column_of_temperatures_keeps_its_meaning) {
    check_row("0.1 -700 0.22\n0.3 45 0.22\n0.6 470 0.22\n1.1 1030 0.22", 220, 0);
    cr_assert(noted("third column is read as the temperature"));
    check_row("0.1 -700 310\n0.3 45 310\n0.6 470 310\n1.1 1030 310\n"
              "0.2 -200 0\n0.4 200 0\n0.7 590 0\n1.2 1130 0",
              310, 0);
    check_row("0.1 -690 170\n0.1 -700 310\n0.3 50 170\n0.3 45 310\n"
              "0.6 490 170\n0.6 470 310\n1.1 1090 170\n1.1 1030 310",
              310, 0);
}

Test(potential_file, a_bare_third_column_of_errors_is_refused) {
    const char *const words = "'r_fm V_MeV V_err' if those are errors";
    const struct refusal refusals[] = {
        {"0.1 -700 1.5\n0.3 45 2.5\n0.6 470 4\n1.1 1030 9", words},
        {"0.3 45 2.5\n0.1 -700 1.5\n0.6 470 4\n1.1 1030 9", words},
        {"0.1 -700 5\n0.3 45 5\n0.6 470 5\n1.1 1030 5", words},
        {"0.1 -0.7 0.02\n0.3 0.045 0.02\n0.6 0.47 0.02\n1.1 1.03 0.02", words},
        /* Rounded errors, which would pass for curves at 100 and 300 MeV. */
        {"0.1 -700 0.1\n0.2 -200 0.1\n0.3 45 0.1\n0.4 200 0.3\n"
         "0.5 340 0.1\n0.6 470 0.3\n0.7 590 0.3\n0.8 700 0.3",
         words},
        {"0.1 -700 1 200\n0.3 45 2 200\n0.6 470 4 200\n1.1 1030 9 200", "4 cells"},
        {"r V dV\n0.1 -700 1\n0.3 45 -2\n0.6 470 4\n1.1 1030 9", "data:3: the potential's error"},
        {0}};
    check_refusals(INI, refusals);
}

Test(potential_file, a_header_names_the_errors) {
    const struct {
        const char *header;
        double uncertainty;
    } cases[] = {{"r V_GeV error x", 3},
                 {"r V dV x", 3},
                 {"r ReV_GeV err err", 3},
                 {"r V_GeV V_err_MeV x", 0.003},
                 {"r V_GeV x V_GeV_err", 7},
                 {"r V x sigma_V", 7},
                 {"r V err x\nfm GeV MeV -", 0.003},
                 {"r V F err", 0},
                 {"r V dV/dr r_err", 0},
                 {"r V err[%] x", 0}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char text[256];
        snprintf(text, sizeof text,
                 "%s\n0.1 -0.7 0 0\n0.3 0.045 0.003 0.007\n0.6 0.47 0 0\n1.1 1.03 0 0",
                 cases[i].header);
        check_row(text, 0, cases[i].uncertainty);
    }
}

Test(potential_file, an_empty_cell_between_tabs_keeps_its_place) {
    check_row("r\tV\terr\tT\n0.1\t-700\t\t220\n0.3\t45\t2\t220\n0.6\t470\t\t220\n1.1\t1030\t9\t220",
              220, 2);
    check_row("r\tV\tT\n0.1\t\t-700\t220\n0.3\t\t45\t220\n0.6 470 220\n1.1\t1030\t220", 220, 0);
}

Test(potential_file, neither_the_core_nor_the_temperature_decides_the_unit) {
    check_row("r V\n0 -1e6\n0.001 -79\n0.1 -0.7\n0.3 0.045\n0.6 0.47\n1.1 1.03", 0, 0);
    check_row("r V T_MeV\n0.1 -0.7 220\n0.3 0.045 220\n0.6 0.47 220\n1.1 1.03 220", 220, 0);
    check_row("r V_GeV T\n0.1 -0.7 220\n0.3 0.045 220\n0.6 0.47 220\n1.1 1.03 220", 220, 0);
}

Test(potential_file, the_potential_at_the_origin_may_be_infinite) {
    check_row("r V\n0 -inf\n0.1 -700\n0.3 45\n0.6 470\n1.1 1030", 0, 0);
    check_row("0 -inf\n0.1 -700\n0.3 45\n0.6 470\n1.1 1030", 0, 0);
}
