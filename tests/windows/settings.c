/* The default thread count follows the process's cores, and variables that are set past the C runtime,
 * as a host with another runtime sets them. */
#include "../host/host.h"

#include <windows.h>

static uint32_t threads_with(const char *name, const char *value) {
    EXPECT(SetEnvironmentVariableA(name, value));
    OK(latqmc_set_threads(0));
    uint32_t threads = latqmc_threads();
    EXPECT(SetEnvironmentVariableA(name, NULL));
    return threads;
}

int main(void) {
    static char overlong[5000];
    DWORD_PTR own, all;
    EXPECT(GetProcessAffinityMask(GetCurrentProcess(), &own, &all));
    const uint32_t cores = (uint32_t)__builtin_popcountll(own);

    EXPECT(threads_with("LATQMC_THREADS", "37") == 37);
    EXPECT(threads_with("OMP_NUM_THREADS", "6,2") == 6);
    EXPECT(threads_with("LATQMC_THREADS", "many") == cores);
    EXPECT(threads_with("LATQMC_THREADS", memset(overlong, '1', sizeof overlong - 1)) == cores);
    EXPECT(threads_with("MPI_LOCALNRANKS", "5000") == 1);
    EXPECT(SetProcessAffinityMask(GetCurrentProcess(), own & -own));
    EXPECT(threads_with("LATQMC_THREADS", "0") == 1);

    EXPECT(SetEnvironmentVariableA("LATQMC_SIMD", "baseline"));
    EXPECT(strcmp(latqmc_simd_level(), "baseline") == 0);
    return finish();
}
