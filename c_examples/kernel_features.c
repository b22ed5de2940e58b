/* How well features approximate each kernel matrix: the library's default, the paper's lattice
 * method and Monte Carlo, with the same number of features.
 * Usage: kernel_features [LIBSVM file [bandwidth]]. It uses the first 300 rows, or makes its own. */
#include "libsvm.h"

enum { ROWS = 300, OWN_DIM = 30, LEAST_FREQUENCIES = 1000 };

static dataset data;
static double bandwidth = 15, *exact;

static void print_errors(const char *kernel, const char *method, const double *features, size_t len) {
    double squares = 0, worst = 0, largest = 0;
    for (size_t i = 0; i < data.rows; i++) {
        for (size_t k = 0; k <= i; k++) {
            double error = dot(features + i * len, features + k * len, len) - exact[i * data.rows + k];
            squares += (k < i ? 2 : 1) * error * error;
            worst = fmax(worst, fabs(error));
            largest = fmax(largest, exact[i * data.rows + k]);
        }
    }
    printf("%-9s %-12s %8zu %10.2e %10.2e\n", kernel, method, len,
           sqrt(squares / dot(exact, exact, data.rows * data.rows)), worst / largest);
}

/* Takes over the map. */
static void try_map(const char *kernel, const char *method, latqmc_features *map, double *features, size_t room) {
    check(latqmc_features_transform(map, data.x, data.rows, features, room));
    print_errors(kernel, method, features, latqmc_features_len(map));
    latqmc_features_free(map);
}

static void monte_carlo(int32_t kernel, size_t n, size_t len, double *features) {
    double *w = allocate(data.dim, sizeof *w);
    for (size_t k = 0; k < n; k++) {
        random_normals(2, k, w, data.dim);
        for (size_t i = 0; i < data.rows; i++) {
            double t = dot(w, data.x + i * data.dim, data.dim), *cell = features + i * len + k;
            if (kernel == LATQMC_GAUSSIAN) {
                cell[0] = cos(t / bandwidth) / sqrt((double)n);
                cell[n] = sin(t / bandwidth) / sqrt((double)n);
            } else {
                cell[0] = sqrt(2 / (double)n) * (kernel == LATQMC_ARCCOS0 ? t > 0 : fmax(t, 0));
            }
        }
    }
    free(w);
}

int main(int argc, char **argv) {
    static const char *names[] = {"Gaussian", "arccos0", "arccos1"};
    latqmc_lattice *lattice;
    uint64_t n;
    if (argc > 2) bandwidth = atof(argv[2]);
    if (argc > 1) {
        data = libsvm_read(argv[1], ROWS);
    } else {
        data = (dataset){allocate(ROWS * OWN_DIM, sizeof *data.x), ROWS, OWN_DIM};
        random_normals(1, 0, data.x, ROWS * OWN_DIM);
    }
    check(latqmc_subgroup_size(data.dim, LEAST_FREQUENCIES, &n));
    check(latqmc_lattice_subgroup(data.dim, n, &lattice));
    exact = allocate(data.rows * data.rows, sizeof *exact);
    double *features = allocate(data.rows * 2 * n, sizeof *features);

    printf("data: %zu rows, %zu dimensions, bandwidth %g\n", data.rows, data.dim, bandwidth);
    printf("%-9s %-12s %8s %10s %10s\n", "kernel", "method", "features", "Frobenius", "maximum");
    for (int32_t kernel = LATQMC_GAUSSIAN; kernel <= LATQMC_ARCCOS1; kernel++) {
        size_t len = kernel == LATQMC_GAUSSIAN ? 2 * n : n;
        latqmc_features *map;
        check(latqmc_kernel_matrix(kernel, data.dim, bandwidth, data.x, data.rows, data.x, data.rows, exact, data.rows * data.rows));
        check(latqmc_features_new(kernel, data.dim, len, bandwidth, 1, &map));
        try_map(names[kernel], "default", map, features, data.rows * len);
        check(latqmc_features_from_lattice(kernel, lattice, bandwidth, 1, &map));
        try_map(names[kernel], "lattice", map, features, data.rows * len);
        monte_carlo(kernel, n, len, features);
        print_errors(names[kernel], "Monte Carlo", features, len);
    }
    latqmc_lattice_free(lattice);
    free(features), free(exact), free(data.x);
    return 0;
}
