/* Generated from the table of settings by `make settings`, for calls.h. */

static const named_integer SETTINGS[] = {
    {"latqmc_integrator_set_budget", 67108864u},
    {"latqmc_integrator_set_min_evaluations", 0u},
    {"latqmc_integrator_set_seed", 0u},
    {"latqmc_integrator_set_workers", 2u},
    {"latqmc_integrator_set_probes", 2u},
    {"latqmc_integrator_set_shifts", 2u},
    {"latqmc_integrator_set_adaptive", 2u},
    {"latqmc_integrator_set_keep_tuning", 2u},
    {"latqmc_integrator_set_exploration", 2u},
    {"latqmc_integrator_set_point_weights", 2u},
};
