! latqmc: rank-1 lattice quasi-Monte Carlo.  SPDX-License-Identifier: MIT OR Apache-2.0
! Generated from latqmc.h by `make generated`. That header describes each name.
!
! Compile this file with your program, and link with -llatqmc. Handles are type(c_ptr), with
! c_null_ptr for NULL. Any other pointer that may be NULL is optional. Indices start at 0.
module latqmc
    use, intrinsic :: iso_c_binding, only: c_char, c_double, c_f_pointer, c_float, c_int32_t, &
        c_int64_t, c_null_char, c_ptr, c_size_t
    implicit none
    private

    public :: latqmc_progress, latqmc_integrand, latqmc_sum, latqmc_version, latqmc_last_error, &
            latqmc_simd_level, latqmc_set_threads, latqmc_threads, latqmc_random_shift, &
            latqmc_lattice_free, latqmc_lattice_dim, latqmc_lattice_size, latqmc_lattice_vector, &
            latqmc_lattice_points, latqmc_lattice_shifted_points, latqmc_lattice_distances, &
            latqmc_lattice_distance, latqmc_lattice_min_distance, latqmc_lattice_packing_radius, &
            latqmc_lattice_distinct_distances, latqmc_distance_bounds, &
            latqmc_lattice_covering_radius, latqmc_lattice_squared_error, latqmc_lattice_spectral, &
            latqmc_next_prime, latqmc_subgroup_size, latqmc_lattice_subgroup, &
            latqmc_lattice_subgroup_padded, latqmc_lattice_from_vector, latqmc_lattice_korobov, &
            latqmc_lattice_hua, latqmc_lattice_builtin, latqmc_lattice_tailored, &
            latqmc_search_new, latqmc_search_free, latqmc_search_set_seed, &
            latqmc_search_set_effort, latqmc_search_set_progress, latqmc_lattice_korobov_search, &
            latqmc_lattice_coset_search, latqmc_lattice_cbc, latqmc_lattice_cbc_embedded, &
            latqmc_merit_new, latqmc_merit_free, latqmc_merit_dim, latqmc_merit_set_orders, &
            latqmc_merit_set_smoothness, latqmc_merit_evaluate, latqmc_lattice_cbc_merit, &
            latqmc_weights_from_bounds, latqmc_lattice_load, latqmc_lattice_load_memory, &
            latqmc_lattice_save, latqmc_lattice_save_memory, latqmc_sampler_new, &
            latqmc_sampler_free, latqmc_sampler_dim, latqmc_sampler_size, &
            latqmc_sampler_set_shift, latqmc_sampler_set_random_shift, latqmc_sampler_set_box, &
            latqmc_sampler_set_order, latqmc_sampler_set_layout, latqmc_sampler_fill, &
            latqmc_sampler_fill_f32, latqmc_sampler_gather, latqmc_sampler_gather_f32, &
            latqmc_integrator_new, latqmc_integrator_new_preset, latqmc_integrator_free, &
            latqmc_integrator_dim, latqmc_integrator_outputs, latqmc_integrator_set_tolerance, &
            latqmc_integrator_set_transform, latqmc_integrator_set_cube, &
            latqmc_integrator_set_box, latqmc_integrator_set_gaussian, &
            latqmc_integrator_set_lattice, latqmc_integrator_set_progress, &
            latqmc_integrator_set_budget, latqmc_integrator_set_min_evaluations, &
            latqmc_integrator_set_seed, latqmc_integrator_set_confidence, &
            latqmc_integrator_set_time_limit, latqmc_integrator_set_workers, &
            latqmc_integrator_set_probes, latqmc_integrator_set_shifts, &
            latqmc_integrator_set_adaptive, latqmc_integrator_set_keep_tuning, &
            latqmc_integrator_set_exploration, latqmc_integrator_set_point_weights, &
            latqmc_integrate, latqmc_integrator_run, latqmc_integrator_resume, &
            latqmc_integrator_run_distributed, latqmc_integrator_resume_distributed, &
            latqmc_integrator_start, latqmc_integrator_resume_pull, latqmc_integrator_stop, &
            latqmc_integrator_ask, latqmc_integrator_tell, latqmc_integrator_has_point_weights, &
            latqmc_integrator_tuning_evaluations, latqmc_integrator_transform_used, &
            latqmc_integrator_order_used, latqmc_integrator_map_used, latqmc_integrator_result, &
            latqmc_integrator_log_result, latqmc_integrator_evaluations, &
            latqmc_integrator_converged, latqmc_integrator_warnings, latqmc_warning_text, &
            latqmc_integrator_shifts_used, latqmc_integrator_shift_estimates, &
            latqmc_integrator_save, latqmc_integrator_save_memory, latqmc_integrator_load, &
            latqmc_integrator_load_memory, latqmc_integrator_set_checkpoint, &
            latqmc_sampler_set_covariance, latqmc_sampler_set_covariance_by, &
            latqmc_sampler_set_factor, latqmc_sampler_set_brownian, &
            latqmc_sampler_set_brownian_by, latqmc_integrator_set_covariance, &
            latqmc_integrator_set_covariance_by, latqmc_integrator_set_factor, &
            latqmc_integrator_set_brownian, latqmc_integrator_set_brownian_by, &
            latqmc_integrator_set_normal_probability, latqmc_integrator_set_student_probability, &
            latqmc_integrator_run_normal_probability, latqmc_integrator_run_student_probability, &
            latqmc_sphere_subgroup_size, latqmc_sphere_subgroup, latqmc_sphere_search, &
            latqmc_sphere_free, latqmc_sphere_dim, latqmc_sphere_size, latqmc_sphere_index_set, &
            latqmc_sphere_points, latqmc_sphere_coherence, latqmc_sphere_coherence_bound, &
            latqmc_sphere_project, latqmc_sphere_combine, latqmc_features_new, &
            latqmc_features_from_lattice, latqmc_features_free, latqmc_features_dim, &
            latqmc_features_len, latqmc_features_transform, latqmc_features_transform_f32, &
            latqmc_kernel_matrix

    character(len=*), parameter, public :: LATQMC_MODULE_VERSION = "0.1.0"
    integer(c_int32_t), parameter, public :: LATQMC_VERSION_MAJOR = 0
    integer(c_int32_t), parameter, public :: LATQMC_VERSION_MINOR = 1
    integer(c_int32_t), parameter, public :: LATQMC_VERSION_PATCH = 0
    integer(c_int32_t), parameter, public :: LATQMC_MAX_DIM = 16777216
    integer(c_int64_t), parameter, public :: LATQMC_MAX_SIZE = 4503599627370496_c_int64_t
    integer(c_int32_t), parameter, public :: LATQMC_OK = 0
    integer(c_int32_t), parameter, public :: LATQMC_NULL_POINTER = 1
    integer(c_int32_t), parameter, public :: LATQMC_INVALID_ARGUMENT = 2
    integer(c_int32_t), parameter, public :: LATQMC_BUFFER_TOO_SMALL = 3
    integer(c_int32_t), parameter, public :: LATQMC_TOO_LARGE = 4
    integer(c_int32_t), parameter, public :: LATQMC_OUT_OF_MEMORY = 5
    integer(c_int32_t), parameter, public :: LATQMC_IO_ERROR = 6
    integer(c_int32_t), parameter, public :: LATQMC_PARSE_ERROR = 7
    integer(c_int32_t), parameter, public :: LATQMC_CANCELLED = 8
    integer(c_int32_t), parameter, public :: LATQMC_NOT_CONVERGED = 9
    integer(c_int32_t), parameter, public :: LATQMC_NOT_FINITE = 10
    integer(c_int32_t), parameter, public :: LATQMC_INTERNAL_ERROR = 11
    integer(c_int32_t), parameter, public :: LATQMC_TIMED_OUT = 12
    integer(c_int32_t), parameter, public :: LATQMC_DEFAULT_EFFORT = 100
    integer(c_int32_t), parameter, public :: LATQMC_UNIFORM = 0
    integer(c_int32_t), parameter, public :: LATQMC_TENT = 1
    integer(c_int32_t), parameter, public :: LATQMC_NORMAL = 2
    integer(c_int32_t), parameter, public :: LATQMC_TENT_NORMAL = 3
    integer(c_int32_t), parameter, public :: LATQMC_LINEAR = 0
    integer(c_int32_t), parameter, public :: LATQMC_RADICAL_INVERSE = 1
    integer(c_int32_t), parameter, public :: LATQMC_POINT_MAJOR = 0
    integer(c_int32_t), parameter, public :: LATQMC_COORDINATE_MAJOR = 1
    integer(c_int32_t), parameter, public :: LATQMC_TRANSFORM_DEFAULT = 0
    integer(c_int32_t), parameter, public :: LATQMC_TRANSFORM_NONE = 1
    integer(c_int32_t), parameter, public :: LATQMC_TRANSFORM_TENT = 2
    integer(c_int32_t), parameter, public :: LATQMC_TRANSFORM_SMOOTH = 3
    integer(c_int32_t), parameter, public :: LATQMC_TRANSFORM_KOROBOV = 256
    integer(c_int32_t), parameter, public :: LATQMC_TRANSFORM_SIDI = 512
    integer(c_int32_t), parameter, public :: LATQMC_PRESET_INTEGRAL = 1
    integer(c_int32_t), parameter, public :: LATQMC_PRESET_PROBABILITY = 2
    integer(c_int32_t), parameter, public :: LATQMC_WARN_CONSTANT = 1
    integer(c_int32_t), parameter, public :: LATQMC_WARN_FEW_POINTS = 2
    integer(c_int32_t), parameter, public :: LATQMC_WARN_GROWING = 4
    integer(c_int32_t), parameter, public :: LATQMC_WARN_JUMP = 8
    integer(c_int32_t), parameter, public :: LATQMC_WARN_BOUNDARY = 16
    integer(c_int32_t), parameter, public :: LATQMC_WARN_OSCILLATING = 32
    integer(c_int32_t), parameter, public :: LATQMC_WARN_UNREACHED = 64
    integer(c_int32_t), parameter, public :: LATQMC_WARN_CHANGED = 128
    integer(c_int32_t), parameter, public :: LATQMC_WARN_SET_ASIDE = 256
    integer(c_int32_t), parameter, public :: LATQMC_PRINCIPAL_COMPONENTS = 0
    integer(c_int32_t), parameter, public :: LATQMC_CHOLESKY = 1
    integer(c_int32_t), parameter, public :: LATQMC_BRIDGE = 2
    integer(c_int32_t), parameter, public :: LATQMC_MAX_COVARIANCE_DIM = 2048
    integer(c_int32_t), parameter, public :: LATQMC_GAUSSIAN = 0
    integer(c_int32_t), parameter, public :: LATQMC_ARCCOS0 = 1
    integer(c_int32_t), parameter, public :: LATQMC_ARCCOS1 = 2

    abstract interface
        function latqmc_progress(fraction, user) bind(c)
            import
            real(c_double), value :: fraction
            type(c_ptr), value :: user
            integer(c_int32_t) :: latqmc_progress
        end function

        function latqmc_integrand(points, count, dim, values, outputs, user) bind(c)
            import
            real(c_double), intent(in) :: points(*)
            integer(c_size_t), value :: count
            integer(c_size_t), value :: dim
            real(c_double), intent(inout) :: values(*)
            integer(c_size_t), value :: outputs
            type(c_ptr), value :: user
            integer(c_int32_t) :: latqmc_integrand
        end function

        function latqmc_sum(values, len, user) bind(c)
            import
            real(c_double), intent(inout) :: values(*)
            integer(c_size_t), value :: len
            type(c_ptr), value :: user
            integer(c_int32_t) :: latqmc_sum
        end function
    end interface

    interface
        pure function c_latqmc_version() bind(c, name="latqmc_version")
            import
            type(c_ptr) :: c_latqmc_version
        end function

        pure function c_latqmc_last_error() bind(c, name="latqmc_last_error")
            import
            type(c_ptr) :: c_latqmc_last_error
        end function

        pure function c_latqmc_simd_level() bind(c, name="latqmc_simd_level")
            import
            type(c_ptr) :: c_latqmc_simd_level
        end function

        function latqmc_set_threads(threads) bind(c)
            import
            integer(c_int32_t), value :: threads
            integer(c_int32_t) :: latqmc_set_threads
        end function

        function latqmc_threads() bind(c)
            import
            integer(c_int32_t) :: latqmc_threads
        end function

        function latqmc_random_shift(seed, replicate, out, dim) bind(c)
            import
            integer(c_int64_t), value :: seed
            integer(c_int64_t), value :: replicate
            real(c_double), intent(inout) :: out(*)
            integer(c_size_t), value :: dim
            integer(c_int32_t) :: latqmc_random_shift
        end function

        subroutine latqmc_lattice_free(lattice) bind(c)
            import
            type(c_ptr), value :: lattice
        end subroutine

        function latqmc_lattice_dim(lattice) bind(c)
            import
            type(c_ptr), value :: lattice
            integer(c_size_t) :: latqmc_lattice_dim
        end function

        function latqmc_lattice_size(lattice) bind(c)
            import
            type(c_ptr), value :: lattice
            integer(c_int64_t) :: latqmc_lattice_size
        end function

        function latqmc_lattice_vector(lattice, out, out_len) bind(c)
            import
            type(c_ptr), value :: lattice
            integer(c_int64_t), intent(inout) :: out(*)
            integer(c_size_t), value :: out_len
            integer(c_int32_t) :: latqmc_lattice_vector
        end function

        function latqmc_lattice_points(lattice, first, count, out, out_len) bind(c)
            import
            type(c_ptr), value :: lattice
            integer(c_int64_t), value :: first
            integer(c_size_t), value :: count
            real(c_double), intent(inout) :: out(*)
            integer(c_size_t), value :: out_len
            integer(c_int32_t) :: latqmc_lattice_points
        end function

        function latqmc_lattice_shifted_points(lattice, shift, shift_len, first, count, out, &
                out_len) bind(c)
            import
            type(c_ptr), value :: lattice
            real(c_double), intent(in) :: shift(*)
            integer(c_size_t), value :: shift_len
            integer(c_int64_t), value :: first
            integer(c_size_t), value :: count
            real(c_double), intent(inout) :: out(*)
            integer(c_size_t), value :: out_len
            integer(c_int32_t) :: latqmc_lattice_shifted_points
        end function

        function latqmc_lattice_distances(lattice, p, first, count, out, out_len) bind(c)
            import
            type(c_ptr), value :: lattice
            real(c_double), value :: p
            integer(c_int64_t), value :: first
            integer(c_size_t), value :: count
            real(c_double), intent(inout) :: out(*)
            integer(c_size_t), value :: out_len
            integer(c_int32_t) :: latqmc_lattice_distances
        end function

        function latqmc_lattice_distance(lattice, p, i, j, out) bind(c)
            import
            type(c_ptr), value :: lattice
            real(c_double), value :: p
            integer(c_int64_t), value :: i
            integer(c_int64_t), value :: j
            real(c_double), intent(out) :: out
            integer(c_int32_t) :: latqmc_lattice_distance
        end function

        function latqmc_lattice_min_distance(lattice, p, out) bind(c)
            import
            type(c_ptr), value :: lattice
            real(c_double), value :: p
            real(c_double), intent(out) :: out
            integer(c_int32_t) :: latqmc_lattice_min_distance
        end function

        function latqmc_lattice_packing_radius(lattice, p, out) bind(c)
            import
            type(c_ptr), value :: lattice
            real(c_double), value :: p
            real(c_double), intent(out) :: out
            integer(c_int32_t) :: latqmc_lattice_packing_radius
        end function

        function latqmc_lattice_distinct_distances(lattice, p, distances, multiplicities, len, &
                count) bind(c)
            import
            type(c_ptr), value :: lattice
            real(c_double), value :: p
            real(c_double), intent(inout), optional :: distances(*)
            integer(c_int64_t), intent(inout), optional :: multiplicities(*)
            integer(c_size_t), value :: len
            integer(c_size_t), intent(out) :: count
            integer(c_int32_t) :: latqmc_lattice_distinct_distances
        end function

        function latqmc_distance_bounds(dim, n, p, lower, upper) bind(c)
            import
            integer(c_size_t), value :: dim
            integer(c_int64_t), value :: n
            real(c_double), value :: p
            real(c_double), intent(out) :: lower
            real(c_double), intent(out) :: upper
            integer(c_int32_t) :: latqmc_distance_bounds
        end function

        function latqmc_lattice_covering_radius(lattice, p, probes, seed, out) bind(c)
            import
            type(c_ptr), value :: lattice
            real(c_double), value :: p
            integer(c_int64_t), value :: probes
            integer(c_int64_t), value :: seed
            real(c_double), intent(out) :: out
            integer(c_int32_t) :: latqmc_lattice_covering_radius
        end function

        function latqmc_lattice_squared_error(lattice, weights, weights_len, out) bind(c)
            import
            type(c_ptr), value :: lattice
            real(c_double), intent(in), optional :: weights(*)
            integer(c_size_t), value :: weights_len
            real(c_double), intent(out) :: out
            integer(c_int32_t) :: latqmc_lattice_squared_error
        end function

        function latqmc_lattice_spectral(lattice, length, vector, vector_len) bind(c)
            import
            type(c_ptr), value :: lattice
            real(c_double), intent(inout) :: length(*)
            integer(c_int64_t), intent(inout), optional :: vector(*)
            integer(c_size_t), value :: vector_len
            integer(c_int32_t) :: latqmc_lattice_spectral
        end function

        function latqmc_next_prime(at_least, n) bind(c)
            import
            integer(c_int64_t), value :: at_least
            integer(c_int64_t), intent(out) :: n
            integer(c_int32_t) :: latqmc_next_prime
        end function

        function latqmc_subgroup_size(dim, at_least, n) bind(c)
            import
            integer(c_size_t), value :: dim
            integer(c_int64_t), value :: at_least
            integer(c_int64_t), intent(out) :: n
            integer(c_int32_t) :: latqmc_subgroup_size
        end function

        function latqmc_lattice_subgroup(dim, n, out) bind(c)
            import
            integer(c_size_t), value :: dim
            integer(c_int64_t), value :: n
            type(c_ptr), intent(out) :: out
            integer(c_int32_t) :: latqmc_lattice_subgroup
        end function

        function latqmc_lattice_subgroup_padded(dim, at_least, out) bind(c)
            import
            integer(c_size_t), value :: dim
            integer(c_int64_t), value :: at_least
            type(c_ptr), intent(out) :: out
            integer(c_int32_t) :: latqmc_lattice_subgroup_padded
        end function

        function latqmc_lattice_from_vector(dim, n, z, out) bind(c)
            import
            integer(c_size_t), value :: dim
            integer(c_int64_t), value :: n
            integer(c_int64_t), intent(in) :: z(*)
            type(c_ptr), intent(out) :: out
            integer(c_int32_t) :: latqmc_lattice_from_vector
        end function

        function latqmc_lattice_korobov(dim, n, multiplier, out) bind(c)
            import
            integer(c_size_t), value :: dim
            integer(c_int64_t), value :: n
            integer(c_int64_t), value :: multiplier
            type(c_ptr), intent(out) :: out
            integer(c_int32_t) :: latqmc_lattice_korobov
        end function

        function latqmc_lattice_hua(dim, n, out) bind(c)
            import
            integer(c_size_t), value :: dim
            integer(c_int64_t), value :: n
            type(c_ptr), intent(out) :: out
            integer(c_int32_t) :: latqmc_lattice_hua
        end function

        function latqmc_lattice_builtin(dim, n, out) bind(c)
            import
            integer(c_size_t), value :: dim
            integer(c_int64_t), value :: n
            type(c_ptr), intent(out) :: out
            integer(c_int32_t) :: latqmc_lattice_builtin
        end function

        function latqmc_lattice_tailored(dim, n, out) bind(c)
            import
            integer(c_size_t), value :: dim
            integer(c_int64_t), value :: n
            type(c_ptr), intent(out) :: out
            integer(c_int32_t) :: latqmc_lattice_tailored
        end function

        function latqmc_search_new(out) bind(c)
            import
            type(c_ptr), intent(out) :: out
            integer(c_int32_t) :: latqmc_search_new
        end function

        subroutine latqmc_search_free(search) bind(c)
            import
            type(c_ptr), value :: search
        end subroutine

        function latqmc_search_set_seed(search, seed) bind(c)
            import
            type(c_ptr), value :: search
            integer(c_int64_t), value :: seed
            integer(c_int32_t) :: latqmc_search_set_seed
        end function

        function latqmc_search_set_effort(search, effort) bind(c)
            import
            type(c_ptr), value :: search
            integer(c_int32_t), value :: effort
            integer(c_int32_t) :: latqmc_search_set_effort
        end function

        function latqmc_search_set_progress(search, progress, user) bind(c)
            import
            type(c_ptr), value :: search
            procedure(latqmc_progress), optional :: progress
            type(c_ptr), value :: user
            integer(c_int32_t) :: latqmc_search_set_progress
        end function

        function latqmc_lattice_korobov_search(dim, n, p, search, out) bind(c)
            import
            integer(c_size_t), value :: dim
            integer(c_int64_t), value :: n
            real(c_double), value :: p
            type(c_ptr), value :: search
            type(c_ptr), intent(out) :: out
            integer(c_int32_t) :: latqmc_lattice_korobov_search
        end function

        function latqmc_lattice_coset_search(dim, n, p, search, out) bind(c)
            import
            integer(c_size_t), value :: dim
            integer(c_int64_t), value :: n
            real(c_double), value :: p
            type(c_ptr), value :: search
            type(c_ptr), intent(out) :: out
            integer(c_int32_t) :: latqmc_lattice_coset_search
        end function

        function latqmc_lattice_cbc(dim, n, weights, search, out) bind(c)
            import
            integer(c_size_t), value :: dim
            integer(c_int64_t), value :: n
            real(c_double), intent(in), optional :: weights(*)
            type(c_ptr), value :: search
            type(c_ptr), intent(out) :: out
            integer(c_int32_t) :: latqmc_lattice_cbc
        end function

        function latqmc_lattice_cbc_embedded(dim, min_n, n, weights, search, out) bind(c)
            import
            integer(c_size_t), value :: dim
            integer(c_int64_t), value :: min_n
            integer(c_int64_t), value :: n
            real(c_double), intent(in), optional :: weights(*)
            type(c_ptr), value :: search
            type(c_ptr), intent(out) :: out
            integer(c_int32_t) :: latqmc_lattice_cbc_embedded
        end function

        function latqmc_merit_new(dim, weights, out) bind(c)
            import
            integer(c_size_t), value :: dim
            real(c_double), intent(in), optional :: weights(*)
            type(c_ptr), intent(out) :: out
            integer(c_int32_t) :: latqmc_merit_new
        end function

        subroutine latqmc_merit_free(merit) bind(c)
            import
            type(c_ptr), value :: merit
        end subroutine

        function latqmc_merit_dim(merit) bind(c)
            import
            type(c_ptr), value :: merit
            integer(c_size_t) :: latqmc_merit_dim
        end function

        function latqmc_merit_set_orders(merit, ratios, len) bind(c)
            import
            type(c_ptr), value :: merit
            real(c_double), intent(in), optional :: ratios(*)
            integer(c_size_t), value :: len
            integer(c_int32_t) :: latqmc_merit_set_orders
        end function

        function latqmc_merit_set_smoothness(merit, alpha) bind(c)
            import
            type(c_ptr), value :: merit
            integer(c_int32_t), value :: alpha
            integer(c_int32_t) :: latqmc_merit_set_smoothness
        end function

        function latqmc_merit_evaluate(merit, lattice, out) bind(c)
            import
            type(c_ptr), value :: merit
            type(c_ptr), value :: lattice
            real(c_double), intent(out) :: out
            integer(c_int32_t) :: latqmc_merit_evaluate
        end function

        function latqmc_lattice_cbc_merit(merit, min_n, n, start, search, out) bind(c)
            import
            type(c_ptr), value :: merit
            integer(c_int64_t), value :: min_n
            integer(c_int64_t), value :: n
            type(c_ptr), value :: start
            type(c_ptr), value :: search
            type(c_ptr), intent(out) :: out
            integer(c_int32_t) :: latqmc_lattice_cbc_merit
        end function

        function latqmc_weights_from_bounds(dim, bounds, factorial_power, lambda, weights, ratios, &
                out_len) bind(c)
            import
            integer(c_size_t), value :: dim
            real(c_double), intent(in) :: bounds(*)
            real(c_double), value :: factorial_power
            real(c_double), value :: lambda
            real(c_double), intent(inout) :: weights(*)
            real(c_double), intent(inout) :: ratios(*)
            integer(c_size_t), value :: out_len
            integer(c_int32_t) :: latqmc_weights_from_bounds
        end function

        function c_latqmc_lattice_load(path, dim, n, out) bind(c, name="latqmc_lattice_load")
            import
            character(kind=c_char), intent(in) :: path(*)
            integer(c_size_t), value :: dim
            integer(c_int64_t), value :: n
            type(c_ptr), intent(out) :: out
            integer(c_int32_t) :: c_latqmc_lattice_load
        end function

        function latqmc_lattice_load_memory(data, len, dim, n, out) bind(c)
            import
            character(kind=c_char), intent(in) :: data(*)
            integer(c_size_t), value :: len
            integer(c_size_t), value :: dim
            integer(c_int64_t), value :: n
            type(c_ptr), intent(out) :: out
            integer(c_int32_t) :: latqmc_lattice_load_memory
        end function

        function c_latqmc_lattice_save(lattice, path) bind(c, name="latqmc_lattice_save")
            import
            type(c_ptr), value :: lattice
            character(kind=c_char), intent(in) :: path(*)
            integer(c_int32_t) :: c_latqmc_lattice_save
        end function

        function latqmc_lattice_save_memory(lattice, out, out_len, len) bind(c)
            import
            type(c_ptr), value :: lattice
            character(kind=c_char), intent(inout), optional :: out(*)
            integer(c_size_t), value :: out_len
            integer(c_size_t), intent(out) :: len
            integer(c_int32_t) :: latqmc_lattice_save_memory
        end function

        function latqmc_sampler_new(lattice, distribution, out) bind(c)
            import
            type(c_ptr), value :: lattice
            integer(c_int32_t), value :: distribution
            type(c_ptr), intent(out) :: out
            integer(c_int32_t) :: latqmc_sampler_new
        end function

        subroutine latqmc_sampler_free(sampler) bind(c)
            import
            type(c_ptr), value :: sampler
        end subroutine

        function latqmc_sampler_dim(sampler) bind(c)
            import
            type(c_ptr), value :: sampler
            integer(c_size_t) :: latqmc_sampler_dim
        end function

        function latqmc_sampler_size(sampler) bind(c)
            import
            type(c_ptr), value :: sampler
            integer(c_int64_t) :: latqmc_sampler_size
        end function

        function latqmc_sampler_set_shift(sampler, shift, shift_len) bind(c)
            import
            type(c_ptr), value :: sampler
            real(c_double), intent(in) :: shift(*)
            integer(c_size_t), value :: shift_len
            integer(c_int32_t) :: latqmc_sampler_set_shift
        end function

        function latqmc_sampler_set_random_shift(sampler, seed, replicate) bind(c)
            import
            type(c_ptr), value :: sampler
            integer(c_int64_t), value :: seed
            integer(c_int64_t), value :: replicate
            integer(c_int32_t) :: latqmc_sampler_set_random_shift
        end function

        function latqmc_sampler_set_box(sampler, lower, upper, len) bind(c)
            import
            type(c_ptr), value :: sampler
            real(c_double), intent(in) :: lower(*)
            real(c_double), intent(in) :: upper(*)
            integer(c_size_t), value :: len
            integer(c_int32_t) :: latqmc_sampler_set_box
        end function

        function latqmc_sampler_set_order(sampler, order) bind(c)
            import
            type(c_ptr), value :: sampler
            integer(c_int32_t), value :: order
            integer(c_int32_t) :: latqmc_sampler_set_order
        end function

        function latqmc_sampler_set_layout(sampler, layout, leading) bind(c)
            import
            type(c_ptr), value :: sampler
            integer(c_int32_t), value :: layout
            integer(c_size_t), value :: leading
            integer(c_int32_t) :: latqmc_sampler_set_layout
        end function

        function latqmc_sampler_fill(sampler, first, count, out, out_len) bind(c)
            import
            type(c_ptr), value :: sampler
            integer(c_int64_t), value :: first
            integer(c_size_t), value :: count
            real(c_double), intent(inout) :: out(*)
            integer(c_size_t), value :: out_len
            integer(c_int32_t) :: latqmc_sampler_fill
        end function

        function latqmc_sampler_fill_f32(sampler, first, count, out, out_len) bind(c)
            import
            type(c_ptr), value :: sampler
            integer(c_int64_t), value :: first
            integer(c_size_t), value :: count
            real(c_float), intent(inout) :: out(*)
            integer(c_size_t), value :: out_len
            integer(c_int32_t) :: latqmc_sampler_fill_f32
        end function

        function latqmc_sampler_gather(sampler, indices, count, out, out_len) bind(c)
            import
            type(c_ptr), value :: sampler
            integer(c_int64_t), intent(in) :: indices(*)
            integer(c_size_t), value :: count
            real(c_double), intent(inout) :: out(*)
            integer(c_size_t), value :: out_len
            integer(c_int32_t) :: latqmc_sampler_gather
        end function

        function latqmc_sampler_gather_f32(sampler, indices, count, out, out_len) bind(c)
            import
            type(c_ptr), value :: sampler
            integer(c_int64_t), intent(in) :: indices(*)
            integer(c_size_t), value :: count
            real(c_float), intent(inout) :: out(*)
            integer(c_size_t), value :: out_len
            integer(c_int32_t) :: latqmc_sampler_gather_f32
        end function

        function latqmc_integrator_new(dim, outputs, out) bind(c)
            import
            integer(c_size_t), value :: dim
            integer(c_size_t), value :: outputs
            type(c_ptr), intent(out) :: out
            integer(c_int32_t) :: latqmc_integrator_new
        end function

        function latqmc_integrator_new_preset(dim, outputs, preset, out) bind(c)
            import
            integer(c_size_t), value :: dim
            integer(c_size_t), value :: outputs
            integer(c_int32_t), value :: preset
            type(c_ptr), intent(out) :: out
            integer(c_int32_t) :: latqmc_integrator_new_preset
        end function

        subroutine latqmc_integrator_free(integrator) bind(c)
            import
            type(c_ptr), value :: integrator
        end subroutine

        function latqmc_integrator_dim(integrator) bind(c)
            import
            type(c_ptr), value :: integrator
            integer(c_size_t) :: latqmc_integrator_dim
        end function

        function latqmc_integrator_outputs(integrator) bind(c)
            import
            type(c_ptr), value :: integrator
            integer(c_size_t) :: latqmc_integrator_outputs
        end function

        function latqmc_integrator_set_tolerance(integrator, absolute, relative) bind(c)
            import
            type(c_ptr), value :: integrator
            real(c_double), value :: absolute
            real(c_double), value :: relative
            integer(c_int32_t) :: latqmc_integrator_set_tolerance
        end function

        function latqmc_integrator_set_transform(integrator, transform) bind(c)
            import
            type(c_ptr), value :: integrator
            integer(c_int32_t), value :: transform
            integer(c_int32_t) :: latqmc_integrator_set_transform
        end function

        function latqmc_integrator_set_cube(integrator) bind(c)
            import
            type(c_ptr), value :: integrator
            integer(c_int32_t) :: latqmc_integrator_set_cube
        end function

        function latqmc_integrator_set_box(integrator, lower, upper, len) bind(c)
            import
            type(c_ptr), value :: integrator
            real(c_double), intent(in) :: lower(*)
            real(c_double), intent(in) :: upper(*)
            integer(c_size_t), value :: len
            integer(c_int32_t) :: latqmc_integrator_set_box
        end function

        function latqmc_integrator_set_gaussian(integrator) bind(c)
            import
            type(c_ptr), value :: integrator
            integer(c_int32_t) :: latqmc_integrator_set_gaussian
        end function

        function latqmc_integrator_set_lattice(integrator, lattice) bind(c)
            import
            type(c_ptr), value :: integrator
            type(c_ptr), value :: lattice
            integer(c_int32_t) :: latqmc_integrator_set_lattice
        end function

        function latqmc_integrator_set_progress(integrator, progress, user) bind(c)
            import
            type(c_ptr), value :: integrator
            procedure(latqmc_progress), optional :: progress
            type(c_ptr), value :: user
            integer(c_int32_t) :: latqmc_integrator_set_progress
        end function

        function latqmc_integrator_set_budget(integrator, max_evaluations) bind(c)
            import
            type(c_ptr), value :: integrator
            integer(c_int64_t), value :: max_evaluations
            integer(c_int32_t) :: latqmc_integrator_set_budget
        end function

        function latqmc_integrator_set_min_evaluations(integrator, min_evaluations) bind(c)
            import
            type(c_ptr), value :: integrator
            integer(c_int64_t), value :: min_evaluations
            integer(c_int32_t) :: latqmc_integrator_set_min_evaluations
        end function

        function latqmc_integrator_set_seed(integrator, seed) bind(c)
            import
            type(c_ptr), value :: integrator
            integer(c_int64_t), value :: seed
            integer(c_int32_t) :: latqmc_integrator_set_seed
        end function

        function latqmc_integrator_set_confidence(integrator, confidence) bind(c)
            import
            type(c_ptr), value :: integrator
            real(c_double), value :: confidence
            integer(c_int32_t) :: latqmc_integrator_set_confidence
        end function

        function latqmc_integrator_set_time_limit(integrator, seconds) bind(c)
            import
            type(c_ptr), value :: integrator
            real(c_double), value :: seconds
            integer(c_int32_t) :: latqmc_integrator_set_time_limit
        end function

        function latqmc_integrator_set_workers(integrator, enabled) bind(c)
            import
            type(c_ptr), value :: integrator
            integer(c_int32_t), value :: enabled
            integer(c_int32_t) :: latqmc_integrator_set_workers
        end function

        function latqmc_integrator_set_probes(integrator, enabled) bind(c)
            import
            type(c_ptr), value :: integrator
            integer(c_int32_t), value :: enabled
            integer(c_int32_t) :: latqmc_integrator_set_probes
        end function

        function latqmc_integrator_set_shifts(integrator, shifts) bind(c)
            import
            type(c_ptr), value :: integrator
            integer(c_int32_t), value :: shifts
            integer(c_int32_t) :: latqmc_integrator_set_shifts
        end function

        function latqmc_integrator_set_adaptive(integrator, enabled) bind(c)
            import
            type(c_ptr), value :: integrator
            integer(c_int32_t), value :: enabled
            integer(c_int32_t) :: latqmc_integrator_set_adaptive
        end function

        function latqmc_integrator_set_keep_tuning(integrator, enabled) bind(c)
            import
            type(c_ptr), value :: integrator
            integer(c_int32_t), value :: enabled
            integer(c_int32_t) :: latqmc_integrator_set_keep_tuning
        end function

        function latqmc_integrator_set_exploration(integrator, points) bind(c)
            import
            type(c_ptr), value :: integrator
            integer(c_int64_t), value :: points
            integer(c_int32_t) :: latqmc_integrator_set_exploration
        end function

        function latqmc_integrator_set_point_weights(integrator, enabled) bind(c)
            import
            type(c_ptr), value :: integrator
            integer(c_int32_t), value :: enabled
            integer(c_int32_t) :: latqmc_integrator_set_point_weights
        end function

        function latqmc_integrate(f, user, dim, lower, upper, relative, value, error) bind(c)
            import
            procedure(latqmc_integrand) :: f
            type(c_ptr), value :: user
            integer(c_size_t), value :: dim
            real(c_double), intent(in), optional :: lower(*)
            real(c_double), intent(in), optional :: upper(*)
            real(c_double), value :: relative
            real(c_double), intent(out) :: value
            real(c_double), intent(out), optional :: error
            integer(c_int32_t) :: latqmc_integrate
        end function

        function latqmc_integrator_run(integrator, f, user) bind(c)
            import
            type(c_ptr), value :: integrator
            procedure(latqmc_integrand), optional :: f
            type(c_ptr), value :: user
            integer(c_int32_t) :: latqmc_integrator_run
        end function

        function latqmc_integrator_resume(integrator, f, user) bind(c)
            import
            type(c_ptr), value :: integrator
            procedure(latqmc_integrand), optional :: f
            type(c_ptr), value :: user
            integer(c_int32_t) :: latqmc_integrator_resume
        end function

        function latqmc_integrator_run_distributed(integrator, f, user, rank, ranks, sum, &
                sum_user) bind(c)
            import
            type(c_ptr), value :: integrator
            procedure(latqmc_integrand), optional :: f
            type(c_ptr), value :: user
            integer(c_int32_t), value :: rank
            integer(c_int32_t), value :: ranks
            procedure(latqmc_sum) :: sum
            type(c_ptr), value :: sum_user
            integer(c_int32_t) :: latqmc_integrator_run_distributed
        end function

        function latqmc_integrator_resume_distributed(integrator, f, user, rank, ranks, sum, &
                sum_user) bind(c)
            import
            type(c_ptr), value :: integrator
            procedure(latqmc_integrand), optional :: f
            type(c_ptr), value :: user
            integer(c_int32_t), value :: rank
            integer(c_int32_t), value :: ranks
            procedure(latqmc_sum) :: sum
            type(c_ptr), value :: sum_user
            integer(c_int32_t) :: latqmc_integrator_resume_distributed
        end function

        function latqmc_integrator_start(integrator) bind(c)
            import
            type(c_ptr), value :: integrator
            integer(c_int32_t) :: latqmc_integrator_start
        end function

        function latqmc_integrator_resume_pull(integrator) bind(c)
            import
            type(c_ptr), value :: integrator
            integer(c_int32_t) :: latqmc_integrator_resume_pull
        end function

        function latqmc_integrator_stop(integrator) bind(c)
            import
            type(c_ptr), value :: integrator
            integer(c_int32_t) :: latqmc_integrator_stop
        end function

        function latqmc_integrator_ask(integrator, points, points_len, count) bind(c)
            import
            type(c_ptr), value :: integrator
            real(c_double), intent(inout) :: points(*)
            integer(c_size_t), value :: points_len
            integer(c_size_t), intent(out) :: count
            integer(c_int32_t) :: latqmc_integrator_ask
        end function

        function latqmc_integrator_tell(integrator, values, values_len) bind(c)
            import
            type(c_ptr), value :: integrator
            real(c_double), intent(in) :: values(*)
            integer(c_size_t), value :: values_len
            integer(c_int32_t) :: latqmc_integrator_tell
        end function

        function latqmc_integrator_has_point_weights(integrator) bind(c)
            import
            type(c_ptr), value :: integrator
            integer(c_int32_t) :: latqmc_integrator_has_point_weights
        end function

        function latqmc_integrator_tuning_evaluations(integrator) bind(c)
            import
            type(c_ptr), value :: integrator
            integer(c_int64_t) :: latqmc_integrator_tuning_evaluations
        end function

        function latqmc_integrator_transform_used(integrator) bind(c)
            import
            type(c_ptr), value :: integrator
            integer(c_int32_t) :: latqmc_integrator_transform_used
        end function

        function latqmc_integrator_order_used(integrator, variables, len) bind(c)
            import
            type(c_ptr), value :: integrator
            integer(c_size_t), intent(inout) :: variables(*)
            integer(c_size_t), value :: len
            integer(c_int32_t) :: latqmc_integrator_order_used
        end function

        function latqmc_integrator_map_used(integrator, axis, count, edges, len) bind(c)
            import
            type(c_ptr), value :: integrator
            integer(c_size_t), value :: axis
            integer(c_size_t), value :: count
            real(c_double), intent(inout) :: edges(*)
            integer(c_size_t), value :: len
            integer(c_int32_t) :: latqmc_integrator_map_used
        end function

        function latqmc_integrator_result(integrator, values, errors, len) bind(c)
            import
            type(c_ptr), value :: integrator
            real(c_double), intent(inout) :: values(*)
            real(c_double), intent(inout), optional :: errors(*)
            integer(c_size_t), value :: len
            integer(c_int32_t) :: latqmc_integrator_result
        end function

        function latqmc_integrator_log_result(integrator, values, errors, len) bind(c)
            import
            type(c_ptr), value :: integrator
            real(c_double), intent(inout) :: values(*)
            real(c_double), intent(inout), optional :: errors(*)
            integer(c_size_t), value :: len
            integer(c_int32_t) :: latqmc_integrator_log_result
        end function

        function latqmc_integrator_evaluations(integrator) bind(c)
            import
            type(c_ptr), value :: integrator
            integer(c_int64_t) :: latqmc_integrator_evaluations
        end function

        function latqmc_integrator_converged(integrator) bind(c)
            import
            type(c_ptr), value :: integrator
            integer(c_int32_t) :: latqmc_integrator_converged
        end function

        function latqmc_integrator_warnings(integrator) bind(c)
            import
            type(c_ptr), value :: integrator
            integer(c_int32_t) :: latqmc_integrator_warnings
        end function

        pure function c_latqmc_warning_text(warnings) bind(c, name="latqmc_warning_text")
            import
            integer(c_int32_t), value :: warnings
            type(c_ptr) :: c_latqmc_warning_text
        end function

        function latqmc_integrator_shifts_used(integrator) bind(c)
            import
            type(c_ptr), value :: integrator
            integer(c_int32_t) :: latqmc_integrator_shifts_used
        end function

        function latqmc_integrator_shift_estimates(integrator, estimates, len) bind(c)
            import
            type(c_ptr), value :: integrator
            real(c_double), intent(inout) :: estimates(*)
            integer(c_size_t), value :: len
            integer(c_int32_t) :: latqmc_integrator_shift_estimates
        end function

        function c_latqmc_integrator_save(integrator, path) bind(c, name="latqmc_integrator_save")
            import
            type(c_ptr), value :: integrator
            character(kind=c_char), intent(in) :: path(*)
            integer(c_int32_t) :: c_latqmc_integrator_save
        end function

        function latqmc_integrator_save_memory(integrator, out, out_len, len) bind(c)
            import
            type(c_ptr), value :: integrator
            character(kind=c_char), intent(inout), optional :: out(*)
            integer(c_size_t), value :: out_len
            integer(c_size_t), intent(out) :: len
            integer(c_int32_t) :: latqmc_integrator_save_memory
        end function

        function c_latqmc_integrator_load(path, out) bind(c, name="latqmc_integrator_load")
            import
            character(kind=c_char), intent(in) :: path(*)
            type(c_ptr), intent(out) :: out
            integer(c_int32_t) :: c_latqmc_integrator_load
        end function

        function latqmc_integrator_load_memory(data, len, out) bind(c)
            import
            character(kind=c_char), intent(in) :: data(*)
            integer(c_size_t), value :: len
            type(c_ptr), intent(out) :: out
            integer(c_int32_t) :: latqmc_integrator_load_memory
        end function

        function c_latqmc_integrator_set_checkpoint(integrator, path, seconds) bind(c, &
                name="latqmc_integrator_set_checkpoint")
            import
            type(c_ptr), value :: integrator
            character(kind=c_char), intent(in), optional :: path(*)
            real(c_double), value :: seconds
            integer(c_int32_t) :: c_latqmc_integrator_set_checkpoint
        end function

        function latqmc_sampler_set_covariance(sampler, mean, covariance, dim) bind(c)
            import
            type(c_ptr), value :: sampler
            real(c_double), intent(in), optional :: mean(*)
            real(c_double), intent(in) :: covariance(*)
            integer(c_size_t), value :: dim
            integer(c_int32_t) :: latqmc_sampler_set_covariance
        end function

        function latqmc_sampler_set_covariance_by(sampler, mean, covariance, dim, construction) &
                bind(c)
            import
            type(c_ptr), value :: sampler
            real(c_double), intent(in), optional :: mean(*)
            real(c_double), intent(in) :: covariance(*)
            integer(c_size_t), value :: dim
            integer(c_int32_t), value :: construction
            integer(c_int32_t) :: latqmc_sampler_set_covariance_by
        end function

        function latqmc_sampler_set_factor(sampler, mean, factor, dim, rank) bind(c)
            import
            type(c_ptr), value :: sampler
            real(c_double), intent(in), optional :: mean(*)
            real(c_double), intent(in) :: factor(*)
            integer(c_size_t), value :: dim
            integer(c_size_t), value :: rank
            integer(c_int32_t) :: latqmc_sampler_set_factor
        end function

        function latqmc_sampler_set_brownian(sampler, times, times_len) bind(c)
            import
            type(c_ptr), value :: sampler
            real(c_double), intent(in) :: times(*)
            integer(c_size_t), value :: times_len
            integer(c_int32_t) :: latqmc_sampler_set_brownian
        end function

        function latqmc_sampler_set_brownian_by(sampler, times, times_len, construction) bind(c)
            import
            type(c_ptr), value :: sampler
            real(c_double), intent(in) :: times(*)
            integer(c_size_t), value :: times_len
            integer(c_int32_t), value :: construction
            integer(c_int32_t) :: latqmc_sampler_set_brownian_by
        end function

        function latqmc_integrator_set_covariance(integrator, mean, covariance, dim) bind(c)
            import
            type(c_ptr), value :: integrator
            real(c_double), intent(in), optional :: mean(*)
            real(c_double), intent(in) :: covariance(*)
            integer(c_size_t), value :: dim
            integer(c_int32_t) :: latqmc_integrator_set_covariance
        end function

        function latqmc_integrator_set_covariance_by(integrator, mean, covariance, dim, &
                construction) bind(c)
            import
            type(c_ptr), value :: integrator
            real(c_double), intent(in), optional :: mean(*)
            real(c_double), intent(in) :: covariance(*)
            integer(c_size_t), value :: dim
            integer(c_int32_t), value :: construction
            integer(c_int32_t) :: latqmc_integrator_set_covariance_by
        end function

        function latqmc_integrator_set_factor(integrator, mean, factor, dim, rank) bind(c)
            import
            type(c_ptr), value :: integrator
            real(c_double), intent(in), optional :: mean(*)
            real(c_double), intent(in) :: factor(*)
            integer(c_size_t), value :: dim
            integer(c_size_t), value :: rank
            integer(c_int32_t) :: latqmc_integrator_set_factor
        end function

        function latqmc_integrator_set_brownian(integrator, times, times_len) bind(c)
            import
            type(c_ptr), value :: integrator
            real(c_double), intent(in) :: times(*)
            integer(c_size_t), value :: times_len
            integer(c_int32_t) :: latqmc_integrator_set_brownian
        end function

        function latqmc_integrator_set_brownian_by(integrator, times, times_len, construction) &
                bind(c)
            import
            type(c_ptr), value :: integrator
            real(c_double), intent(in) :: times(*)
            integer(c_size_t), value :: times_len
            integer(c_int32_t), value :: construction
            integer(c_int32_t) :: latqmc_integrator_set_brownian_by
        end function

        function latqmc_integrator_set_normal_probability(integrator, lower, upper, mean, &
                covariance) bind(c)
            import
            type(c_ptr), value :: integrator
            real(c_double), intent(in), optional :: lower(*)
            real(c_double), intent(in), optional :: upper(*)
            real(c_double), intent(in), optional :: mean(*)
            real(c_double), intent(in) :: covariance(*)
            integer(c_int32_t) :: latqmc_integrator_set_normal_probability
        end function

        function latqmc_integrator_set_student_probability(integrator, freedom, lower, upper, &
                location, scale) bind(c)
            import
            type(c_ptr), value :: integrator
            real(c_double), value :: freedom
            real(c_double), intent(in), optional :: lower(*)
            real(c_double), intent(in), optional :: upper(*)
            real(c_double), intent(in), optional :: location(*)
            real(c_double), intent(in) :: scale(*)
            integer(c_int32_t) :: latqmc_integrator_set_student_probability
        end function

        function latqmc_integrator_run_normal_probability(integrator, lower, upper, mean, &
                covariance) bind(c)
            import
            type(c_ptr), value :: integrator
            real(c_double), intent(in), optional :: lower(*)
            real(c_double), intent(in), optional :: upper(*)
            real(c_double), intent(in), optional :: mean(*)
            real(c_double), intent(in) :: covariance(*)
            integer(c_int32_t) :: latqmc_integrator_run_normal_probability
        end function

        function latqmc_integrator_run_student_probability(integrator, freedom, lower, upper, &
                location, scale) bind(c)
            import
            type(c_ptr), value :: integrator
            real(c_double), value :: freedom
            real(c_double), intent(in), optional :: lower(*)
            real(c_double), intent(in), optional :: upper(*)
            real(c_double), intent(in), optional :: location(*)
            real(c_double), intent(in) :: scale(*)
            integer(c_int32_t) :: latqmc_integrator_run_student_probability
        end function

        function latqmc_sphere_subgroup_size(dim, at_least, n) bind(c)
            import
            integer(c_size_t), value :: dim
            integer(c_int64_t), value :: at_least
            integer(c_int64_t), intent(out) :: n
            integer(c_int32_t) :: latqmc_sphere_subgroup_size
        end function

        function latqmc_sphere_subgroup(dim, n, out) bind(c)
            import
            integer(c_size_t), value :: dim
            integer(c_int64_t), value :: n
            type(c_ptr), intent(out) :: out
            integer(c_int32_t) :: latqmc_sphere_subgroup
        end function

        function latqmc_sphere_search(dim, n, search, out) bind(c)
            import
            integer(c_size_t), value :: dim
            integer(c_int64_t), value :: n
            type(c_ptr), value :: search
            type(c_ptr), intent(out) :: out
            integer(c_int32_t) :: latqmc_sphere_search
        end function

        subroutine latqmc_sphere_free(sphere) bind(c)
            import
            type(c_ptr), value :: sphere
        end subroutine

        function latqmc_sphere_dim(sphere) bind(c)
            import
            type(c_ptr), value :: sphere
            integer(c_size_t) :: latqmc_sphere_dim
        end function

        function latqmc_sphere_size(sphere) bind(c)
            import
            type(c_ptr), value :: sphere
            integer(c_int64_t) :: latqmc_sphere_size
        end function

        function latqmc_sphere_index_set(sphere, out, out_len) bind(c)
            import
            type(c_ptr), value :: sphere
            integer(c_int64_t), intent(inout) :: out(*)
            integer(c_size_t), value :: out_len
            integer(c_int32_t) :: latqmc_sphere_index_set
        end function

        function latqmc_sphere_points(sphere, first, count, out, out_len) bind(c)
            import
            type(c_ptr), value :: sphere
            integer(c_int64_t), value :: first
            integer(c_size_t), value :: count
            real(c_double), intent(inout) :: out(*)
            integer(c_size_t), value :: out_len
            integer(c_int32_t) :: latqmc_sphere_points
        end function

        function latqmc_sphere_coherence(sphere, out) bind(c)
            import
            type(c_ptr), value :: sphere
            real(c_double), intent(out) :: out
            integer(c_int32_t) :: latqmc_sphere_coherence
        end function

        function latqmc_sphere_coherence_bound(sphere, out) bind(c)
            import
            type(c_ptr), value :: sphere
            real(c_double), intent(out) :: out
            integer(c_int32_t) :: latqmc_sphere_coherence_bound
        end function

        function latqmc_sphere_project(sphere, x, rows, out, out_len) bind(c)
            import
            type(c_ptr), value :: sphere
            real(c_double), intent(in) :: x(*)
            integer(c_size_t), value :: rows
            real(c_double), intent(inout) :: out(*)
            integer(c_size_t), value :: out_len
            integer(c_int32_t) :: latqmc_sphere_project
        end function

        function latqmc_sphere_combine(sphere, y, rows, out, out_len) bind(c)
            import
            type(c_ptr), value :: sphere
            real(c_double), intent(in) :: y(*)
            integer(c_size_t), value :: rows
            real(c_double), intent(inout) :: out(*)
            integer(c_size_t), value :: out_len
            integer(c_int32_t) :: latqmc_sphere_combine
        end function

        function latqmc_features_new(kernel, dim, max_features, bandwidth, seed, out) bind(c)
            import
            integer(c_int32_t), value :: kernel
            integer(c_size_t), value :: dim
            integer(c_size_t), value :: max_features
            real(c_double), value :: bandwidth
            integer(c_int64_t), value :: seed
            type(c_ptr), intent(out) :: out
            integer(c_int32_t) :: latqmc_features_new
        end function

        function latqmc_features_from_lattice(kernel, lattice, bandwidth, seed, out) bind(c)
            import
            integer(c_int32_t), value :: kernel
            type(c_ptr), value :: lattice
            real(c_double), value :: bandwidth
            integer(c_int64_t), value :: seed
            type(c_ptr), intent(out) :: out
            integer(c_int32_t) :: latqmc_features_from_lattice
        end function

        subroutine latqmc_features_free(features) bind(c)
            import
            type(c_ptr), value :: features
        end subroutine

        function latqmc_features_dim(features) bind(c)
            import
            type(c_ptr), value :: features
            integer(c_size_t) :: latqmc_features_dim
        end function

        function latqmc_features_len(features) bind(c)
            import
            type(c_ptr), value :: features
            integer(c_size_t) :: latqmc_features_len
        end function

        function latqmc_features_transform(features, x, rows, out, out_len) bind(c)
            import
            type(c_ptr), value :: features
            real(c_double), intent(in) :: x(*)
            integer(c_size_t), value :: rows
            real(c_double), intent(inout) :: out(*)
            integer(c_size_t), value :: out_len
            integer(c_int32_t) :: latqmc_features_transform
        end function

        function latqmc_features_transform_f32(features, x, rows, out, out_len) bind(c)
            import
            type(c_ptr), value :: features
            real(c_float), intent(in) :: x(*)
            integer(c_size_t), value :: rows
            real(c_float), intent(inout) :: out(*)
            integer(c_size_t), value :: out_len
            integer(c_int32_t) :: latqmc_features_transform_f32
        end function

        function latqmc_kernel_matrix(kernel, dim, bandwidth, x, x_rows, y, y_rows, out, out_len) &
                bind(c)
            import
            integer(c_int32_t), value :: kernel
            integer(c_size_t), value :: dim
            real(c_double), value :: bandwidth
            real(c_double), intent(in) :: x(*)
            integer(c_size_t), value :: x_rows
            real(c_double), intent(in) :: y(*)
            integer(c_size_t), value :: y_rows
            real(c_double), intent(inout) :: out(*)
            integer(c_size_t), value :: out_len
            integer(c_int32_t) :: latqmc_kernel_matrix
        end function

        pure function strlen(text) bind(c, name="strlen")
            import
            type(c_ptr), value :: text
            integer(c_size_t) :: strlen
        end function
    end interface

contains

    function latqmc_version()
        character(len=strlen(c_latqmc_version())) :: latqmc_version
        call from_c(c_latqmc_version(), latqmc_version)
    end function

    function latqmc_last_error()
        character(len=strlen(c_latqmc_last_error())) :: latqmc_last_error
        call from_c(c_latqmc_last_error(), latqmc_last_error)
    end function

    function latqmc_simd_level()
        character(len=strlen(c_latqmc_simd_level())) :: latqmc_simd_level
        call from_c(c_latqmc_simd_level(), latqmc_simd_level)
    end function

    function latqmc_lattice_load(path, dim, n, out)
        character(len=*), intent(in) :: path
        integer(c_size_t), value :: dim
        integer(c_int64_t), value :: n
        type(c_ptr), intent(out) :: out
        integer(c_int32_t) :: latqmc_lattice_load
        latqmc_lattice_load = c_latqmc_lattice_load(to_c(path), dim, n, out)
    end function

    function latqmc_lattice_save(lattice, path)
        type(c_ptr), value :: lattice
        character(len=*), intent(in) :: path
        integer(c_int32_t) :: latqmc_lattice_save
        latqmc_lattice_save = c_latqmc_lattice_save(lattice, to_c(path))
    end function

    function latqmc_warning_text(warnings)
        integer(c_int32_t), value :: warnings
        character(len=strlen(c_latqmc_warning_text(warnings))) :: latqmc_warning_text
        call from_c(c_latqmc_warning_text(warnings), latqmc_warning_text)
    end function

    function latqmc_integrator_save(integrator, path)
        type(c_ptr), value :: integrator
        character(len=*), intent(in) :: path
        integer(c_int32_t) :: latqmc_integrator_save
        latqmc_integrator_save = c_latqmc_integrator_save(integrator, to_c(path))
    end function

    function latqmc_integrator_load(path, out)
        character(len=*), intent(in) :: path
        type(c_ptr), intent(out) :: out
        integer(c_int32_t) :: latqmc_integrator_load
        latqmc_integrator_load = c_latqmc_integrator_load(to_c(path), out)
    end function

    function latqmc_integrator_set_checkpoint(integrator, path, seconds)
        type(c_ptr), value :: integrator
        character(len=*), intent(in), optional :: path
        real(c_double), value :: seconds
        integer(c_int32_t) :: latqmc_integrator_set_checkpoint
        character(kind=c_char), allocatable :: c_path(:)
        if (present(path)) allocate(c_path, source=to_c(path))
        latqmc_integrator_set_checkpoint = c_latqmc_integrator_set_checkpoint(integrator, c_path, &
                seconds)
    end function

    ! Trailing blanks are padding, as in an open statement.
    pure function to_c(text) result(characters)
        character(len=*), intent(in) :: text
        character(kind=c_char) :: characters(len_trim(text) + 1)
        characters = transfer(trim(text) // c_null_char, characters)
    end function

    subroutine from_c(address, text)
        type(c_ptr), intent(in) :: address
        character(len=*), intent(out) :: text
        character(kind=c_char), pointer :: characters(:)
        call c_f_pointer(address, characters, [len(text)])
        text = transfer(characters, text)
    end subroutine
end module
