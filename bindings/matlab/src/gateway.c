/* The entry point, and the commands that need no handle. */
#include "gateway.h"

#include <string.h>

static void version(Call *call) {
    done(call);
    give(call, mxCreateString(latqmc_version()));
}

static void simd_level(Call *call) {
    done(call);
    give(call, mxCreateString(latqmc_simd_level()));
}

static void threads(Call *call) {
    done(call);
    give_real(call, latqmc_threads());
}

static void set_threads(Call *call) {
    uint32_t count = take_u32(call, "threads");
    done(call);
    check(latqmc_set_threads(count));
}

static void random_shift(Call *call) {
    uint64_t seed = take_u64(call, "seed");
    uint64_t replicate = take_u64(call, "replicate");
    size_t dim = take_size(call, "dim");
    done(call);
    /* The library refuses a larger dimension before it writes. */
    double *out = give_matrix(call, dim <= LATQMC_MAX_DIM ? dim : 0, 1, mxDOUBLE_CLASS);
    check(latqmc_random_shift(seed, replicate, out, dim));
}

static void next_prime(Call *call) {
    uint64_t n, at_least = take_u64(call, "at_least");
    done(call);
    check(latqmc_next_prime(at_least, &n));
    give_integers(call, &n, 1);
}

static void valid_size(Call *call, latqmc_status (*find)(size_t, uint64_t, uint64_t *)) {
    size_t dim = take_size(call, "dim");
    uint64_t n, at_least = take_u64(call, "at_least");
    done(call);
    check(find(dim, at_least, &n));
    give_integers(call, &n, 1);
}

static void subgroup_size(Call *call) { valid_size(call, latqmc_subgroup_size); }
static void sphere_subgroup_size(Call *call) { valid_size(call, latqmc_sphere_subgroup_size); }

static void distance_bounds(Call *call) {
    size_t dim = take_size(call, "dim");
    uint64_t n = take_u64(call, "n");
    double lower, upper, p = take_real(call, "p");
    done(call);
    check(latqmc_distance_bounds(dim, n, p, &lower, &upper));
    give_real(call, lower);
    give_real(call, upper);
}

const Command library_commands[] = {
    {"version", version},
    {"simd_level", simd_level},
    {"threads", threads},
    {"set_threads", set_threads},
    {"random_shift", random_shift},
    {"next_prime", next_prime},
    {"subgroup_size", subgroup_size},
    {"sphere_subgroup_size", sphere_subgroup_size},
    {"distance_bounds", distance_bounds},
    {"free", free_handle},
    {"handles", count_handles},
    {NULL, NULL},
};

void mexFunction(int nlhs, mxArray *plhs[], int nrhs, const mxArray *prhs[]) {
    static const Command *const tables[] = {
        library_commands,    construct_commands, lattice_commands,  sampler_commands,
        integrator_commands, sphere_commands,    features_commands, merit_commands,
        gaussian_commands,   settings_commands,
    };
    /* Any command may start the library's threads, and objects outlive `clear mex`. */
    static bool locked = false;
    if (!locked) {
        mexLock();
        mexAtExit(free_all_handles);
        locked = true;
    }

    Call call = {prhs, nrhs, plhs, nlhs > 0 ? nlhs : 1};
    const char *name = take_text(&call, "command");
    for (size_t k = 0; k < sizeof tables / sizeof *tables; k++) {
        for (const Command *command = tables[k]; command->name; command++) {
            if (strcmp(command->name, name) == 0) {
                command->run(&call);
                return;
            }
        }
    }
    fail("latqmc:invalidArgument", "there is no command '%s'", name);
}
