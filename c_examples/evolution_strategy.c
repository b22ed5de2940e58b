/* An evolution strategy minimises a function from its values at nearby points. Its directions come
 * from the sphere, or from as many Gaussian draws. The sphere's form a tight frame, so they add
 * almost no noise to the gradient. */
#include "example.h"

enum { DIM = 50, N = 101, DIRECTIONS = 2 * N, STEPS = 20 };
static const double RADIUS = 0.1, STEP = 0.65;

/* Smooth, not quadratic, and 0 at its minimum, where every coordinate is 1. */
static double loss(const double *x) {
    double sum = 0;
    for (int j = 0; j < DIM; j++) sum += log(cosh(x[j] - 1)) * (1 + j / (double)DIM);
    return sum;
}

/* The slope of the loss along each direction. */
static void measure(const double *x, double directions[][DIM], double *slopes) {
    for (int k = 0; k < DIRECTIONS; k++) {
        double ahead[DIM], behind[DIM];
        for (int j = 0; j < DIM; j++) {
            ahead[j] = x[j] + RADIUS * directions[k][j];
            behind[j] = x[j] - RADIUS * directions[k][j];
        }
        slopes[k] = (loss(ahead) - loss(behind)) / (2 * RADIUS);
    }
}

int main(void) {
    static double unit[DIRECTIONS][DIM], gaussian[DIRECTIONS][DIM];
    double x[2][DIM] = {{0}}, slopes[DIRECTIONS], sum[DIM];
    latqmc_sphere *sphere;
    check(latqmc_sphere_subgroup(DIM, N, &sphere));
    check(latqmc_sphere_points(sphere, 0, DIRECTIONS, unit[0], DIRECTIONS * DIM));

    printf("%4s %12s %12s\n", "step", "sphere", "Gaussian");
    for (int step = 0; step <= STEPS; step++) {
        if (step % 4 == 0) printf("%4d %12.3e %12.3e\n", step, loss(x[0]), loss(x[1]));

        measure(x[0], unit, slopes);
        check(latqmc_sphere_combine(sphere, slopes, 1, sum, DIM));
        for (int j = 0; j < DIM; j++) x[0][j] -= STEP * DIM * sum[j] / DIRECTIONS;

        /* Scaled to the same mean square length as the sphere's. */
        random_normals(1, (uint64_t)step, gaussian[0], DIRECTIONS * DIM);
        for (int k = 0; k < DIRECTIONS * DIM; k++) gaussian[k / DIM][k % DIM] /= sqrt(DIM);
        measure(x[1], gaussian, slopes);
        for (int k = 0; k < DIRECTIONS; k++) {
            for (int j = 0; j < DIM; j++) x[1][j] -= STEP * DIM * slopes[k] * gaussian[k][j] / DIRECTIONS;
        }
    }
    latqmc_sphere_free(sphere);
    return 0;
}
