/* The integrands of peer_problems.py, and their exact values from peer_errors.csv. */
#ifndef PEER_PROBLEMS_H
#define PEER_PROBLEMS_H

#include "bench.h"

typedef double (*formula)(const double *x, size_t dim);

#define OVER_AXES(total, start, step) \
    double total = start;             \
    for (size_t j = 0; j < d; j++) step
#define IN_THREE(name, value) \
    static double name(const double *x, size_t d) { return (void)d, value; }
#define SUMMED(name, term, value)                   \
    static double name(const double *x, size_t d) { \
        OVER_AXES(s, 0, s += term);                 \
        return value;                               \
    }
#define MULTIPLIED(name, factor, value)             \
    static double name(const double *x, size_t d) { \
        OVER_AXES(p, 1, p *= factor);               \
        return value;                               \
    }

static inline double square(double x) { return x * x; }
#define TSUDA ((1 + sqrt(10)) / 9)

IN_THREE(cuba1, sin(x[0]) * cos(x[1]) * exp(x[2]))
IN_THREE(cuba2, cos(x[1]) * exp(x[2]) / (square(x[0] + x[1]) + 0.003))
SUMMED(cuba3, cos(M_PI * x[j]), 1 / (3.75 - s))
SUMMED(cuba4, square(x[j]), fabs(s - 0.125))
SUMMED(cuba5, square(x[j]), exp(-s))
MULTIPLIED(cuba6, x[j], 1 / (1 + 1e-10 - p))
IN_THREE(cuba7, sqrt(fabs(x[0] - x[1] - x[2])))
MULTIPLIED(cuba8, x[j], exp(-p))
SUMMED(cuba9, x[j], square(x[0]) / (5 + cos(1 + s)))
MULTIPLIED(cuba10, x[j], x[0] > 0.5 ? 1 / sqrt(p + 1e-5) : sqrt(p))
SUMMED(cuba11, square(x[j]), s < 1)
MULTIPLIED(cosines, cos(x[j]), p)
MULTIPLIED(half_line, M_2_SQRTPI * exp(-square(1 / x[j] - 1)) / square(x[j]), p)
SUMMED(ball, square(x[j]), s < square(0.5012414526234453))
MULTIPLIED(monomial, 2 * x[j], p)
SUMMED(peak, log(5 * M_2_SQRTPI) - 100 * square(x[j] - 0.5), exp(s))
SUMMED(low_peak, log(5 * M_2_SQRTPI) - 100 * square(x[j] - 1.0 / 3), exp(s))
SUMMED(two_peaks, log(5 * M_2_SQRTPI) - 100 * square(x[j] - 2.0 / 3), (exp(s) + low_peak(x, d)) / 2)
MULTIPLIED(tsuda, TSUDA * (TSUDA + 1) / square(TSUDA + x[j]), p)
MULTIPLIED(morokoff, x[j], pow(1 + 1.0 / d, d) * pow(p, 1.0 / d))
SUMMED(oscillatory, (1 + j % 3) * x[j], cos(1 + 4.5 * s / d))
SUMMED(corner, x[j], pow(1 + 1.85 * s / d, -1.0 - d))
SUMMED(kinks, fabs(x[j] - 0.3 - 0.04 * (j % 10)), exp(-20.4 * s / d))

typedef struct {
    char name[32];
    size_t dim;
    double exact;
    formula f;
} problem;

/* Reads the next problem, and returns whether there was one. */
static inline int next_problem(FILE *file, problem *out) {
#define NAMED(f) {#f, f}
    static const struct {
        const char *name;
        formula f;
    } known[] = {NAMED(cuba1),   NAMED(cuba2),     NAMED(cuba3),    NAMED(cuba4),       NAMED(cuba5),  NAMED(cuba6),
                 NAMED(cuba7),   NAMED(cuba8),     NAMED(cuba9),    NAMED(cuba10),      NAMED(cuba11), NAMED(cosines),
                 NAMED(ball),    NAMED(half_line), NAMED(monomial), NAMED(two_peaks),   NAMED(peak),   NAMED(tsuda),
                 NAMED(corner),  NAMED(morokoff),  NAMED(kinks),    NAMED(oscillatory), {"paper", paper_function}};
    char line[256];
    while (fgets(line, sizeof line, file) != NULL) {
        if (sscanf(line, "%31[^,],%zu,%lf", out->name, &out->dim, &out->exact) != 3) continue;
        out->f = NULL;
        for (size_t k = 0; k < sizeof known / sizeof *known; k++) {
            if (strcmp(known[k].name, out->name) == 0) out->f = known[k].f;
        }
        verify(out->f != NULL, "a known integrand");
        return 1;
    }
    return 0;
}

#endif
