/* The integrator's overhead, and its scaling with a costly integrand. */
#include "bench.h"
#include "costly.h"

enum { DIM = 40, EVALUATIONS = 1 << 18, BLOCK = 64 };

static latqmc_integrator *integrator;
static uint64_t *z;
static double shift[DIM], points[BLOCK * DIM];

static int32_t trivial(const double *x, size_t count, size_t dim, double *values, size_t outputs, void *user) {
    (void)outputs, (void)user;
    for (size_t i = 0; i < count; i++) values[i] = x[i * dim + dim - 1];
    return 0;
}

static void run_trivial(void) { verify(latqmc_integrator_run(integrator, trivial, NULL) == LATQMC_NOT_CONVERGED, "status"); }

static void textbook(void) {
    for (uint64_t first = 0; first < EVALUATIONS; first += BLOCK) textbook_points(DIM, 1000003, z, shift, first, BLOCK, points);
}

static double results[2];
static void run_costly(uint32_t threads) {
    check(latqmc_set_threads(threads));
    results[threads - 1] = costly_result(integrator, latqmc_integrator_run(integrator, costly, NULL));
}
static void one_thread(void) { run_costly(1); }
static void two_threads(void) { run_costly(2); }

int main(void) {
    double seconds[2], value;
    begin("Integrator");
    z = arbitrary_vector(DIM, 1000003);
    check(latqmc_random_shift(1, 0, shift, DIM));
    check(latqmc_integrator_new(DIM, 1, &integrator));
    check(latqmc_integrator_set_tolerance(integrator, 0, 0));
    check(latqmc_integrator_set_budget(integrator, EVALUATIONS));
    race(60, 2, (job[]){run_trivial, textbook}, seconds);
    check(latqmc_integrator_result(integrator, &value, NULL, 1));
    verify(fabs(value - 0.5) < 1e-12 && latqmc_integrator_evaluations(integrator) == EVALUATIONS, "mean of a coordinate");
    printf("\nTrivial integrand, dim 40: %.1f ns a point, %.1fx the textbook point loop (target: 4x)\n",
           1e9 * seconds[0] / EVALUATIONS, seconds[1] / seconds[0]);
    latqmc_integrator_free(integrator);

    integrator = costly_integrator();
    check(latqmc_integrator_set_workers(integrator, 1));
    race(5, 2, (job[]){one_thread, two_threads}, seconds);
    verify(results[0] == results[1], "the same bits on two threads");
    printf("Costly integrand on two threads: %.2fx (target: 1.8x)\n", seconds[0] / seconds[1]);
    latqmc_integrator_free(integrator);
    return 0;
}
