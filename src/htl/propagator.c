#include "htl/propagator.h"

#include <float.h>
#include <math.h>

/* Re Pi / m^2 at u = omega/k. Far outside the light cone the logarithm cancels the 1. */
static double screening(const double u) {
    if (fabs(u) < 2)
        return 1 - u * atanh(fabs(u) < 1 ? u : 1 / u);
    double sum = 0;
    double power = 1;
    for (int n = 1; power > DBL_EPSILON / 8; n++) {
        sum += power / (2 * n + 1);
        power /= u * u;
    }
    return -sum / (u * u);
}

/* Im Pi / omega. */
static double landau_damping(const struct medium *medium, const double omega, const double k) {
    return fabs(omega) < k ? M_PI * medium->debye_mass * medium->debye_mass / (2 * k) : 0;
}

double complex htl_retarded(const struct medium *medium, const double omega, const double k) {
    const double real = k * k + medium->debye_mass * medium->debye_mass * screening(omega / k);
    return -1 / (real + I * omega * landau_damping(medium, omega, k));
}

static double spectral_over_omega(const struct medium *medium, const double omega, const double k) {
    if (fabs(omega) >= k)
        return 0;
    const double size = cabs(htl_retarded(medium, omega, k));
    return 2 * landau_damping(medium, omega, k) * size * size;
}

double htl_spectral(const struct medium *medium, const double omega, const double k) {
    return omega * spectral_over_omega(medium, omega, k);
}

/* omega N(omega). */
static double thermal_energy(const double omega, const double temperature) {
    const double x = omega / temperature;
    return x == 0 ? temperature : temperature * (x / expm1(x));
}

double htl_lesser(const struct medium *medium, const double omega, const double k) {
    return thermal_energy(omega, medium->temperature) * spectral_over_omega(medium, omega, k);
}

double htl_greater(const struct medium *medium, const double omega, const double k) {
    return thermal_energy(-omega, medium->temperature) * spectral_over_omega(medium, omega, k);
}

double htl_decoherence(const double u) {
    if (u >= 1)
        return 1 - sin(u) / u;
    double sum = 0, term = u * u / 6;
    for (int n = 2; fabs(term) > DBL_EPSILON * sum; n++) {
        sum += term;
        term *= -u * u / (2 * n * (2 * n + 1));
    }
    return sum;
}
