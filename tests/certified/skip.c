/* Built in place of the certified tests when configure does not find Arb. */
#include <stdio.h>

int main(void) {
    enum { AUTOMAKE_SKIP = 77 };
    puts("The kernels are not certified: install libflint-arb-dev and configure --with-arb.");
    return AUTOMAKE_SKIP;
}
