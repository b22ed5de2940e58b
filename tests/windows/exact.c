/* Results that need a correctly rounded fma, which MinGW's C library lacks. */
#include "../host/host.h"

#define PI 3.14159265358979323846

int main(void) {
    const uint64_t z = 1, sizes[] = {101, 1009, 10007, 100003};
    const double weight = 1, zeta[] = {pow(PI, 2) / 6, pow(PI, 4) / 90, pow(PI, 6) / 945, pow(PI, 8) / 9450};
    latqmc_merit *merit;
    /* Vector kernels would use the processor's own. */
    EXPECT(putenv("LATQMC_SIMD=baseline") == 0);
    OK(latqmc_merit_new(1, &weight, &merit));

    /* In one dimension, terms near 1 cancel down to 2 zeta(alpha) / n^alpha. */
    for (uint32_t alpha = 2; alpha <= 8; alpha += 2) {
        OK(latqmc_merit_set_smoothness(merit, alpha));
        for (size_t k = 0; k < COUNT(sizes); k++) {
            latqmc_lattice *lattice;
            double error;
            OK(latqmc_lattice_from_vector(1, sizes[k], &z, &lattice));
            OK(latqmc_merit_evaluate(merit, lattice, &error));
            latqmc_lattice_free(lattice);
            EXPECT(fabs(error * pow((double)sizes[k], alpha) / (2 * zeta[alpha / 2 - 1]) - 1) < 1e-8);
        }
    }
    latqmc_merit_free(merit);
    return finish();
}
