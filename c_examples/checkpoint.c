/* An integral that survives being killed: run it again, and it goes on from its last checkpoint and
 * prints the digits that it would have. Usage: checkpoint [FILE [SECONDS]] */
#include "example.h"

enum { DIM = 40 };

int main(int argc, char **argv) {
    const char *file = argc > 1 ? argv[1] : "checkpoint.latqmc";
    const double seconds = argc > 2 ? atof(argv[2]) : 0.1;
    latqmc_integrator *integrator;
    double value, error;

    check(latqmc_integrator_new(DIM, 1, &integrator));
    check(latqmc_integrator_set_tolerance(integrator, 0, 1e-10));
    check(latqmc_integrator_set_adaptive(integrator, 1));
    check(latqmc_integrator_set_checkpoint(integrator, file, seconds)); /* This line is all it takes. */
    check(latqmc_integrator_run(integrator, paper_integrand, NULL));

    check(latqmc_integrator_result(integrator, &value, &error, 1));
    printf("integral: %.17g +- %.3g after %llu evaluations\n", value, error,
           (unsigned long long)latqmc_integrator_evaluations(integrator));
    latqmc_integrator_free(integrator);
    if (argc == 1) remove(file);
    return 0;
}
