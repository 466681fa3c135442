/* The motion between jumps at one temperature: A = -i (H + G) - Gamma/2 - absorber, in MeV. */
#ifndef ONIUM_QUANTUM_DRIFT_H
#define ONIUM_QUANTUM_DRIFT_H

#include "quantum/operators/basis.h"

/* Without frequencies, the sum over all final states is a function of r. */
static inline bool width_is_local(const struct pair_model *model, const struct basis *basis) {
    return model->frequency == FREQUENCY_STATIC && !basis->closed;
}

struct drift_request {
    const struct pair_model *model;
    const struct basis *basis;
    const struct spectrum *spectrum;
    const struct coupling *coupling; /* NULL in vacuum */
    const struct levels *own;        /* the kept eigenstates; the others follow them in memory */
    const struct levels *common;     /* what A is written in */

    /* Of the jumps to the spectrum's blocks, in `own`, on and below the diagonal. */
    const double *width;

    /* Unless it is NULL, the width up to `largest_apart` is taken out of A as D, and -D/2 is
     * written here. A step that takes D together with the jumps keeps the trace even where both are
     * fast. */
    double *kept_apart;
    double largest_apart;
};

/* `drift` holds zeros. */
onium_status drift_build(double complex *drift, const struct drift_request *request,
                         onium_error *error);

#endif
