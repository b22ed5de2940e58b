"""Generated from latqmc.h by `make generated`.

CALLBACKS and FUNCTIONS map each name to its return type and its parameters, as in C.
"""

from typing import Final

LATQMC_VERSION: Final = "0.1.0"
LATQMC_VERSION_MAJOR: Final = 0
LATQMC_VERSION_MINOR: Final = 1
LATQMC_VERSION_PATCH: Final = 0
LATQMC_MAX_DIM: Final = 16777216
LATQMC_MAX_SIZE: Final = 4503599627370496
LATQMC_OK: Final = 0
LATQMC_NULL_POINTER: Final = 1
LATQMC_INVALID_ARGUMENT: Final = 2
LATQMC_BUFFER_TOO_SMALL: Final = 3
LATQMC_TOO_LARGE: Final = 4
LATQMC_OUT_OF_MEMORY: Final = 5
LATQMC_IO_ERROR: Final = 6
LATQMC_PARSE_ERROR: Final = 7
LATQMC_CANCELLED: Final = 8
LATQMC_NOT_CONVERGED: Final = 9
LATQMC_NOT_FINITE: Final = 10
LATQMC_INTERNAL_ERROR: Final = 11
LATQMC_TIMED_OUT: Final = 12
LATQMC_DEFAULT_EFFORT: Final = 100
LATQMC_UNIFORM: Final = 0
LATQMC_TENT: Final = 1
LATQMC_NORMAL: Final = 2
LATQMC_TENT_NORMAL: Final = 3
LATQMC_LINEAR: Final = 0
LATQMC_RADICAL_INVERSE: Final = 1
LATQMC_POINT_MAJOR: Final = 0
LATQMC_COORDINATE_MAJOR: Final = 1
LATQMC_TRANSFORM_DEFAULT: Final = 0
LATQMC_TRANSFORM_NONE: Final = 1
LATQMC_TRANSFORM_TENT: Final = 2
LATQMC_TRANSFORM_SMOOTH: Final = 3
LATQMC_TRANSFORM_KOROBOV: Final = 256
LATQMC_TRANSFORM_SIDI: Final = 512
LATQMC_PRESET_INTEGRAL: Final = 1
LATQMC_PRESET_PROBABILITY: Final = 2
LATQMC_WARN_CONSTANT: Final = 1
LATQMC_WARN_FEW_POINTS: Final = 2
LATQMC_WARN_GROWING: Final = 4
LATQMC_WARN_JUMP: Final = 8
LATQMC_WARN_BOUNDARY: Final = 16
LATQMC_WARN_OSCILLATING: Final = 32
LATQMC_WARN_UNREACHED: Final = 64
LATQMC_WARN_CHANGED: Final = 128
LATQMC_WARN_SET_ASIDE: Final = 256
LATQMC_PRINCIPAL_COMPONENTS: Final = 0
LATQMC_CHOLESKY: Final = 1
LATQMC_BRIDGE: Final = 2
LATQMC_MAX_COVARIANCE_DIM: Final = 2048
LATQMC_GAUSSIAN: Final = 0
LATQMC_ARCCOS0: Final = 1
LATQMC_ARCCOS1: Final = 2

CALLBACKS: Final[dict[str, tuple[str, ...]]] = {
    "latqmc_progress": ("int32_t", "double fraction", "void *user"),
    "latqmc_integrand": (
        "int32_t",
        "const double *points",
        "size_t count",
        "size_t dim",
        "double *values",
        "size_t outputs",
        "void *user",
    ),
    "latqmc_sum": ("int32_t", "double *values", "size_t len", "void *user"),
}

FUNCTIONS: Final[dict[str, tuple[str, ...]]] = {
    "latqmc_version": ("const char *",),
    "latqmc_last_error": ("const char *",),
    "latqmc_simd_level": ("const char *",),
    "latqmc_set_threads": ("latqmc_status", "uint32_t threads"),
    "latqmc_threads": ("uint32_t",),
    "latqmc_random_shift": (
        "latqmc_status",
        "uint64_t seed",
        "uint64_t replicate",
        "double *out",
        "size_t dim",
    ),
    "latqmc_lattice_free": ("void", "latqmc_lattice *lattice"),
    "latqmc_lattice_dim": ("size_t", "const latqmc_lattice *lattice"),
    "latqmc_lattice_size": ("uint64_t", "const latqmc_lattice *lattice"),
    "latqmc_lattice_vector": (
        "latqmc_status",
        "const latqmc_lattice *lattice",
        "uint64_t *out",
        "size_t out_len",
    ),
    "latqmc_lattice_points": (
        "latqmc_status",
        "const latqmc_lattice *lattice",
        "uint64_t first",
        "size_t count",
        "double *out",
        "size_t out_len",
    ),
    "latqmc_lattice_shifted_points": (
        "latqmc_status",
        "const latqmc_lattice *lattice",
        "const double *shift",
        "size_t shift_len",
        "uint64_t first",
        "size_t count",
        "double *out",
        "size_t out_len",
    ),
    "latqmc_lattice_distances": (
        "latqmc_status",
        "const latqmc_lattice *lattice",
        "double p",
        "uint64_t first",
        "size_t count",
        "double *out",
        "size_t out_len",
    ),
    "latqmc_lattice_distance": (
        "latqmc_status",
        "const latqmc_lattice *lattice",
        "double p",
        "uint64_t i",
        "uint64_t j",
        "double *out",
    ),
    "latqmc_lattice_min_distance": (
        "latqmc_status",
        "const latqmc_lattice *lattice",
        "double p",
        "double *out",
    ),
    "latqmc_lattice_packing_radius": (
        "latqmc_status",
        "const latqmc_lattice *lattice",
        "double p",
        "double *out",
    ),
    "latqmc_lattice_distinct_distances": (
        "latqmc_status",
        "const latqmc_lattice *lattice",
        "double p",
        "double *distances",
        "uint64_t *multiplicities",
        "size_t len",
        "size_t *count",
    ),
    "latqmc_distance_bounds": (
        "latqmc_status",
        "size_t dim",
        "uint64_t n",
        "double p",
        "double *lower",
        "double *upper",
    ),
    "latqmc_lattice_covering_radius": (
        "latqmc_status",
        "const latqmc_lattice *lattice",
        "double p",
        "uint64_t probes",
        "uint64_t seed",
        "double *out",
    ),
    "latqmc_lattice_squared_error": (
        "latqmc_status",
        "const latqmc_lattice *lattice",
        "const double *weights",
        "size_t weights_len",
        "double *out",
    ),
    "latqmc_lattice_spectral": (
        "latqmc_status",
        "const latqmc_lattice *lattice",
        "double *length",
        "int64_t *vector",
        "size_t vector_len",
    ),
    "latqmc_next_prime": ("latqmc_status", "uint64_t at_least", "uint64_t *n"),
    "latqmc_subgroup_size": ("latqmc_status", "size_t dim", "uint64_t at_least", "uint64_t *n"),
    "latqmc_lattice_subgroup": (
        "latqmc_status",
        "size_t dim",
        "uint64_t n",
        "latqmc_lattice **out",
    ),
    "latqmc_lattice_subgroup_padded": (
        "latqmc_status",
        "size_t dim",
        "uint64_t at_least",
        "latqmc_lattice **out",
    ),
    "latqmc_lattice_from_vector": (
        "latqmc_status",
        "size_t dim",
        "uint64_t n",
        "const uint64_t *z",
        "latqmc_lattice **out",
    ),
    "latqmc_lattice_korobov": (
        "latqmc_status",
        "size_t dim",
        "uint64_t n",
        "uint64_t multiplier",
        "latqmc_lattice **out",
    ),
    "latqmc_lattice_hua": ("latqmc_status", "size_t dim", "uint64_t n", "latqmc_lattice **out"),
    "latqmc_lattice_builtin": ("latqmc_status", "size_t dim", "uint64_t n", "latqmc_lattice **out"),
    "latqmc_lattice_tailored": (
        "latqmc_status",
        "size_t dim",
        "uint64_t n",
        "latqmc_lattice **out",
    ),
    "latqmc_search_new": ("latqmc_status", "latqmc_search **out"),
    "latqmc_search_free": ("void", "latqmc_search *search"),
    "latqmc_search_set_seed": ("latqmc_status", "latqmc_search *search", "uint64_t seed"),
    "latqmc_search_set_effort": ("latqmc_status", "latqmc_search *search", "uint32_t effort"),
    "latqmc_search_set_progress": (
        "latqmc_status",
        "latqmc_search *search",
        "latqmc_progress progress",
        "void *user",
    ),
    "latqmc_lattice_korobov_search": (
        "latqmc_status",
        "size_t dim",
        "uint64_t n",
        "double p",
        "const latqmc_search *search",
        "latqmc_lattice **out",
    ),
    "latqmc_lattice_coset_search": (
        "latqmc_status",
        "size_t dim",
        "uint64_t n",
        "double p",
        "const latqmc_search *search",
        "latqmc_lattice **out",
    ),
    "latqmc_lattice_cbc": (
        "latqmc_status",
        "size_t dim",
        "uint64_t n",
        "const double *weights",
        "const latqmc_search *search",
        "latqmc_lattice **out",
    ),
    "latqmc_lattice_cbc_embedded": (
        "latqmc_status",
        "size_t dim",
        "uint64_t min_n",
        "uint64_t n",
        "const double *weights",
        "const latqmc_search *search",
        "latqmc_lattice **out",
    ),
    "latqmc_merit_new": (
        "latqmc_status",
        "size_t dim",
        "const double *weights",
        "latqmc_merit **out",
    ),
    "latqmc_merit_free": ("void", "latqmc_merit *merit"),
    "latqmc_merit_dim": ("size_t", "const latqmc_merit *merit"),
    "latqmc_merit_set_orders": (
        "latqmc_status",
        "latqmc_merit *merit",
        "const double *ratios",
        "size_t len",
    ),
    "latqmc_merit_set_smoothness": ("latqmc_status", "latqmc_merit *merit", "uint32_t alpha"),
    "latqmc_merit_evaluate": (
        "latqmc_status",
        "const latqmc_merit *merit",
        "const latqmc_lattice *lattice",
        "double *out",
    ),
    "latqmc_lattice_cbc_merit": (
        "latqmc_status",
        "const latqmc_merit *merit",
        "uint64_t min_n",
        "uint64_t n",
        "const latqmc_lattice *start",
        "const latqmc_search *search",
        "latqmc_lattice **out",
    ),
    "latqmc_weights_from_bounds": (
        "latqmc_status",
        "size_t dim",
        "const double *bounds",
        "double factorial_power",
        "double lambda",
        "double *weights",
        "double *ratios",
        "size_t out_len",
    ),
    "latqmc_lattice_load": (
        "latqmc_status",
        "const char *path",
        "size_t dim",
        "uint64_t n",
        "latqmc_lattice **out",
    ),
    "latqmc_lattice_load_memory": (
        "latqmc_status",
        "const char *data",
        "size_t len",
        "size_t dim",
        "uint64_t n",
        "latqmc_lattice **out",
    ),
    "latqmc_lattice_save": ("latqmc_status", "const latqmc_lattice *lattice", "const char *path"),
    "latqmc_lattice_save_memory": (
        "latqmc_status",
        "const latqmc_lattice *lattice",
        "char *out",
        "size_t out_len",
        "size_t *len",
    ),
    "latqmc_sampler_new": (
        "latqmc_status",
        "const latqmc_lattice *lattice",
        "int32_t distribution",
        "latqmc_sampler **out",
    ),
    "latqmc_sampler_free": ("void", "latqmc_sampler *sampler"),
    "latqmc_sampler_dim": ("size_t", "const latqmc_sampler *sampler"),
    "latqmc_sampler_size": ("uint64_t", "const latqmc_sampler *sampler"),
    "latqmc_sampler_set_shift": (
        "latqmc_status",
        "latqmc_sampler *sampler",
        "const double *shift",
        "size_t shift_len",
    ),
    "latqmc_sampler_set_random_shift": (
        "latqmc_status",
        "latqmc_sampler *sampler",
        "uint64_t seed",
        "uint64_t replicate",
    ),
    "latqmc_sampler_set_box": (
        "latqmc_status",
        "latqmc_sampler *sampler",
        "const double *lower",
        "const double *upper",
        "size_t len",
    ),
    "latqmc_sampler_set_order": ("latqmc_status", "latqmc_sampler *sampler", "int32_t order"),
    "latqmc_sampler_set_layout": (
        "latqmc_status",
        "latqmc_sampler *sampler",
        "int32_t layout",
        "size_t leading",
    ),
    "latqmc_sampler_fill": (
        "latqmc_status",
        "const latqmc_sampler *sampler",
        "uint64_t first",
        "size_t count",
        "double *out",
        "size_t out_len",
    ),
    "latqmc_sampler_fill_f32": (
        "latqmc_status",
        "const latqmc_sampler *sampler",
        "uint64_t first",
        "size_t count",
        "float *out",
        "size_t out_len",
    ),
    "latqmc_sampler_gather": (
        "latqmc_status",
        "const latqmc_sampler *sampler",
        "const uint64_t *indices",
        "size_t count",
        "double *out",
        "size_t out_len",
    ),
    "latqmc_sampler_gather_f32": (
        "latqmc_status",
        "const latqmc_sampler *sampler",
        "const uint64_t *indices",
        "size_t count",
        "float *out",
        "size_t out_len",
    ),
    "latqmc_integrator_new": (
        "latqmc_status",
        "size_t dim",
        "size_t outputs",
        "latqmc_integrator **out",
    ),
    "latqmc_integrator_new_preset": (
        "latqmc_status",
        "size_t dim",
        "size_t outputs",
        "int32_t preset",
        "latqmc_integrator **out",
    ),
    "latqmc_integrator_free": ("void", "latqmc_integrator *integrator"),
    "latqmc_integrator_dim": ("size_t", "const latqmc_integrator *integrator"),
    "latqmc_integrator_outputs": ("size_t", "const latqmc_integrator *integrator"),
    "latqmc_integrator_set_tolerance": (
        "latqmc_status",
        "latqmc_integrator *integrator",
        "double absolute",
        "double relative",
    ),
    "latqmc_integrator_set_transform": (
        "latqmc_status",
        "latqmc_integrator *integrator",
        "int32_t transform",
    ),
    "latqmc_integrator_set_cube": ("latqmc_status", "latqmc_integrator *integrator"),
    "latqmc_integrator_set_box": (
        "latqmc_status",
        "latqmc_integrator *integrator",
        "const double *lower",
        "const double *upper",
        "size_t len",
    ),
    "latqmc_integrator_set_gaussian": ("latqmc_status", "latqmc_integrator *integrator"),
    "latqmc_integrator_set_lattice": (
        "latqmc_status",
        "latqmc_integrator *integrator",
        "const latqmc_lattice *lattice",
    ),
    "latqmc_integrator_set_progress": (
        "latqmc_status",
        "latqmc_integrator *integrator",
        "latqmc_progress progress",
        "void *user",
    ),
    "latqmc_integrator_set_budget": (
        "latqmc_status",
        "latqmc_integrator *integrator",
        "uint64_t max_evaluations",
    ),
    "latqmc_integrator_set_min_evaluations": (
        "latqmc_status",
        "latqmc_integrator *integrator",
        "uint64_t min_evaluations",
    ),
    "latqmc_integrator_set_seed": (
        "latqmc_status",
        "latqmc_integrator *integrator",
        "uint64_t seed",
    ),
    "latqmc_integrator_set_confidence": (
        "latqmc_status",
        "latqmc_integrator *integrator",
        "double confidence",
    ),
    "latqmc_integrator_set_time_limit": (
        "latqmc_status",
        "latqmc_integrator *integrator",
        "double seconds",
    ),
    "latqmc_integrator_set_workers": (
        "latqmc_status",
        "latqmc_integrator *integrator",
        "int32_t enabled",
    ),
    "latqmc_integrator_set_probes": (
        "latqmc_status",
        "latqmc_integrator *integrator",
        "int32_t enabled",
    ),
    "latqmc_integrator_set_shifts": (
        "latqmc_status",
        "latqmc_integrator *integrator",
        "uint32_t shifts",
    ),
    "latqmc_integrator_set_adaptive": (
        "latqmc_status",
        "latqmc_integrator *integrator",
        "int32_t enabled",
    ),
    "latqmc_integrator_set_keep_tuning": (
        "latqmc_status",
        "latqmc_integrator *integrator",
        "int32_t enabled",
    ),
    "latqmc_integrator_set_exploration": (
        "latqmc_status",
        "latqmc_integrator *integrator",
        "uint64_t points",
    ),
    "latqmc_integrator_set_point_weights": (
        "latqmc_status",
        "latqmc_integrator *integrator",
        "int32_t enabled",
    ),
    "latqmc_integrate": (
        "latqmc_status",
        "latqmc_integrand f",
        "void *user",
        "size_t dim",
        "const double *lower",
        "const double *upper",
        "double relative",
        "double *value",
        "double *error",
    ),
    "latqmc_integrator_run": (
        "latqmc_status",
        "latqmc_integrator *integrator",
        "latqmc_integrand f",
        "void *user",
    ),
    "latqmc_integrator_resume": (
        "latqmc_status",
        "latqmc_integrator *integrator",
        "latqmc_integrand f",
        "void *user",
    ),
    "latqmc_integrator_run_distributed": (
        "latqmc_status",
        "latqmc_integrator *integrator",
        "latqmc_integrand f",
        "void *user",
        "uint32_t rank",
        "uint32_t ranks",
        "latqmc_sum sum",
        "void *sum_user",
    ),
    "latqmc_integrator_resume_distributed": (
        "latqmc_status",
        "latqmc_integrator *integrator",
        "latqmc_integrand f",
        "void *user",
        "uint32_t rank",
        "uint32_t ranks",
        "latqmc_sum sum",
        "void *sum_user",
    ),
    "latqmc_integrator_start": ("latqmc_status", "latqmc_integrator *integrator"),
    "latqmc_integrator_resume_pull": ("latqmc_status", "latqmc_integrator *integrator"),
    "latqmc_integrator_stop": ("latqmc_status", "latqmc_integrator *integrator"),
    "latqmc_integrator_ask": (
        "latqmc_status",
        "latqmc_integrator *integrator",
        "double *points",
        "size_t points_len",
        "size_t *count",
    ),
    "latqmc_integrator_tell": (
        "latqmc_status",
        "latqmc_integrator *integrator",
        "const double *values",
        "size_t values_len",
    ),
    "latqmc_integrator_has_point_weights": ("int32_t", "const latqmc_integrator *integrator"),
    "latqmc_integrator_tuning_evaluations": ("uint64_t", "const latqmc_integrator *integrator"),
    "latqmc_integrator_transform_used": ("int32_t", "const latqmc_integrator *integrator"),
    "latqmc_integrator_order_used": (
        "latqmc_status",
        "const latqmc_integrator *integrator",
        "size_t *variables",
        "size_t len",
    ),
    "latqmc_integrator_map_used": (
        "latqmc_status",
        "const latqmc_integrator *integrator",
        "size_t axis",
        "size_t count",
        "double *edges",
        "size_t len",
    ),
    "latqmc_integrator_result": (
        "latqmc_status",
        "const latqmc_integrator *integrator",
        "double *values",
        "double *errors",
        "size_t len",
    ),
    "latqmc_integrator_log_result": (
        "latqmc_status",
        "const latqmc_integrator *integrator",
        "double *values",
        "double *errors",
        "size_t len",
    ),
    "latqmc_integrator_evaluations": ("uint64_t", "const latqmc_integrator *integrator"),
    "latqmc_integrator_converged": ("int32_t", "const latqmc_integrator *integrator"),
    "latqmc_integrator_warnings": ("uint32_t", "const latqmc_integrator *integrator"),
    "latqmc_warning_text": ("const char *", "uint32_t warnings"),
    "latqmc_integrator_shifts_used": ("uint32_t", "const latqmc_integrator *integrator"),
    "latqmc_integrator_shift_estimates": (
        "latqmc_status",
        "const latqmc_integrator *integrator",
        "double *estimates",
        "size_t len",
    ),
    "latqmc_integrator_save": (
        "latqmc_status",
        "const latqmc_integrator *integrator",
        "const char *path",
    ),
    "latqmc_integrator_save_memory": (
        "latqmc_status",
        "const latqmc_integrator *integrator",
        "char *out",
        "size_t out_len",
        "size_t *len",
    ),
    "latqmc_integrator_load": ("latqmc_status", "const char *path", "latqmc_integrator **out"),
    "latqmc_integrator_load_memory": (
        "latqmc_status",
        "const char *data",
        "size_t len",
        "latqmc_integrator **out",
    ),
    "latqmc_integrator_set_checkpoint": (
        "latqmc_status",
        "latqmc_integrator *integrator",
        "const char *path",
        "double seconds",
    ),
    "latqmc_sampler_set_covariance": (
        "latqmc_status",
        "latqmc_sampler *sampler",
        "const double *mean",
        "const double *covariance",
        "size_t dim",
    ),
    "latqmc_sampler_set_covariance_by": (
        "latqmc_status",
        "latqmc_sampler *sampler",
        "const double *mean",
        "const double *covariance",
        "size_t dim",
        "int32_t construction",
    ),
    "latqmc_sampler_set_factor": (
        "latqmc_status",
        "latqmc_sampler *sampler",
        "const double *mean",
        "const double *factor",
        "size_t dim",
        "size_t rank",
    ),
    "latqmc_sampler_set_brownian": (
        "latqmc_status",
        "latqmc_sampler *sampler",
        "const double *times",
        "size_t times_len",
    ),
    "latqmc_sampler_set_brownian_by": (
        "latqmc_status",
        "latqmc_sampler *sampler",
        "const double *times",
        "size_t times_len",
        "int32_t construction",
    ),
    "latqmc_integrator_set_covariance": (
        "latqmc_status",
        "latqmc_integrator *integrator",
        "const double *mean",
        "const double *covariance",
        "size_t dim",
    ),
    "latqmc_integrator_set_covariance_by": (
        "latqmc_status",
        "latqmc_integrator *integrator",
        "const double *mean",
        "const double *covariance",
        "size_t dim",
        "int32_t construction",
    ),
    "latqmc_integrator_set_factor": (
        "latqmc_status",
        "latqmc_integrator *integrator",
        "const double *mean",
        "const double *factor",
        "size_t dim",
        "size_t rank",
    ),
    "latqmc_integrator_set_brownian": (
        "latqmc_status",
        "latqmc_integrator *integrator",
        "const double *times",
        "size_t times_len",
    ),
    "latqmc_integrator_set_brownian_by": (
        "latqmc_status",
        "latqmc_integrator *integrator",
        "const double *times",
        "size_t times_len",
        "int32_t construction",
    ),
    "latqmc_integrator_set_normal_probability": (
        "latqmc_status",
        "latqmc_integrator *integrator",
        "const double *lower",
        "const double *upper",
        "const double *mean",
        "const double *covariance",
    ),
    "latqmc_integrator_set_student_probability": (
        "latqmc_status",
        "latqmc_integrator *integrator",
        "double freedom",
        "const double *lower",
        "const double *upper",
        "const double *location",
        "const double *scale",
    ),
    "latqmc_integrator_run_normal_probability": (
        "latqmc_status",
        "latqmc_integrator *integrator",
        "const double *lower",
        "const double *upper",
        "const double *mean",
        "const double *covariance",
    ),
    "latqmc_integrator_run_student_probability": (
        "latqmc_status",
        "latqmc_integrator *integrator",
        "double freedom",
        "const double *lower",
        "const double *upper",
        "const double *location",
        "const double *scale",
    ),
    "latqmc_sphere_subgroup_size": (
        "latqmc_status",
        "size_t dim",
        "uint64_t at_least",
        "uint64_t *n",
    ),
    "latqmc_sphere_subgroup": ("latqmc_status", "size_t dim", "uint64_t n", "latqmc_sphere **out"),
    "latqmc_sphere_search": (
        "latqmc_status",
        "size_t dim",
        "uint64_t n",
        "const latqmc_search *search",
        "latqmc_sphere **out",
    ),
    "latqmc_sphere_free": ("void", "latqmc_sphere *sphere"),
    "latqmc_sphere_dim": ("size_t", "const latqmc_sphere *sphere"),
    "latqmc_sphere_size": ("uint64_t", "const latqmc_sphere *sphere"),
    "latqmc_sphere_index_set": (
        "latqmc_status",
        "const latqmc_sphere *sphere",
        "uint64_t *out",
        "size_t out_len",
    ),
    "latqmc_sphere_points": (
        "latqmc_status",
        "const latqmc_sphere *sphere",
        "uint64_t first",
        "size_t count",
        "double *out",
        "size_t out_len",
    ),
    "latqmc_sphere_coherence": ("latqmc_status", "const latqmc_sphere *sphere", "double *out"),
    "latqmc_sphere_coherence_bound": (
        "latqmc_status",
        "const latqmc_sphere *sphere",
        "double *out",
    ),
    "latqmc_sphere_project": (
        "latqmc_status",
        "const latqmc_sphere *sphere",
        "const double *x",
        "size_t rows",
        "double *out",
        "size_t out_len",
    ),
    "latqmc_sphere_combine": (
        "latqmc_status",
        "const latqmc_sphere *sphere",
        "const double *y",
        "size_t rows",
        "double *out",
        "size_t out_len",
    ),
    "latqmc_features_new": (
        "latqmc_status",
        "int32_t kernel",
        "size_t dim",
        "size_t max_features",
        "double bandwidth",
        "uint64_t seed",
        "latqmc_features **out",
    ),
    "latqmc_features_from_lattice": (
        "latqmc_status",
        "int32_t kernel",
        "const latqmc_lattice *lattice",
        "double bandwidth",
        "uint64_t seed",
        "latqmc_features **out",
    ),
    "latqmc_features_free": ("void", "latqmc_features *features"),
    "latqmc_features_dim": ("size_t", "const latqmc_features *features"),
    "latqmc_features_len": ("size_t", "const latqmc_features *features"),
    "latqmc_features_transform": (
        "latqmc_status",
        "const latqmc_features *features",
        "const double *x",
        "size_t rows",
        "double *out",
        "size_t out_len",
    ),
    "latqmc_features_transform_f32": (
        "latqmc_status",
        "const latqmc_features *features",
        "const float *x",
        "size_t rows",
        "float *out",
        "size_t out_len",
    ),
    "latqmc_kernel_matrix": (
        "latqmc_status",
        "int32_t kernel",
        "size_t dim",
        "double bandwidth",
        "const double *x",
        "size_t x_rows",
        "const double *y",
        "size_t y_rows",
        "double *out",
        "size_t out_len",
    ),
}
