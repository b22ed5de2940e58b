/* Integrands and progress callbacks that call the library, on the caller's thread and on workers. */
#include "work.h"

static uint64_t expected;
static latqmc_integrator *outer;
static int calls;

static int32_t calling(const double *x, size_t count, size_t dim, double *values, size_t outputs,
                       void *user) {
    double value;
    OK(latqmc_set_threads(2 + (uint32_t)__atomic_add_fetch(&calls, 1, __ATOMIC_RELAXED) % 3));
    EXPECT(work() == expected);
    OK(latqmc_integrator_result(outer, &value, NULL, 1));
    EXPECT(latqmc_integrator_run(outer, square, NULL) == LATQMC_INVALID_ARGUMENT);
    EXPECT(latqmc_integrator_set_seed(outer, 1) == LATQMC_INVALID_ARGUMENT);
    return square(x, count, dim, values, outputs, user);
}

static int32_t watching(double fraction, void *user) {
    (void)fraction;
    ++*(int *)user;
    return work() != expected;
}

int main(void) {
    int reports = 0;
    latqmc_search *search;
    latqmc_lattice *found;
    expected = serial_result();
    OK(latqmc_set_threads(3));
    OK(latqmc_integrator_new(2, 1, &outer));
    OK(latqmc_integrator_set_tolerance(outer, 1e-3, 0));
    for (int32_t workers = 0; workers < 2; workers++) {
        double value;
        OK(latqmc_integrator_set_workers(outer, workers));
        OK(latqmc_integrator_run(outer, calling, NULL));
        OK(latqmc_integrator_result(outer, &value, NULL, 1));
        EXPECT(fabs(value - 1.0 / 3) < 1e-3);
    }

    OK(latqmc_search_new(&search));
    OK(latqmc_search_set_effort(search, 3));
    OK(latqmc_search_set_progress(search, watching, &reports));
    OK(latqmc_lattice_coset_search(10, 1009, 2, search, &found));
    EXPECT(reports > 2);
    latqmc_search_free(search), latqmc_lattice_free(found), latqmc_integrator_free(outer);
    return finish();
}
