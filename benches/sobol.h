/* Sobol points from GSL and MKL, one stream of each at a time. MKL is loaded from the file that
 * MKL_LIBRARY names, since it exists for x86-64 only. */
#ifndef SOBOL_H
#define SOBOL_H

#include "bench.h"

#include <dlfcn.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_qrng.h>

/* From mkl_vsl_defines.h. */
enum { MKL_SOBOL = 6 << 20, MKL_UNIFORM_STANDARD = 0, MKL_GAUSSIAN_ICDF = 2 };
/* Both libraries have built-in direction numbers for this many dimensions. */
enum { SOBOL_MAX_DIM = 40 };

static struct {
    int (*new_stream)(void **stream, int generator, unsigned seed);
    int (*new_stream_ex)(void **stream, int generator, int count, const unsigned *parameters);
    int (*delete_stream)(void **stream);
    int (*copy_state)(void *to, void *from);
    int (*uniform)(int method, void *stream, int count, double *out, double low, double high);
    int (*gaussian)(int method, void *stream, int count, double *out, double mean, double sigma);
    void *stream, *start;
    size_t drawn;
} mkl;

static gsl_qrng *gsl;
static size_t gsl_drawn;

static inline void load_mkl(void) {
    const char *path = getenv("MKL_LIBRARY");
    void *library = path != NULL && *path != '\0' ? dlopen(path, RTLD_NOW | RTLD_GLOBAL) : NULL;
    if (library == NULL) {
        printf("MKL was not found, so its ratios read nan\n");
        return;
    }
    *(void **)&mkl.new_stream = dlsym(library, "vslNewStream");
    *(void **)&mkl.new_stream_ex = dlsym(library, "vslNewStreamEx");
    *(void **)&mkl.delete_stream = dlsym(library, "vslDeleteStream");
    *(void **)&mkl.copy_state = dlsym(library, "vslCopyStreamState");
    *(void **)&mkl.uniform = dlsym(library, "vdRngUniform");
    *(void **)&mkl.gaussian = dlsym(library, "vdRngGaussian");
}

/* Past its built-in dimensions MKL takes the caller's direction numbers. Its speed does not depend
 * on their values, so any that make each coordinate uniform will do. */
static inline int new_mkl_stream(void **stream, size_t dim) {
    if (dim <= SOBOL_MAX_DIM) return mkl.new_stream(stream, MKL_SOBOL, (unsigned)dim);
    enum { USER_INITIAL_VALUES = 1, USER_DIRECTION_NUMBERS = 4, HEAD = 3, BITS = 32 };
    unsigned *parameters = allocate(HEAD + BITS * dim, sizeof *parameters);
    parameters[0] = (unsigned)dim;
    parameters[1] = USER_INITIAL_VALUES;
    parameters[2] = USER_DIRECTION_NUMBERS;
    for (size_t k = 0; k < BITS * dim; k++) {
        parameters[HEAD + k] = ((unsigned)k * 2654435761u | 1u) << (BITS - 1 - k % BITS);
    }
    int status = mkl.new_stream_ex(stream, MKL_SOBOL, (int)(HEAD + BITS * dim), parameters);
    free(parameters);
    return status;
}

/* Past 40 dimensions GSL's point is 40-dimensional points end to end: the same cost a coordinate. */
static inline void open_sobol(size_t dim) {
    if (gsl != NULL) gsl_qrng_free(gsl);
    gsl = gsl_qrng_alloc(gsl_qrng_sobol, dim < SOBOL_MAX_DIM ? (unsigned)dim : SOBOL_MAX_DIM);
    if (mkl.uniform == NULL) return;
    if (mkl.stream != NULL) mkl.delete_stream(&mkl.stream), mkl.delete_stream(&mkl.start);
    verify(!new_mkl_stream(&mkl.stream, dim) && !new_mkl_stream(&mkl.start, dim), "MKL stream");
}

/* Both sequences end, so they start again now and then. */
static inline void gsl_uniform(double *out, size_t len) {
    if ((gsl_drawn += len) > 1 << 29) gsl_qrng_init(gsl), gsl_drawn = 0;
    for (size_t at = 0; at + gsl->dimension <= len; at += gsl->dimension) gsl_qrng_get(gsl, out + at);
}

static inline void *mkl_stream(size_t len) {
    if ((mkl.drawn += len) > 1 << 30) mkl.copy_state(mkl.stream, mkl.start), mkl.drawn = 0;
    return mkl.stream;
}

static inline void mkl_uniform(double *out, size_t len) {
    verify(!mkl.uniform(MKL_UNIFORM_STANDARD, mkl_stream(len), (int)len, out, 0, 1), "MKL uniform");
}

static inline void mkl_normal(double *out, size_t len) {
    verify(!mkl.gaussian(MKL_GAUSSIAN_ICDF, mkl_stream(len), (int)len, out, 0, 1), "MKL normal");
}

/* Checks that a job wrote values with this mean square. */
static inline void verify_moment(job run, double *out, size_t len, double expected) {
    double sum = 0;
    if (run == NULL) return;
    memset(out, 0, len * sizeof *out);
    run();
    for (size_t k = 0; k < len; k++) sum += out[k] * out[k];
    verify(fabs(sum / (double)len / expected - 1) < 0.05, "mean square");
}

#endif
