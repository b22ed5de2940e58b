/* The Korobov search against the textbook loop, and every search on two threads against one. */
#include "bench.h"

enum construction { KOROBOV, COSET, CBC };

static enum construction construction;
static size_t dim;
static uint64_t n, *z[2];
static double scored;

static void construct_on(uint32_t threads) {
    latqmc_lattice *lattice = NULL;
    check(latqmc_set_threads(threads));
    if (construction == KOROBOV) check(latqmc_lattice_korobov_search(dim, n, 2, NULL, &lattice));
    if (construction == COSET) check(latqmc_lattice_coset_search(dim, n, 2, NULL, &lattice));
    if (construction == CBC) check(latqmc_lattice_cbc(dim, n, NULL, NULL, &lattice));
    check(latqmc_lattice_vector(lattice, z[threads - 1], dim));
    latqmc_lattice_free(lattice);
}
static void one_thread(void) { construct_on(1); }
static void two_threads(void) { construct_on(2); }
static void score_one_candidate(void) { scored = textbook_min_distance(dim, n, z[0]); }

static double on_both(const char *name, enum construction which, size_t new_dim, uint64_t new_n, int turns) {
    double seconds[2];
    construction = which, dim = new_dim, n = new_n;
    race(turns, 2, (job[]){one_thread, two_threads}, seconds);
    verify(memcmp(z[0], z[1], dim * sizeof *z[0]) == 0, "the same vector on two threads");
    printf("%-14s %6zu %8llu %9.3f %11.2fx\n", name, dim, (unsigned long long)n, seconds[0], seconds[0] / seconds[1]);
    return seconds[0];
}

int main(void) {
    double textbook, subgroup;
    latqmc_lattice *lattice;
    z[0] = allocate(1000, sizeof *z[0]), z[1] = allocate(1000, sizeof *z[1]);
    begin("Constructions");
    printf("\n%-14s %6s %8s %9s %12s (target: 1.7x)\n", "search", "dim", "n", "seconds", "two threads");
    on_both("coset", COSET, 100, 4801, 5);
    on_both("coset", COSET, 500, 28001, 5);
    on_both("CBC", CBC, 100, 65537, 9);
    on_both("CBC", CBC, 100, 1048573, 5);
    on_both("CBC", CBC, 100, 1048576, 7);
    double search = on_both("Korobov", KOROBOV, 1000, 96001, 51);

    race(3, 1, (job[]){score_one_candidate}, &textbook);
    check(latqmc_lattice_subgroup(dim, n, &lattice));
    check(latqmc_lattice_min_distance(lattice, 2, &subgroup));
    verify(scored >= subgroup * (1 - 1e-12), "the best Korobov lattice is no worse than the subgroup");
    printf("\nThe whole Korobov search takes %.2f of the textbook's time for one candidate (target: 1)\n", search / textbook);
    latqmc_lattice_free(lattice);
    return 0;
}
