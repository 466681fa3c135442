/* Levels from a table, against finite differences in the potential that the table was made from. */
#include "quantum/levels/named_levels.h"
#include "quantum/levels/schrodinger.h"
#include "quantum/levels/table_core.h"
#include "quantum/reports/level_rates.h"
#include "tests/quantum/sphere.h"
#include "tests/support/media.h"

#include <gsl/gsl_cdf.h>

enum { MOST_ROWS = 128 };

static const double TEMPERATURE = 230;

/* Cornell's potential, with a running coupling, screening, and a string that breaks. */
struct exact {
    double strength, running, tension, screening, breaking;
};

static double unshifted(const struct exact *exact, const double r) {
    const double strength = exact->strength / (1 + exact->running * log1p(0.3 / r));
    const double x = exact->screening * r;
    return -strength * exp(-x) / r + exact->tension * r * (x > 0 ? -expm1(-x) / x : 1);
}

static double exact_at(const double r, const void *context) {
    const struct exact *const exact = context;
    return unshifted(exact, fmin(r, exact->breaking)) - unshifted(exact, exact->breaking);
}

static struct pair_model tabulated(struct potential_row row[MOST_ROWS], const struct exact *exact,
                                   const double first, const double step, const size_t rows) {
    for (size_t i = 0; i < rows; i++) {
        const double r = first + i * step;
        row[i] = (struct potential_row){.r = r, .potential = 345 + exact_at(r, exact)};
    }
    struct pair_model model = bottom_model(COLOUR_SU3, INTERACTION_DIPOLE, FREQUENCY_FULL);
    model.kappa_hat = 3;
    model.table = (struct potential_table){.rows = rows, .row = row};
    return model;
}

static double exact_binding(const struct exact *exact, const double mass,
                            const enum level_name name) {
    struct level level = {LEVEL_LABELS[name].nodes, LEVEL_LABELS[name].l, 0};
    CHECK_OK(schrodinger_solve(&(struct radial_problem){exact_at, exact, mass / 2, 0.01, 2}, &level,
                               1, &error));
    return level.binding;
}

static double binding(const struct pair_model *model, const enum level_name name) {
    struct pool pool = {0};
    struct named_levels levels;
    CHECK_OK(named_levels_find(&levels, model, TEMPERATURE, 1.4, &pool, &error));
    pool_free(&pool);
    return levels.level[name].binding;
}

/* Either route samples the kink where the string breaks, which costs it some 20 keV. */
static const double KINK_ERROR = 0.05;

Test(table_errors, a_far_row_and_a_late_first_row_leave_cornells_levels) {
    const struct exact exact = {.strength = 88, .tension = 930, .breaking = 1.3};
    struct potential_row row[MOST_ROWS];
    struct pair_model model = tabulated(row, &exact, 0.25, 0.075, 16);
    row[15].r = 12;
    CHECK_CLOSE(binding(&model, LEVEL_1S), exact_binding(&exact, model.mass, LEVEL_1S), KINK_ERROR);
    model.mass = 1500;
    CHECK_CLOSE(binding(&model, LEVEL_2S), exact_binding(&exact, model.mass, LEVEL_2S), KINK_ERROR);
}

enum flaw { RUNNING_CORE, SCREENING, KINK_BETWEEN_ROWS, NOISE, FLAWS };

static struct pair_model drawn_table(struct potential_row row[MOST_ROWS], struct exact *exact,
                                     const enum flaw flaw, struct draws *draws) {
    const double first = flaw == RUNNING_CORE ? draw_between(draws, 0.08, 0.25) : 0.01;
    const double step = draw_between(draws, 0.05, 0.15);
    const size_t rows = (size_t)(draw_between(draws, 1.1, 1.5) / step);
    *exact = (struct exact){.strength = draw_between(draws, 70, 110)};
    exact->tension = draw_between(draws, 700, 1100);
    exact->running = flaw == RUNNING_CORE ? draw_between(draws, 0.2, 0.6) : 0;
    exact->screening = flaw == SCREENING ? draw_between(draws, 0.5, 2) : 0;
    exact->breaking = first + (rows - 1) * step;
    exact->breaking -= flaw == KINK_BETWEEN_ROWS ? draw_between(draws, 1, 3) * step : 0;
    struct pair_model model = tabulated(row, exact, first, step, rows);
    model.mass = draw_logarithmic(draws, 1400, 4900);
    for (size_t i = 0; i < rows && flaw == NOISE; i++) {
        row[i].error = 1 + 8 * row[i].r;
        row[i].potential += gsl_cdf_gaussian_Pinv(draw_between(draws, 0, 1), row[i].error);
    }
    return model;
}

/* The largest true error of a binding over the stated one, in three random tables. */
static double worst_ratio(const enum flaw flaw, double *largest_error) {
    struct draws draws = draws_from(23);
    double worst = 0;
    *largest_error = 0;
    for (int trial = 0; trial < 3; trial++) {
        struct potential_row row[MOST_ROWS];
        struct exact exact;
        const struct pair_model model = drawn_table(row, &exact, flaw, &draws);
        struct level_rates rates[NAMED_LEVELS];
        CHECK_OK(level_rates_compute(rates, &model, TEMPERATURE, 1, &error));
        cr_assert(rates[LEVEL_1S].binding.value > 0);
        for (enum level_name name = 0; name < NAMED_LEVELS; name++) {
            const struct estimate stated = rates[name].binding;
            if (isnan(stated.value))
                continue;
            const double missed = fabs(stated.value - exact_binding(&exact, model.mass, name));
            cr_assert(stated.error > 0);
            worst = fmax(worst, missed / stated.error);
            *largest_error = fmax(*largest_error, missed);
        }
    }
    return worst;
}

/* The stated errors hold, and the closest is at most ten times too large. */
static void check_errors(const enum flaw flaw, const double most) {
    double largest_error;
    const double worst = worst_ratio(flaw, &largest_error);
    cr_assert(worst < most && worst > 0.1, "true over stated error: %g", worst);
}

Test(table_errors, errors_cover_a_coupling_that_runs_below_the_first_row) {
    check_errors(RUNNING_CORE, 1);
}

Test(table_errors, errors_cover_a_string_that_breaks_between_rows) {
    check_errors(KINK_BETWEEN_ROWS, 1);
}

/* The column holds standard errors, so three of them. */
Test(table_errors, errors_cover_the_noise_that_the_table_states) {
    check_errors(NOISE, 3);
}

Test(table_errors, a_screened_potential_needs_only_a_lattices_rows) {
    double largest_error;
    cr_assert(worst_ratio(SCREENING, &largest_error) < 1);
    CHECK_CLOSE(largest_error, 0, 0.2);
}

static void check_covered(const struct estimate stated, const struct estimate truth) {
    CHECK_CLOSE(stated.value, truth.value, stated.error);
    cr_assert(stated.error < 10 * fabs(stated.value - truth.value));
}

Test(table_errors, errors_of_rates_cover_the_rows_that_were_cut_off) {
    const struct exact exact = {.strength = 105, .running = 0.4, .tension = 850, .breaking = 1.2};
    struct potential_row row[MOST_ROWS];
    struct pair_model model = tabulated(row, &exact, 0.01, 0.01, 120);
    struct level_rates whole[NAMED_LEVELS], cut[NAMED_LEVELS];
    CHECK_OK(level_rates_at(whole, &model, TEMPERATURE, 1, 1, &error));
    model.table = (struct potential_table){.rows = 100, .row = row + 20};
    CHECK_OK(level_rates_compute(cut, &model, TEMPERATURE, 1, &error));
    check_covered(cut[LEVEL_1S].width, whole[LEVEL_1S].width);
    check_covered(cut[LEVEL_1S].dissociation, whole[LEVEL_1S].dissociation);
    check_covered(cut[LEVEL_1S].formation, whole[LEVEL_1S].formation);
}

/* Coulomb's 1S has 1 - (1 + x + x^2/2) exp(-x) within x/2 Bohr radii: 4 % for x = 0.75, 32 % for 2.
 */
Test(table_errors, a_note_gives_the_share_below_the_first_row_if_it_is_large) {
    const struct exact exact = {.strength = 120, .breaking = 5};
    const double bohr = 2 * HBAR_C * HBAR_C / (4200 * exact.strength);
    struct potential_row row[MOST_ROWS];
    struct notes notes = {0};
    struct pair_model model = tabulated(row, &exact, 0.375 * bohr, 0.1, 40);
    CHECK_OK(table_core_note(&model, TEMPERATURE, &notes, &error));
    cr_assert(notes.count == 0);
    model = tabulated(row, &exact, bohr, 0.1, 40);
    CHECK_OK(table_core_note(&model, TEMPERATURE, &notes, &error));
    cr_assert(notes.count == 1 && strstr(notes.text[0], "32 % of the 1S"), "%s", notes.text[0]);
}
