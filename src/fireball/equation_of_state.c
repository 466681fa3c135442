#include "fireball/equation_of_state.h"

#include "base/limits.h"
#include "base/units.h"

#define DERIVATIVE_STEP 1e-4 /* of the temperature */
#define ROOT_TOLERANCE 1e-10
enum { MOST_ITERATIONS = 100 };

double lattice_pressure(const double temperature) {
    const double t = temperature / 154, t2 = t * t, t4 = t2 * t2;
    return (1 + tanh(3.8706 * (t - 0.9761))) / 2 *
           (95 * M_PI * M_PI / 180 - 8.7704 / t + 3.92 / t2 + 0.3419 / t4) /
           (1 - 1.26 / t + 0.8425 / t2 - 0.0475 / t4);
}

struct thermodynamics {
    double pressure, energy, heat_capacity, sound_speed;
};

/* s = dp/dT, e = T s - p and c_s^2 = s / (de/dT). */
static struct thermodynamics thermodynamics_at(scaled_pressure *pressure, const double t) {
    const double step = DERIVATIVE_STEP * t;
    double p[3];
    for (int i = 0; i < 3; i++) {
        const double near = t + (i - 1) * step;
        p[i] = pressure(near) * near * pow(near / HBAR_C, 3);
    }
    const double entropy = (p[2] - p[0]) / (2 * step);
    const double heat_capacity = t * (p[0] - 2 * p[1] + p[2]) / (step * step);
    return (struct thermodynamics){p[1], t * entropy - p[1], heat_capacity,
                                   sqrt(entropy / heat_capacity)};
}

static double fourth_root(const double x) {
    return sqrt(sqrt(x));
}

void eos_init(struct equation_of_state *eos, scaled_pressure *pressure) {
    const double last_root = fourth_root(thermodynamics_at(pressure, LIMIT_HOTTEST).energy);
    double temperature = EOS_COLDEST;
    struct thermodynamics here = thermodynamics_at(pressure, temperature);
    eos->first_root = fourth_root(here.energy);
    eos->rows_per_root = (EOS_ROWS - 1) / (last_root - eos->first_root);
    for (int i = 0; i < EOS_ROWS; i++) {
        const double energy = pow(eos->first_root + i / eos->rows_per_root, 4);
        /* Newton's method, from the row before, has converged by then. */
        for (int iteration = 0; iteration < 4; iteration++) {
            temperature += (energy - here.energy) / here.heat_capacity;
            here = thermodynamics_at(pressure, temperature);
        }
        eos->row[i] = (struct eos_row){here.pressure / here.energy, here.sound_speed, temperature};
    }
}

/* Where w = p/e is constant, T goes as e^(w / (1 + w)). */
double eos_temperature(const struct equation_of_state *eos, const double energy) {
    const double root = fourth_root(energy);
    const double last_root = eos->first_root + (EOS_ROWS - 1) / eos->rows_per_root;
    const struct eos_row row = eos_row_at(eos, root);
    if (root >= eos->first_root && root <= last_root)
        return row.temperature;
    return row.temperature * pow(root / (root > last_root ? last_root : eos->first_root),
                                 4 * row.pressure_ratio / (1 + row.pressure_ratio));
}

double eos_entropy(const struct equation_of_state *eos, const double energy) {
    return energy * (1 + eos_row_at(eos, fourth_root(energy)).pressure_ratio) /
           eos_temperature(eos, energy);
}

/* Newton's method in the logarithms. With w = p/e, d ln e = (1 + w) d ln s. */
double eos_energy_at_entropy(const struct equation_of_state *eos, const double entropy) {
    if (!(entropy > 0))
        return 0;
    double energy = EOS_COLDEST * entropy, ratio = 0;
    for (int i = 0; i < MOST_ITERATIONS && fabs(ratio - 1) > ROOT_TOLERANCE; i++) {
        ratio = entropy / eos_entropy(eos, energy);
        energy *= pow(ratio, 1 + eos_row_at(eos, fourth_root(energy)).pressure_ratio);
    }
    return energy;
}

/* d ln e / d ln T is 4 or more, so this approaches from one side. */
double eos_energy_at_temperature(const struct equation_of_state *eos, const double temperature) {
    if (!(temperature > 0))
        return 0;
    double energy = 1, ratio = 0;
    for (int i = 0; i < MOST_ITERATIONS && fabs(ratio - 1) > ROOT_TOLERANCE; i++) {
        ratio = temperature / eos_temperature(eos, energy);
        energy *= pow(ratio, 4);
    }
    return energy;
}
