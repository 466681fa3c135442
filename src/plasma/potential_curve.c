#include "plasma/potential_curve.h"

#include <math.h>

/* The core comes from rows at least this factor apart, since closer ones amplify noise. */
static const double CORE_ROW_RATIO = 1.25;

/* About what the running of the coupling does to a while r halves. No row can exclude it. */
static const double CORE_LEAST_DOUBT = 0.15;

/* An interval's a is at most this times the smaller of its neighbours', or a kink would spread. */
static const double LARGEST_STRENGTH_RATIO = 3;

struct point {
    double r, potential;
};

static struct point point_at(const struct potential_curve curve, const size_t i) {
    const struct potential_row *const row = &curve.row[i], *const last = &curve.row[curve.rows - 1];
    const double shift =
        curve.reading == READING_ERRORS && row != last ? row->error + last->error : 0;
    return (struct point){row->r, row->potential - last->potential - shift};
}

static double slope(const struct point p, const struct point q) {
    return (q.potential - p.potential) / (q.r - p.r);
}

static double second_difference(const struct point p, const struct point q, const struct point s) {
    return (slope(q, s) - slope(p, q)) / (s.r - p.r);
}

/* The a of Cornell's form through three points, in any order. */
static double strength(const struct point p, const struct point q, const struct point s) {
    return -p.r * q.r * s.r * second_difference(p, q, s);
}

static double clamp(const double value, const double low, const double high) {
    return fmin(fmax(value, low), high);
}

/* The last row at or below r, or the first of all. */
static size_t row_below(const struct potential_curve curve, const double r) {
    size_t low = 0;
    for (size_t high = curve.rows; high - low > 1;) {
        const size_t middle = (low + high) / 2;
        *(curve.row[middle].r <= r ? &low : &high) = middle;
    }
    return low;
}

/* Four rows, or three if there are no more. */
static size_t choose_core_points(const struct potential_curve curve, struct point point[4]) {
    const size_t count = curve.rows < 4 ? curve.rows : 4;
    point[0] = point_at(curve, 0);
    for (size_t k = 1; k < count; k++) {
        const size_t next = row_below(curve, CORE_ROW_RATIO * point[k - 1].r) + 1;
        const size_t latest = curve.rows - count + k;
        point[k] = point_at(curve, next < latest ? next : latest);
    }
    return count;
}

/* It passes through three rows for any a. Their own a is extrapolated to r = 0 with a fourth, which
 * gives nearly 0 for a potential that is finite there. */
static double core_at(const struct potential_curve curve, const double r) {
    struct point point[4] = {0};
    const size_t count = choose_core_points(curve, point);
    const struct point p = point[0], q = point[1], s = point[2];
    const double inner = strength(p, q, s), outer = count > 3 ? strength(q, s, point[3]) : inner;
    const double trend = (inner - outer) * p.r / (point[count - 1].r - p.r);
    double a = inner > 0 ? fmax(inner + trend, 0) : 0;
    if (curve.reading == READING_CORE)
        a += fabs(trend) + CORE_LEAST_DOUBT * fabs(inner);

    /* A parabola that would turn upwards on the way in stays at its minimum. */
    const double bend = second_difference(p, q, s), rise = slope(p, q);
    const double x = bend > 0 && rise >= 0 ? clamp((p.r + q.r - rise / bend) / 2, r, p.r) : r;
    return p.potential + (x - p.r) * (rise + bend * (x - q.r)) -
           a * (1 - r / p.r) * (1 - r / q.r) * (1 - r / s.r) / r;
}

/* The sigma of Cornell's form through row i and its neighbours, or the three rows at that end. */
static double tension_around(const struct potential_curve curve, const ptrdiff_t i) {
    const size_t middle = (size_t)clamp((double)i, 1, curve.rows - 2.0);
    const struct point p = point_at(curve, middle - 1), q = point_at(curve, middle),
                       s = point_at(curve, middle + 1);
    return slope(p, q) + s.r * second_difference(p, q, s);
}

/* Small where sigma changes steadily from row to row, and large at noise or at a kink nearby. */
static double tension_doubt(const struct potential_curve curve, const ptrdiff_t i) {
    return fabs(tension_around(curve, i - 1) - tension_around(curve, i) -
                tension_around(curve, i + 1) + tension_around(curve, i + 2));
}

/* The a between the rows i and i + 1, from those through each of the two nearest other rows. */
static double interval_strength(const struct potential_curve curve, const size_t i) {
    const struct point p = point_at(curve, i), q = point_at(curve, i + 1);
    const size_t near = i > 0 ? i - 1 : 2;
    const size_t other = curve.rows < 4 ? near : i == 0 ? 3 : i + 2 < curve.rows ? i + 2 : i - 2;
    const struct point s = point_at(curve, near), t = point_at(curve, other);
    const double a_s = strength(p, q, s), a_t = strength(p, q, t);
    const double smooth =
        other == near ? a_s : a_s + (a_t - a_s) * ((p.r + q.r) / 2 - s.r) / (t.r - s.r);

    const double agreed = clamp(0, fmin(a_s, a_t), fmax(a_s, a_t)) * LARGEST_STRENGTH_RATIO;
    /* At these two values of a, V is level at one of the ends. */
    const double scale = slope(p, q) * p.r * q.r / (q.r - p.r);
    const double lowest = fmin(-scale * p.r, scale * q.r),
                 highest = fmax(-scale * p.r, scale * q.r);
    const double a = clamp(clamp(smooth, fmin(agreed, 0), fmax(agreed, 0)), lowest, highest);
    if (curve.reading != READING_BETWEEN_ROWS)
        return a;
    const double doubt = p.r * q.r * tension_doubt(curve, (ptrdiff_t)i) + fabs(a - smooth);
    return a - fmin(doubt, highest - lowest);
}

static struct potential_curve without_origin(const struct potential_curve curve) {
    const size_t skipped = curve.row[0].r == 0;
    return (struct potential_curve){curve.row + skipped, curve.rows - skipped, curve.reading};
}

double potential_curve_start(const struct potential_curve curve) {
    return without_origin(curve).row[0].r;
}

double potential_curve_at(const struct potential_curve given, const double r) {
    const struct potential_curve curve = without_origin(given);
    if (r < curve.row[0].r)
        return core_at(curve, r);
    const size_t i = row_below(curve, r);
    if (i + 1 == curve.rows)
        return 0;
    const struct point p = point_at(curve, i), q = point_at(curve, i + 1);
    return p.potential +
           (r - p.r) * (slope(p, q) + interval_strength(curve, i) * (q.r - r) / (r * p.r * q.r));
}
