#include "htl/imaginary_fit.h"

#include "base/barrier.h"
#include "base/limits.h"
#include "base/matrix.h"
#include "base/pool.h"
#include "base/units.h"
#include "htl/propagator.h"

#include <gsl/gsl_integration.h>
#include <gsl/gsl_interp.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The knots are evenly spaced below this, in MeV, and geometrically above. */
static const double KNOT_SCALE = 50;

/* A miss is relative to the row plus this share of the largest, so that tiny rows do not rule. */
static const double SMALL_ROW = 0.02;

/* What a row is taken to be known to, beyond its stated error. */
static const double ROW_DOUBT = 0.01;

/* A miss that changes no result, so that a closer fit would only follow rounding. */
static const double NEGLIGIBLE_MISS = 1e-5;

/* About as many features as a table resolves. Each may be left off by the rows' scatter. */
static const double FEATURES = 8;

/* Beyond twice the rows' errors, and relative to the row plus a share of the largest. Noise of a
 * few per cent stays below both, and so does a linear rise, which the cutoff rounds off at small r.
 */
static const double REFUSED_RESIDUAL = 0.1, REFUSED_MISS = 0.3, JUDGED_SMALL_ROW = 0.1;

/* The weight of the rows against the distance from the plasma's own rises by steps. */
static const double FIRST_WEIGHT = 1e-7, WEIGHT_GROWTH = 3;
enum { WEIGHT_STEPS = 32 };

enum { GAUSS_POINTS = 12, MOST_BANDS = 96 };

/* Of the integral at the fit. */
static const double RANGE_ACCURACY = 2e-3;

static double own_density(const struct fitted_curve *curve, const double k) {
    const double screened = k * k + curve->debye_mass * curve->debye_mass;
    return curve->strength * k / (screened * screened);
}

double fitted_density(const struct fitted_blend *blend, const double k) {
    const double *const knot = blend->curve[0]->knot;
    const size_t j = gsl_interp_bsearch(knot, k, 0, FIT_KNOTS - 1);
    const double t = fmin((k - knot[j]) / (knot[j + 1] - knot[j]), 1);
    double density = 0;
    for (size_t c = 0; c < 2; c++) {
        const struct fitted_curve *const curve = blend->curve[c];
        density += blend->share[c] * own_density(curve, k) *
                   ((1 - t) * curve->ratio[j] + t * curve->ratio[j + 1]);
    }
    return density;
}

/* The integral of R d f is the sum of response[j] ratio[j]. */
static void fill_response(double response[FIT_KNOTS], const struct fitted_curve *curve,
                          const struct medium *medium, mode_function *f, const void *context) {
    /* GSL has a rule of this size as a constant, and allocates nothing. */
    gsl_integration_glfixed_table *const rule = gsl_integration_glfixed_table_alloc(GAUSS_POINTS);
    memset(response, 0, FIT_KNOTS * sizeof *response);
    for (size_t i = 0; i < GAUSS_POINTS; i++) {
        double t, dt;
        gsl_integration_glfixed_point(0, 1, i, &t, &dt, rule);
        for (size_t j = 0; j + 1 < FIT_KNOTS; j++) {
            const double width = curve->knot[j + 1] - curve->knot[j];
            const double k = curve->knot[j] + t * width;
            const double term =
                dt * width * medium_regulator(medium, k) * own_density(curve, k) * f(k, context);
            response[j] += (1 - t) * term;
            response[j + 1] += t * term;
        }
    }
    gsl_integration_glfixed_table_free(rule);
}

static double weighted_sum(const double response[FIT_KNOTS], const double ratio[FIT_KNOTS]) {
    double sum = 0;
    for (size_t j = 0; j < FIT_KNOTS; j++)
        sum += response[j] * ratio[j];
    return sum;
}

double fitted_integral(const struct fitted_blend *blend, const struct medium *medium,
                       mode_function *f, const void *context) {
    double sum = 0, response[FIT_KNOTS];
    for (size_t c = 0; c < 2 && blend->share[c] > 0; c++) {
        fill_response(response, blend->curve[c], medium, f, context);
        sum += blend->share[c] * weighted_sum(response, blend->curve[c]->ratio);
    }
    return sum;
}

static double decoherence_at(const double k, const void *r) {
    return htl_decoherence(k * *(const double *)r / HBAR_C);
}

double fitted_imaginary_part(const struct fitted_blend *blend, const struct medium *medium,
                             const double r) {
    return fitted_integral(blend, medium, decoherence_at, &r);
}

struct fitted_blend imaginary_fit_at(const struct imaginary_fit *fit, const double temperature) {
    const struct fitted_curve *colder = fit->curve, *const last = fit->curve + fit->curves - 1;
    while (colder < last && colder[1].temperature <= temperature)
        colder++;
    if (colder == last || temperature <= colder->temperature)
        return (struct fitted_blend){{colder, colder}, {1, 0}};
    const double share =
        (temperature - colder->temperature) / (colder[1].temperature - colder->temperature);
    return (struct fitted_blend){{colder, colder + 1}, {1 - share, share}};
}

/* The rows of one temperature that have an ImV, with the sign that makes their sum positive. */
struct targets {
    size_t count;
    double largest;
    struct target {
        double r, value, error;
        double size; /* to which a miss is relative */
    } * row;
    double (*response)[FIT_KNOTS];
};

static onium_status find_targets(struct targets *targets, const struct potential_table *table,
                                 const struct fitted_curve *curve, const struct medium *medium,
                                 struct pool *pool, onium_error *error) {
    const struct potential_curve rows = potential_table_curve(table, curve->temperature);
    *targets = (struct targets){0, 0, pool_take(pool, rows.rows, sizeof *targets->row),
                                pool_take(pool, rows.rows, sizeof *targets->response)};
    TRY(pool_status(pool, error));
    double sum = 0;
    for (const struct potential_row *row = rows.row; row < rows.row + rows.rows; row++) {
        if (row->r == 0 || isnan(row->imaginary))
            continue;
        fill_response(targets->response[targets->count], curve, medium, decoherence_at, &row->r);
        targets->row[targets->count++] =
            (struct target){row->r, row->imaginary, row->imaginary_error, 0};
        sum += row->imaginary;
        targets->largest = fmax(targets->largest, fabs(row->imaginary));
    }
    for (struct target *row = targets->row; row < targets->row + targets->count; row++) {
        row->value *= sum < 0 ? -1 : 1;
        row->size = fabs(row->value) + SMALL_ROW * targets->largest;
    }
    return ONIUM_OK;
}

static double doubt_of(const struct target *row) {
    return ROW_DOUBT * row->size + row->error;
}

static double miss_at(const struct targets *targets, const size_t i, const double *ratio) {
    return weighted_sum(targets->response[i], ratio) - targets->row[i].value;
}

static double chi_squared(const struct targets *targets, const double *ratio) {
    double sum = 0;
    for (size_t i = 0; i < targets->count; i++)
        sum += pow(miss_at(targets, i, ratio) / doubt_of(&targets->row[i]), 2);
    return sum;
}

/* Minimises weight chi^2/2 + the sum of (x - 1 - ln x), the ratios' distance from 1, for ever
 * larger weights. The last shows how well the rows can be met, and the first that does as well is
 * taken. */
static onium_status choose_ratios(double ratio[FIT_KNOTS], const struct targets *targets,
                                  struct pool *pool, onium_error *error) {
    const size_t count = targets->count;
    double *const scaled = pool_reals(pool, count * FIT_KNOTS);
    double *const gram = pool_reals(pool, (size_t)FIT_KNOTS * FIT_KNOTS);
    double(*const path)[FIT_KNOTS] = pool_take(pool, WEIGHT_STEPS, sizeof *path);
    TRY(pool_status(pool, error));
    double pull[FIT_KNOTS] = {0}, linear[FIT_KNOTS], misfit[WEIGHT_STEPS] = {0}, slack = 0;
    for (size_t i = 0; i < count; i++) {
        const struct target *const row = &targets->row[i];
        const double doubt = doubt_of(row);
        slack += pow(NEGLIGIBLE_MISS * row->size / doubt, 2) +
                 pow(row->error / doubt, 2) / (double)count;
        for (size_t j = 0; j < FIT_KNOTS; j++) {
            scaled[j * count + i] = targets->response[i][j] / doubt;
            pull[j] += scaled[j * count + i] * row->value / doubt;
        }
    }
    matrix_add_square(gram, matrix_of(scaled, FIT_KNOTS, count));
    matrix_mirror(gram, FIT_KNOTS);
    struct barrier_problem problem = {FIT_KNOTS, .quadratic = gram, .linear = linear};
    double least = INFINITY;
    for (size_t step = 0; step < WEIGHT_STEPS && least > slack; step++) {
        problem.weight = FIRST_WEIGHT * pow(WEIGHT_GROWTH, (double)step);
        for (size_t j = 0; j < FIT_KNOTS; j++) {
            linear[j] = 1 / problem.weight - pull[j];
            path[step][j] = step > 0 ? path[step - 1][j] : 1;
        }
        TRY(barrier_minimise(&problem, path[step], error));
        misfit[step] = chi_squared(targets, path[step]);
        least = fmin(least, misfit[step]);
    }
    if (!isfinite(least))
        return FAIL(error, ONIUM_NUMERICS, "the fit to ImV of potential_file is not finite");
    const double enough =
        least > slack ? least * (1 + fmin(FEATURES / (double)count, 1)) + slack : slack;
    size_t chosen = 0;
    while (!(misfit[chosen] <= enough))
        chosen++;
    memcpy(ratio, path[chosen], sizeof *path);
    return ONIUM_OK;
}

static onium_status judge(struct fitted_curve *curve, const struct targets *targets,
                          onium_error *error) {
    double unexplained = 0, worst_unexplained = 0;
    size_t worst = 0;
    for (size_t i = 0; i < targets->count; i++) {
        const struct target *const row = &targets->row[i];
        const double miss = fabs(miss_at(targets, i, curve->ratio)) / row->size;
        const double beyond = fmax(miss * row->size - 2 * row->error, 0) /
                              (fabs(row->value) + JUDGED_SMALL_ROW * targets->largest);
        curve->residual = hypot(curve->residual, miss / sqrt((double)targets->count));
        unexplained = hypot(unexplained, beyond / sqrt((double)targets->count));
        if (miss > curve->worst_miss)
            curve->worst_miss = miss, curve->worst_r = row->r;
        if (beyond > worst_unexplained)
            worst_unexplained = beyond, worst = i;
    }
    if (unexplained <= REFUSED_RESIDUAL && worst_unexplained <= REFUSED_MISS)
        return ONIUM_OK;
    const struct target *const row = &targets->row[worst];
    return FAIL(error, ONIUM_BAD_INPUT,
                "no Lindblad equation has the ImV of potential_file at T = %g MeV: the closest one "
                "misses its rows by %.0f %% on average, and at %g fm has the magnitude %.3g MeV "
                "where the table has %.3g MeV. |ImV| must start from 0, rise no faster than r^2 "
                "and no more abruptly than cutoff_w allows, "
                "and not fall far again; if the rows are noisy, add a column ImV_err",
                curve->temperature, 100 * curve->residual, row->r,
                weighted_sum(targets->response[worst], curve->ratio), row->value);
}

static onium_status fit_curve(struct fitted_curve *curve, const struct potential_table *table,
                              const struct plasma *plasma, const double casimir, struct pool *pool,
                              onium_error *error) {
    /* The running coupling does not reach as far down as a table may. */
    const struct medium medium = medium_at(plasma, fmax(curve->temperature, LIMIT_COLDEST));
    curve->debye_mass = medium.debye_mass;
    curve->strength =
        casimir * medium.coupling * pow(medium.debye_mass, 2) * medium.temperature / (2 * M_PI);
    const double span = asinh(medium_highest_k(&medium) / KNOT_SCALE);
    for (size_t j = 0; j < FIT_KNOTS; j++)
        curve->knot[j] = KNOT_SCALE * sinh(span * (double)j / (FIT_KNOTS - 1));
    struct targets targets;
    TRY(find_targets(&targets, table, curve, &medium, pool, error));
    if (targets.count == 0)
        return FAIL(error, ONIUM_BAD_INPUT, "potential_file gives no ImV at T = %g MeV",
                    curve->temperature);
    if (targets.largest == 0) /* all rows are 0, and so are the ratios */
        return ONIUM_OK;
    TRY(choose_ratios(curve->ratio, &targets, pool, error));
    return judge(curve, &targets, error);
}

const struct fitted_curve *imaginary_fit_worst(const struct imaginary_fit *fit) {
    const struct fitted_curve *worst = fit->curve;
    for (size_t c = 1; c < fit->curves; c++)
        worst = fit->curve[c].residual > worst->residual ? &fit->curve[c] : worst;
    return worst;
}

onium_status imaginary_fit_init(struct imaginary_fit *fit, const struct potential_table *table,
                                const struct plasma *plasma, const double casimir,
                                struct notes *notes, onium_error *error) {
    size_t curves = 0;
    for (double t = 0; isfinite(t = potential_table_next_temperature(table, t));)
        curves++;
    *fit = (struct imaginary_fit){0, calloc(curves + 1, sizeof *fit->curve)};
    if (!fit->curve)
        return FAIL_NO_MEMORY(error);
    for (double t = 0; fit->curves < curves; fit->curves++) {
        struct fitted_curve *const curve = &fit->curve[fit->curves];
        t = curve->temperature = potential_table_next_temperature(table, t);
        struct pool pool = {0};
        const onium_status status = fit_curve(curve, table, plasma, casimir, &pool, error);
        pool_free(&pool);
        TRY(status);
    }
    const struct fitted_curve *const worst = imaginary_fit_worst(fit);
    notes_add(notes,
              "ImV of potential_file sets the jumps, in place of the model's own W. It is met "
              "within %.2g %% (root mean square) at its worst temperature, %g MeV, where the row "
              "at %g fm is missed by %.2g %%",
              100 * worst->residual, worst->temperature, worst->worst_r, 100 * worst->worst_miss);
    return ONIUM_OK;
}

bool imaginary_fit_is_sound(const struct imaginary_fit *fit) {
    bool sound = fit->curves > 0;
    for (size_t c = 0; sound && c < fit->curves; c++) {
        const struct fitted_curve *const curve = &fit->curve[c];
        sound = curve->temperature > (c > 0 ? curve[-1].temperature : 0) && curve->debye_mass > 0 &&
                curve->strength > 0 &&
                isfinite(curve->temperature + curve->debye_mass + curve->strength);
        for (size_t j = 0; j < FIT_KNOTS; j++)
            sound &= curve->ratio[j] >= 0 && isfinite(curve->ratio[j] + curve->knot[j]) &&
                     curve->knot[j] == fit->curve->knot[j] &&
                     (j > 0 ? curve->knot[j] > curve->knot[j - 1] : curve->knot[j] == 0);
    }
    return sound;
}

/* Two linear programs. Of a long table they take evenly spread rows, which can only widen it. */
static onium_status curve_range(const struct fitted_curve *curve, const struct targets *targets,
                                const double response[FIT_KNOTS], double range[2],
                                struct pool *pool, onium_error *error) {
    const double fitted = range[0] = range[1] = weighted_sum(response, curve->ratio);
    if (!(fitted > 0))
        return ONIUM_OK;
    const size_t bands = targets->count < MOST_BANDS ? targets->count : MOST_BANDS;
    double *const band = pool_reals(pool, bands * FIT_KNOTS);
    TRY(pool_status(pool, error));
    double centre[MOST_BANDS], linear[FIT_KNOTS], ratio[FIT_KNOTS];
    for (size_t b = 0; b < bands; b++) {
        const size_t i = bands > 1 ? b * (targets->count - 1) / (bands - 1) : 0;
        const struct target *const row = &targets->row[i];
        const double width = ROW_DOUBT * fabs(row->value) + NEGLIGIBLE_MISS * row->size +
                             row->error + fabs(miss_at(targets, i, curve->ratio));
        centre[b] = row->value / width;
        for (size_t j = 0; j < FIT_KNOTS; j++)
            band[b * FIT_KNOTS + j] = targets->response[i][j] / width;
    }
    struct barrier_problem problem = {FIT_KNOTS, bands, NULL, linear, band, centre, 0};
    const double barriers = FIT_KNOTS + 2.0 * (double)bands;
    for (size_t end = 0; end < 2; end++) {
        memcpy(ratio, curve->ratio, sizeof ratio);
        for (size_t j = 0; j < FIT_KNOTS; j++)
            linear[j] = (end ? -1 : 1) * response[j] / fitted;
        for (int step = -3; step <= 0; step++) {
            problem.weight = barriers / RANGE_ACCURACY * pow(10, step);
            TRY(barrier_minimise(&problem, ratio, error));
        }
        range[end] = (end ? fmax : fmin)(weighted_sum(response, ratio), fitted);
    }
    return ONIUM_OK;
}

onium_status fitted_integral_range(const struct fitted_blend *blend,
                                   const struct potential_table *table, const struct medium *medium,
                                   mode_function *f, const void *context, double range[2],
                                   onium_error *error) {
    range[0] = range[1] = 0;
    for (size_t c = 0; c < 2 && blend->share[c] > 0; c++) {
        double response[FIT_KNOTS], part[2] = {0};
        fill_response(response, blend->curve[c], medium, f, context);
        struct pool pool = {0};
        struct targets targets;
        onium_status status = find_targets(&targets, table, blend->curve[c], medium, &pool, error);
        if (status == ONIUM_OK)
            status = curve_range(blend->curve[c], &targets, response, part, &pool, error);
        pool_free(&pool);
        TRY(status);
        range[0] += blend->share[c] * part[0];
        range[1] += blend->share[c] * part[1];
    }
    return ONIUM_OK;
}
