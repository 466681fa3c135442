/* From settings and input files to the parameters that the physics takes. What these return borrows
 * from the study. */
#ifndef ONIUM_STUDY_PARAMETERS_H
#define ONIUM_STUDY_PARAMETERS_H

#include "study/study.h"

struct plasma study_plasma(const struct study *study);
struct history_parameters study_history(const struct study *study);
struct langevin_parameters study_langevin(const struct study *study);
struct lindblad_parameters study_lindblad(const struct study *study);
struct raa_parameters study_raa(const struct study *study);

#endif
