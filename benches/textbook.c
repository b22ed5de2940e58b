#include "textbook.h"

#include <math.h>

void textbook_points(size_t dim, uint64_t n, const uint64_t *z, const double *shift, uint64_t first,
                     size_t count, double *out) {
    for (uint64_t i = first; i < first + count; i++) {
        for (size_t j = 0; j < dim; j++) {
            double y = (double)(i * z[j] % n) / (double)n + shift[j];
            *out++ = y - floor(y);
        }
    }
}

void textbook_gather(size_t dim, uint64_t n, const uint64_t *z, const double *shift,
                     const uint64_t *indices, size_t count, double *out) {
    for (size_t k = 0; k < count; k++) textbook_points(dim, n, z, shift, indices[k], 1, out + k * dim);
}

double textbook_min_distance(size_t dim, uint64_t n, const uint64_t *z) {
    double least = INFINITY;
    for (uint64_t i = 1; i < n; i++) {
        double sum = 0;
        for (size_t j = 0; j < dim; j++) {
            double x = (double)(i * z[j] % n) / (double)n, side = x < 1 - x ? x : 1 - x;
            sum += side * side;
        }
        if (sum < least) least = sum;
    }
    return sqrt(least);
}
