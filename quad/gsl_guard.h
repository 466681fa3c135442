/* GSL's default error handler aborts, and there is one handler for the whole process. */
#ifndef ONIUM_QUAD_GSL_GUARD_H
#define ONIUM_QUAD_GSL_GUARD_H

/* Call before any GSL function that can fail. The first call turns the default handler off, so
 * that GSL reports through its return values; a handler that the host program installed stays.
 * Thread-safe, and next to free after the first call. */
void quad_guard_gsl(void);

#endif
