/* Against a separate implementation with dense friction and dt = 0.02 fm. */
#include "tests/support/test_run.h"

enum { LINE = 256, FIELDS = 7 };

static FILE *open_reference(const char *name) {
    const char *const source = getenv("ONIUM_SRCDIR");
    char text[LINE * 16];
    snprintf(text, sizeof text, "%s/tests/support/reference/%s", source ? source : ".", name);
    FILE *const file = fopen(text, "r");
    cr_assert(file && fgets(text, sizeof text, file), "cannot read %s", name);
    return file;
}

/* Leaves the first field in `line`, and reads every field as a number. */
static bool read_row(FILE *file, char line[LINE], double field[FIELDS]) {
    if (!fgets(line, LINE, file))
        return false;
    char *rest = line;
    for (size_t i = 0; i < FIELDS && rest; i++)
        field[i] = strtod(strsep(&rest, "\t"), NULL);
    return true;
}

static void check_agreement(const struct estimate ours, const double value, const double error,
                            const double allowance) {
    CHECK_CLOSE(ours.value, value, 3.5 * hypot(ours.error, error) + allowance);
}

Test(reference, lifetimes_and_feed_down_of_one_pair) {
    enum { TEMPERATURE = 1, PREPARED_AT, LIFETIME, LIFETIME_ERROR, FEED_DOWN, FEED_DOWN_ERROR };
    FILE *const file = open_reference("one_pair.tsv");
    char state[LINE];
    double row[FIELDS] = {0};
    size_t rows = 0;
    for (; read_row(file, state, row); rows++) {
        struct test_run *const run =
            TEST_RUN(NULL,
                     "state=%s temperature=%g prepare_temperature=%g pairs=1 box=none "
                     "measure=lifetime duration=600 events=%d",
                     state, row[TEMPERATURE], row[PREPARED_AT], row[LIFETIME] > 8 ? 4000 : 10000);
        /* The reference counts the whole of a pair's last step, and we count half. */
        check_agreement(test_row(run, "lifetime_fm"), row[LIFETIME], row[LIFETIME_ERROR],
                        row[LIFETIME] > 0 ? 0.01 : 0);
        check_agreement(test_row(run, "feed_down"), row[FEED_DOWN], row[FEED_DOWN_ERROR], 0);
        test_run_free(run);
    }
    fclose(file);
    cr_assert(rows == 18);
}

Test(reference, survival_in_the_box) {
    enum { PAIRS, TEMPERATURE, TIME, FRACTION, FRACTION_ERROR };
    FILE *const file = open_reference("box_survival.tsv");
    char line[LINE];
    double row[FIELDS] = {0};
    size_t rows = 0;
    struct test_run *run = NULL;
    for (; read_row(file, line, row); rows++) {
        if (run && (row[PAIRS] != run->study.settings.pairs ||
                    row[TEMPERATURE] != run->study.settings.temperature)) {
            test_run_free(run);
            run = NULL;
        }
        if (!run)
            run = TEST_RUN(NULL, "pairs=%g temperature=%g box=4 duration=20 samples=20 events=%d",
                           row[PAIRS], row[TEMPERATURE], row[PAIRS] > 10 ? 64 : 800);
        const size_t at = (size_t)row[TIME];
        const struct estimate ours = {test_column(run, "series", "bound_fraction")[at],
                                      test_column(run, "series", "bound_fraction_err")[at]};
        check_agreement(ours, row[FRACTION], row[FRACTION_ERROR], 0);
    }
    fclose(file);
    cr_assert(rows == 8);
    test_run_free(run);
}
