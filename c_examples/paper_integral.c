/* The paper's test integral, by its own estimator and by the integrator's defaults. */
#include "example.h"

static void report(const char *method, latqmc_integrator *integrator) {
    size_t dim = latqmc_integrator_dim(integrator);
    double value, error;
    check(latqmc_integrator_run(integrator, paper_integrand, NULL));
    check(latqmc_integrator_result(integrator, &value, &error, 1));
    printf("%-9s %5zu %15.12f %9.1e %11.1e %12llu\n", method, dim, value, error,
           fabs(value - paper_integral(dim)), (unsigned long long)latqmc_integrator_evaluations(integrator));
    latqmc_integrator_free(integrator);
}

int main(void) {
    static const size_t dims[] = {50, 100, 500, 1000};
    printf("%-9s %5s %15s %9s %11s %12s\n", "method", "dim", "value", "error", "true error", "evaluations");
    for (int k = 0; k < 4; k++) {
        latqmc_integrator *integrator;
        latqmc_lattice *lattice;
        uint64_t n;

        /* The paper's rule: a subgroup lattice, shifted, with no transform. */
        check(latqmc_subgroup_size(dims[k], 4000, &n));
        check(latqmc_lattice_subgroup(dims[k], n, &lattice));
        check(latqmc_integrator_new(dims[k], 1, &integrator));
        check(latqmc_integrator_set_lattice(integrator, lattice));
        check(latqmc_integrator_set_transform(integrator, LATQMC_TRANSFORM_NONE));
        latqmc_lattice_free(lattice);
        report("subgroup", integrator);

        check(latqmc_integrator_new(dims[k], 1, &integrator));
        check(latqmc_integrator_set_tolerance(integrator, 0, 1e-7));
        report("default", integrator);
    }
    return 0;
}
