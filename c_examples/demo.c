/* Builds a subgroup lattice, prints its distances beside their bounds, and integrates with it. */
#include "example.h"

enum { DIM = 100, BLOCK = 64, REPLICATES = 10 };

static void print_distances(const latqmc_lattice *lattice, double p) {
    double least, lower, upper;
    size_t distinct;
    check(latqmc_lattice_min_distance(lattice, p, &least));
    check(latqmc_distance_bounds(DIM, latqmc_lattice_size(lattice), p, &lower, &upper));
    check(latqmc_lattice_distinct_distances(lattice, p, NULL, NULL, 0, &distinct));
    printf("l%g minimum distance: %.4f, bounds %.4f to %.4f, %zu distinct distances\n", p, least,
           lower, upper, distinct);
}

static double lattice_estimate(const latqmc_lattice *lattice, uint64_t replicate) {
    static double shift[DIM], points[BLOCK * DIM];
    uint64_t n = latqmc_lattice_size(lattice);
    double sum = 0;
    check(latqmc_random_shift(1, replicate, shift, DIM));
    for (uint64_t first = 0; first < n; first += BLOCK) {
        size_t count = n - first < BLOCK ? (size_t)(n - first) : BLOCK;
        check(latqmc_lattice_shifted_points(lattice, shift, DIM, first, count, points, BLOCK * DIM));
        for (size_t i = 0; i < count; i++) sum += paper_function(points + i * DIM, DIM);
    }
    return sum / (double)n;
}

static double monte_carlo_estimate(uint64_t n, uint64_t replicate) {
    double point[DIM], sum = 0;
    for (uint64_t i = 0; i < n; i++) {
        check(latqmc_random_shift(2, replicate * n + i, point, DIM));
        sum += paper_function(point, DIM);
    }
    return sum / (double)n;
}

int main(void) {
    uint64_t n;
    latqmc_lattice *lattice;
    check(latqmc_subgroup_size(DIM, 4000, &n));
    check(latqmc_lattice_subgroup(DIM, n, &lattice));
    printf("subgroup lattice: %d dimensions, %llu points\n", DIM, (unsigned long long)n);
    print_distances(lattice, 1);
    print_distances(lattice, 2);

    double exact = paper_integral(DIM), mean[2] = {0, 0}, error[2] = {0, 0};
    for (uint64_t replicate = 0; replicate < REPLICATES; replicate++) {
        double estimate[2] = {lattice_estimate(lattice, replicate), monte_carlo_estimate(n, replicate)};
        for (int k = 0; k < 2; k++) {
            mean[k] += estimate[k] / REPLICATES;
            error[k] += fabs(estimate[k] / exact - 1) / REPLICATES;
        }
    }
    printf("\nintegral of exp(sum x_j / j^2), mean of %d runs\n", REPLICATES);
    printf("exact:       %.8f\n", exact);
    printf("lattice:     %.8f, relative error of a run %.1e\n", mean[0], error[0]);
    printf("Monte Carlo: %.8f, relative error of a run %.1e\n", mean[1], error[1]);
    latqmc_lattice_free(lattice);
    return 0;
}
