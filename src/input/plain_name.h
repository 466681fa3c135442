/* Names of particles and quantities, freed of the ways in which people typeset them. */
#ifndef ONIUM_INPUT_PLAIN_NAME_H
#define ONIUM_INPUT_PLAIN_NAME_H

struct plain_name {
    char text[96];
};

/* In lower case, with Greek letters spelled out, primes as ', and without blanks or any of /_-().
 * Other marks stay, since they may make it another state. */
struct plain_name plain_name_with_marks(const char *text);

/* Only the letters and digits of that. */
struct plain_name plain_name_of(const char *text);

#endif
