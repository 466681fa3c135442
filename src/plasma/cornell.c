#include "plasma/cornell.h"

#include "base/units.h"

#include <math.h>

static double with_breaking(const double energy) {
    const double beyond = fabs(energy - CORNELL_BREAKING_ENERGY) / CORNELL_BREAKING_WIDTH;
    return fmin(energy, CORNELL_BREAKING_ENERGY) - CORNELL_BREAKING_WIDTH * log1p(exp(-beyond));
}

double cornell_threshold(const struct cornell cornell) {
    const double mu = cornell.screening_mass;
    if (mu == 0)
        return with_breaking(cornell.tension > 0 ? INFINITY : 0);
    return with_breaking(2 * cornell.tension * HBAR_C / mu - cornell.strength * mu);
}

double cornell_potential(const struct cornell cornell, const double s) {
    const double x = cornell.screening_mass * s / HBAR_C, screened = exp(-x);
    /* The terms in 2 sigma/mu are taken together, since they cancel as mu goes to 0. */
    const double string = cornell.tension * s * (x > 0 ? -2 * expm1(-x) / x - screened : 1);
    const double coulomb = -cornell.strength * (cornell.screening_mass + HBAR_C * screened / s);
    return fmin(with_breaking(string + coulomb) - cornell_threshold(cornell), 0);
}
