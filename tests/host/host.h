/* What the host programs share. Each prints "ok" last, and is killed if it hangs. */
#ifndef HOST_H
#define HOST_H

#define _GNU_SOURCE
#include <latqmc.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define EXPECT(holds) expect((holds), #holds, __FILE__, __LINE__)
#define OK(call) EXPECT((call) == LATQMC_OK)

/* Far beyond what any step needs, even on a busy machine. */
enum { PATIENCE_SECONDS = 120 };

static inline void expect(int holds, const char *text, const char *file, int line) {
    if (!holds) {
        fprintf(stderr, "%s:%d: failed: %s\n", file, line, text);
#ifndef NOT_LINKED
        fprintf(stderr, "last error: %s\n", latqmc_last_error());
#endif
        abort();
    }
}

#ifdef _WIN32
/* From tests/windows/process.c, which keeps the names in windows.h out of these programs. */
unsigned alarm(unsigned seconds);
int thread_count(void);
#else
#include <sys/resource.h>
#include <sys/wait.h>

static inline void cap_address_space(void) {
    struct rlimit cap = {1 << 30, 1 << 30};
    EXPECT(setrlimit(RLIMIT_AS, &cap) == 0);
}

static inline void expect_success_of(pid_t child) {
    int status;
    EXPECT(child > 0 && waitpid(child, &status, 0) == child);
    EXPECT(WIFEXITED(status) && WEXITSTATUS(status) == 0);
}

/* The threads of this process. */
static inline int thread_count(void) {
    char line[256];
    int count = 0;
    FILE *file = fopen("/proc/self/status", "r");
    EXPECT(file != NULL);
    while (fgets(line, sizeof line, file) != NULL && sscanf(line, "Threads: %d", &count) != 1) {}
    fclose(file);
    return count;
}
#endif

/* The first coordinate of each point, squared, in every output. */
static inline int32_t square(const double *x, size_t count, size_t dim, double *values,
                             size_t outputs, void *user) {
    (void)user;
    for (size_t k = 0; k < count * outputs; k++) values[k] = pow(x[k / outputs * dim], 2);
    return 0;
}

/* The sum over one rank. */
static inline int32_t sum_alone(double *values, size_t len, void *user) {
    (void)values, (void)len, (void)user;
    return 0;
}

static inline int finish(void) { return puts("ok") < 0; }

#endif
