/* Energies, masses and momenta are in MeV; lengths and times in fm; c = 1. */
#ifndef ONIUM_BASE_UNITS_H
#define ONIUM_BASE_UNITS_H

#define HBAR_C 197.3269804 /* MeV fm */
#define MEV_PER_GEV 1000.0

#endif
