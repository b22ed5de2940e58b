/* Timing and reporting. Rivals take turns, and each is given its best turn, so that a busy moment
 * on the machine does not fall on one of them. */
#ifndef BENCH_H
#define BENCH_H

#include "../c_examples/example.h"
#include "textbook.h"

#include <string.h>
#include <time.h>

typedef void (*job)(void);

static inline double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* Seconds per call, over enough calls to fill 5 ms. */
static inline double turn(job run) {
    double start = now(), elapsed;
    long calls = 0;
    for (long batch = 1; (elapsed = now() - start) < 0.005; calls += batch, batch *= 2) {
        for (long k = 0; k < batch; k++) run();
    }
    return elapsed / (double)calls;
}

/* The best of `turns` turns for each job. A NULL job is a missing peer, and gets NaN. */
static inline void race(int turns, int count, const job *jobs, double *seconds) {
    for (int k = 0; k < count; k++) seconds[k] = NAN;
    while (turns-- > 0) {
        for (int k = 0; k < count; k++) {
            if (jobs[k] != NULL) seconds[k] = fmin(seconds[k], turn(jobs[k]));
        }
    }
}

static inline void verify(int holds, const char *what) {
    if (!holds) {
        fprintf(stderr, "wrong result: %s\n", what);
        exit(EXIT_FAILURE);
    }
}

static inline void begin(const char *title) {
    check(latqmc_set_threads(1));
    printf("\n== %s (%s; one thread unless stated)\n", title, latqmc_simd_level());
}

/* A generating vector with no structure. */
static inline uint64_t *arbitrary_vector(size_t dim, uint64_t n) {
    uint64_t *z = allocate(dim, sizeof *z);
    double *u = allocate(dim, sizeof *u);
    check(latqmc_random_shift(7, n, u, dim));
    for (size_t j = 0; j < dim; j++) z[j] = 1 + (uint64_t)(u[j] * (double)(n - 1));
    free(u);
    return z;
}

#endif
