/* Every numerical tolerance of the kernels and their tables. */
#ifndef ONIUM_HTL_TOLERANCES_H
#define ONIUM_HTL_TOLERANCES_H

#include <float.h>

/* Allowed for the rounding in a formula, as a share of the sum of its terms' sizes. */
#define ROUNDING (16 * DBL_EPSILON)

/* A kernel's integral, as a share of its largest value or, at long range, of its envelope. */
#define KERNEL_TOLERANCE 1e-13

/* The string's part of W, as a share of its size. */
#define STRING_TOLERANCE 1e-11

/* Tables, as a share of each kernel's largest value. */
#define TABLE_TOLERANCE 1e-8
#define FAMILY_TOLERANCE 1e-6

/* How a table's tolerance is spent. The cubics have a rigorous bound and can use nearly all of it;
 * the errors of the Chebyshev panels and of the far field are estimates, and get a margin. */
#define CUBIC_SHARE 0.95
#define PANEL_SHARE 0.002
#define FAR_FIELD_SHARE 0.25

/* The part of FAMILY_TOLERANCE for the exact tables; the rest is for interpolating between them. */
#define FAMILY_NODE_SHARE 0.25

/* The moments that bound a kernel's fourth derivative, relative. */
#define DERIVATIVE_BOUND_TOLERANCE 1e-6

#endif
