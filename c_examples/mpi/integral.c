/* The paper's integral, spread over MPI ranks. Any number of ranks prints the same digits.
 * Given a file, it keeps a checkpoint there, and after a kill the same command goes on from it.
 *   mpicc integral.c -llatqmc -lm -o integral && mpirun -n 4 ./integral run.latqmc */
#include "../example.h"

#include <latqmc_mpi.h>

enum { DIM = 100 };

int main(int argc, char **argv) {
    latqmc_integrator *integrator;
    double value, error;
    int rank;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);

    check(latqmc_integrator_new(DIM, 1, &integrator));
    check(latqmc_integrator_set_tolerance(integrator, 0, 1e-8));
    if (argc > 1) check(latqmc_integrator_set_checkpoint(integrator, argv[1], 60));
    check(latqmc_integrator_run_mpi(integrator, paper_integrand, NULL, MPI_COMM_WORLD));
    check(latqmc_integrator_result(integrator, &value, &error, 1));
    if (rank == 0) {
        printf("integral: %.17g +- %.17g after %llu evaluations\n", value, error,
               (unsigned long long)latqmc_integrator_evaluations(integrator));
        printf("exact:    %.17g\n", paper_integral(DIM));
    }
    latqmc_integrator_free(integrator);
    MPI_Finalize();
    return 0;
}
