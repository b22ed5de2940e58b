/* A costly integrand on all MPI ranks, against rank 0 by itself. */
#include "costly.h"

#include <latqmc_mpi.h>

static double sums, bytes;

static int32_t counted_sum(double *values, size_t len, void *communicator) {
    sums++, bytes += 8.0 * (double)len;
    return latqmc_mpi_sum(values, len, communicator);
}

static int32_t first_coordinate(const double *x, size_t count, size_t dim, double *values, size_t outputs, void *user) {
    (void)outputs, (void)user;
    for (size_t i = 0; i < count; i++) values[i] = x[i * dim];
    return 0;
}

/* A run's stages double from 16 blocks of 256 points. Each lasts as long as its busiest rank, and then
 * takes `stage_sums` sums, and one more for each batch of 256 blocks a rank. A sum is a tree of steps. */
static double efficiency(double ranks, double points, double point_seconds, double stage_sums, double step_seconds) {
    double seconds = 0, sum_seconds = 2 * ceil(log2(ranks)) * step_seconds;
    for (double total = 4096; total <= points; total *= 2) {
        double blocks = ceil(fmax(total / 2, 4096) / 256 / ranks);
        seconds += blocks * 256 * point_seconds + (stage_sums + ceil(blocks / 256)) * sum_seconds;
    }
    return points * point_seconds / ranks / seconds;
}

/* Measures what a stage costs besides its points, on a run of 7 stages that each fit in one batch. */
static void model(int rank, int ranks) {
    enum { STAGES = 7 };
    MPI_Comm world = MPI_COMM_WORLD;
    latqmc_integrator *integrator;
    double message[64] = {0}, step = INFINITY;
    check(latqmc_integrator_new(1, 1, &integrator));
    check(latqmc_integrator_set_tolerance(integrator, 0, 0));
    check(latqmc_integrator_set_budget(integrator, 4096 << (STAGES - 1)));
    latqmc_integrator_run_distributed(integrator, first_coordinate, NULL, (uint32_t)rank, (uint32_t)ranks, counted_sum, &world);
    verify(latqmc_integrator_evaluations(integrator) == 4096 << (STAGES - 1), "the whole budget");
    latqmc_integrator_free(integrator);
    for (int turn = 0; turn < 20; turn++) {
        double start = now();
        for (int k = 0; k < 100; k++) latqmc_mpi_sum(message, 64, &world);
        step = fmin(step, (now() - start) / 100);
    }
    if (rank > 0) return;
    printf("A stage takes %.0f sums and %.1f kB a rank. A sum between two ranks takes %.1f us.\n", sums / STAGES,
           bytes / STAGES / 1e3, 1e6 * step);
    printf("Modelled efficiency on 1e3 and 1e5 ranks, with that step and with one 100 times slower:\n");
    const double jobs[][2] = {{28, 1e-3}, {32, 1e-6}, {32, 1e-3}, {40, 1e-6}};
    for (size_t k = 0; k < sizeof jobs / sizeof *jobs; k++) {
        printf("  2^%.0f points of %.0e s:", jobs[k][0], jobs[k][1]);
        for (int column = 0; column < 4; column++) {
            double modelled = efficiency(column % 2 ? 1e5 : 1e3, exp2(jobs[k][0]), jobs[k][1], sums / STAGES, column < 2 ? step : 100 * step);
            printf("%7.1f%%", 100 * modelled);
        }
        printf("\n");
    }
}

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
    model(rank, ranks);
    MPI_Finalize();
    return 0;
}
