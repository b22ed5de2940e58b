/* Constructs the built-in vector and saves it to the given path. choose_weights.py shows why the
 * weights are 0.1 / j^1.5. Their floor keeps late coordinates from being neglected. */
#include "../c_examples/example.h"

enum { DIM = 4096, LEAST_SIZE = 1 << 8, SIZE = 1 << 22 };

int main(int argc, char **argv) {
    static double weights[DIM];
    latqmc_lattice *lattice;
    if (argc != 2) {
        fprintf(stderr, "usage: %s FILE\n", argv[0]);
        return EXIT_FAILURE;
    }
    for (int j = 1; j <= DIM; j++) weights[j - 1] = fmax(0.1 / (j * sqrt(j)), 1e-5);
    check(latqmc_lattice_cbc_embedded(DIM, LEAST_SIZE, SIZE, weights, NULL, &lattice));
    check(latqmc_lattice_save(lattice, argv[1]));
    latqmc_lattice_free(lattice);
    return 0;
}
