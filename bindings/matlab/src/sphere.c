/* Commands on a sphere. */
#include "gateway.h"

static void index_set(Call *call) {
    const latqmc_sphere *sphere = take_handle(call, SPHERE);
    done(call);
    size_t count = latqmc_sphere_dim(sphere) / 2;
    uint64_t *indices = new_integers(count);
    check(latqmc_sphere_index_set(sphere, indices, count));
    give_integers(call, indices, count);
}

static void points(Call *call) {
    const latqmc_sphere *sphere = take_handle(call, SPHERE);
    Range range = take_range(call, latqmc_sphere_size(sphere));
    done(call);
    size_t dim = latqmc_sphere_dim(sphere);
    double *out = give_matrix(call, dim, range.count, mxDOUBLE_CLASS);
    check(latqmc_sphere_points(sphere, range.first, range.count, out, dim * range.count));
}

static void measured(Call *call, latqmc_status (*measure)(const latqmc_sphere *, double *)) {
    const latqmc_sphere *sphere = take_handle(call, SPHERE);
    double out;
    done(call);
    check(measure(sphere, &out));
    give_real(call, out);
}

static void coherence(Call *call) { measured(call, latqmc_sphere_coherence); }
static void coherence_bound(Call *call) { measured(call, latqmc_sphere_coherence_bound); }

typedef latqmc_status Product(const latqmc_sphere *, const double *, size_t, double *, size_t);

static void multiply(Call *call, const latqmc_sphere *sphere, Product *product, const char *name,
                     size_t in_rows, size_t out_rows) {
    Array in = take_columns(call, name, in_rows, false);
    done(call);
    /* With no rows, this refuses a sphere past the limit before its result is allocated. */
    check(product(sphere, NULL, 0, NULL, 0));
    double *out = give_matrix(call, out_rows, in.count, mxDOUBLE_CLASS);
    check(product(sphere, in.data, in.count, out, out_rows * in.count));
}

static void project(Call *call) {
    const latqmc_sphere *sphere = take_handle(call, SPHERE);
    multiply(call, sphere, latqmc_sphere_project, "x", latqmc_sphere_dim(sphere),
             latqmc_sphere_size(sphere));
}

static void combine(Call *call) {
    const latqmc_sphere *sphere = take_handle(call, SPHERE);
    multiply(call, sphere, latqmc_sphere_combine, "y", latqmc_sphere_size(sphere),
             latqmc_sphere_dim(sphere));
}

const Command sphere_commands[] = {
    {"sphere_index_set", index_set},
    {"sphere_points", points},
    {"sphere_coherence", coherence},
    {"sphere_coherence_bound", coherence_bound},
    {"sphere_project", project},
    {"sphere_combine", combine},
    {NULL, NULL},
};
