/* The sampler's other forms of output, against plain uniform doubles, memset and the textbook loop.
 * Arguments replace the list of dimensions. */
#include "bench.h"

#include <float.h>
#include <gsl/gsl_cdf.h>

enum { CACHED_LEN = 20480, MEMORY_BYTES = 256 << 20, CHECKED_POINTS = 300 };
enum { UNIFORM, TENT, BOX, COLUMNS, FLOATS, GATHER, NORMAL, NORMAL_FLOATS, PATHS, FORMS };

static size_t dim, count;
static uint64_t n, *z, *indices;
static double *shift, *lower, *upper, *times, *out;
static latqmc_sampler *samplers[FORMS];

/* Into memory, floats take twice as many points, so that every form writes as many bytes. */
static size_t float_count;

static void fill(int form) {
    check(latqmc_sampler_fill(samplers[form], 0, count, out, count * dim));
}
static void fill_floats(int form) {
    check(latqmc_sampler_fill_f32(samplers[form], 0, float_count, (float *)out, float_count * dim));
}
static void uniform(void) { fill(UNIFORM); }
static void tent(void) { fill(TENT); }
static void box(void) { fill(BOX); }
static void columns(void) { fill(COLUMNS); }
static void floats(void) { fill_floats(FLOATS); }
static void gather(void) {
    check(latqmc_sampler_gather(samplers[GATHER], indices, count, out, count * dim));
}
static void normal(void) { fill(NORMAL); }
static void normal_floats(void) { fill_floats(NORMAL_FLOATS); }
static void paths(void) { fill(PATHS); }
static const job forms[] = {uniform, tent, box, columns, floats, gather, normal, normal_floats, paths};

static void by_memset(void) { memset(out, 1, count * dim * sizeof *out); }
static void textbook(void) { textbook_gather(dim, n, z, shift, indices, count, out); }

static void set_up(size_t new_dim, size_t len) {
    latqmc_lattice *lattice;
    dim = new_dim;
    count = len > dim ? len / dim : 2;
    float_count = len == CACHED_LEN ? count : 2 * count;
    check(latqmc_next_prime(float_count > 1000000 ? float_count : 1000000, &n));
    z = arbitrary_vector(dim, n);
    indices = arbitrary_vector(len == CACHED_LEN ? count : 1, n);
    shift = allocate(4 * dim, sizeof *shift);
    lower = shift + dim, upper = lower + dim, times = upper + dim;
    out = allocate(count * dim, sizeof *out);
    check(latqmc_random_shift(1, 0, shift, dim));
    for (size_t j = 0; j < dim; j++) lower[j] = -0.3 - (double)j, upper[j] = times[j] = 1.0 + (double)j;
    check(latqmc_lattice_from_vector(dim, n, z, &lattice));
    for (int form = 0; form < FORMS; form++) {
        int distribution = form >= NORMAL ? LATQMC_NORMAL : form == TENT ? LATQMC_TENT : LATQMC_UNIFORM;
        check(latqmc_sampler_new(lattice, distribution, &samplers[form]));
        check(latqmc_sampler_set_shift(samplers[form], shift, dim));
    }
    check(latqmc_sampler_set_box(samplers[BOX], lower, upper, dim));
    check(latqmc_sampler_set_layout(samplers[COLUMNS], LATQMC_COORDINATE_MAJOR, 0));
    check(latqmc_sampler_set_brownian(samplers[PATHS], times, dim));
    latqmc_lattice_free(lattice);
}

static void tear_down(void) {
    for (int form = 0; form < FORMS; form++) latqmc_sampler_free(samplers[form]);
    free(z), free(indices), free(shift), free(out);
}

/* Whether coordinate j of point i is right, given the uniform point x. */
static int is_right(int form, size_t i, size_t j, const double *x) {
    double got = out[form == COLUMNS ? j * count + i : i * dim + j];
    volatile double unfused = (upper[j] - lower[j]) * x[j];
    float single;
    memcpy(&single, (char *)out + (i * dim + j) * sizeof single, sizeof single);
    switch (form) {
    case TENT: return got == 2 * fmin(x[j], 1 - x[j]);
    case BOX: return got == lower[j] + unfused;
    case FLOATS: return single == fminf((float)x[j], nextafterf(1, 0));
    case NORMAL: return fabs(got - gsl_cdf_ugaussian_Pinv(x[j])) < 1e-13;
    case NORMAL_FLOATS: return fabs(single / gsl_cdf_ugaussian_Pinv(x[j]) - 1) < 3 * FLT_EPSILON;
    case PATHS: return j < dim - 1 || fabs(got / sqrt(times[j]) - gsl_cdf_ugaussian_Pinv(x[0])) < 1e-13;
    default: return got == x[j];
    }
}

static void verify_form(int form) {
    double *x = allocate(dim, sizeof *x);
    by_memset();
    forms[form]();
    for (size_t i = 0; i < count; i += 1 + count / CHECKED_POINTS) {
        textbook_points(dim, n, z, shift, form == GATHER ? indices[i] : i, 1, x);
        for (size_t j = 0; j < dim; j++) verify(is_right(form, i, j, x), "a form's points");
    }
    free(x);
}

static void in_cache(size_t new_dim) {
    job jobs[FORMS + 1] = {[FORMS] = textbook};
    double t[FORMS + 1];
    set_up(new_dim, CACHED_LEN);
    for (int form = 0; form < FORMS; form++) verify_form(form), jobs[form] = forms[form];
    race(20, FORMS + 1, jobs, t);
    printf("%6zu %7.3f", dim, 1e9 * t[UNIFORM] / (double)(count * dim));
    for (int form = TENT; form <= FLOATS; form++) printf(" %7.2f", t[form] / t[UNIFORM]);
    printf(" %7.1fx %9.3f %7.2fx %7.2f\n", t[FORMS] / t[GATHER], 1e9 * t[NORMAL] / (double)(count * dim),
           t[NORMAL] / t[NORMAL_FLOATS], t[PATHS] / t[NORMAL]);
    tear_down();
}

static void in_memory(size_t new_dim) {
    double t[6];
    set_up(new_dim, MEMORY_BYTES / sizeof *out);
    for (int form = UNIFORM; form <= FLOATS; form++) verify_form(form);
    race(8, 6, (job[]){uniform, tent, box, columns, floats, by_memset}, t);
    printf("%6zu %7.3f", dim, 1e9 * t[5] / (double)(count * dim));
    for (int form = UNIFORM; form <= FLOATS; form++) printf(" %7.2f", t[form] / t[5]);
    printf("\n");
    tear_down();
}

int main(int argc, char **argv) {
    static const size_t dims[] = {1, 2, 3, 5, 7, 10, 17, 40, 129, 501, 4097, 65536};
    const size_t rows = argc > 1 ? (size_t)argc - 1 : sizeof dims / sizeof *dims;
    begin("Forms of output");

    printf("\nIn cache. Uniform: ns a coordinate. Tent, box, columns, float: time over uniform's (targets:\n"
           "1.4, 1.5). Gather: speed against the textbook (2.5x). Normal: ns. Its float: speed against\n"
           "its double (1.6x). Paths: time over the normals' (1.25)\n");
    printf("   dim uniform    tent     box columns   float   gather    normal    float   paths\n");
    for (size_t k = 0; k < rows; k++) in_cache(argc > 1 ? strtoul(argv[k + 1], NULL, 10) : dims[k]);

    printf("\nInto 256 MB: memset's ns for 8 bytes, and each form's time over memset's (target: 1.3)\n");
    printf("   dim  memset uniform    tent     box columns   float\n");
    for (size_t k = 0; k < rows; k++) in_memory(argc > 1 ? strtoul(argv[k + 1], NULL, 10) : dims[k]);
    return 0;
}
