/* The potential between a table's rows and below them, at seeded random tables. */
#include "plasma/potential_table.h"
#include "tests/support/media.h"

enum { TABLES = 200, MOST_ROWS = 40, SAMPLES = 12 };

static double at(const struct potential_table *table, const double temperature, const double r) {
    double potential;
    potential_table_sample(table, temperature, 1, &r, &potential);
    return potential;
}

struct cornell {
    double strength, constant, tension;
};

static struct cornell drawn_cornell(struct draws *draws) {
    const double strength = draw_between(draws, 40, 120), constant = draw_between(draws, -900, 900);
    return (struct cornell){strength, constant, draw_between(draws, 600, 1200)};
}

static double cornell_at(const struct cornell form, const double r) {
    return form.constant + form.tension * r - form.strength / r;
}

/* Neighbouring gaps differ by up to a factor of 100. */
static struct potential_table uneven_table(struct potential_row row[MOST_ROWS],
                                           const struct cornell form, struct draws *draws) {
    const size_t rows = (size_t)draw_between(draws, POTENTIAL_LEAST_ROWS, MOST_ROWS);
    double r = draw_logarithmic(draws, 0.01, 0.4);
    for (size_t i = 0; i < rows; i++) {
        row[i] = (struct potential_row){.r = r, .potential = cornell_at(form, r)};
        r += draw_logarithmic(draws, 0.005, 0.5);
    }
    return (struct potential_table){.rows = rows, .row = row};
}

Test(potential_table, cornells_form_is_exact_whatever_stands_at_the_origin) {
    struct draws draws = draws_from(20);
    for (int trial = 0; trial < TABLES; trial++) {
        struct potential_row row[MOST_ROWS];
        const struct cornell form = drawn_cornell(&draws);
        const struct potential_table table = uneven_table(row, form, &draws);
        if (trial % 2)
            row[0] = (struct potential_row){.potential = draw_between(&draws, -1e4, 1e3)};
        const double end = row[table.rows - 1].r;
        for (int sample = 0; sample < SAMPLES; sample++) {
            const double r = draw_logarithmic(&draws, 1e-3, 2 * end);
            const double expected = cornell_at(form, fmin(r, end)) - cornell_at(form, end);
            CHECK_CLOSE(at(&table, 200, r), expected, 1e-6 * (1 + fabs(expected)));
        }
    }
}

Test(potential_table, noisy_rows_are_joined_monotonically) {
    struct draws draws = draws_from(21);
    for (int trial = 0; trial < TABLES; trial++) {
        struct potential_row row[MOST_ROWS];
        const struct potential_table table = uneven_table(row, drawn_cornell(&draws), &draws);
        const double noise = draw_logarithmic(&draws, 0.1, 100);
        for (size_t i = 0; i < table.rows; i++)
            row[i].potential += draw_between(&draws, -noise, noise);
        row[table.rows - 1].r += trial % 2 ? 10 : 0;
        const double threshold = row[table.rows - 1].potential;
        for (size_t i = 0; i + 1 < table.rows; i++) {
            const double direction = copysign(1, row[i + 1].potential - row[i].potential);
            double before = row[i].potential - threshold;
            for (int sample = 1; sample <= SAMPLES; sample++) {
                const double value =
                    at(&table, 200, row[i].r + (row[i + 1].r - row[i].r) * sample / SAMPLES);
                CHECK_CLOSE(fmin(direction * (value - before), 0), 0, 1e-8);
                before = value;
            }
            CHECK_CLOSE(before, row[i + 1].potential - threshold, 1e-8);
        }
    }
}

Test(potential_table, below_rising_rows_the_core_keeps_falling) {
    struct draws draws = draws_from(22);
    for (int trial = 0; trial < TABLES; trial++) {
        struct potential_row row[MOST_ROWS];
        const struct potential_table table = uneven_table(row, drawn_cornell(&draws), &draws);
        for (size_t i = 1; i < table.rows; i++)
            row[i].potential = row[i - 1].potential + draw_logarithmic(&draws, 1, 300);
        double outside = at(&table, 200, row[0].r);
        for (int sample = SAMPLES - 1; sample > 0; sample--) {
            const double value = at(&table, 200, row[0].r * sample / SAMPLES);
            cr_assert(value <= outside + 1e-8, "table %d rises inwards", trial);
            outside = value;
        }
    }
}

Test(potential_table, a_finite_well_gains_no_coulomb_core) {
    struct potential_row row[9];
    for (size_t i = 0; i < 9; i++)
        row[i] = (struct potential_row){.r = 0.15 * (i + 1), .potential = 37.0 * (i + 1) * (i + 1)};
    const struct potential_table table = {.rows = 9, .row = row};
    for (int i = 1; i < 15; i++)
        CHECK_CLOSE(at(&table, 200, 0.01 * i), 37 * (pow(i / 15.0, 2) - 81), 1e-9);
}

Test(potential_table, temperatures_with_distances_of_their_own_mix_linearly) {
    const struct cornell form[] = {{90, 10, 1000}, {70, -300, 800}, {65, 50, 200}};
    const double temperature[] = {150, 190, 340}, spacing[] = {0.2, 0.25, 0.15};
    struct potential_row row[15];
    for (size_t i = 0; i < 15; i++) {
        const double r = spacing[i / 5] * (i % 5 + 1);
        row[i] =
            (struct potential_row){temperature[i / 5], r, cornell_at(form[i / 5], r), 0, NAN, 0};
    }
    const struct potential_table table = {.rows = 15, .row = row};
    CHECK_CLOSE(at(&table, 220, 0.33),
                0.8 * (cornell_at(form[1], 0.33) - cornell_at(form[1], 1.25)) +
                    0.2 * (cornell_at(form[2], 0.33) - cornell_at(form[2], 0.75)),
                1e-9);
    CHECK_CLOSE(potential_table_start(&table, 150), 0.2, 0);
    CHECK_CLOSE(potential_table_start(&table, 160), 0.25, 0);
    CHECK_CLOSE(potential_table_start(&table, 340), 0.15, 0);
}
