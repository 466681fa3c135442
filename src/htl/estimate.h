#ifndef ONIUM_HTL_ESTIMATE_H
#define ONIUM_HTL_ESTIMATE_H

/* The true value lies within `error` of `value`, rounding included. */
struct estimate {
    double value, error;
};

#endif
