/* Noise for training a generative model, as in the paper: random batches from a lattice of 786433
 * points in 65536 dimensions. Stored as floats it would take 206 GB; the sampler takes 1 MB. */
#include "example.h"

enum { DIM = 65536, SIZE = 12 * DIM + 1, BATCH = 16, STEPS = 8 };

int main(void) {
    float *noise = allocate(BATCH * DIM, sizeof *noise);
    latqmc_lattice *lattice;
    latqmc_sampler *sampler;
    check(latqmc_lattice_subgroup(DIM, SIZE, &lattice));
    check(latqmc_sampler_new(lattice, LATQMC_UNIFORM, &sampler));
    check(latqmc_sampler_set_random_shift(sampler, 1, 0));
    latqmc_lattice_free(lattice);

    printf("%4s %12s %12s %9s %9s\n", "step", "first index", "last value", "mean", "variance");
    for (uint64_t step = 0; step < STEPS; step++) {
        double draws[BATCH], sum = 0, squares = 0;
        uint64_t indices[BATCH];
        check(latqmc_random_shift(2, step, draws, BATCH));
        for (int i = 0; i < BATCH; i++) indices[i] = (uint64_t)(draws[i] * SIZE);
        check(latqmc_sampler_gather_f32(sampler, indices, BATCH, noise, BATCH * DIM));

        /* A model would train on the batch here. */
        for (int k = 0; k < BATCH * DIM; k++) {
            sum += noise[k];
            squares += (noise[k] - 0.5) * (noise[k] - 0.5);
        }
        printf("%4d %12llu %12.8f %9.5f %9.5f\n", (int)step, (unsigned long long)indices[0], noise[DIM - 1],
               sum / (BATCH * DIM), squares / (BATCH * DIM));
    }
    latqmc_sampler_free(sampler);
    free(noise);
    return 0;
}
