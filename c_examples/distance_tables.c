/* The paper's two tables of minimum distances, with the coset search as a fourth method.
 * Usage: distance_tables [effort [largest dimension]]. At the default effort it takes a minute. */
#include "example.h"

static int32_t show_progress(double fraction, void *label) {
    fprintf(stderr, "%s %3.0f%%\r", (const char *)label, 100 * fraction);
    return 0;
}

/* Takes over the lattice. */
static double min_distance(latqmc_lattice *lattice, double p) {
    double distance;
    check(latqmc_lattice_min_distance(lattice, p, &distance));
    latqmc_lattice_free(lattice);
    return distance;
}

static void print_row(size_t dim, uint64_t n, double p, latqmc_search *search) {
    latqmc_lattice *lattices[4];
    check(latqmc_lattice_subgroup(dim, n, &lattices[0]));
    check(latqmc_lattice_hua(dim, n, &lattices[1]));
    check(latqmc_search_set_progress(search, show_progress, "Korobov search"));
    check(latqmc_lattice_korobov_search(dim, n, p, search, &lattices[2]));
    check(latqmc_search_set_progress(search, show_progress, "coset search  "));
    check(latqmc_lattice_coset_search(dim, n, p, search, &lattices[3]));
    printf("l%g %5zu %6llu", p, dim, (unsigned long long)n);
    for (int k = 0; k < 4; k++) printf(" %11.6f", min_distance(lattices[k], p));
    printf("\n");
    fflush(stdout);
}

int main(int argc, char **argv) {
    static const size_t dims[] = {50, 100, 200, 500};
    size_t largest = argc > 2 ? strtoul(argv[2], NULL, 10) : 500;
    latqmc_search *search;
    check(latqmc_search_new(&search));
    if (argc > 1) check(latqmc_search_set_effort(search, (uint32_t)strtoul(argv[1], NULL, 10)));

    for (int p = 1; p <= 2; p++) {
        printf("\n%8s %6s %11s %11s %11s %11s\n", "dim", "n", "subgroup", "Hua", "Korobov", "coset");
        for (int k = 0; k < 4 && dims[k] <= largest; k++) {
            uint64_t n = 0;
            for (int row = 0; row < 10; row++) {
                check(latqmc_subgroup_size(dims[k], n + 1, &n));
                print_row(dims[k], n, p, search);
            }
        }
    }
    latqmc_search_free(search);
    return 0;
}
