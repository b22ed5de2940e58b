/* The plain loops that the library is measured against. They are compiled apart from their callers,
 * so n is a run-time value, as it is in a real program. */
#ifndef TEXTBOOK_H
#define TEXTBOOK_H

#include <stddef.h>
#include <stdint.h>

void textbook_points(size_t dim, uint64_t n, const uint64_t *z, const double *shift, uint64_t first,
                     size_t count, double *out);
void textbook_gather(size_t dim, uint64_t n, const uint64_t *z, const double *shift,
                     const uint64_t *indices, size_t count, double *out);

/* The least l2 toroidal norm of points 1 to n - 1. */
double textbook_min_distance(size_t dim, uint64_t n, const uint64_t *z);

#endif
