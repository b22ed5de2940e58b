/* latqmc over MPI.  SPDX-License-Identifier: MIT OR Apache-2.0
 *
 * The library does not link MPI. This header is compiled with your program, so it works with any
 * MPI implementation.
 */
#ifndef LATQMC_MPI_H
#define LATQMC_MPI_H

#include "latqmc.h"

#include <limits.h>
#include <mpi.h>

/* The latqmc_sum of a communicator, to which `user` points. */
static inline int32_t latqmc_mpi_sum(double *values, size_t len, void *user) {
    MPI_Comm communicator = *(MPI_Comm *)user;
    while (len > 0) {
        int part = len < INT_MAX ? (int)len : INT_MAX;
        if (MPI_Allreduce(MPI_IN_PLACE, values, part, MPI_DOUBLE, MPI_SUM, communicator) != MPI_SUCCESS) {
            return 1;
        }
        values += part;
        len -= (size_t)part;
    }
    return 0;
}

/* This rank and their number. Without a working communicator that stays 0, which the library refuses
 * with a message. One from a session of MPI 4 works without MPI_Init. */
static inline void latqmc_mpi_team(MPI_Comm communicator, int *rank, int *ranks) {
    int started = 0, finished = 0;
    int may_be_sessions = MPI_VERSION >= 4 && communicator != MPI_COMM_WORLD && communicator != MPI_COMM_SELF;
    MPI_Initialized(&started);
    MPI_Finalized(&finished);
    *rank = *ranks = 0;
    if ((started || may_be_sessions) && !finished && communicator != MPI_COMM_NULL) {
        MPI_Comm_rank(communicator, rank);
        MPI_Comm_size(communicator, ranks);
    }
}

/* latqmc_integrator_run, spread over an intracommunicator.
 *
 * The call is collective: every rank makes it, with its own integrator and the same settings. Every
 * rank gets the same status and the same result, with the bits that one process would get. If the
 * integrand fails or a callback cancels on one rank, all ranks stop with that status.
 *
 * Rank 0 writes any checkpoint. The same call goes on from it after a restart, on any number of ranks.
 *
 * MPI is called from the calling thread only, so MPI_THREAD_FUNNELED is enough with workers. The
 * integrand must not make collective calls, since ranks call it different numbers of times. */
static inline latqmc_status latqmc_integrator_run_mpi(latqmc_integrator *integrator, latqmc_integrand f,
                                                      void *user, MPI_Comm communicator) {
    int rank, ranks;
    latqmc_mpi_team(communicator, &rank, &ranks);
    return latqmc_integrator_run_distributed(integrator, f, user, (uint32_t)rank, (uint32_t)ranks,
                                             latqmc_mpi_sum, &communicator);
}

/* latqmc_integrator_resume, spread in the same way. Every rank must hold the same run, as it does
 * after a collective call or after loading the same file. */
static inline latqmc_status latqmc_integrator_resume_mpi(latqmc_integrator *integrator, latqmc_integrand f,
                                                         void *user, MPI_Comm communicator) {
    int rank, ranks;
    latqmc_mpi_team(communicator, &rank, &ranks);
    return latqmc_integrator_resume_distributed(integrator, f, user, (uint32_t)rank, (uint32_t)ranks,
                                                latqmc_mpi_sum, &communicator);
}

#endif
