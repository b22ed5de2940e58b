/* The time to a tolerance, against GSL's Vegas and cubature. All call the same plain C integrands. */
#include "peer_problems.h"

#include <cubature.h>
#include <gsl/gsl_monte_vegas.h>

enum { BUDGET = 1 << 23, MOST_DIM = 100, MOST_SUBDIVIDED = 12, METHODS = 3 };

static problem current;
static double tolerance, lower[MOST_DIM], upper[MOST_DIM], evaluations;

/* A method returns its value, or NaN if it did not claim the tolerance within the budget. */
typedef double (*method)(void);

static int32_t for_latqmc(const double *x, size_t count, size_t dim, double *values, size_t outputs, void *user) {
    (void)outputs, (void)user;
    for (size_t i = 0; i < count; i++) values[i] = current.f(x + i * dim, dim);
    return (evaluations += (double)count) > BUDGET;
}

static double by_latqmc(void) {
    double value;
    evaluations = 0;
    return latqmc_integrate(for_latqmc, NULL, current.dim, NULL, NULL, tolerance, &value, NULL) == LATQMC_OK ? value : NAN;
}

static double for_gsl(double *x, size_t dim, void *user) { return (void)user, evaluations++, current.f(x, dim); }

/* One call trains the grid. Calls of doubling size follow, until the error is small enough at 99%. */
static double by_vegas(void) {
    gsl_monte_function f = {for_gsl, current.dim, NULL};
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_monte_vegas_state *state = gsl_monte_vegas_alloc(current.dim);
    double value = 0, error = INFINITY;
    evaluations = 0;
    for (size_t calls = 1000; !(2.576 * error < tolerance * fabs(value)) && evaluations + 5.0 * calls <= BUDGET; calls *= 2) {
        gsl_monte_vegas_integrate(&f, lower, upper, current.dim, calls, random, state, &value, &error);
        if (calls == 1000) error = INFINITY;
    }
    gsl_monte_vegas_free(state);
    gsl_rng_free(random);
    return 2.576 * error < tolerance * fabs(value) ? value : NAN;
}

static int for_cubature(unsigned dim, const double *x, void *user, unsigned outputs, double *value) {
    return (void)user, (void)outputs, *value = current.f(x, dim), 0;
}

static double by_cubature(void) {
    double value, error;
    hcubature(1, for_cubature, NULL, (unsigned)current.dim, lower, upper, BUDGET, 0, tolerance, ERROR_INDIVIDUAL, &value, &error);
    return error <= tolerance * fabs(value) ? value : NAN;
}

/* One region costs cubature over 2^dim evaluations, so it is left out of the larger problems. */
static int is_run(method run) { return run != by_cubature || current.dim <= MOST_SUBDIVIDED; }

/* Prints a method's best time in milliseconds, and returns it; infinity without a right answer. */
static double time_to_tolerance(method run) {
    double best = INFINITY, value = NAN;
    for (double begun = now(), start = begun; start < begun + 0.03; start = now()) {
        value = run();
        best = fmin(best, 1e3 * (now() - start));
    }
    int right = fabs(value / current.exact - 1) <= tolerance;
    if (right) printf("%10.3g", best);
    else printf("%10s", isnan(value) ? "-" : "wrong");
    return right ? best : INFINITY;
}

static void times(void) {
    static const method methods[METHODS] = {by_latqmc, by_vegas, by_cubature};
    struct {
        int tried, solved, ours, first, both;
        double logs;
    } totals[2][METHODS] = {0};
    FILE *file = fopen("benches/peer_errors.csv", "r");
    verify(file != NULL, "run from the top of the source tree");
    printf("\nMilliseconds to a relative error of 1e-4 and of 1e-6; - is not within 2^23 evaluations\n");
    printf("%18s%10s%10s%10s%10s%10s%10s\n", "", "latqmc", "Vegas", "cubature", "latqmc", "Vegas", "cubature");
    while (next_problem(file, &current)) {
        printf("  %-12s%4zu", current.name, current.dim);
        for (int level = 0; level < 2; level++) {
            double time[METHODS];
            tolerance = level == 0 ? 1e-4 : 1e-6;
            for (int k = 0; k < METHODS; k++) {
                if (!is_run(methods[k])) {
                    printf("%10s", "not run");
                    continue;
                }
                time[k] = time_to_tolerance(methods[k]);
                totals[level][k].tried++;
                totals[level][k].ours += isfinite(time[0]);
                totals[level][k].solved += isfinite(time[k]);
                totals[level][k].first += time[k] < time[0];
                if (isfinite(time[k] + time[0])) totals[level][k].both++, totals[level][k].logs += log(time[k] / time[0]);
            }
        }
        printf("\n");
    }
    fclose(file);
    for (int level = 0; level < 2; level++) {
        printf("  To %s, latqmc is right on %d of %d.\n", level == 0 ? "1e-4" : "1e-6", totals[level][0].solved,
               totals[level][0].tried);
        for (int k = 1; k < METHODS; k++) {
            printf("    Of the %d that %s is run on, latqmc is right on %d. It is right on %d and sooner on %d.\n"
                   "      Where both are right it takes %.2gx the time.\n",
                   totals[level][k].tried, k == 1 ? "Vegas" : "cubature", totals[level][k].ours,
                   totals[level][k].solved, totals[level][k].first,
                   exp(totals[level][k].logs / totals[level][k].both));
        }
    }
}

/* Cheap, and in need of a map on every axis. */
MULTIPLIED(cheap, 0.5 + x[j] * x[j], p)

static void overhead(void) {
    static const method methods[] = {by_latqmc, by_vegas};
    double each[2] = {INFINITY, INFINITY};
    current = (problem){"cheap", 10, 0, cheap};
    tolerance = 1e-15;
    for (int turn = 0; turn < 4; turn++) {
        double start = now();
        methods[turn % 2]();
        each[turn % 2] = fmin(each[turn % 2], 1e9 * (now() - start) / evaluations);
    }
    printf("\nA cheap integrand, tuned, dim 10: %.0f ns a point; Vegas takes %.1fx that (target: 1x)\n", each[0], each[1] / each[0]);
}

static void paper(size_t dim) {
    latqmc_integrator *plain;
    current = (problem){"paper", dim, paper_integral(dim), paper_function};
    tolerance = 1e-8;
    double start = now();
    verify(fabs(by_latqmc() / current.exact - 1) <= tolerance, "the paper's integral");
    double tuned = evaluations, middle = now();
    check(latqmc_integrator_new(dim, 1, &plain));
    check(latqmc_integrator_set_tolerance(plain, 0, tolerance));
    check(latqmc_integrator_run(plain, paper_integrand, NULL));
    printf("The paper's integral to 1e-8, dim %zu: %.2fx the plain rule's evaluations (target: 1x), in %.2fx its time\n", dim,
           tuned / (double)latqmc_integrator_evaluations(plain), (middle - start) / (now() - middle));
    latqmc_integrator_free(plain);
}

int main(void) {
    begin("The one-call integrator against peers");
    for (size_t j = 0; j < MOST_DIM; j++) upper[j] = 1;
    overhead();
    paper(10);
    paper(100);
    times();
    return 0;
}
