/* Matter without net baryons, as tables against the energy density. Temperatures are in MeV, energy
 * densities and pressures in MeV/fm^3, and entropy densities in 1/fm^3. */
#ifndef ONIUM_FIREBALL_EQUATION_OF_STATE_H
#define ONIUM_FIREBALL_EQUATION_OF_STATE_H

#include <math.h>
#include <stddef.h>

/* MeV. Below it p/e, and so the speed of sound, is held. */
#define EOS_COLDEST 100.0

enum { EOS_ROWS = 4096 };

struct eos_row {
    double pressure_ratio; /* p/e */
    double sound_speed, temperature;
};

/* The rows are evenly spaced in e^(1/4), from EOS_COLDEST to LIMIT_HOTTEST. Beyond either end p/e
 * is that of the end. */
struct equation_of_state {
    double first_root, rows_per_root;
    struct eos_row row[EOS_ROWS];
};

/* p/T^4 at a temperature. */
typedef double scaled_pressure(double temperature);

/* HotQCD's, with 2+1 flavours: arXiv:1407.6387, eq. (16). */
double lattice_pressure(double temperature);

void eos_init(struct equation_of_state *eos, scaled_pressure *pressure);

/* `root` is e^(1/4). Beyond the table the temperature is that of its end. */
static inline struct eos_row eos_row_at(const struct equation_of_state *eos, const double root) {
    const double place = (root - eos->first_root) * eos->rows_per_root;
    if (!(place > 0 && place < EOS_ROWS - 1))
        return eos->row[place > 0 ? EOS_ROWS - 1 : 0];
    const struct eos_row *const row = eos->row + (int)place;
    const double part = place - (int)place;
    return (struct eos_row){row->pressure_ratio +
                                part * (row[1].pressure_ratio - row->pressure_ratio),
                            row->sound_speed + part * (row[1].sound_speed - row->sound_speed),
                            row->temperature + part * (row[1].temperature - row->temperature)};
}

double eos_temperature(const struct equation_of_state *eos, double energy);
double eos_entropy(const struct equation_of_state *eos, double energy);
double eos_energy_at_entropy(const struct equation_of_state *eos, double entropy);
double eos_energy_at_temperature(const struct equation_of_state *eos, double temperature);

#endif
