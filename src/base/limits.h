/* The stated limits of a study. Beyond them it is refused before any work. */
#ifndef ONIUM_BASE_LIMITS_H
#define ONIUM_BASE_LIMITS_H

#define LIMIT_PAIRS 1000000 /* also quarks, and antiquarks, in an event of a file */
#define LIMIT_EVENTS 1000000000
#define LIMIT_EVENT_NUMBERS 4294967296 /* first_event + events: the random streams' key */
#define LIMIT_SAMPLES 1000000
#define LIMIT_STEPS 1e12
#define LIMIT_THREADS 4096

#define LIMIT_COLDEST 60.0 /* MeV; the running coupling has its pole at 43 MeV */
#define LIMIT_HOTTEST 5000.0
#define CRITICAL_TEMPERATURE 160.0 /* the model is not meant for a colder plasma */

#define LIMIT_SETTINGS_BYTES 1000000
#define LIMIT_TEMPERATURE_BYTES 1000000000
#define LIMIT_TEMPERATURE_ROWS 10000000
#define LIMIT_POTENTIAL_BYTES 100000000
#define LIMIT_INITIAL_BYTES 1000000000000 /* streamed: only heavy quarks take memory */
#define LIMIT_INITIAL_QUARKS 100000000
#define LIMIT_POSITION 1e6 /* fm, each component */
#define LIMIT_MOMENTUM 1e8 /* MeV */

#define LIMIT_PAIR_MOMENTUM 30000.0 /* MeV; the transverse momenta of raa are drawn below it */

#endif
