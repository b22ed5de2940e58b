/* Commands on a sampler. Words are listed in the order of their constants in latqmc.h. */
#include "gateway.h"

static void create(Call *call) {
    const latqmc_lattice *lattice = take_handle(call, LATTICE);
    int32_t distribution = LATQMC_UNIFORM;
    if (is_given(call))
        distribution = take_choice(call, "distribution", "uniform tent normal tent_normal ");
    latqmc_sampler *sampler;
    done(call);
    check(latqmc_sampler_new(lattice, distribution, &sampler));
    give_handle(call, SAMPLER, sampler);
    give_real(call, (double)latqmc_sampler_dim(sampler));
    give_real(call, (double)latqmc_sampler_size(sampler));
}

static void set_shift(Call *call) {
    latqmc_sampler *sampler = take_handle(call, SAMPLER);
    Array shift = take_vector(call, "shift");
    done(call);
    check(latqmc_sampler_set_shift(sampler, shift.data, shift.count));
}

static void set_random_shift(Call *call) {
    latqmc_sampler *sampler = take_handle(call, SAMPLER);
    uint64_t seed = take_u64(call, "seed");
    uint64_t replicate = is_given(call) ? take_u64(call, "replicate") : 0;
    done(call);
    check(latqmc_sampler_set_random_shift(sampler, seed, replicate));
}

static void set_box(Call *call) {
    latqmc_sampler *sampler = take_handle(call, SAMPLER);
    Box box = take_box(call);
    done(call);
    check(latqmc_sampler_set_box(sampler, box.lower, box.upper, box.len));
}

static void set_order(Call *call) {
    latqmc_sampler *sampler = take_handle(call, SAMPLER);
    int32_t order = take_choice(call, "order", "linear radical_inverse ");
    done(call);
    check(latqmc_sampler_set_order(sampler, order));
}

/* The layout decides the shape of a result, and the library does not report it. So the Sampler
 * class keeps it, and every command that writes points sets it again. */
static int32_t take_layout(Call *call, latqmc_sampler *sampler) {
    int32_t layout = take_choice(call, "layout", "point_major coordinate_major ");
    check(latqmc_sampler_set_layout(sampler, layout, 0));
    return layout;
}

static void set_layout(Call *call) {
    take_layout(call, take_handle(call, SAMPLER));
    done(call);
}

/* Takes the optional class name that ends the arguments, and gives room for `count` points. */
static void *give_room(Call *call, size_t dim, size_t count, int32_t layout, bool *single) {
    *single = is_given(call) && take_choice(call, "class", "double single ") == 1;
    done(call);
    mxClassID type = *single ? mxSINGLE_CLASS : mxDOUBLE_CLASS;
    return layout == LATQMC_POINT_MAJOR ? give_matrix(call, dim, count, type)
                                        : give_matrix(call, count, dim, type);
}

static void fill(Call *call) {
    latqmc_sampler *sampler = take_handle(call, SAMPLER);
    int32_t layout = take_layout(call, sampler);
    Range range = take_range(call, latqmc_sampler_size(sampler));
    size_t dim = latqmc_sampler_dim(sampler);
    bool single;
    void *out = give_room(call, dim, range.count, layout, &single);
    check(single
              ? latqmc_sampler_fill_f32(sampler, range.first, range.count, out, dim * range.count)
              : latqmc_sampler_fill(sampler, range.first, range.count, out, dim * range.count));
}

static void gather(Call *call) {
    latqmc_sampler *sampler = take_handle(call, SAMPLER);
    int32_t layout = take_layout(call, sampler);
    Array at = take_integers(call, "indices");
    size_t dim = latqmc_sampler_dim(sampler);
    bool single;
    void *out = give_room(call, dim, at.count, layout, &single);
    check(single ? latqmc_sampler_gather_f32(sampler, at.data, at.count, out, dim * at.count)
                 : latqmc_sampler_gather(sampler, at.data, at.count, out, dim * at.count));
}

const Command sampler_commands[] = {
    {"sampler_new", create},
    {"sampler_set_shift", set_shift},
    {"sampler_set_random_shift", set_random_shift},
    {"sampler_set_box", set_box},
    {"sampler_set_order", set_order},
    {"sampler_set_layout", set_layout},
    {"sampler_fill", fill},
    {"sampler_gather", gather},
    {NULL, NULL},
};
