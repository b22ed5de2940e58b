/* What is known about one subgroup lattice, for C and C++. */
#ifndef KNOWN_H
#define KNOWN_H

#include <stdint.h>

enum { DIM = 100, SIZE = 401 };

static inline int is_near(double x, double y, double tolerance) {
    return x - y <= tolerance && y - x <= tolerance;
}

/* With their negatives, the z_j form the subgroup of order 2 * DIM, which here is the squares.
 * The two distances are those of tests/data/min_distance.csv. */
static inline int is_known_lattice(const uint64_t *z, const double *points, double l1, double l2) {
    int used[SIZE] = {0};
    for (int j = 0; j < DIM; j++) {
        if (z[j] == 0 || z[j] >= SIZE) return 0;
        used[z[j]] = used[SIZE - z[j]] = 1;
    }
    for (uint64_t i = 0; i < SIZE; i++) {
        if (i > 0 && !used[i * i % SIZE]) return 0;
        for (int j = 0; j < DIM; j++) {
            if (!is_near(points[i * DIM + j], (double)(i * z[j] % SIZE) / (double)SIZE, 1e-15)) return 0;
        }
    }
    return is_near(l1, 24.097, 1e-3) && is_near(l2, 2.8342, 1e-4);
}

#endif
