/* A costly integrand on all MPI ranks, against rank 0 by itself. */
#include "costly.h"

#include <latqmc_mpi.h>

int main(int argc, char **argv) {
    double best[2] = {INFINITY, INFINITY}, results[2] = {0, 0};
    int rank, ranks;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    latqmc_integrator *integrator = costly_integrator();
    for (int turn = 0; turn < 10; turn++) {
        int together = turn % 2;
        MPI_Barrier(MPI_COMM_WORLD);
        if (!together && rank > 0) continue;
        double start = now();
        latqmc_status status = latqmc_integrator_run_mpi(integrator, costly, NULL, together ? MPI_COMM_WORLD : MPI_COMM_SELF);
        best[together] = fmin(best[together], now() - start);
        results[together] = costly_result(integrator, status);
    }
    if (rank == 0) {
        verify(results[0] == results[1], "the same bits on all ranks");
        printf("Costly integrand on %d ranks: %.2fx (target: 1.8x)\n", ranks, best[0] / best[1]);
    }
    latqmc_integrator_free(integrator);
    MPI_Finalize();
    return 0;
}
