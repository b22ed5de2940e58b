/* A lattice made for a diffusion equation with a random coefficient in 100 variables:
 *
 *     -(a u')' = 1 on (0, 1),  u(0) = u(1) = 0,  a(x) = 1 + sum_j (y_j - 1/2) sin(j pi x) / j^2.
 *
 * It estimates the mean of u(1/2) over uniform y, and prints the standard error of one randomly shifted
 * rule against n. The argument is log2 of the largest n, from 8 to 20. */
#include "example.h"

enum { DIM = 100, CELLS = 128, SHIFTS = 16 };

static double modes[CELLS][DIM];

/* The flux a u' is c - x, where c makes u(1) = 0. The integrals use the midpoint rule. */
static double solve(const double *y) {
    double centred[DIM], sums[2][2] = {{0}};
    for (int j = 0; j < DIM; j++) centred[j] = y[j] - 0.5;
    for (int cell = 0; cell < CELLS; cell++) {
        double resistance = 1 / (CELLS * (1 + dot(modes[cell], centred, DIM)));
        double *half = sums[cell >= CELLS / 2];
        half[0] += resistance, half[1] += resistance * (cell + 0.5) / CELLS;
    }
    return (sums[0][1] + sums[1][1]) / (sums[0][0] + sums[1][0]) * sums[0][0] - sums[0][1];
}

/* Prints the error of a rule of n points, which with no lattice are independent. Returns the mean. */
static double report(const latqmc_lattice *lattice, int distribution, uint64_t n) {
    double means[SHIFTS] = {0}, mean = 0, variance = 0, y[DIM];
    latqmc_sampler *sampler = NULL;
    if (lattice) check(latqmc_sampler_new(lattice, distribution, &sampler));
    for (uint64_t shift = 0; shift < SHIFTS; shift++) {
        if (sampler) check(latqmc_sampler_set_random_shift(sampler, 1, shift));
        for (uint64_t i = 0; i < n; i++) {
            check(sampler ? latqmc_sampler_fill(sampler, i, 1, y, DIM) : latqmc_random_shift(shift, i, y, DIM));
            means[shift] += solve(y) / (double)n;
        }
        mean += means[shift] / SHIFTS;
    }
    for (int k = 0; k < SHIFTS; k++) variance += pow(means[k] - mean, 2) / (SHIFTS - 1);
    printf(" %13.2e", sqrt(variance));
    latqmc_sampler_free(sampler);
    return mean;
}

int main(int argc, char **argv) {
    const int most_bits = argc > 1 ? atoi(argv[1]) : 10;
    double bounds[DIM], weights[DIM], ratios[DIM], mean = 0;
    latqmc_merit *merit;
    if (most_bits < 8 || most_bits > 20) return fprintf(stderr, "log2 n is from 8 to 20\n"), EXIT_FAILURE;
    for (int j = 1; j <= DIM; j++) {
        for (int cell = 0; cell < CELLS; cell++) {
            modes[cell][j - 1] = sin(j * acos(-1) * (cell + 0.5) / CELLS) / (j * j);
        }
        /* The size of a mode over the least that the coefficient can be. */
        bounds[j - 1] = 1.0 / (j * j) / (1 - pow(acos(-1), 2) / 12);
    }
    check(latqmc_weights_from_bounds(DIM, bounds, 1, 0.55, weights, ratios, DIM));
    check(latqmc_merit_new(DIM, weights, &merit));
    check(latqmc_merit_set_orders(merit, ratios, DIM));

    printf("%8s %13s %13s %13s %13s %13s\n", "n", "Monte Carlo", "built-in", "made", "built-in+tent", "made+tent");
    for (uint64_t n = 64; n <= UINT64_C(1) << most_bits; n *= 4) {
        latqmc_lattice *lattices[2];
        check(latqmc_lattice_builtin(DIM, n, &lattices[0]));
        check(latqmc_lattice_cbc_merit(merit, n, n, NULL, NULL, &lattices[1]));
        printf("%8llu", (unsigned long long)n);
        report(NULL, LATQMC_UNIFORM, n);
        for (int k = 0; k < 4; k++) mean = report(lattices[k % 2], k < 2 ? LATQMC_UNIFORM : LATQMC_TENT, n);
        printf("\n");
        for (int k = 0; k < 2; k++) latqmc_lattice_free(lattices[k]);
    }
    printf("mean of u(1/2): %.8f\n", mean);
    latqmc_merit_free(merit);
    return 0;
}
