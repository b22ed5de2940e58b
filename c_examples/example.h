/* What the examples share: a status check, a checked allocation and the paper's test integral. */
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

/* exp(x_1 + x_2 / 4 + x_3 / 9 + ...) */
static inline double paper_function(const double *x, size_t dim) {
    double sum = 0;
    for (size_t j = 1; j <= dim; j++) sum += x[j - 1] / (double)(j * j);
    return exp(sum);
}

/* Its integral over the unit cube. */
static inline double paper_integral(size_t dim) {
    double product = 1;
    for (size_t j = 1; j <= dim; j++) product *= expm1(1.0 / (double)(j * j)) * (double)(j * j);
    return product;
}

#endif
