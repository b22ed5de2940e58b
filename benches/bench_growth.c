/* How time and peak heap grow at ten times each size, beside what the documented costs allow. */
#include "../tests/host/jobs.h"

#include "../tests/host/heap.h"
#include "bench.h"

static sized_job chosen;
static sizes at[2];

static void run_base(void) { check(chosen(at[0])); }
static void run_larger(void) { check(chosen(at[1])); }

static double peak_of(job run) {
    size_t before = heap.peak = heap.live;
    run();
    return (double)(heap.peak - before);
}

/* Exponents are for dim, n and count: a digit, 'L' for x log x, or '-' where a size has no part. */
static void grow(const char *name, sized_job which, sizes base, const char *time, const char *memory) {
    static const char *const names[] = {"dim", "n", "count"};
    chosen = which, at[0] = base;
    for (int k = 0; k < 3; k++) {
        double seconds[2], size = (double)(k == 0 ? base.dim : k == 1 ? base.n : base.count);
        if (time[k] == '-') continue;
        at[1] = (sizes){base.dim * (k == 0 ? 10 : 1), base.n * (k == 1 ? 10 : 1), base.count * (k == 2 ? 10 : 1)};
        double start = now(), bytes = peak_of(run_base), growth = peak_of(run_larger) / fmax(bytes, 1);
        race(now() - start < 2 ? 5 : 1, 2, (job[]){run_base, run_larger}, seconds);
        printf("%-18s %5s %8.0f %9.2f %7.1f %7.1f %9.0f %7.1f %7.0f\n", name, names[k], size, 1e3 * seconds[0],
               seconds[1] / seconds[0], time[k] == 'L' ? 10 * log(10 * size) / log(size) : pow(10, time[k] - '0'),
               bytes / 1024, growth, pow(10, memory[k] - '0'));
    }
}

/* `count` is the number of orders, at most 100. */
static latqmc_status cbc_with_orders(sizes s) {
    double ratios[100];
    latqmc_merit *merit;
    latqmc_lattice *lattice;
    for (size_t l = 0; l < s.count; l++) ratios[l] = (double)l + 1;
    check(latqmc_merit_new(s.dim, NULL, &merit));
    check(latqmc_merit_set_orders(merit, ratios, s.count));
    latqmc_status status = latqmc_lattice_cbc_merit(merit, prime(s.n), prime(s.n), NULL, NULL, &lattice);
    return latqmc_merit_free(merit), latqmc_lattice_free(lattice), status;
}

#define GROW(job, time, memory, ...) grow(#job, job, (sizes){__VA_ARGS__}, time, memory)

int main(void) {
    cells = allocate(cells_len = 80000000, sizeof *cells);
    memset(cells, 0, cells_len * sizeof *cells);
    begin("Growth at ten times each size");
    printf("\n%-18s %5s %8s %9s %7s %7s %9s %7s %7s\n", "job", "size", "from", "ms", "growth", "bound", "heap KiB", "growth", "bound");
    GROW(points, "101", "100", 40, 1000000, 100000);
    GROW(paths, "101", "100", 40, 1000000, 10000);
    GROW(subgroup_distance, "11-", "10-", 1000, 96001, 0);
    GROW(any_distance, "11-", "10-", 100, 1000000, 0);
    GROW(prime_distance, "1L-", "11-", 2000, 100003, 0);
    GROW(korobov_search, "12-", "11-", 1000, 96001, 0);
    GROW(coset_search, "1L1", "110", 100, 4801, 100);
    GROW(cbc, "1L-", "11-", 100, 1048573, 0);
    GROW(cbc_with_orders, "1L1", "111", 100, 16381, 10);
    GROW(vector_file, "10-", "10-", 9125, 1048576, 0);
    GROW(integration, "1-1", "1-0", 40, 0, 10 << 15);
    GROW(subgroup_sphere, "1L1", "110", 1000, 19001, 10);
    GROW(default_features, "LL1", "110", 180, 3600, 2000);
    GROW(lattice_features, "111", "110", 180, 1800, 2000);
    GROW(kernel_matrix, "1-2", "1-1", 180, 0, 200);
    return 0;
}
