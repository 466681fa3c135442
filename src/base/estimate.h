#ifndef ONIUM_BASE_ESTIMATE_H
#define ONIUM_BASE_ESTIMATE_H

/* Of a computed number, the true value lies within `error` of `value`, rounding included. Of a
 * measured one, `error` is the standard error. */
struct estimate {
    double value, error;
};

#endif
