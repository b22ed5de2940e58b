# Generated from latqmc.h by `make generated`.

const LATQMC_VERSION = "0.1.0"
const LATQMC_VERSION_MAJOR = Int32(0)
const LATQMC_VERSION_MINOR = Int32(1)
const LATQMC_VERSION_PATCH = Int32(0)
const LATQMC_MAX_DIM = Int32(16777216)
const LATQMC_MAX_SIZE = 4503599627370496
const LATQMC_OK = Int32(0)
const LATQMC_NULL_POINTER = Int32(1)
const LATQMC_INVALID_ARGUMENT = Int32(2)
const LATQMC_BUFFER_TOO_SMALL = Int32(3)
const LATQMC_TOO_LARGE = Int32(4)
const LATQMC_OUT_OF_MEMORY = Int32(5)
const LATQMC_IO_ERROR = Int32(6)
const LATQMC_PARSE_ERROR = Int32(7)
const LATQMC_CANCELLED = Int32(8)
const LATQMC_NOT_CONVERGED = Int32(9)
const LATQMC_NOT_FINITE = Int32(10)
const LATQMC_INTERNAL_ERROR = Int32(11)
const LATQMC_TIMED_OUT = Int32(12)
const LATQMC_DEFAULT_EFFORT = Int32(100)
const LATQMC_UNIFORM = Int32(0)
const LATQMC_TENT = Int32(1)
const LATQMC_NORMAL = Int32(2)
const LATQMC_TENT_NORMAL = Int32(3)
const LATQMC_LINEAR = Int32(0)
const LATQMC_RADICAL_INVERSE = Int32(1)
const LATQMC_POINT_MAJOR = Int32(0)
const LATQMC_COORDINATE_MAJOR = Int32(1)
const LATQMC_TRANSFORM_DEFAULT = Int32(0)
const LATQMC_TRANSFORM_NONE = Int32(1)
const LATQMC_TRANSFORM_TENT = Int32(2)
const LATQMC_TRANSFORM_SMOOTH = Int32(3)
const LATQMC_TRANSFORM_KOROBOV = Int32(256)
const LATQMC_TRANSFORM_SIDI = Int32(512)
const LATQMC_PRESET_INTEGRAL = Int32(1)
const LATQMC_PRESET_PROBABILITY = Int32(2)
const LATQMC_WARN_CONSTANT = Int32(1)
const LATQMC_WARN_FEW_POINTS = Int32(2)
const LATQMC_WARN_GROWING = Int32(4)
const LATQMC_WARN_JUMP = Int32(8)
const LATQMC_WARN_BOUNDARY = Int32(16)
const LATQMC_WARN_OSCILLATING = Int32(32)
const LATQMC_WARN_UNREACHED = Int32(64)
const LATQMC_WARN_CHANGED = Int32(128)
const LATQMC_WARN_SET_ASIDE = Int32(256)
const LATQMC_PRINCIPAL_COMPONENTS = Int32(0)
const LATQMC_CHOLESKY = Int32(1)
const LATQMC_BRIDGE = Int32(2)
const LATQMC_MAX_COVARIANCE_DIM = Int32(2048)
const LATQMC_GAUSSIAN = Int32(0)
const LATQMC_ARCCOS0 = Int32(1)
const LATQMC_ARCCOS1 = Int32(2)

struct latqmc_lattice end
struct latqmc_search end
struct latqmc_merit end
struct latqmc_sampler end
struct latqmc_integrator end
struct latqmc_sphere end
struct latqmc_features end

# Lets other threads collect garbage during a call. Any call that returns a status may be long.
macro ccall_gc_safe(call)
    @static if VERSION >= v"1.12"
        return esc(:(@ccall gc_safe = true $call))
    else
        return esc(:(@ccall $call))
    end
end

function latqmc_version()
    return @ccall library.latqmc_version()::Cstring
end

function latqmc_last_error()
    return @ccall library.latqmc_last_error()::Cstring
end

function latqmc_simd_level()
    return @ccall library.latqmc_simd_level()::Cstring
end

function latqmc_set_threads(threads)
    return @ccall_gc_safe library.latqmc_set_threads(
        threads::UInt32,
    )::Int32
end

function latqmc_threads()
    return @ccall library.latqmc_threads()::UInt32
end

function latqmc_random_shift(seed, replicate, out, dim)
    return @ccall_gc_safe library.latqmc_random_shift(
        seed::UInt64,
        replicate::UInt64,
        out::Ptr{Float64},
        dim::Csize_t,
    )::Int32
end

function latqmc_lattice_free(lattice)
    return @ccall library.latqmc_lattice_free(
        lattice::Ptr{latqmc_lattice},
    )::Cvoid
end

function latqmc_lattice_dim(lattice)
    return @ccall library.latqmc_lattice_dim(
        lattice::Ptr{latqmc_lattice},
    )::Csize_t
end

function latqmc_lattice_size(lattice)
    return @ccall library.latqmc_lattice_size(
        lattice::Ptr{latqmc_lattice},
    )::UInt64
end

function latqmc_lattice_vector(lattice, out, out_len)
    return @ccall_gc_safe library.latqmc_lattice_vector(
        lattice::Ptr{latqmc_lattice},
        out::Ptr{UInt64},
        out_len::Csize_t,
    )::Int32
end

function latqmc_lattice_points(lattice, first, count, out, out_len)
    return @ccall_gc_safe library.latqmc_lattice_points(
        lattice::Ptr{latqmc_lattice},
        first::UInt64,
        count::Csize_t,
        out::Ptr{Float64},
        out_len::Csize_t,
    )::Int32
end

function latqmc_lattice_shifted_points(lattice, shift, shift_len, first, count, out, out_len)
    return @ccall_gc_safe library.latqmc_lattice_shifted_points(
        lattice::Ptr{latqmc_lattice},
        shift::Ptr{Float64},
        shift_len::Csize_t,
        first::UInt64,
        count::Csize_t,
        out::Ptr{Float64},
        out_len::Csize_t,
    )::Int32
end

function latqmc_lattice_distances(lattice, p, first, count, out, out_len)
    return @ccall_gc_safe library.latqmc_lattice_distances(
        lattice::Ptr{latqmc_lattice},
        p::Float64,
        first::UInt64,
        count::Csize_t,
        out::Ptr{Float64},
        out_len::Csize_t,
    )::Int32
end

function latqmc_lattice_distance(lattice, p, i, j, out)
    return @ccall_gc_safe library.latqmc_lattice_distance(
        lattice::Ptr{latqmc_lattice},
        p::Float64,
        i::UInt64,
        j::UInt64,
        out::Ptr{Float64},
    )::Int32
end

function latqmc_lattice_min_distance(lattice, p, out)
    return @ccall_gc_safe library.latqmc_lattice_min_distance(
        lattice::Ptr{latqmc_lattice},
        p::Float64,
        out::Ptr{Float64},
    )::Int32
end

function latqmc_lattice_packing_radius(lattice, p, out)
    return @ccall_gc_safe library.latqmc_lattice_packing_radius(
        lattice::Ptr{latqmc_lattice},
        p::Float64,
        out::Ptr{Float64},
    )::Int32
end

function latqmc_lattice_distinct_distances(lattice, p, distances, multiplicities, len, count)
    return @ccall_gc_safe library.latqmc_lattice_distinct_distances(
        lattice::Ptr{latqmc_lattice},
        p::Float64,
        distances::Ptr{Float64},
        multiplicities::Ptr{UInt64},
        len::Csize_t,
        count::Ptr{Csize_t},
    )::Int32
end

function latqmc_distance_bounds(dim, n, p, lower, upper)
    return @ccall_gc_safe library.latqmc_distance_bounds(
        dim::Csize_t,
        n::UInt64,
        p::Float64,
        lower::Ptr{Float64},
        upper::Ptr{Float64},
    )::Int32
end

function latqmc_lattice_covering_radius(lattice, p, probes, seed, out)
    return @ccall_gc_safe library.latqmc_lattice_covering_radius(
        lattice::Ptr{latqmc_lattice},
        p::Float64,
        probes::UInt64,
        seed::UInt64,
        out::Ptr{Float64},
    )::Int32
end

function latqmc_lattice_squared_error(lattice, weights, weights_len, out)
    return @ccall_gc_safe library.latqmc_lattice_squared_error(
        lattice::Ptr{latqmc_lattice},
        weights::Ptr{Float64},
        weights_len::Csize_t,
        out::Ptr{Float64},
    )::Int32
end

function latqmc_lattice_spectral(lattice, length, vector, vector_len)
    return @ccall_gc_safe library.latqmc_lattice_spectral(
        lattice::Ptr{latqmc_lattice},
        length::Ptr{Float64},
        vector::Ptr{Int64},
        vector_len::Csize_t,
    )::Int32
end

function latqmc_next_prime(at_least, n)
    return @ccall_gc_safe library.latqmc_next_prime(
        at_least::UInt64,
        n::Ptr{UInt64},
    )::Int32
end

function latqmc_subgroup_size(dim, at_least, n)
    return @ccall_gc_safe library.latqmc_subgroup_size(
        dim::Csize_t,
        at_least::UInt64,
        n::Ptr{UInt64},
    )::Int32
end

function latqmc_lattice_subgroup(dim, n, out)
    return @ccall_gc_safe library.latqmc_lattice_subgroup(
        dim::Csize_t,
        n::UInt64,
        out::Ptr{Ptr{latqmc_lattice}},
    )::Int32
end

function latqmc_lattice_subgroup_padded(dim, at_least, out)
    return @ccall_gc_safe library.latqmc_lattice_subgroup_padded(
        dim::Csize_t,
        at_least::UInt64,
        out::Ptr{Ptr{latqmc_lattice}},
    )::Int32
end

function latqmc_lattice_from_vector(dim, n, z, out)
    return @ccall_gc_safe library.latqmc_lattice_from_vector(
        dim::Csize_t,
        n::UInt64,
        z::Ptr{UInt64},
        out::Ptr{Ptr{latqmc_lattice}},
    )::Int32
end

function latqmc_lattice_korobov(dim, n, multiplier, out)
    return @ccall_gc_safe library.latqmc_lattice_korobov(
        dim::Csize_t,
        n::UInt64,
        multiplier::UInt64,
        out::Ptr{Ptr{latqmc_lattice}},
    )::Int32
end

function latqmc_lattice_hua(dim, n, out)
    return @ccall_gc_safe library.latqmc_lattice_hua(
        dim::Csize_t,
        n::UInt64,
        out::Ptr{Ptr{latqmc_lattice}},
    )::Int32
end

function latqmc_lattice_builtin(dim, n, out)
    return @ccall_gc_safe library.latqmc_lattice_builtin(
        dim::Csize_t,
        n::UInt64,
        out::Ptr{Ptr{latqmc_lattice}},
    )::Int32
end

function latqmc_lattice_tailored(dim, n, out)
    return @ccall_gc_safe library.latqmc_lattice_tailored(
        dim::Csize_t,
        n::UInt64,
        out::Ptr{Ptr{latqmc_lattice}},
    )::Int32
end

function latqmc_search_new(out)
    return @ccall_gc_safe library.latqmc_search_new(
        out::Ptr{Ptr{latqmc_search}},
    )::Int32
end

function latqmc_search_free(search)
    return @ccall library.latqmc_search_free(
        search::Ptr{latqmc_search},
    )::Cvoid
end

function latqmc_search_set_seed(search, seed)
    return @ccall_gc_safe library.latqmc_search_set_seed(
        search::Ptr{latqmc_search},
        seed::UInt64,
    )::Int32
end

function latqmc_search_set_effort(search, effort)
    return @ccall_gc_safe library.latqmc_search_set_effort(
        search::Ptr{latqmc_search},
        effort::UInt32,
    )::Int32
end

function latqmc_search_set_progress(search, progress, user)
    return @ccall_gc_safe library.latqmc_search_set_progress(
        search::Ptr{latqmc_search},
        progress::Ptr{Cvoid},
        user::Ptr{Cvoid},
    )::Int32
end

function latqmc_lattice_korobov_search(dim, n, p, search, out)
    return @ccall_gc_safe library.latqmc_lattice_korobov_search(
        dim::Csize_t,
        n::UInt64,
        p::Float64,
        search::Ptr{latqmc_search},
        out::Ptr{Ptr{latqmc_lattice}},
    )::Int32
end

function latqmc_lattice_coset_search(dim, n, p, search, out)
    return @ccall_gc_safe library.latqmc_lattice_coset_search(
        dim::Csize_t,
        n::UInt64,
        p::Float64,
        search::Ptr{latqmc_search},
        out::Ptr{Ptr{latqmc_lattice}},
    )::Int32
end

function latqmc_lattice_cbc(dim, n, weights, search, out)
    return @ccall_gc_safe library.latqmc_lattice_cbc(
        dim::Csize_t,
        n::UInt64,
        weights::Ptr{Float64},
        search::Ptr{latqmc_search},
        out::Ptr{Ptr{latqmc_lattice}},
    )::Int32
end

function latqmc_lattice_cbc_embedded(dim, min_n, n, weights, search, out)
    return @ccall_gc_safe library.latqmc_lattice_cbc_embedded(
        dim::Csize_t,
        min_n::UInt64,
        n::UInt64,
        weights::Ptr{Float64},
        search::Ptr{latqmc_search},
        out::Ptr{Ptr{latqmc_lattice}},
    )::Int32
end

function latqmc_merit_new(dim, weights, out)
    return @ccall_gc_safe library.latqmc_merit_new(
        dim::Csize_t,
        weights::Ptr{Float64},
        out::Ptr{Ptr{latqmc_merit}},
    )::Int32
end

function latqmc_merit_free(merit)
    return @ccall library.latqmc_merit_free(
        merit::Ptr{latqmc_merit},
    )::Cvoid
end

function latqmc_merit_dim(merit)
    return @ccall library.latqmc_merit_dim(
        merit::Ptr{latqmc_merit},
    )::Csize_t
end

function latqmc_merit_set_orders(merit, ratios, len)
    return @ccall_gc_safe library.latqmc_merit_set_orders(
        merit::Ptr{latqmc_merit},
        ratios::Ptr{Float64},
        len::Csize_t,
    )::Int32
end

function latqmc_merit_set_smoothness(merit, alpha)
    return @ccall_gc_safe library.latqmc_merit_set_smoothness(
        merit::Ptr{latqmc_merit},
        alpha::UInt32,
    )::Int32
end

function latqmc_merit_evaluate(merit, lattice, out)
    return @ccall_gc_safe library.latqmc_merit_evaluate(
        merit::Ptr{latqmc_merit},
        lattice::Ptr{latqmc_lattice},
        out::Ptr{Float64},
    )::Int32
end

function latqmc_lattice_cbc_merit(merit, min_n, n, start, search, out)
    return @ccall_gc_safe library.latqmc_lattice_cbc_merit(
        merit::Ptr{latqmc_merit},
        min_n::UInt64,
        n::UInt64,
        start::Ptr{latqmc_lattice},
        search::Ptr{latqmc_search},
        out::Ptr{Ptr{latqmc_lattice}},
    )::Int32
end

function latqmc_weights_from_bounds(dim, bounds, factorial_power, lambda, weights, ratios, out_len)
    return @ccall_gc_safe library.latqmc_weights_from_bounds(
        dim::Csize_t,
        bounds::Ptr{Float64},
        factorial_power::Float64,
        lambda::Float64,
        weights::Ptr{Float64},
        ratios::Ptr{Float64},
        out_len::Csize_t,
    )::Int32
end

function latqmc_lattice_load(path, dim, n, out)
    return @ccall_gc_safe library.latqmc_lattice_load(
        path::Cstring,
        dim::Csize_t,
        n::UInt64,
        out::Ptr{Ptr{latqmc_lattice}},
    )::Int32
end

function latqmc_lattice_load_memory(data, len, dim, n, out)
    return @ccall_gc_safe library.latqmc_lattice_load_memory(
        data::Ptr{UInt8},
        len::Csize_t,
        dim::Csize_t,
        n::UInt64,
        out::Ptr{Ptr{latqmc_lattice}},
    )::Int32
end

function latqmc_lattice_save(lattice, path)
    return @ccall_gc_safe library.latqmc_lattice_save(
        lattice::Ptr{latqmc_lattice},
        path::Cstring,
    )::Int32
end

function latqmc_lattice_save_memory(lattice, out, out_len, len)
    return @ccall_gc_safe library.latqmc_lattice_save_memory(
        lattice::Ptr{latqmc_lattice},
        out::Ptr{UInt8},
        out_len::Csize_t,
        len::Ptr{Csize_t},
    )::Int32
end

function latqmc_sampler_new(lattice, distribution, out)
    return @ccall_gc_safe library.latqmc_sampler_new(
        lattice::Ptr{latqmc_lattice},
        distribution::Int32,
        out::Ptr{Ptr{latqmc_sampler}},
    )::Int32
end

function latqmc_sampler_free(sampler)
    return @ccall library.latqmc_sampler_free(
        sampler::Ptr{latqmc_sampler},
    )::Cvoid
end

function latqmc_sampler_dim(sampler)
    return @ccall library.latqmc_sampler_dim(
        sampler::Ptr{latqmc_sampler},
    )::Csize_t
end

function latqmc_sampler_size(sampler)
    return @ccall library.latqmc_sampler_size(
        sampler::Ptr{latqmc_sampler},
    )::UInt64
end

function latqmc_sampler_set_shift(sampler, shift, shift_len)
    return @ccall_gc_safe library.latqmc_sampler_set_shift(
        sampler::Ptr{latqmc_sampler},
        shift::Ptr{Float64},
        shift_len::Csize_t,
    )::Int32
end

function latqmc_sampler_set_random_shift(sampler, seed, replicate)
    return @ccall_gc_safe library.latqmc_sampler_set_random_shift(
        sampler::Ptr{latqmc_sampler},
        seed::UInt64,
        replicate::UInt64,
    )::Int32
end

function latqmc_sampler_set_box(sampler, lower, upper, len)
    return @ccall_gc_safe library.latqmc_sampler_set_box(
        sampler::Ptr{latqmc_sampler},
        lower::Ptr{Float64},
        upper::Ptr{Float64},
        len::Csize_t,
    )::Int32
end

function latqmc_sampler_set_order(sampler, order)
    return @ccall_gc_safe library.latqmc_sampler_set_order(
        sampler::Ptr{latqmc_sampler},
        order::Int32,
    )::Int32
end

function latqmc_sampler_set_layout(sampler, layout, leading)
    return @ccall_gc_safe library.latqmc_sampler_set_layout(
        sampler::Ptr{latqmc_sampler},
        layout::Int32,
        leading::Csize_t,
    )::Int32
end

function latqmc_sampler_fill(sampler, first, count, out, out_len)
    return @ccall_gc_safe library.latqmc_sampler_fill(
        sampler::Ptr{latqmc_sampler},
        first::UInt64,
        count::Csize_t,
        out::Ptr{Float64},
        out_len::Csize_t,
    )::Int32
end

function latqmc_sampler_fill_f32(sampler, first, count, out, out_len)
    return @ccall_gc_safe library.latqmc_sampler_fill_f32(
        sampler::Ptr{latqmc_sampler},
        first::UInt64,
        count::Csize_t,
        out::Ptr{Float32},
        out_len::Csize_t,
    )::Int32
end

function latqmc_sampler_gather(sampler, indices, count, out, out_len)
    return @ccall_gc_safe library.latqmc_sampler_gather(
        sampler::Ptr{latqmc_sampler},
        indices::Ptr{UInt64},
        count::Csize_t,
        out::Ptr{Float64},
        out_len::Csize_t,
    )::Int32
end

function latqmc_sampler_gather_f32(sampler, indices, count, out, out_len)
    return @ccall_gc_safe library.latqmc_sampler_gather_f32(
        sampler::Ptr{latqmc_sampler},
        indices::Ptr{UInt64},
        count::Csize_t,
        out::Ptr{Float32},
        out_len::Csize_t,
    )::Int32
end

function latqmc_integrator_new(dim, outputs, out)
    return @ccall_gc_safe library.latqmc_integrator_new(
        dim::Csize_t,
        outputs::Csize_t,
        out::Ptr{Ptr{latqmc_integrator}},
    )::Int32
end

function latqmc_integrator_new_preset(dim, outputs, preset, out)
    return @ccall_gc_safe library.latqmc_integrator_new_preset(
        dim::Csize_t,
        outputs::Csize_t,
        preset::Int32,
        out::Ptr{Ptr{latqmc_integrator}},
    )::Int32
end

function latqmc_integrator_free(integrator)
    return @ccall library.latqmc_integrator_free(
        integrator::Ptr{latqmc_integrator},
    )::Cvoid
end

function latqmc_integrator_dim(integrator)
    return @ccall library.latqmc_integrator_dim(
        integrator::Ptr{latqmc_integrator},
    )::Csize_t
end

function latqmc_integrator_outputs(integrator)
    return @ccall library.latqmc_integrator_outputs(
        integrator::Ptr{latqmc_integrator},
    )::Csize_t
end

function latqmc_integrator_set_tolerance(integrator, absolute, relative)
    return @ccall_gc_safe library.latqmc_integrator_set_tolerance(
        integrator::Ptr{latqmc_integrator},
        absolute::Float64,
        relative::Float64,
    )::Int32
end

function latqmc_integrator_set_transform(integrator, transform)
    return @ccall_gc_safe library.latqmc_integrator_set_transform(
        integrator::Ptr{latqmc_integrator},
        transform::Int32,
    )::Int32
end

function latqmc_integrator_set_cube(integrator)
    return @ccall_gc_safe library.latqmc_integrator_set_cube(
        integrator::Ptr{latqmc_integrator},
    )::Int32
end

function latqmc_integrator_set_box(integrator, lower, upper, len)
    return @ccall_gc_safe library.latqmc_integrator_set_box(
        integrator::Ptr{latqmc_integrator},
        lower::Ptr{Float64},
        upper::Ptr{Float64},
        len::Csize_t,
    )::Int32
end

function latqmc_integrator_set_gaussian(integrator)
    return @ccall_gc_safe library.latqmc_integrator_set_gaussian(
        integrator::Ptr{latqmc_integrator},
    )::Int32
end

function latqmc_integrator_set_lattice(integrator, lattice)
    return @ccall_gc_safe library.latqmc_integrator_set_lattice(
        integrator::Ptr{latqmc_integrator},
        lattice::Ptr{latqmc_lattice},
    )::Int32
end

function latqmc_integrator_set_progress(integrator, progress, user)
    return @ccall_gc_safe library.latqmc_integrator_set_progress(
        integrator::Ptr{latqmc_integrator},
        progress::Ptr{Cvoid},
        user::Ptr{Cvoid},
    )::Int32
end

function latqmc_integrator_set_budget(integrator, max_evaluations)
    return @ccall_gc_safe library.latqmc_integrator_set_budget(
        integrator::Ptr{latqmc_integrator},
        max_evaluations::UInt64,
    )::Int32
end

function latqmc_integrator_set_min_evaluations(integrator, min_evaluations)
    return @ccall_gc_safe library.latqmc_integrator_set_min_evaluations(
        integrator::Ptr{latqmc_integrator},
        min_evaluations::UInt64,
    )::Int32
end

function latqmc_integrator_set_seed(integrator, seed)
    return @ccall_gc_safe library.latqmc_integrator_set_seed(
        integrator::Ptr{latqmc_integrator},
        seed::UInt64,
    )::Int32
end

function latqmc_integrator_set_confidence(integrator, confidence)
    return @ccall_gc_safe library.latqmc_integrator_set_confidence(
        integrator::Ptr{latqmc_integrator},
        confidence::Float64,
    )::Int32
end

function latqmc_integrator_set_time_limit(integrator, seconds)
    return @ccall_gc_safe library.latqmc_integrator_set_time_limit(
        integrator::Ptr{latqmc_integrator},
        seconds::Float64,
    )::Int32
end

function latqmc_integrator_set_workers(integrator, enabled)
    return @ccall_gc_safe library.latqmc_integrator_set_workers(
        integrator::Ptr{latqmc_integrator},
        enabled::Int32,
    )::Int32
end

function latqmc_integrator_set_probes(integrator, enabled)
    return @ccall_gc_safe library.latqmc_integrator_set_probes(
        integrator::Ptr{latqmc_integrator},
        enabled::Int32,
    )::Int32
end

function latqmc_integrator_set_shifts(integrator, shifts)
    return @ccall_gc_safe library.latqmc_integrator_set_shifts(
        integrator::Ptr{latqmc_integrator},
        shifts::UInt32,
    )::Int32
end

function latqmc_integrator_set_adaptive(integrator, enabled)
    return @ccall_gc_safe library.latqmc_integrator_set_adaptive(
        integrator::Ptr{latqmc_integrator},
        enabled::Int32,
    )::Int32
end

function latqmc_integrator_set_keep_tuning(integrator, enabled)
    return @ccall_gc_safe library.latqmc_integrator_set_keep_tuning(
        integrator::Ptr{latqmc_integrator},
        enabled::Int32,
    )::Int32
end

function latqmc_integrator_set_exploration(integrator, points)
    return @ccall_gc_safe library.latqmc_integrator_set_exploration(
        integrator::Ptr{latqmc_integrator},
        points::UInt64,
    )::Int32
end

function latqmc_integrator_set_point_weights(integrator, enabled)
    return @ccall_gc_safe library.latqmc_integrator_set_point_weights(
        integrator::Ptr{latqmc_integrator},
        enabled::Int32,
    )::Int32
end

function latqmc_integrate(f, user, dim, lower, upper, relative, value, error)
    return @ccall_gc_safe library.latqmc_integrate(
        f::Ptr{Cvoid},
        user::Ptr{Cvoid},
        dim::Csize_t,
        lower::Ptr{Float64},
        upper::Ptr{Float64},
        relative::Float64,
        value::Ptr{Float64},
        error::Ptr{Float64},
    )::Int32
end

function latqmc_integrator_run(integrator, f, user)
    return @ccall_gc_safe library.latqmc_integrator_run(
        integrator::Ptr{latqmc_integrator},
        f::Ptr{Cvoid},
        user::Ptr{Cvoid},
    )::Int32
end

function latqmc_integrator_resume(integrator, f, user)
    return @ccall_gc_safe library.latqmc_integrator_resume(
        integrator::Ptr{latqmc_integrator},
        f::Ptr{Cvoid},
        user::Ptr{Cvoid},
    )::Int32
end

function latqmc_integrator_run_distributed(integrator, f, user, rank, ranks, sum, sum_user)
    return @ccall_gc_safe library.latqmc_integrator_run_distributed(
        integrator::Ptr{latqmc_integrator},
        f::Ptr{Cvoid},
        user::Ptr{Cvoid},
        rank::UInt32,
        ranks::UInt32,
        sum::Ptr{Cvoid},
        sum_user::Ptr{Cvoid},
    )::Int32
end

function latqmc_integrator_resume_distributed(integrator, f, user, rank, ranks, sum, sum_user)
    return @ccall_gc_safe library.latqmc_integrator_resume_distributed(
        integrator::Ptr{latqmc_integrator},
        f::Ptr{Cvoid},
        user::Ptr{Cvoid},
        rank::UInt32,
        ranks::UInt32,
        sum::Ptr{Cvoid},
        sum_user::Ptr{Cvoid},
    )::Int32
end

function latqmc_integrator_start(integrator)
    return @ccall_gc_safe library.latqmc_integrator_start(
        integrator::Ptr{latqmc_integrator},
    )::Int32
end

function latqmc_integrator_resume_pull(integrator)
    return @ccall_gc_safe library.latqmc_integrator_resume_pull(
        integrator::Ptr{latqmc_integrator},
    )::Int32
end

function latqmc_integrator_stop(integrator)
    return @ccall_gc_safe library.latqmc_integrator_stop(
        integrator::Ptr{latqmc_integrator},
    )::Int32
end

function latqmc_integrator_ask(integrator, points, points_len, count)
    return @ccall_gc_safe library.latqmc_integrator_ask(
        integrator::Ptr{latqmc_integrator},
        points::Ptr{Float64},
        points_len::Csize_t,
        count::Ptr{Csize_t},
    )::Int32
end

function latqmc_integrator_tell(integrator, values, values_len)
    return @ccall_gc_safe library.latqmc_integrator_tell(
        integrator::Ptr{latqmc_integrator},
        values::Ptr{Float64},
        values_len::Csize_t,
    )::Int32
end

function latqmc_integrator_has_point_weights(integrator)
    return @ccall library.latqmc_integrator_has_point_weights(
        integrator::Ptr{latqmc_integrator},
    )::Int32
end

function latqmc_integrator_tuning_evaluations(integrator)
    return @ccall library.latqmc_integrator_tuning_evaluations(
        integrator::Ptr{latqmc_integrator},
    )::UInt64
end

function latqmc_integrator_transform_used(integrator)
    return @ccall library.latqmc_integrator_transform_used(
        integrator::Ptr{latqmc_integrator},
    )::Int32
end

function latqmc_integrator_order_used(integrator, variables, len)
    return @ccall_gc_safe library.latqmc_integrator_order_used(
        integrator::Ptr{latqmc_integrator},
        variables::Ptr{Csize_t},
        len::Csize_t,
    )::Int32
end

function latqmc_integrator_map_used(integrator, axis, count, edges, len)
    return @ccall_gc_safe library.latqmc_integrator_map_used(
        integrator::Ptr{latqmc_integrator},
        axis::Csize_t,
        count::Csize_t,
        edges::Ptr{Float64},
        len::Csize_t,
    )::Int32
end

function latqmc_integrator_result(integrator, values, errors, len)
    return @ccall_gc_safe library.latqmc_integrator_result(
        integrator::Ptr{latqmc_integrator},
        values::Ptr{Float64},
        errors::Ptr{Float64},
        len::Csize_t,
    )::Int32
end

function latqmc_integrator_log_result(integrator, values, errors, len)
    return @ccall_gc_safe library.latqmc_integrator_log_result(
        integrator::Ptr{latqmc_integrator},
        values::Ptr{Float64},
        errors::Ptr{Float64},
        len::Csize_t,
    )::Int32
end

function latqmc_integrator_evaluations(integrator)
    return @ccall library.latqmc_integrator_evaluations(
        integrator::Ptr{latqmc_integrator},
    )::UInt64
end

function latqmc_integrator_converged(integrator)
    return @ccall library.latqmc_integrator_converged(
        integrator::Ptr{latqmc_integrator},
    )::Int32
end

function latqmc_integrator_warnings(integrator)
    return @ccall library.latqmc_integrator_warnings(
        integrator::Ptr{latqmc_integrator},
    )::UInt32
end

function latqmc_warning_text(warnings)
    return @ccall library.latqmc_warning_text(
        warnings::UInt32,
    )::Cstring
end

function latqmc_integrator_shifts_used(integrator)
    return @ccall library.latqmc_integrator_shifts_used(
        integrator::Ptr{latqmc_integrator},
    )::UInt32
end

function latqmc_integrator_shift_estimates(integrator, estimates, len)
    return @ccall_gc_safe library.latqmc_integrator_shift_estimates(
        integrator::Ptr{latqmc_integrator},
        estimates::Ptr{Float64},
        len::Csize_t,
    )::Int32
end

function latqmc_integrator_save(integrator, path)
    return @ccall_gc_safe library.latqmc_integrator_save(
        integrator::Ptr{latqmc_integrator},
        path::Cstring,
    )::Int32
end

function latqmc_integrator_save_memory(integrator, out, out_len, len)
    return @ccall_gc_safe library.latqmc_integrator_save_memory(
        integrator::Ptr{latqmc_integrator},
        out::Ptr{UInt8},
        out_len::Csize_t,
        len::Ptr{Csize_t},
    )::Int32
end

function latqmc_integrator_load(path, out)
    return @ccall_gc_safe library.latqmc_integrator_load(
        path::Cstring,
        out::Ptr{Ptr{latqmc_integrator}},
    )::Int32
end

function latqmc_integrator_load_memory(data, len, out)
    return @ccall_gc_safe library.latqmc_integrator_load_memory(
        data::Ptr{UInt8},
        len::Csize_t,
        out::Ptr{Ptr{latqmc_integrator}},
    )::Int32
end

function latqmc_integrator_set_checkpoint(integrator, path, seconds)
    return @ccall_gc_safe library.latqmc_integrator_set_checkpoint(
        integrator::Ptr{latqmc_integrator},
        path::Cstring,
        seconds::Float64,
    )::Int32
end

function latqmc_sampler_set_covariance(sampler, mean, covariance, dim)
    return @ccall_gc_safe library.latqmc_sampler_set_covariance(
        sampler::Ptr{latqmc_sampler},
        mean::Ptr{Float64},
        covariance::Ptr{Float64},
        dim::Csize_t,
    )::Int32
end

function latqmc_sampler_set_covariance_by(sampler, mean, covariance, dim, construction)
    return @ccall_gc_safe library.latqmc_sampler_set_covariance_by(
        sampler::Ptr{latqmc_sampler},
        mean::Ptr{Float64},
        covariance::Ptr{Float64},
        dim::Csize_t,
        construction::Int32,
    )::Int32
end

function latqmc_sampler_set_factor(sampler, mean, factor, dim, rank)
    return @ccall_gc_safe library.latqmc_sampler_set_factor(
        sampler::Ptr{latqmc_sampler},
        mean::Ptr{Float64},
        factor::Ptr{Float64},
        dim::Csize_t,
        rank::Csize_t,
    )::Int32
end

function latqmc_sampler_set_brownian(sampler, times, times_len)
    return @ccall_gc_safe library.latqmc_sampler_set_brownian(
        sampler::Ptr{latqmc_sampler},
        times::Ptr{Float64},
        times_len::Csize_t,
    )::Int32
end

function latqmc_sampler_set_brownian_by(sampler, times, times_len, construction)
    return @ccall_gc_safe library.latqmc_sampler_set_brownian_by(
        sampler::Ptr{latqmc_sampler},
        times::Ptr{Float64},
        times_len::Csize_t,
        construction::Int32,
    )::Int32
end

function latqmc_integrator_set_covariance(integrator, mean, covariance, dim)
    return @ccall_gc_safe library.latqmc_integrator_set_covariance(
        integrator::Ptr{latqmc_integrator},
        mean::Ptr{Float64},
        covariance::Ptr{Float64},
        dim::Csize_t,
    )::Int32
end

function latqmc_integrator_set_covariance_by(integrator, mean, covariance, dim, construction)
    return @ccall_gc_safe library.latqmc_integrator_set_covariance_by(
        integrator::Ptr{latqmc_integrator},
        mean::Ptr{Float64},
        covariance::Ptr{Float64},
        dim::Csize_t,
        construction::Int32,
    )::Int32
end

function latqmc_integrator_set_factor(integrator, mean, factor, dim, rank)
    return @ccall_gc_safe library.latqmc_integrator_set_factor(
        integrator::Ptr{latqmc_integrator},
        mean::Ptr{Float64},
        factor::Ptr{Float64},
        dim::Csize_t,
        rank::Csize_t,
    )::Int32
end

function latqmc_integrator_set_brownian(integrator, times, times_len)
    return @ccall_gc_safe library.latqmc_integrator_set_brownian(
        integrator::Ptr{latqmc_integrator},
        times::Ptr{Float64},
        times_len::Csize_t,
    )::Int32
end

function latqmc_integrator_set_brownian_by(integrator, times, times_len, construction)
    return @ccall_gc_safe library.latqmc_integrator_set_brownian_by(
        integrator::Ptr{latqmc_integrator},
        times::Ptr{Float64},
        times_len::Csize_t,
        construction::Int32,
    )::Int32
end

function latqmc_integrator_set_normal_probability(integrator, lower, upper, mean, covariance)
    return @ccall_gc_safe library.latqmc_integrator_set_normal_probability(
        integrator::Ptr{latqmc_integrator},
        lower::Ptr{Float64},
        upper::Ptr{Float64},
        mean::Ptr{Float64},
        covariance::Ptr{Float64},
    )::Int32
end

function latqmc_integrator_set_student_probability(integrator, freedom, lower, upper, location, scale)
    return @ccall_gc_safe library.latqmc_integrator_set_student_probability(
        integrator::Ptr{latqmc_integrator},
        freedom::Float64,
        lower::Ptr{Float64},
        upper::Ptr{Float64},
        location::Ptr{Float64},
        scale::Ptr{Float64},
    )::Int32
end

function latqmc_integrator_run_normal_probability(integrator, lower, upper, mean, covariance)
    return @ccall_gc_safe library.latqmc_integrator_run_normal_probability(
        integrator::Ptr{latqmc_integrator},
        lower::Ptr{Float64},
        upper::Ptr{Float64},
        mean::Ptr{Float64},
        covariance::Ptr{Float64},
    )::Int32
end

function latqmc_integrator_run_student_probability(integrator, freedom, lower, upper, location, scale)
    return @ccall_gc_safe library.latqmc_integrator_run_student_probability(
        integrator::Ptr{latqmc_integrator},
        freedom::Float64,
        lower::Ptr{Float64},
        upper::Ptr{Float64},
        location::Ptr{Float64},
        scale::Ptr{Float64},
    )::Int32
end

function latqmc_sphere_subgroup_size(dim, at_least, n)
    return @ccall_gc_safe library.latqmc_sphere_subgroup_size(
        dim::Csize_t,
        at_least::UInt64,
        n::Ptr{UInt64},
    )::Int32
end

function latqmc_sphere_subgroup(dim, n, out)
    return @ccall_gc_safe library.latqmc_sphere_subgroup(
        dim::Csize_t,
        n::UInt64,
        out::Ptr{Ptr{latqmc_sphere}},
    )::Int32
end

function latqmc_sphere_search(dim, n, search, out)
    return @ccall_gc_safe library.latqmc_sphere_search(
        dim::Csize_t,
        n::UInt64,
        search::Ptr{latqmc_search},
        out::Ptr{Ptr{latqmc_sphere}},
    )::Int32
end

function latqmc_sphere_free(sphere)
    return @ccall library.latqmc_sphere_free(
        sphere::Ptr{latqmc_sphere},
    )::Cvoid
end

function latqmc_sphere_dim(sphere)
    return @ccall library.latqmc_sphere_dim(
        sphere::Ptr{latqmc_sphere},
    )::Csize_t
end

function latqmc_sphere_size(sphere)
    return @ccall library.latqmc_sphere_size(
        sphere::Ptr{latqmc_sphere},
    )::UInt64
end

function latqmc_sphere_index_set(sphere, out, out_len)
    return @ccall_gc_safe library.latqmc_sphere_index_set(
        sphere::Ptr{latqmc_sphere},
        out::Ptr{UInt64},
        out_len::Csize_t,
    )::Int32
end

function latqmc_sphere_points(sphere, first, count, out, out_len)
    return @ccall_gc_safe library.latqmc_sphere_points(
        sphere::Ptr{latqmc_sphere},
        first::UInt64,
        count::Csize_t,
        out::Ptr{Float64},
        out_len::Csize_t,
    )::Int32
end

function latqmc_sphere_coherence(sphere, out)
    return @ccall_gc_safe library.latqmc_sphere_coherence(
        sphere::Ptr{latqmc_sphere},
        out::Ptr{Float64},
    )::Int32
end

function latqmc_sphere_coherence_bound(sphere, out)
    return @ccall_gc_safe library.latqmc_sphere_coherence_bound(
        sphere::Ptr{latqmc_sphere},
        out::Ptr{Float64},
    )::Int32
end

function latqmc_sphere_project(sphere, x, rows, out, out_len)
    return @ccall_gc_safe library.latqmc_sphere_project(
        sphere::Ptr{latqmc_sphere},
        x::Ptr{Float64},
        rows::Csize_t,
        out::Ptr{Float64},
        out_len::Csize_t,
    )::Int32
end

function latqmc_sphere_combine(sphere, y, rows, out, out_len)
    return @ccall_gc_safe library.latqmc_sphere_combine(
        sphere::Ptr{latqmc_sphere},
        y::Ptr{Float64},
        rows::Csize_t,
        out::Ptr{Float64},
        out_len::Csize_t,
    )::Int32
end

function latqmc_features_new(kernel, dim, max_features, bandwidth, seed, out)
    return @ccall_gc_safe library.latqmc_features_new(
        kernel::Int32,
        dim::Csize_t,
        max_features::Csize_t,
        bandwidth::Float64,
        seed::UInt64,
        out::Ptr{Ptr{latqmc_features}},
    )::Int32
end

function latqmc_features_from_lattice(kernel, lattice, bandwidth, seed, out)
    return @ccall_gc_safe library.latqmc_features_from_lattice(
        kernel::Int32,
        lattice::Ptr{latqmc_lattice},
        bandwidth::Float64,
        seed::UInt64,
        out::Ptr{Ptr{latqmc_features}},
    )::Int32
end

function latqmc_features_free(features)
    return @ccall library.latqmc_features_free(
        features::Ptr{latqmc_features},
    )::Cvoid
end

function latqmc_features_dim(features)
    return @ccall library.latqmc_features_dim(
        features::Ptr{latqmc_features},
    )::Csize_t
end

function latqmc_features_len(features)
    return @ccall library.latqmc_features_len(
        features::Ptr{latqmc_features},
    )::Csize_t
end

function latqmc_features_transform(features, x, rows, out, out_len)
    return @ccall_gc_safe library.latqmc_features_transform(
        features::Ptr{latqmc_features},
        x::Ptr{Float64},
        rows::Csize_t,
        out::Ptr{Float64},
        out_len::Csize_t,
    )::Int32
end

function latqmc_features_transform_f32(features, x, rows, out, out_len)
    return @ccall_gc_safe library.latqmc_features_transform_f32(
        features::Ptr{latqmc_features},
        x::Ptr{Float32},
        rows::Csize_t,
        out::Ptr{Float32},
        out_len::Csize_t,
    )::Int32
end

function latqmc_kernel_matrix(kernel, dim, bandwidth, x, x_rows, y, y_rows, out, out_len)
    return @ccall_gc_safe library.latqmc_kernel_matrix(
        kernel::Int32,
        dim::Csize_t,
        bandwidth::Float64,
        x::Ptr{Float64},
        x_rows::Csize_t,
        y::Ptr{Float64},
        y_rows::Csize_t,
        out::Ptr{Float64},
        out_len::Csize_t,
    )::Int32
end
