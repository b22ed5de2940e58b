/* Commands that construct a lattice or a sphere. Each gives an id, the dimension and the size. */
#include "gateway.h"

#include <string.h>

typedef struct {
    size_t dim;
    uint64_t n;
} Shape;

static Shape take_shape(Call *call) {
    size_t dim = take_size(call, "dim");
    return (Shape){dim, take_u64(call, "n")};
}

/* A search that Ctrl-C stops. The gateway keeps one for good, so an error cannot leak it. */
static const latqmc_search *search_with(uint64_t seed, uint32_t effort) {
    static latqmc_search *search;
    if (!search) check(latqmc_search_new(&search));
    check(latqmc_search_set_seed(search, seed));
    check(latqmc_search_set_effort(search, effort));
    check(latqmc_search_set_progress(search, interrupt_watcher(), NULL));
    return search;
}

static const latqmc_search *plain_search(void) { return search_with(0, LATQMC_DEFAULT_EFFORT); }

/* Takes all remaining arguments as name-value options. */
static const latqmc_search *take_search(Call *call) {
    uint64_t seed = 0;
    uint32_t effort = LATQMC_DEFAULT_EFFORT;
    while (more(call)) {
        bool is_seed = take_choice(call, "option", "seed effort ") == 0;
        if (more(call) && !is_given(call)) continue;
        if (is_seed) seed = take_u64(call, "seed");
        else effort = take_u32(call, "effort");
    }
    return search_with(seed, effort);
}

static void give_lattice(Call *call, latqmc_lattice *lattice) {
    give_handle(call, LATTICE, lattice);
    give_real(call, (double)latqmc_lattice_dim(lattice));
    give_real(call, (double)latqmc_lattice_size(lattice));
}

static void closed_form(Call *call, latqmc_status (*make)(size_t, uint64_t, latqmc_lattice **)) {
    Shape shape = take_shape(call);
    latqmc_lattice *lattice;
    done(call);
    check(make(shape.dim, shape.n, &lattice));
    give_lattice(call, lattice);
}

static void subgroup(Call *call) { closed_form(call, latqmc_lattice_subgroup); }
static void subgroup_padded(Call *call) { closed_form(call, latqmc_lattice_subgroup_padded); }
static void hua(Call *call) { closed_form(call, latqmc_lattice_hua); }
static void builtin(Call *call) { closed_form(call, latqmc_lattice_builtin); }
static void tailored(Call *call) { closed_form(call, latqmc_lattice_tailored); }

static void from_vector(Call *call) {
    uint64_t n = take_u64(call, "n");
    Array z = take_integers(call, "z");
    if (z.count == 0) fail("latqmc:invalidArgument", "z is empty");
    latqmc_lattice *lattice;
    done(call);
    check(latqmc_lattice_from_vector(z.count, n, z.data, &lattice));
    give_lattice(call, lattice);
}

static void korobov(Call *call) {
    Shape shape = take_shape(call);
    uint64_t multiplier = take_u64(call, "multiplier");
    latqmc_lattice *lattice;
    done(call);
    check(latqmc_lattice_korobov(shape.dim, shape.n, multiplier, &lattice));
    give_lattice(call, lattice);
}

static void searched(Call *call, latqmc_status (*make)(size_t, uint64_t, double,
                                                       const latqmc_search *, latqmc_lattice **)) {
    Shape shape = take_shape(call);
    double p = take_real(call, "p");
    latqmc_lattice *lattice;
    check(make(shape.dim, shape.n, p, take_search(call), &lattice));
    give_lattice(call, lattice);
}

static void korobov_search(Call *call) { searched(call, latqmc_lattice_korobov_search); }
static void coset_search(Call *call) { searched(call, latqmc_lattice_coset_search); }

static void cbc(Call *call) {
    Shape shape = take_shape(call);
    const double *weights = take_weights(call, shape.dim);
    latqmc_lattice *lattice;
    done(call);
    check(latqmc_lattice_cbc(shape.dim, shape.n, weights, plain_search(), &lattice));
    give_lattice(call, lattice);
}

static void cbc_embedded(Call *call) {
    size_t dim = take_size(call, "dim");
    uint64_t min_n = take_u64(call, "min_n");
    uint64_t n = take_u64(call, "n");
    const double *weights = take_weights(call, dim);
    latqmc_lattice *lattice;
    done(call);
    check(latqmc_lattice_cbc_embedded(dim, min_n, n, weights, plain_search(), &lattice));
    give_lattice(call, lattice);
}

static void cbc_merit(Call *call) {
    const latqmc_merit *merit = take_handle(call, MERIT);
    bool is_embedded = is_given(call);
    uint64_t min_n = is_embedded ? take_u64(call, "min_n") : 0;
    uint64_t n = take_u64(call, "n");
    const latqmc_lattice *start = is_given(call) ? take_handle(call, LATTICE) : NULL;
    latqmc_lattice *lattice;
    done(call);
    check(latqmc_lattice_cbc_merit(merit, is_embedded ? min_n : n, n, start, plain_search(),
                                   &lattice));
    give_lattice(call, lattice);
}

static void loaded(Call *call, bool from_file) {
    const char *text = take_text(call, from_file ? "path" : "text");
    size_t dim = is_given(call) ? take_size(call, "dim") : 0;
    uint64_t n = is_given(call) ? take_u64(call, "n") : 0;
    latqmc_lattice *lattice;
    done(call);
    check(from_file ? latqmc_lattice_load(text, dim, n, &lattice)
                    : latqmc_lattice_load_memory(text, strlen(text), dim, n, &lattice));
    give_lattice(call, lattice);
}

static void load(Call *call) { loaded(call, true); }
static void load_memory(Call *call) { loaded(call, false); }

static void give_sphere(Call *call, latqmc_sphere *sphere) {
    give_handle(call, SPHERE, sphere);
    give_real(call, (double)latqmc_sphere_dim(sphere));
    give_real(call, (double)latqmc_sphere_size(sphere));
}

static void sphere_subgroup(Call *call) {
    Shape shape = take_shape(call);
    latqmc_sphere *sphere;
    done(call);
    check(latqmc_sphere_subgroup(shape.dim, shape.n, &sphere));
    give_sphere(call, sphere);
}

static void sphere_search(Call *call) {
    Shape shape = take_shape(call);
    latqmc_sphere *sphere;
    check(latqmc_sphere_search(shape.dim, shape.n, take_search(call), &sphere));
    give_sphere(call, sphere);
}

const Command construct_commands[] = {
    {"lattice_subgroup", subgroup},
    {"lattice_subgroup_padded", subgroup_padded},
    {"lattice_hua", hua},
    {"lattice_builtin", builtin},
    {"lattice_tailored", tailored},
    {"lattice_from_vector", from_vector},
    {"lattice_korobov", korobov},
    {"lattice_korobov_search", korobov_search},
    {"lattice_coset_search", coset_search},
    {"lattice_cbc", cbc},
    {"lattice_cbc_embedded", cbc_embedded},
    {"lattice_cbc_merit", cbc_merit},
    {"lattice_load", load},
    {"lattice_load_memory", load_memory},
    {"sphere_subgroup", sphere_subgroup},
    {"sphere_search", sphere_search},
    {NULL, NULL},
};
