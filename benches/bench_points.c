/* Shifted points and normal draws, against the textbook loop, memset and Sobol generators. */
#include "sobol.h"

enum { CACHED_LEN = 20480, MEMORY_LEN = (256 << 20) / sizeof(double), SINGLE_CALLS = 1000 };

static size_t dim, count;
static uint64_t n, *z;
static double *shift, *out;
static latqmc_lattice *lattice;
static latqmc_sampler *sampler;

static void ours(void) {
    check(latqmc_lattice_shifted_points(lattice, shift, dim, 0, count, out, count * dim));
}
static void textbook(void) { textbook_points(dim, n, z, shift, 0, count, out); }
static void by_memset(void) { memset(out, 1, count * dim * sizeof *out); }
static void by_gsl(void) { gsl_uniform(out, count * dim); }
static void by_mkl(void) { mkl_uniform(out, count * dim); }

static void ours_singly(void) {
    for (size_t i = 0; i < count; i++) {
        check(latqmc_lattice_shifted_points(lattice, shift, dim, i, 1, out + i * dim, dim));
    }
}
static void textbook_singly(void) {
    for (size_t i = 0; i < count; i++) textbook_points(dim, n, z, shift, i, 1, out + i * dim);
}

static void ours_normal(void) { check(latqmc_sampler_fill(sampler, 0, count, out, count * dim)); }
static void mkl_normals(void) { mkl_normal(out, count * dim); }
static void gsl_normals(void) {
    by_gsl();
    for (size_t k = 0; k < count * dim; k++) out[k] = gsl_cdf_ugaussian_Pinv(out[k]);
}

static void set_up(size_t new_dim, size_t len, uint64_t least_n) {
    free(z), free(shift), free(out), latqmc_lattice_free(lattice);
    dim = new_dim;
    count = len > dim ? len / dim : 2;
    check(latqmc_next_prime(least_n > count ? least_n : count, &n));
    z = arbitrary_vector(dim, n);
    shift = allocate(dim, sizeof *shift);
    out = allocate(count * dim, sizeof *out);
    check(latqmc_random_shift(1, 0, shift, dim));
    check(latqmc_lattice_from_vector(dim, n, z, &lattice));
}

/* Checks a job's output against the textbook loop's: the same bits, or its normal quantiles. */
static void verify_points(job run, int normal) {
    double *point = allocate(dim, sizeof *point);
    by_memset();
    run();
    for (size_t i = 0; i < count; i++) {
        textbook_points(dim, n, z, shift, i, 1, point);
        for (size_t j = 0; j < dim; j++) {
            double error = out[i * dim + j] - (normal ? gsl_cdf_ugaussian_Pinv(point[j]) : point[j]);
            verify(fabs(error) <= (normal ? 1e-13 : 0), "points");
        }
    }
    free(point);
}

static double ns(double seconds) { return 1e9 * seconds / (double)(count * dim); }

/* Ends a row with each peer's time over ours, which comes first. */
static void print_ratios(const double *seconds, int peers) {
    for (int k = 1; k <= peers; k++) {
        if (isnan(seconds[k])) printf(" %10s", "-");
        else printf(" %9.1fx", seconds[k] / seconds[0]);
    }
    printf("\n");
}

static void in_cache(size_t new_dim, uint64_t least_n) {
    set_up(new_dim, CACHED_LEN, least_n);
    int sobol = dim < 1000;
    job jobs[] = {ours, textbook, sobol && mkl.uniform ? by_mkl : NULL, sobol ? by_gsl : NULL};
    double seconds[4];
    if (sobol) open_sobol(dim);
    verify_points(ours, 0);
    for (int k = 2; k < 4; k++) verify_moment(jobs[k], out, count * dim, 1.0 / 3);
    race(60, 4, jobs, seconds);
    printf("%6zu %8.0e %8.3f", dim, (double)n, ns(seconds[0]));
    print_ratios(seconds, 3);
}

static void in_memory(size_t new_dim) {
    double seconds[2];
    set_up(new_dim, MEMORY_LEN, 1000000);
    verify_points(ours, 0);
    race(40, 2, (job[]){ours, by_memset}, seconds);
    printf("%6zu %8.3f %9.2f\n", dim, ns(seconds[0]), seconds[0] / seconds[1]);
}

static void singly(void) {
    double seconds[2];
    set_up(10, 10 * SINGLE_CALLS, 1000000);
    verify_points(ours_singly, 0);
    race(200, 2, (job[]){ours_singly, textbook_singly}, seconds);
    printf("\nOne point a call, dim 10: %.1f ns, %.2f of the textbook's time (target: 1 or less)\n",
           1e9 * seconds[0] / SINGLE_CALLS, seconds[0] / seconds[1]);
}

static void normals(size_t new_dim) {
    job jobs[] = {ours_normal, mkl.gaussian ? mkl_normals : NULL, gsl_normals};
    double seconds[3];
    set_up(new_dim, CACHED_LEN, 1000000);
    open_sobol(dim);
    check(latqmc_sampler_new(lattice, LATQMC_NORMAL, &sampler));
    check(latqmc_sampler_set_shift(sampler, shift, dim));
    verify_points(ours_normal, 1);
    for (int k = 1; k < 3; k++) verify_moment(jobs[k], out, count * dim, 1);
    race(60, 3, jobs, seconds);
    printf("%6zu %8.3f", dim, ns(seconds[0]));
    print_ratios(seconds, 2);
    latqmc_sampler_free(sampler);
}

int main(void) {
    static const size_t dims[] = {1, 2, 3, 4, 5, 6, 7, 10, 17, 40, 100, 129, 501, 4097, 65536};
    const size_t dim_count = sizeof dims / sizeof *dims;
    begin("Points");
    load_mkl();

    printf("\nShifted points in cache: ns a coordinate, and speed against each peer (target: 8x, 1x, 1x)\n");
    printf("%6s %8s %8s %10s %10s %10s\n", "dim", "n", "ns", "textbook", "MKL Sobol", "GSL Sobol");
    for (size_t k = 0; k < dim_count; k++) in_cache(dims[k], 1000000);
    in_cache(40, (uint64_t)1 << 50);

    printf("\nShifted points into 256 MB: ns a coordinate, and time over memset's (target: 1.2 or less)\n");
    printf("%6s %8s %9s\n", "dim", "ns", "memset");
    for (size_t k = 0; k < dim_count; k++) in_memory(dims[k]);

    singly();

    printf("\nNormal doubles in cache: ns a coordinate, and speed against Sobol (target: 2.2x, 8x)\n");
    printf("%6s %8s %10s %10s\n", "dim", "ns", "MKL", "GSL");
    normals(3);
    normals(10);
    normals(40);
    return 0;
}
