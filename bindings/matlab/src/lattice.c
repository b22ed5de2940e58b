/* Commands on a lattice. */
#include "gateway.h"

static void vector(Call *call) {
    const latqmc_lattice *lattice = take_handle(call, LATTICE);
    done(call);
    size_t dim = latqmc_lattice_dim(lattice);
    uint64_t *z = new_integers(dim);
    check(latqmc_lattice_vector(lattice, z, dim));
    give_integers(call, z, dim);
}

static void give_points(Call *call, const latqmc_lattice *lattice, const Array *shift) {
    Range range = take_range(call, latqmc_lattice_size(lattice));
    done(call);
    size_t dim = latqmc_lattice_dim(lattice);
    double *out = give_matrix(call, dim, range.count, mxDOUBLE_CLASS);
    size_t len = dim * range.count;
    check(shift ? latqmc_lattice_shifted_points(lattice, shift->data, shift->count, range.first,
                                                range.count, out, len)
                : latqmc_lattice_points(lattice, range.first, range.count, out, len));
}

static void points(Call *call) { give_points(call, take_handle(call, LATTICE), NULL); }

static void shifted_points(Call *call) {
    const latqmc_lattice *lattice = take_handle(call, LATTICE);
    Array shift = take_vector(call, "shift");
    give_points(call, lattice, &shift);
}

static void distances(Call *call) {
    const latqmc_lattice *lattice = take_handle(call, LATTICE);
    double p = take_real(call, "p");
    Range range = take_range(call, latqmc_lattice_size(lattice));
    done(call);
    double *out = give_matrix(call, 1, range.count, mxDOUBLE_CLASS);
    check(latqmc_lattice_distances(lattice, p, range.first, range.count, out, range.count));
}

static void distance(Call *call) {
    const latqmc_lattice *lattice = take_handle(call, LATTICE);
    double out, p = take_real(call, "p");
    uint64_t i = take_u64(call, "i");
    uint64_t j = take_u64(call, "j");
    done(call);
    check(latqmc_lattice_distance(lattice, p, i, j, &out));
    give_real(call, out);
}

static void in_norm(Call *call,
                    latqmc_status (*measure)(const latqmc_lattice *, double, double *)) {
    const latqmc_lattice *lattice = take_handle(call, LATTICE);
    double out, p = take_real(call, "p");
    done(call);
    check(measure(lattice, p, &out));
    give_real(call, out);
}

static void min_distance(Call *call) { in_norm(call, latqmc_lattice_min_distance); }
static void packing_radius(Call *call) { in_norm(call, latqmc_lattice_packing_radius); }

static void spectral(Call *call) {
    const latqmc_lattice *lattice = take_handle(call, LATTICE);
    double length;
    done(call);
    check(latqmc_lattice_spectral(lattice, &length, NULL, 0));
    give_real(call, length);
}

static void shortest_dual_vector(Call *call) {
    const latqmc_lattice *lattice = take_handle(call, LATTICE);
    done(call);
    size_t dim = latqmc_lattice_dim(lattice);
    int64_t *h = (int64_t *)new_integers(dim);
    double length;
    check(latqmc_lattice_spectral(lattice, &length, h, dim));
    double *out = give_matrix(call, dim, 1, mxDOUBLE_CLASS);
    for (size_t j = 0; j < dim; j++) out[j] = (double)h[j];
}

static void distinct_distances(Call *call) {
    const latqmc_lattice *lattice = take_handle(call, LATTICE);
    double p = take_real(call, "p");
    size_t count;
    done(call);
    check(latqmc_lattice_distinct_distances(lattice, p, NULL, NULL, 0, &count));
    double *found = give_matrix(call, count, 1, mxDOUBLE_CLASS);
    uint64_t *multiplicities = new_integers(count);
    check(latqmc_lattice_distinct_distances(lattice, p, found, multiplicities, count, &count));
    give_integers(call, multiplicities, count);
}

static void covering_radius(Call *call) {
    const latqmc_lattice *lattice = take_handle(call, LATTICE);
    double out, p = take_real(call, "p");
    uint64_t probes = take_u64(call, "probes");
    uint64_t seed = is_given(call) ? take_u64(call, "seed") : 0;
    done(call);
    check(latqmc_lattice_covering_radius(lattice, p, probes, seed, &out));
    give_real(call, out);
}

static void squared_error(Call *call) {
    const latqmc_lattice *lattice = take_handle(call, LATTICE);
    Array weights = {NULL, 0, mxDOUBLE_CLASS};
    if (is_given(call)) weights = take_vector(call, "weights");
    double out;
    done(call);
    check(latqmc_lattice_squared_error(lattice, weights.data, weights.count, &out));
    give_real(call, out);
}

static void save(Call *call) {
    const latqmc_lattice *lattice = take_handle(call, LATTICE);
    const char *path = take_text(call, "path");
    done(call);
    check(latqmc_lattice_save(lattice, path));
}

static void save_memory(Call *call) {
    const latqmc_lattice *lattice = take_handle(call, LATTICE);
    size_t len;
    done(call);
    check(latqmc_lattice_save_memory(lattice, NULL, 0, &len));
    char *text = mxMalloc(len + 1);
    check(latqmc_lattice_save_memory(lattice, text, len + 1, &len));
    give(call, mxCreateString(text));
}

const Command lattice_commands[] = {
    {"lattice_vector", vector},
    {"lattice_points", points},
    {"lattice_shifted_points", shifted_points},
    {"lattice_distances", distances},
    {"lattice_distance", distance},
    {"lattice_min_distance", min_distance},
    {"lattice_spectral", spectral},
    {"lattice_shortest_dual_vector", shortest_dual_vector},
    {"lattice_packing_radius", packing_radius},
    {"lattice_distinct_distances", distinct_distances},
    {"lattice_covering_radius", covering_radius},
    {"lattice_squared_error", squared_error},
    {"lattice_save", save},
    {"lattice_save_memory", save_memory},
    {NULL, NULL},
};
