/* Commands that give a sampler or an integrator a Gaussian measure. */
#include "gateway.h"

/* One of the two objects is NULL. */
typedef struct {
    latqmc_sampler *sampler;
    latqmc_integrator *integrator;
    size_t dim;
} Target;

static Target take_target(Call *call, Kind kind) {
    void *object = take_handle(call, kind);
    if (kind == SAMPLER) return (Target){object, NULL, latqmc_sampler_dim(object)};
    return (Target){NULL, object, latqmc_integrator_dim(object)};
}

#define SET(target, of_sampler, of_integrator, ...)                                                \
    check((target).sampler ? of_sampler((target).sampler, __VA_ARGS__)                             \
                           : of_integrator((target).integrator, __VA_ARGS__))

enum { NO_CONSTRUCTION = -1 };

static int32_t take_construction(Call *call) {
    if (!is_given(call)) return NO_CONSTRUCTION;
    return take_choice(call, "construction", "principal_components cholesky bridge ");
}

static void set_covariance(Call *call, Kind kind) {
    Target target = take_target(call, kind);
    const double *mean = take_or_null(call, "mean", target.dim);
    const double *covariance = take_square(call, "covariance", target.dim);
    int32_t by = take_construction(call);
    done(call);
    if (by == NO_CONSTRUCTION)
        SET(target, latqmc_sampler_set_covariance, latqmc_integrator_set_covariance, mean,
            covariance, target.dim);
    else
        SET(target, latqmc_sampler_set_covariance_by, latqmc_integrator_set_covariance_by, mean,
            covariance, target.dim, by);
}

static void set_factor(Call *call, Kind kind) {
    Target target = take_target(call, kind);
    const double *mean = take_or_null(call, "mean", target.dim);
    Array factor = take_factor(call, target.dim);
    done(call);
    SET(target, latqmc_sampler_set_factor, latqmc_integrator_set_factor, mean, factor.data,
        target.dim, factor.count);
}

static void set_brownian(Call *call, Kind kind) {
    Target target = take_target(call, kind);
    Array times = take_vector(call, "times");
    int32_t by = take_construction(call);
    done(call);
    if (by == NO_CONSTRUCTION)
        SET(target, latqmc_sampler_set_brownian, latqmc_integrator_set_brownian, times.data,
            times.count);
    else
        SET(target, latqmc_sampler_set_brownian_by, latqmc_integrator_set_brownian_by, times.data,
            times.count, by);
}

static void sampler_covariance(Call *call) { set_covariance(call, SAMPLER); }
static void sampler_factor(Call *call) { set_factor(call, SAMPLER); }
static void sampler_brownian(Call *call) { set_brownian(call, SAMPLER); }
static void integrator_covariance(Call *call) { set_covariance(call, INTEGRATOR); }
static void integrator_factor(Call *call) { set_factor(call, INTEGRATOR); }
static void integrator_brownian(Call *call) { set_brownian(call, INTEGRATOR); }

const Command gaussian_commands[] = {
    {"sampler_set_covariance", sampler_covariance},
    {"sampler_set_factor", sampler_factor},
    {"sampler_set_brownian", sampler_brownian},
    {"integrator_set_covariance", integrator_covariance},
    {"integrator_set_factor", integrator_factor},
    {"integrator_set_brownian", integrator_brownian},
    {NULL, NULL},
};
