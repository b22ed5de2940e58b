/* On the last rank only, the integrand cancels or gives NaN, or the seed differs. Every rank prints
 * the status that it got in each case, and then that of a run outside MPI's lifetime. */
#include "../../c_examples/example.h"

#include <latqmc_mpi.h>

enum fault { NONE, CANCEL, NOT_FINITE, OTHER_SEED };
static int calls;

static int32_t faulty(const double *points, size_t count, size_t dim, double *values, size_t outputs, void *user) {
    enum fault fault = *(enum fault *)user;
    paper_integrand(points, count, dim, values, outputs, NULL);
    if (++calls < 40) return 0;
    if (fault == NOT_FINITE) values[count - 1] = NAN;
    return fault == CANCEL;
}

int main(int argc, char **argv) {
    latqmc_integrator *integrator;
    latqmc_status statuses[4];
    int rank, ranks;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    check(latqmc_integrator_new(20, 1, &integrator));
    check(latqmc_integrator_set_tolerance(integrator, 0, 1e-8));
    for (int k = NONE; k <= OTHER_SEED; k++) {
        enum fault fault = rank == ranks - 1 ? (enum fault)k : NONE;
        calls = 0;
        check(latqmc_integrator_set_seed(integrator, fault == OTHER_SEED));
        statuses[k] = latqmc_integrator_run_mpi(integrator, faulty, &fault, MPI_COMM_WORLD);
    }
    MPI_Finalize();
    printf("%d %d %d %d %d\n", statuses[0], statuses[1], statuses[2], statuses[3],
           latqmc_integrator_run_mpi(integrator, paper_integrand, NULL, MPI_COMM_WORLD));
    latqmc_integrator_free(integrator);
    return 0;
}
