/* Generated from the table of settings by `make settings`. */
#include "gateway.h"

SETTER(set_budget, latqmc_integrator_set_budget, uint64_t,
       take_u64(call, "budget"))
SETTER(set_min_evaluations, latqmc_integrator_set_min_evaluations, uint64_t,
       take_u64(call, "min_evaluations"))
SETTER(set_seed, latqmc_integrator_set_seed, uint64_t,
       take_u64(call, "seed"))
SETTER(set_confidence, latqmc_integrator_set_confidence, double,
       take_real(call, "confidence"))
SETTER(set_time_limit, latqmc_integrator_set_time_limit, double,
       take_real(call, "time_limit"))
SETTER(set_probes, latqmc_integrator_set_probes, int32_t,
       take_flag(call, "probes"))
SETTER(set_shifts, latqmc_integrator_set_shifts, uint32_t,
       take_u32(call, "shifts"))
SETTER(set_adaptive, latqmc_integrator_set_adaptive, int32_t,
       take_flag(call, "adaptive"))
SETTER(set_keep_tuning, latqmc_integrator_set_keep_tuning, int32_t,
       take_flag(call, "keep_tuning"))
SETTER(set_exploration, latqmc_integrator_set_exploration, uint64_t,
       take_u64(call, "exploration"))
SETTER(set_point_weights, latqmc_integrator_set_point_weights, int32_t,
       take_flag(call, "point_weights"))

const Command settings_commands[] = {
    {"integrator_set_budget", set_budget},
    {"integrator_set_min_evaluations", set_min_evaluations},
    {"integrator_set_seed", set_seed},
    {"integrator_set_confidence", set_confidence},
    {"integrator_set_time_limit", set_time_limit},
    {"integrator_set_probes", set_probes},
    {"integrator_set_shifts", set_shifts},
    {"integrator_set_adaptive", set_adaptive},
    {"integrator_set_keep_tuning", set_keep_tuning},
    {"integrator_set_exploration", set_exploration},
    {"integrator_set_point_weights", set_point_weights},
    {NULL, NULL},
};
