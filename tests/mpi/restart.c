/* Goes on from a checkpoint, if there is one, until the last rank has evaluated so many blocks.
 * Usage: restart FILE BLOCKS */
#include "../../c_examples/example.h"

#include <latqmc_mpi.h>

static int32_t tiring(const double *points, size_t count, size_t dim, double *values, size_t outputs, void *blocks) {
    return --*(double *)blocks < 0 || paper_integrand(points, count, dim, values, outputs, NULL);
}

int main(int argc, char **argv) {
    latqmc_integrator *integrator;
    double value, error;
    int rank, ranks;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    double blocks = rank == ranks - 1 ? atof(argv[2]) : INFINITY;
    check(latqmc_integrator_new(12, 1, &integrator));
    check(latqmc_integrator_set_tolerance(integrator, 0, 1e-10));
    check(latqmc_integrator_set_adaptive(integrator, 1));
    check(latqmc_integrator_set_checkpoint(integrator, argv[1], 0.01));
    latqmc_status status = latqmc_integrator_run_mpi(integrator, tiring, &blocks, MPI_COMM_WORLD);
    if (status != LATQMC_CANCELLED) check(status);
    check(latqmc_integrator_result(integrator, &value, &error, 1));
    if (rank == 0 && status == LATQMC_CANCELLED) puts("stopped");
    else if (rank == 0) printf("%a %a %.0f\n", value, error, (double)latqmc_integrator_evaluations(integrator));
    latqmc_integrator_free(integrator);
    MPI_Finalize();
    return 0;
}
