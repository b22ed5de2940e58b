/* What the examples share: checks, pseudo-random numbers and the paper's test integral. */
#ifndef EXAMPLE_H
#define EXAMPLE_H

#include <latqmc.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static inline void check(latqmc_status status) {
    if (status != LATQMC_OK) {
        fprintf(stderr, "latqmc: %s\n", latqmc_last_error());
        exit(EXIT_FAILURE);
    }
}

static inline void *allocate(size_t count, size_t size) {
    void *memory = calloc(count, size);
    if (memory == NULL) {
        fprintf(stderr, "out of memory\n");
        exit(EXIT_FAILURE);
    }
    return memory;
}

/* Independent standard normal numbers, for data and for Monte Carlo: the origin of any lattice,
 * under a random shift. */
static inline void random_normals(uint64_t seed, uint64_t replicate, double *out, size_t len) {
    latqmc_lattice *lattice;
    latqmc_sampler *sampler;
    check(latqmc_lattice_korobov(len, 2, 1, &lattice));
    check(latqmc_sampler_new(lattice, LATQMC_NORMAL, &sampler));
    check(latqmc_sampler_set_random_shift(sampler, seed, replicate));
    check(latqmc_sampler_fill(sampler, 0, 1, out, len));
    latqmc_sampler_free(sampler);
    latqmc_lattice_free(lattice);
}

static inline double dot(const double *a, const double *b, size_t len) {
    double sums[4] = {0, 0, 0, 0};
    const size_t whole = len / 4 * 4;
    for (size_t k = 0; k < whole; k += 4) {
        for (size_t lane = 0; lane < 4; lane++) sums[lane] += a[k + lane] * b[k + lane];
    }
    for (size_t k = whole; k < len; k++) sums[0] += a[k] * b[k];
    return sums[0] + sums[1] + sums[2] + sums[3];
}

/* exp(x_1 + x_2 / 4 + x_3 / 9 + ...) */
static inline double paper_function(const double *x, size_t dim) {
    double sum = 0;
    for (size_t j = 1; j <= dim; j++) sum += x[j - 1] / (double)(j * j);
    return exp(sum);
}

/* The same function as a latqmc_integrand. */
static inline int32_t paper_integrand(const double *points, size_t count, size_t dim, double *values,
                                      size_t outputs, void *user) {
    (void)outputs, (void)user;
    for (size_t i = 0; i < count; i++) values[i] = paper_function(points + i * dim, dim);
    return 0;
}

/* Its integral over the unit cube. */
static inline double paper_integral(size_t dim) {
    double product = 1;
    for (size_t j = 1; j <= dim; j++) product *= expm1(1.0 / (double)(j * j)) * (double)(j * j);
    return product;
}

#endif
