/* Prints the default thread count on a pretended node. The process LAUNCHER has 16 cores there, and
 * every other has as many as the argument says. */
#include "host.h"

#include <errno.h>
#include <fcntl.h>
#include <sched.h>

static int own_cores;

int sched_getaffinity(pid_t process, size_t size, cpu_set_t *set) {
    int cores = process == atoi(getenv("LAUNCHER")) ? 16 : own_cores;
    CPU_ZERO_S(size, set);
    for (int core = 0; core < cores; core++) CPU_SET_S(core, size, set);
    return 0;
}

/* Hides any quota of the real machine. */
int open64(const char *path, int flags, ...) {
    return strstr(path, "cgroup") ? (errno = ENOENT, -1) : openat(AT_FDCWD, path, flags);
}

int main(int argc, char **argv) {
    EXPECT(argc == 2);
    own_cores = atoi(argv[1]);
    return printf("%u", (unsigned)latqmc_threads()) < 0;
}
