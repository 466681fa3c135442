#include "tests/api/given.h"

static double coefficient(const onium_settings *settings, const char *name) {
    double value;
    CHECK_OK(onium_coefficient(settings, name, &value, &error));
    return value;
}

Test(api, version) {
    cr_assert(strcmp(onium_version(), PACKAGE_VERSION) == 0);
}

/* The expected values are from mpmath. */
Test(api, statics_by_name) {
    onium_settings *settings = GIVEN("temperature", "0.16 GeV");
    CHECK_RELATIVE(coefficient(settings, "gamma_per_fm"), 0.21599549569105119, 1e-12);
    double values[2];
    CHECK_OK(onium_kernel(settings, "g2V_MeV", 2, (const double[]){0, 0.01}, values, &error));
    CHECK_RELATIVE(values[0], 1058.6781628092979, 1e-12);
    CHECK_RELATIVE(values[1], 1055.8722549357047, 1e-12);
    CHECK_OK(onium_phi(0.01, values, &error));
    CHECK_RELATIVE(values[0], 0.00017871161558429806, 1e-12);
    onium_settings_free(settings);
}

Test(api, numbers_are_set_exactly) {
    onium_settings *settings = GIVEN("quark", "bottom");
    CHECK_OK(onium_settings_set_number(settings, "temperature", 500.0 / 3, &error));
    CHECK_OK(onium_settings_set_number(settings, "events", 1e6, &error));
    CHECK_CLOSE(coefficient(settings, "T_MeV"), 500.0 / 3, 0);
    CHECK_CLOSE(coefficient(settings, "mass_MeV"), 4200, 0);
    CHECK_FAILS(onium_settings_set_number(settings, "events", 2.5, &error), ONIUM_BAD_INPUT, "2.5");
    CHECK_FAILS(onium_settings_set_number(settings, "dt", NAN, &error), ONIUM_BAD_INPUT, "nan");
    onium_settings_free(settings);
}

Test(api, a_settings_file_is_read_whole_or_not_at_all) {
    onium_settings *settings = GIVEN("cutoff", "2000");
    const struct scratch_file good = scratch_file("[medium]\ntemperature = 250\n"),
                              bad = scratch_file("[medium]\ntemperature = 300\ncutof = 1000\n");
    CHECK_OK(onium_settings_read(settings, good.path, &error));
    CHECK_FAILS(onium_settings_read(settings, bad.path, &error), ONIUM_BAD_INPUT, ":3");
    CHECK_CLOSE(coefficient(settings, "T_MeV"), 250, 0);
    CHECK_CLOSE(coefficient(settings, "cutoff_MeV"), 2000, 0);
    remove(good.path);
    remove(bad.path);
    onium_settings_free(settings);
}

Test(api, bad_arguments_name_their_cause) {
    onium_settings *settings = GIVEN("pairs", "2");
    double value;
    CHECK_FAILS(onium_settings_set(settings, "par", "2", &error), ONIUM_BAD_INPUT, "pairs");
    CHECK_FAILS(onium_coefficient(settings, "gamma", &value, &error), ONIUM_BAD_INPUT,
                "gamma_per_fm");
    CHECK_FAILS(onium_kernel(settings, "g2W_MeV", 1, &(double){-1}, &value, &error),
                ONIUM_BAD_INPUT, "-1");
    CHECK_FAILS(onium_coefficient(NULL, "alpha_s", &value, &error), ONIUM_BAD_INPUT,
                "settings is NULL");
    cr_assert(onium_phi(NAN, &value, NULL) == ONIUM_BAD_INPUT);
    onium_settings_free(settings);
}
