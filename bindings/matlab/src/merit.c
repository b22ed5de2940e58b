/* Commands for figures of merit and their weights. */
#include "gateway.h"

static void create(Call *call) {
    size_t dim = take_size(call, "dim");
    const double *weights = take_weights(call, dim);
    latqmc_merit *merit;
    done(call);
    check(latqmc_merit_new(dim, weights, &merit));
    give_handle(call, MERIT, merit);
    give_real(call, (double)latqmc_merit_dim(merit));
}

static void set_orders(Call *call) {
    latqmc_merit *merit = take_handle(call, MERIT);
    Array ratios = take_any_vector(call, "ratios");
    done(call);
    check(latqmc_merit_set_orders(merit, ratios.count ? ratios.data : NULL, ratios.count));
}

static void set_smoothness(Call *call) {
    latqmc_merit *merit = take_handle(call, MERIT);
    uint32_t alpha = !more(call) || is_given(call) ? take_u32(call, "alpha") : 2;
    done(call);
    check(latqmc_merit_set_smoothness(merit, alpha));
}

static void evaluate(Call *call) {
    const latqmc_merit *merit = take_handle(call, MERIT);
    const latqmc_lattice *lattice = take_handle(call, LATTICE);
    double value;
    done(call);
    check(latqmc_merit_evaluate(merit, lattice, &value));
    give_real(call, value);
}

static void weights_from_bounds(Call *call) {
    Array bounds = take_vector(call, "bounds");
    double power = is_given(call) ? take_real(call, "factorial_power") : 1;
    double lambda = is_given(call) ? take_real(call, "lambda") : 0.55;
    done(call);
    size_t dim = bounds.count;
    double *weights = give_matrix(call, dim, 1, mxDOUBLE_CLASS);
    double *ratios = give_matrix(call, dim, 1, mxDOUBLE_CLASS);
    check(latqmc_weights_from_bounds(dim, bounds.data, power, lambda, weights, ratios, dim));
}

const Command merit_commands[] = {
    {"merit_new", create},
    {"merit_set_orders", set_orders},
    {"merit_set_smoothness", set_smoothness},
    {"merit_evaluate", evaluate},
    {"weights_from_bounds", weights_from_bounds},
    {NULL, NULL},
};
