/* Prints the default thread count. */
#include "host.h"

int main(void) {
    uint32_t first = latqmc_threads();
    OK(latqmc_set_threads(9));
    EXPECT(latqmc_threads() == 9);
    OK(latqmc_set_threads(0));
    EXPECT(latqmc_threads() == first);
    return printf("%u", (unsigned)first) < 0;
}
