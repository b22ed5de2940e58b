/* Commands for kernel features and exact kernels. */
#include "gateway.h"

static int32_t take_kernel(Call *call) {
    return take_choice(call, "kernel", "gaussian arccos0 arccos1 ");
}

static double take_bandwidth(Call *call) {
    return is_given(call) ? take_real(call, "bandwidth") : 1;
}

static void construct(Call *call, bool from_lattice) {
    int32_t kernel = take_kernel(call);
    const latqmc_lattice *lattice = from_lattice ? take_handle(call, LATTICE) : NULL;
    size_t dim = from_lattice ? 0 : take_size(call, "dim");
    size_t max_features = from_lattice ? 0 : take_size(call, "max_features");
    double bandwidth = take_bandwidth(call);
    uint64_t seed = is_given(call) ? take_u64(call, "seed") : 0;
    latqmc_features *features;
    done(call);
    check(from_lattice
              ? latqmc_features_from_lattice(kernel, lattice, bandwidth, seed, &features)
              : latqmc_features_new(kernel, dim, max_features, bandwidth, seed, &features));
    give_handle(call, FEATURES, features);
    give_real(call, (double)latqmc_features_dim(features));
    give_real(call, (double)latqmc_features_len(features));
}

static void create(Call *call) { construct(call, false); }
static void create_from_lattice(Call *call) { construct(call, true); }

static void transform(Call *call) {
    const latqmc_features *features = take_handle(call, FEATURES);
    Array x = take_columns(call, "x", latqmc_features_dim(features), true);
    done(call);
    size_t len = latqmc_features_len(features);
    void *out = give_matrix(call, len, x.count, x.type);
    check(x.type == mxSINGLE_CLASS
              ? latqmc_features_transform_f32(features, x.data, x.count, out, len * x.count)
              : latqmc_features_transform(features, x.data, x.count, out, len * x.count));
}

static void kernel_matrix(Call *call) {
    int32_t kernel = take_kernel(call);
    size_t dim = more(call) ? mxGetM(*call->in) : 0;
    Array x = take_columns(call, "x", dim, false);
    if (dim == 0 && x.count == 0) fail("latqmc:invalidArgument", "x is empty");
    Array y = take_columns(call, "y", dim, false);
    double bandwidth = take_bandwidth(call);
    done(call);
    double *out = give_matrix(call, x.count, y.count, mxDOUBLE_CLASS);
    /* The library writes by rows, so swapping x and y gives the matrix by columns. */
    check(latqmc_kernel_matrix(kernel, dim, bandwidth, y.data, y.count, x.data, x.count, out,
                               x.count * y.count));
}

const Command features_commands[] = {
    {"features_new", create},
    {"features_from_lattice", create_from_lattice},
    {"features_transform", transform},
    {"kernel_matrix", kernel_matrix},
    {NULL, NULL},
};
