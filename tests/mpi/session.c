/* A communicator from a session of MPI 4, in a program that never calls MPI_Init. */
#include "../../c_examples/example.h"

#include <latqmc_mpi.h>

int main(void) {
    MPI_Session session;
    MPI_Group group;
    MPI_Comm communicator;
    latqmc_integrator *integrator;
    double value;
    MPI_Session_init(MPI_INFO_NULL, MPI_ERRORS_ARE_FATAL, &session);
    MPI_Group_from_session_pset(session, "mpi://WORLD", &group);
    MPI_Comm_create_from_group(group, "latqmc.test", MPI_INFO_NULL, MPI_ERRORS_ARE_FATAL, &communicator);
    check(latqmc_integrator_new(5, 1, &integrator));
    check(latqmc_integrator_run_mpi(integrator, paper_integrand, NULL, communicator));
    check(latqmc_integrator_result(integrator, &value, NULL, 1));
    int refused = latqmc_integrator_run_mpi(integrator, paper_integrand, NULL, MPI_COMM_WORLD) == LATQMC_INVALID_ARGUMENT;
    puts(refused && fabs(value / paper_integral(5) - 1) < 1e-4 ? "ok" : "wrong");
    latqmc_integrator_free(integrator);
    MPI_Comm_free(&communicator);
    MPI_Group_free(&group);
    MPI_Session_finalize(&session);
    return 0;
}
