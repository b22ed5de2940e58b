/* The minimum distance, against the textbook O(n * dim) loop. */
#include "bench.h"

static size_t dim;
static uint64_t n, *z;
static latqmc_lattice *lattice;
static double found, expected;

static void textbook(void) { expected = textbook_min_distance(dim, n, z); }

static void subgroup(void) {
    latqmc_lattice *made;
    check(latqmc_lattice_subgroup(dim, n, &made));
    check(latqmc_lattice_min_distance(made, 2, &found));
    latqmc_lattice_free(made);
}

static void on_threads(uint32_t threads) {
    check(latqmc_set_threads(threads));
    check(latqmc_lattice_min_distance(lattice, 2, &found));
}
static void one_thread(void) { on_threads(1); }
static void two_threads(void) { on_threads(2); }

static void arbitrary(size_t new_dim, uint64_t new_n) {
    double seconds[2], plain;
    dim = new_dim, n = new_n;
    z = arbitrary_vector(dim, n);
    check(latqmc_lattice_from_vector(dim, n, z, &lattice));
    race(3, 1, (job[]){textbook}, &plain);
    race(25, 2, (job[]){one_thread, two_threads}, seconds);
    verify(fabs(found / expected - 1) < 1e-12, "minimum distance");
    printf("%6zu %8llu %8.2f %9.1fx %11.2fx\n", dim, (unsigned long long)n, 1e3 * seconds[0],
           plain / seconds[0], seconds[0] / seconds[1]);
    latqmc_lattice_free(lattice);
    free(z);
}

int main(void) {
    double seconds[2];
    begin("Minimum distance");
    dim = 1000, n = 96001;
    z = allocate(dim, sizeof *z);
    check(latqmc_lattice_subgroup(dim, n, &lattice));
    check(latqmc_lattice_vector(lattice, z, dim));
    race(3, 2, (job[]){subgroup, textbook}, seconds);
    verify(fabs(found / expected - 1) < 1e-12, "subgroup minimum distance");
    printf("\nSubgroup lattice and its distance, dim 1000, n 96001: %.1f us, %.0fx textbook (target: 1000x)\n",
           1e6 * seconds[0], seconds[1] / seconds[0]);
    latqmc_lattice_free(lattice);
    free(z);

    printf("\nArbitrary vector (target at dim 100: 15x, 1.7x)\n");
    printf("%6s %8s %8s %10s %12s\n", "dim", "n", "ms", "textbook", "two threads");
    arbitrary(100, 1000003);
    arbitrary(100, 1048576);
    arbitrary(2000, 100003);
    return 0;
}
