# Generated from latqmc.h by `make julia-layer`.

const LATQMC_VERSION = "0.1.0"
const LATQMC_VERSION_MAJOR = Int32(0)
const LATQMC_VERSION_MINOR = Int32(1)
const LATQMC_VERSION_PATCH = Int32(0)
const LATQMC_MAX_DIM = Int32(16777216)
const LATQMC_MAX_SIZE = 4503599627370496
const LATQMC_DEFAULT_EFFORT = Int32(100)
const LATQMC_UNIFORM = Int32(0)
const LATQMC_TENT = Int32(1)
const LATQMC_NORMAL = Int32(2)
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
const LATQMC_WARN_CONSTANT = Int32(1)
const LATQMC_WARN_FEW_POINTS = Int32(2)
const LATQMC_WARN_GROWING = Int32(4)
const LATQMC_WARN_JUMP = Int32(8)
const LATQMC_WARN_BOUNDARY = Int32(16)
const LATQMC_PRINCIPAL_COMPONENTS = Int32(0)
const LATQMC_CHOLESKY = Int32(1)
const LATQMC_BRIDGE = Int32(2)
const LATQMC_MAX_COVARIANCE_DIM = Int32(2048)
const LATQMC_GAUSSIAN = Int32(0)
const LATQMC_ARCCOS0 = Int32(1)
const LATQMC_ARCCOS1 = Int32(2)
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

struct latqmc_features end
struct latqmc_integrator end
struct latqmc_lattice end
struct latqmc_merit end
struct latqmc_sampler end
struct latqmc_search end
struct latqmc_sphere end

function latqmc_version()
    return ccall(
        (:latqmc_version, library),
        Cstring,
        (),
    )
end

function latqmc_last_error()
    return ccall(
        (:latqmc_last_error, library),
        Cstring,
        (),
    )
end

function latqmc_simd_level()
    return ccall(
        (:latqmc_simd_level, library),
        Cstring,
        (),
    )
end

function latqmc_set_threads(threads)
    return ccall(
        (:latqmc_set_threads, library),
        Int32,
        (UInt32,),
        threads,
    )
end

function latqmc_threads()
    return ccall(
        (:latqmc_threads, library),
        UInt32,
        (),
    )
end

function latqmc_random_shift(seed, replicate, out, dim)
    return ccall(
        (:latqmc_random_shift, library),
        Int32,
        (UInt64, UInt64, Ptr{Float64}, Csize_t),
        seed, replicate, out, dim,
    )
end

function latqmc_lattice_free(lattice)
    return ccall(
        (:latqmc_lattice_free, library),
        Cvoid,
        (Ptr{latqmc_lattice},),
        lattice,
    )
end

function latqmc_lattice_dim(lattice)
    return ccall(
        (:latqmc_lattice_dim, library),
        Csize_t,
        (Ptr{latqmc_lattice},),
        lattice,
    )
end

function latqmc_lattice_size(lattice)
    return ccall(
        (:latqmc_lattice_size, library),
        UInt64,
        (Ptr{latqmc_lattice},),
        lattice,
    )
end

function latqmc_lattice_vector(lattice, out, out_len)
    return ccall(
        (:latqmc_lattice_vector, library),
        Int32,
        (Ptr{latqmc_lattice}, Ptr{UInt64}, Csize_t),
        lattice, out, out_len,
    )
end

function latqmc_lattice_points(lattice, first, count, out, out_len)
    return ccall(
        (:latqmc_lattice_points, library),
        Int32,
        (Ptr{latqmc_lattice}, UInt64, Csize_t, Ptr{Float64}, Csize_t),
        lattice, first, count, out, out_len,
    )
end

function latqmc_lattice_shifted_points(lattice, shift, shift_len, first, count, out, out_len)
    return ccall(
        (:latqmc_lattice_shifted_points, library),
        Int32,
        (Ptr{latqmc_lattice}, Ptr{Float64}, Csize_t, UInt64, Csize_t, Ptr{Float64}, Csize_t),
        lattice, shift, shift_len, first, count, out, out_len,
    )
end

function latqmc_lattice_distances(lattice, p, first, count, out, out_len)
    return ccall(
        (:latqmc_lattice_distances, library),
        Int32,
        (Ptr{latqmc_lattice}, Float64, UInt64, Csize_t, Ptr{Float64}, Csize_t),
        lattice, p, first, count, out, out_len,
    )
end

function latqmc_lattice_distance(lattice, p, i, j, out)
    return ccall(
        (:latqmc_lattice_distance, library),
        Int32,
        (Ptr{latqmc_lattice}, Float64, UInt64, UInt64, Ptr{Float64}),
        lattice, p, i, j, out,
    )
end

function latqmc_lattice_min_distance(lattice, p, out)
    return ccall(
        (:latqmc_lattice_min_distance, library),
        Int32,
        (Ptr{latqmc_lattice}, Float64, Ptr{Float64}),
        lattice, p, out,
    )
end

function latqmc_lattice_packing_radius(lattice, p, out)
    return ccall(
        (:latqmc_lattice_packing_radius, library),
        Int32,
        (Ptr{latqmc_lattice}, Float64, Ptr{Float64}),
        lattice, p, out,
    )
end

function latqmc_lattice_distinct_distances(lattice, p, distances, multiplicities, len, count)
    return ccall(
        (:latqmc_lattice_distinct_distances, library),
        Int32,
        (Ptr{latqmc_lattice}, Float64, Ptr{Float64}, Ptr{UInt64}, Csize_t, Ptr{Csize_t}),
        lattice, p, distances, multiplicities, len, count,
    )
end

function latqmc_distance_bounds(dim, n, p, lower, upper)
    return ccall(
        (:latqmc_distance_bounds, library),
        Int32,
        (Csize_t, UInt64, Float64, Ptr{Float64}, Ptr{Float64}),
        dim, n, p, lower, upper,
    )
end

function latqmc_lattice_covering_radius(lattice, p, probes, seed, out)
    return ccall(
        (:latqmc_lattice_covering_radius, library),
        Int32,
        (Ptr{latqmc_lattice}, Float64, UInt64, UInt64, Ptr{Float64}),
        lattice, p, probes, seed, out,
    )
end

function latqmc_lattice_squared_error(lattice, weights, weights_len, out)
    return ccall(
        (:latqmc_lattice_squared_error, library),
        Int32,
        (Ptr{latqmc_lattice}, Ptr{Float64}, Csize_t, Ptr{Float64}),
        lattice, weights, weights_len, out,
    )
end

function latqmc_next_prime(at_least, n)
    return ccall(
        (:latqmc_next_prime, library),
        Int32,
        (UInt64, Ptr{UInt64}),
        at_least, n,
    )
end

function latqmc_subgroup_size(dim, at_least, n)
    return ccall(
        (:latqmc_subgroup_size, library),
        Int32,
        (Csize_t, UInt64, Ptr{UInt64}),
        dim, at_least, n,
    )
end

function latqmc_lattice_subgroup(dim, n, out)
    return ccall(
        (:latqmc_lattice_subgroup, library),
        Int32,
        (Csize_t, UInt64, Ptr{Ptr{latqmc_lattice}}),
        dim, n, out,
    )
end

function latqmc_lattice_subgroup_padded(dim, at_least, out)
    return ccall(
        (:latqmc_lattice_subgroup_padded, library),
        Int32,
        (Csize_t, UInt64, Ptr{Ptr{latqmc_lattice}}),
        dim, at_least, out,
    )
end

function latqmc_lattice_from_vector(dim, n, z, out)
    return ccall(
        (:latqmc_lattice_from_vector, library),
        Int32,
        (Csize_t, UInt64, Ptr{UInt64}, Ptr{Ptr{latqmc_lattice}}),
        dim, n, z, out,
    )
end

function latqmc_lattice_korobov(dim, n, multiplier, out)
    return ccall(
        (:latqmc_lattice_korobov, library),
        Int32,
        (Csize_t, UInt64, UInt64, Ptr{Ptr{latqmc_lattice}}),
        dim, n, multiplier, out,
    )
end

function latqmc_lattice_hua(dim, n, out)
    return ccall(
        (:latqmc_lattice_hua, library),
        Int32,
        (Csize_t, UInt64, Ptr{Ptr{latqmc_lattice}}),
        dim, n, out,
    )
end

function latqmc_lattice_builtin(dim, n, out)
    return ccall(
        (:latqmc_lattice_builtin, library),
        Int32,
        (Csize_t, UInt64, Ptr{Ptr{latqmc_lattice}}),
        dim, n, out,
    )
end

function latqmc_search_new(out)
    return ccall(
        (:latqmc_search_new, library),
        Int32,
        (Ptr{Ptr{latqmc_search}},),
        out,
    )
end

function latqmc_search_free(search)
    return ccall(
        (:latqmc_search_free, library),
        Cvoid,
        (Ptr{latqmc_search},),
        search,
    )
end

function latqmc_search_set_seed(search, seed)
    return ccall(
        (:latqmc_search_set_seed, library),
        Int32,
        (Ptr{latqmc_search}, UInt64),
        search, seed,
    )
end

function latqmc_search_set_effort(search, effort)
    return ccall(
        (:latqmc_search_set_effort, library),
        Int32,
        (Ptr{latqmc_search}, UInt32),
        search, effort,
    )
end

function latqmc_search_set_progress(search, progress, user)
    return ccall(
        (:latqmc_search_set_progress, library),
        Int32,
        (Ptr{latqmc_search}, Ptr{Cvoid}, Ptr{Cvoid}),
        search, progress, user,
    )
end

function latqmc_lattice_korobov_search(dim, n, p, search, out)
    return ccall(
        (:latqmc_lattice_korobov_search, library),
        Int32,
        (Csize_t, UInt64, Float64, Ptr{latqmc_search}, Ptr{Ptr{latqmc_lattice}}),
        dim, n, p, search, out,
    )
end

function latqmc_lattice_coset_search(dim, n, p, search, out)
    return ccall(
        (:latqmc_lattice_coset_search, library),
        Int32,
        (Csize_t, UInt64, Float64, Ptr{latqmc_search}, Ptr{Ptr{latqmc_lattice}}),
        dim, n, p, search, out,
    )
end

function latqmc_lattice_cbc(dim, n, weights, search, out)
    return ccall(
        (:latqmc_lattice_cbc, library),
        Int32,
        (Csize_t, UInt64, Ptr{Float64}, Ptr{latqmc_search}, Ptr{Ptr{latqmc_lattice}}),
        dim, n, weights, search, out,
    )
end

function latqmc_lattice_cbc_embedded(dim, min_n, n, weights, search, out)
    return ccall(
        (:latqmc_lattice_cbc_embedded, library),
        Int32,
        (Csize_t, UInt64, UInt64, Ptr{Float64}, Ptr{latqmc_search}, Ptr{Ptr{latqmc_lattice}}),
        dim, min_n, n, weights, search, out,
    )
end

function latqmc_merit_new(dim, weights, out)
    return ccall(
        (:latqmc_merit_new, library),
        Int32,
        (Csize_t, Ptr{Float64}, Ptr{Ptr{latqmc_merit}}),
        dim, weights, out,
    )
end

function latqmc_merit_free(merit)
    return ccall(
        (:latqmc_merit_free, library),
        Cvoid,
        (Ptr{latqmc_merit},),
        merit,
    )
end

function latqmc_merit_dim(merit)
    return ccall(
        (:latqmc_merit_dim, library),
        Csize_t,
        (Ptr{latqmc_merit},),
        merit,
    )
end

function latqmc_merit_set_orders(merit, ratios, len)
    return ccall(
        (:latqmc_merit_set_orders, library),
        Int32,
        (Ptr{latqmc_merit}, Ptr{Float64}, Csize_t),
        merit, ratios, len,
    )
end

function latqmc_merit_set_smoothness(merit, alpha)
    return ccall(
        (:latqmc_merit_set_smoothness, library),
        Int32,
        (Ptr{latqmc_merit}, UInt32),
        merit, alpha,
    )
end

function latqmc_merit_evaluate(merit, lattice, out)
    return ccall(
        (:latqmc_merit_evaluate, library),
        Int32,
        (Ptr{latqmc_merit}, Ptr{latqmc_lattice}, Ptr{Float64}),
        merit, lattice, out,
    )
end

function latqmc_lattice_cbc_merit(merit, min_n, n, start, search, out)
    return ccall(
        (:latqmc_lattice_cbc_merit, library),
        Int32,
        (Ptr{latqmc_merit}, UInt64, UInt64, Ptr{latqmc_lattice}, Ptr{latqmc_search}, Ptr{Ptr{latqmc_lattice}}),
        merit, min_n, n, start, search, out,
    )
end

function latqmc_weights_from_bounds(dim, bounds, factorial_power, lambda, weights, ratios, out_len)
    return ccall(
        (:latqmc_weights_from_bounds, library),
        Int32,
        (Csize_t, Ptr{Float64}, Float64, Float64, Ptr{Float64}, Ptr{Float64}, Csize_t),
        dim, bounds, factorial_power, lambda, weights, ratios, out_len,
    )
end

function latqmc_lattice_load(path, dim, n, out)
    return ccall(
        (:latqmc_lattice_load, library),
        Int32,
        (Cstring, Csize_t, UInt64, Ptr{Ptr{latqmc_lattice}}),
        path, dim, n, out,
    )
end

function latqmc_lattice_load_memory(data, len, dim, n, out)
    return ccall(
        (:latqmc_lattice_load_memory, library),
        Int32,
        (Ptr{UInt8}, Csize_t, Csize_t, UInt64, Ptr{Ptr{latqmc_lattice}}),
        data, len, dim, n, out,
    )
end

function latqmc_lattice_save(lattice, path)
    return ccall(
        (:latqmc_lattice_save, library),
        Int32,
        (Ptr{latqmc_lattice}, Cstring),
        lattice, path,
    )
end

function latqmc_lattice_save_memory(lattice, out, out_len, len)
    return ccall(
        (:latqmc_lattice_save_memory, library),
        Int32,
        (Ptr{latqmc_lattice}, Ptr{UInt8}, Csize_t, Ptr{Csize_t}),
        lattice, out, out_len, len,
    )
end

function latqmc_sampler_new(lattice, distribution, out)
    return ccall(
        (:latqmc_sampler_new, library),
        Int32,
        (Ptr{latqmc_lattice}, Int32, Ptr{Ptr{latqmc_sampler}}),
        lattice, distribution, out,
    )
end

function latqmc_sampler_free(sampler)
    return ccall(
        (:latqmc_sampler_free, library),
        Cvoid,
        (Ptr{latqmc_sampler},),
        sampler,
    )
end

function latqmc_sampler_dim(sampler)
    return ccall(
        (:latqmc_sampler_dim, library),
        Csize_t,
        (Ptr{latqmc_sampler},),
        sampler,
    )
end

function latqmc_sampler_size(sampler)
    return ccall(
        (:latqmc_sampler_size, library),
        UInt64,
        (Ptr{latqmc_sampler},),
        sampler,
    )
end

function latqmc_sampler_set_shift(sampler, shift, shift_len)
    return ccall(
        (:latqmc_sampler_set_shift, library),
        Int32,
        (Ptr{latqmc_sampler}, Ptr{Float64}, Csize_t),
        sampler, shift, shift_len,
    )
end

function latqmc_sampler_set_random_shift(sampler, seed, replicate)
    return ccall(
        (:latqmc_sampler_set_random_shift, library),
        Int32,
        (Ptr{latqmc_sampler}, UInt64, UInt64),
        sampler, seed, replicate,
    )
end

function latqmc_sampler_set_box(sampler, lower, upper, len)
    return ccall(
        (:latqmc_sampler_set_box, library),
        Int32,
        (Ptr{latqmc_sampler}, Ptr{Float64}, Ptr{Float64}, Csize_t),
        sampler, lower, upper, len,
    )
end

function latqmc_sampler_set_order(sampler, order)
    return ccall(
        (:latqmc_sampler_set_order, library),
        Int32,
        (Ptr{latqmc_sampler}, Int32),
        sampler, order,
    )
end

function latqmc_sampler_set_layout(sampler, layout, leading)
    return ccall(
        (:latqmc_sampler_set_layout, library),
        Int32,
        (Ptr{latqmc_sampler}, Int32, Csize_t),
        sampler, layout, leading,
    )
end

function latqmc_sampler_fill(sampler, first, count, out, out_len)
    return ccall(
        (:latqmc_sampler_fill, library),
        Int32,
        (Ptr{latqmc_sampler}, UInt64, Csize_t, Ptr{Float64}, Csize_t),
        sampler, first, count, out, out_len,
    )
end

function latqmc_sampler_fill_f32(sampler, first, count, out, out_len)
    return ccall(
        (:latqmc_sampler_fill_f32, library),
        Int32,
        (Ptr{latqmc_sampler}, UInt64, Csize_t, Ptr{Float32}, Csize_t),
        sampler, first, count, out, out_len,
    )
end

function latqmc_sampler_gather(sampler, indices, count, out, out_len)
    return ccall(
        (:latqmc_sampler_gather, library),
        Int32,
        (Ptr{latqmc_sampler}, Ptr{UInt64}, Csize_t, Ptr{Float64}, Csize_t),
        sampler, indices, count, out, out_len,
    )
end

function latqmc_sampler_gather_f32(sampler, indices, count, out, out_len)
    return ccall(
        (:latqmc_sampler_gather_f32, library),
        Int32,
        (Ptr{latqmc_sampler}, Ptr{UInt64}, Csize_t, Ptr{Float32}, Csize_t),
        sampler, indices, count, out, out_len,
    )
end

function latqmc_integrator_new(dim, outputs, out)
    return ccall(
        (:latqmc_integrator_new, library),
        Int32,
        (Csize_t, Csize_t, Ptr{Ptr{latqmc_integrator}}),
        dim, outputs, out,
    )
end

function latqmc_integrator_free(integrator)
    return ccall(
        (:latqmc_integrator_free, library),
        Cvoid,
        (Ptr{latqmc_integrator},),
        integrator,
    )
end

function latqmc_integrator_dim(integrator)
    return ccall(
        (:latqmc_integrator_dim, library),
        Csize_t,
        (Ptr{latqmc_integrator},),
        integrator,
    )
end

function latqmc_integrator_outputs(integrator)
    return ccall(
        (:latqmc_integrator_outputs, library),
        Csize_t,
        (Ptr{latqmc_integrator},),
        integrator,
    )
end

function latqmc_integrator_set_tolerance(integrator, absolute, relative)
    return ccall(
        (:latqmc_integrator_set_tolerance, library),
        Int32,
        (Ptr{latqmc_integrator}, Float64, Float64),
        integrator, absolute, relative,
    )
end

function latqmc_integrator_set_budget(integrator, max_evaluations)
    return ccall(
        (:latqmc_integrator_set_budget, library),
        Int32,
        (Ptr{latqmc_integrator}, UInt64),
        integrator, max_evaluations,
    )
end

function latqmc_integrator_set_min_evaluations(integrator, min_evaluations)
    return ccall(
        (:latqmc_integrator_set_min_evaluations, library),
        Int32,
        (Ptr{latqmc_integrator}, UInt64),
        integrator, min_evaluations,
    )
end

function latqmc_integrator_set_probes(integrator, enabled)
    return ccall(
        (:latqmc_integrator_set_probes, library),
        Int32,
        (Ptr{latqmc_integrator}, Int32),
        integrator, enabled,
    )
end

function latqmc_integrator_set_seed(integrator, seed)
    return ccall(
        (:latqmc_integrator_set_seed, library),
        Int32,
        (Ptr{latqmc_integrator}, UInt64),
        integrator, seed,
    )
end

function latqmc_integrator_set_confidence(integrator, confidence)
    return ccall(
        (:latqmc_integrator_set_confidence, library),
        Int32,
        (Ptr{latqmc_integrator}, Float64),
        integrator, confidence,
    )
end

function latqmc_integrator_set_shifts(integrator, shifts)
    return ccall(
        (:latqmc_integrator_set_shifts, library),
        Int32,
        (Ptr{latqmc_integrator}, UInt32),
        integrator, shifts,
    )
end

function latqmc_integrator_set_transform(integrator, transform)
    return ccall(
        (:latqmc_integrator_set_transform, library),
        Int32,
        (Ptr{latqmc_integrator}, Int32),
        integrator, transform,
    )
end

function latqmc_integrator_set_cube(integrator)
    return ccall(
        (:latqmc_integrator_set_cube, library),
        Int32,
        (Ptr{latqmc_integrator},),
        integrator,
    )
end

function latqmc_integrator_set_box(integrator, lower, upper, len)
    return ccall(
        (:latqmc_integrator_set_box, library),
        Int32,
        (Ptr{latqmc_integrator}, Ptr{Float64}, Ptr{Float64}, Csize_t),
        integrator, lower, upper, len,
    )
end

function latqmc_integrator_set_gaussian(integrator)
    return ccall(
        (:latqmc_integrator_set_gaussian, library),
        Int32,
        (Ptr{latqmc_integrator},),
        integrator,
    )
end

function latqmc_integrator_set_lattice(integrator, lattice)
    return ccall(
        (:latqmc_integrator_set_lattice, library),
        Int32,
        (Ptr{latqmc_integrator}, Ptr{latqmc_lattice}),
        integrator, lattice,
    )
end

function latqmc_integrator_set_workers(integrator, enabled)
    return ccall(
        (:latqmc_integrator_set_workers, library),
        Int32,
        (Ptr{latqmc_integrator}, Int32),
        integrator, enabled,
    )
end

function latqmc_integrator_set_progress(integrator, progress, user)
    return ccall(
        (:latqmc_integrator_set_progress, library),
        Int32,
        (Ptr{latqmc_integrator}, Ptr{Cvoid}, Ptr{Cvoid}),
        integrator, progress, user,
    )
end

function latqmc_integrate(f, user, dim, lower, upper, relative, value, error)
    return ccall(
        (:latqmc_integrate, library),
        Int32,
        (Ptr{Cvoid}, Ptr{Cvoid}, Csize_t, Ptr{Float64}, Ptr{Float64}, Float64, Ptr{Float64}, Ptr{Float64}),
        f, user, dim, lower, upper, relative, value, error,
    )
end

function latqmc_integrator_run(integrator, f, user)
    return ccall(
        (:latqmc_integrator_run, library),
        Int32,
        (Ptr{latqmc_integrator}, Ptr{Cvoid}, Ptr{Cvoid}),
        integrator, f, user,
    )
end

function latqmc_integrator_resume(integrator, f, user)
    return ccall(
        (:latqmc_integrator_resume, library),
        Int32,
        (Ptr{latqmc_integrator}, Ptr{Cvoid}, Ptr{Cvoid}),
        integrator, f, user,
    )
end

function latqmc_integrator_run_distributed(integrator, f, user, rank, ranks, sum, sum_user)
    return ccall(
        (:latqmc_integrator_run_distributed, library),
        Int32,
        (Ptr{latqmc_integrator}, Ptr{Cvoid}, Ptr{Cvoid}, UInt32, UInt32, Ptr{Cvoid}, Ptr{Cvoid}),
        integrator, f, user, rank, ranks, sum, sum_user,
    )
end

function latqmc_integrator_resume_distributed(integrator, f, user, rank, ranks, sum, sum_user)
    return ccall(
        (:latqmc_integrator_resume_distributed, library),
        Int32,
        (Ptr{latqmc_integrator}, Ptr{Cvoid}, Ptr{Cvoid}, UInt32, UInt32, Ptr{Cvoid}, Ptr{Cvoid}),
        integrator, f, user, rank, ranks, sum, sum_user,
    )
end

function latqmc_integrator_start(integrator)
    return ccall(
        (:latqmc_integrator_start, library),
        Int32,
        (Ptr{latqmc_integrator},),
        integrator,
    )
end

function latqmc_integrator_resume_pull(integrator)
    return ccall(
        (:latqmc_integrator_resume_pull, library),
        Int32,
        (Ptr{latqmc_integrator},),
        integrator,
    )
end

function latqmc_integrator_ask(integrator, points, points_len, count)
    return ccall(
        (:latqmc_integrator_ask, library),
        Int32,
        (Ptr{latqmc_integrator}, Ptr{Float64}, Csize_t, Ptr{Csize_t}),
        integrator, points, points_len, count,
    )
end

function latqmc_integrator_tell(integrator, values, values_len)
    return ccall(
        (:latqmc_integrator_tell, library),
        Int32,
        (Ptr{latqmc_integrator}, Ptr{Float64}, Csize_t),
        integrator, values, values_len,
    )
end

function latqmc_integrator_set_adaptive(integrator, enabled)
    return ccall(
        (:latqmc_integrator_set_adaptive, library),
        Int32,
        (Ptr{latqmc_integrator}, Int32),
        integrator, enabled,
    )
end

function latqmc_integrator_set_keep_tuning(integrator, enabled)
    return ccall(
        (:latqmc_integrator_set_keep_tuning, library),
        Int32,
        (Ptr{latqmc_integrator}, Int32),
        integrator, enabled,
    )
end

function latqmc_integrator_set_point_weights(integrator, enabled)
    return ccall(
        (:latqmc_integrator_set_point_weights, library),
        Int32,
        (Ptr{latqmc_integrator}, Int32),
        integrator, enabled,
    )
end

function latqmc_integrator_has_point_weights(integrator)
    return ccall(
        (:latqmc_integrator_has_point_weights, library),
        Int32,
        (Ptr{latqmc_integrator},),
        integrator,
    )
end

function latqmc_integrator_tuning_evaluations(integrator)
    return ccall(
        (:latqmc_integrator_tuning_evaluations, library),
        UInt64,
        (Ptr{latqmc_integrator},),
        integrator,
    )
end

function latqmc_integrator_transform_used(integrator)
    return ccall(
        (:latqmc_integrator_transform_used, library),
        Int32,
        (Ptr{latqmc_integrator},),
        integrator,
    )
end

function latqmc_integrator_order_used(integrator, variables, len)
    return ccall(
        (:latqmc_integrator_order_used, library),
        Int32,
        (Ptr{latqmc_integrator}, Ptr{Csize_t}, Csize_t),
        integrator, variables, len,
    )
end

function latqmc_integrator_map_used(integrator, axis, count, edges, len)
    return ccall(
        (:latqmc_integrator_map_used, library),
        Int32,
        (Ptr{latqmc_integrator}, Csize_t, Csize_t, Ptr{Float64}, Csize_t),
        integrator, axis, count, edges, len,
    )
end

function latqmc_integrator_result(integrator, values, errors, len)
    return ccall(
        (:latqmc_integrator_result, library),
        Int32,
        (Ptr{latqmc_integrator}, Ptr{Float64}, Ptr{Float64}, Csize_t),
        integrator, values, errors, len,
    )
end

function latqmc_integrator_log_result(integrator, values, errors, len)
    return ccall(
        (:latqmc_integrator_log_result, library),
        Int32,
        (Ptr{latqmc_integrator}, Ptr{Float64}, Ptr{Float64}, Csize_t),
        integrator, values, errors, len,
    )
end

function latqmc_integrator_evaluations(integrator)
    return ccall(
        (:latqmc_integrator_evaluations, library),
        UInt64,
        (Ptr{latqmc_integrator},),
        integrator,
    )
end

function latqmc_integrator_warnings(integrator)
    return ccall(
        (:latqmc_integrator_warnings, library),
        UInt32,
        (Ptr{latqmc_integrator},),
        integrator,
    )
end

function latqmc_warning_text(warnings)
    return ccall(
        (:latqmc_warning_text, library),
        Cstring,
        (UInt32,),
        warnings,
    )
end

function latqmc_integrator_shifts_used(integrator)
    return ccall(
        (:latqmc_integrator_shifts_used, library),
        UInt32,
        (Ptr{latqmc_integrator},),
        integrator,
    )
end

function latqmc_integrator_shift_estimates(integrator, estimates, len)
    return ccall(
        (:latqmc_integrator_shift_estimates, library),
        Int32,
        (Ptr{latqmc_integrator}, Ptr{Float64}, Csize_t),
        integrator, estimates, len,
    )
end

function latqmc_integrator_save(integrator, path)
    return ccall(
        (:latqmc_integrator_save, library),
        Int32,
        (Ptr{latqmc_integrator}, Cstring),
        integrator, path,
    )
end

function latqmc_integrator_save_memory(integrator, out, out_len, len)
    return ccall(
        (:latqmc_integrator_save_memory, library),
        Int32,
        (Ptr{latqmc_integrator}, Ptr{UInt8}, Csize_t, Ptr{Csize_t}),
        integrator, out, out_len, len,
    )
end

function latqmc_integrator_load(path, out)
    return ccall(
        (:latqmc_integrator_load, library),
        Int32,
        (Cstring, Ptr{Ptr{latqmc_integrator}}),
        path, out,
    )
end

function latqmc_integrator_load_memory(data, len, out)
    return ccall(
        (:latqmc_integrator_load_memory, library),
        Int32,
        (Ptr{UInt8}, Csize_t, Ptr{Ptr{latqmc_integrator}}),
        data, len, out,
    )
end

function latqmc_integrator_set_checkpoint(integrator, path, seconds)
    return ccall(
        (:latqmc_integrator_set_checkpoint, library),
        Int32,
        (Ptr{latqmc_integrator}, Cstring, Float64),
        integrator, path, seconds,
    )
end

function latqmc_integrator_set_time_limit(integrator, seconds)
    return ccall(
        (:latqmc_integrator_set_time_limit, library),
        Int32,
        (Ptr{latqmc_integrator}, Float64),
        integrator, seconds,
    )
end

function latqmc_sampler_set_covariance(sampler, mean, covariance, dim)
    return ccall(
        (:latqmc_sampler_set_covariance, library),
        Int32,
        (Ptr{latqmc_sampler}, Ptr{Float64}, Ptr{Float64}, Csize_t),
        sampler, mean, covariance, dim,
    )
end

function latqmc_sampler_set_covariance_by(sampler, mean, covariance, dim, construction)
    return ccall(
        (:latqmc_sampler_set_covariance_by, library),
        Int32,
        (Ptr{latqmc_sampler}, Ptr{Float64}, Ptr{Float64}, Csize_t, Int32),
        sampler, mean, covariance, dim, construction,
    )
end

function latqmc_sampler_set_factor(sampler, mean, factor, dim, rank)
    return ccall(
        (:latqmc_sampler_set_factor, library),
        Int32,
        (Ptr{latqmc_sampler}, Ptr{Float64}, Ptr{Float64}, Csize_t, Csize_t),
        sampler, mean, factor, dim, rank,
    )
end

function latqmc_sampler_set_brownian(sampler, times, times_len)
    return ccall(
        (:latqmc_sampler_set_brownian, library),
        Int32,
        (Ptr{latqmc_sampler}, Ptr{Float64}, Csize_t),
        sampler, times, times_len,
    )
end

function latqmc_sampler_set_brownian_by(sampler, times, times_len, construction)
    return ccall(
        (:latqmc_sampler_set_brownian_by, library),
        Int32,
        (Ptr{latqmc_sampler}, Ptr{Float64}, Csize_t, Int32),
        sampler, times, times_len, construction,
    )
end

function latqmc_integrator_set_covariance(integrator, mean, covariance, dim)
    return ccall(
        (:latqmc_integrator_set_covariance, library),
        Int32,
        (Ptr{latqmc_integrator}, Ptr{Float64}, Ptr{Float64}, Csize_t),
        integrator, mean, covariance, dim,
    )
end

function latqmc_integrator_set_covariance_by(integrator, mean, covariance, dim, construction)
    return ccall(
        (:latqmc_integrator_set_covariance_by, library),
        Int32,
        (Ptr{latqmc_integrator}, Ptr{Float64}, Ptr{Float64}, Csize_t, Int32),
        integrator, mean, covariance, dim, construction,
    )
end

function latqmc_integrator_set_factor(integrator, mean, factor, dim, rank)
    return ccall(
        (:latqmc_integrator_set_factor, library),
        Int32,
        (Ptr{latqmc_integrator}, Ptr{Float64}, Ptr{Float64}, Csize_t, Csize_t),
        integrator, mean, factor, dim, rank,
    )
end

function latqmc_integrator_set_brownian(integrator, times, times_len)
    return ccall(
        (:latqmc_integrator_set_brownian, library),
        Int32,
        (Ptr{latqmc_integrator}, Ptr{Float64}, Csize_t),
        integrator, times, times_len,
    )
end

function latqmc_integrator_set_brownian_by(integrator, times, times_len, construction)
    return ccall(
        (:latqmc_integrator_set_brownian_by, library),
        Int32,
        (Ptr{latqmc_integrator}, Ptr{Float64}, Csize_t, Int32),
        integrator, times, times_len, construction,
    )
end

function latqmc_integrator_run_normal_probability(integrator, lower, upper, mean, covariance)
    return ccall(
        (:latqmc_integrator_run_normal_probability, library),
        Int32,
        (Ptr{latqmc_integrator}, Ptr{Float64}, Ptr{Float64}, Ptr{Float64}, Ptr{Float64}),
        integrator, lower, upper, mean, covariance,
    )
end

function latqmc_integrator_run_student_probability(integrator, freedom, lower, upper, location, scale)
    return ccall(
        (:latqmc_integrator_run_student_probability, library),
        Int32,
        (Ptr{latqmc_integrator}, Float64, Ptr{Float64}, Ptr{Float64}, Ptr{Float64}, Ptr{Float64}),
        integrator, freedom, lower, upper, location, scale,
    )
end

function latqmc_sphere_subgroup_size(dim, at_least, n)
    return ccall(
        (:latqmc_sphere_subgroup_size, library),
        Int32,
        (Csize_t, UInt64, Ptr{UInt64}),
        dim, at_least, n,
    )
end

function latqmc_sphere_subgroup(dim, n, out)
    return ccall(
        (:latqmc_sphere_subgroup, library),
        Int32,
        (Csize_t, UInt64, Ptr{Ptr{latqmc_sphere}}),
        dim, n, out,
    )
end

function latqmc_sphere_search(dim, n, search, out)
    return ccall(
        (:latqmc_sphere_search, library),
        Int32,
        (Csize_t, UInt64, Ptr{latqmc_search}, Ptr{Ptr{latqmc_sphere}}),
        dim, n, search, out,
    )
end

function latqmc_sphere_free(sphere)
    return ccall(
        (:latqmc_sphere_free, library),
        Cvoid,
        (Ptr{latqmc_sphere},),
        sphere,
    )
end

function latqmc_sphere_dim(sphere)
    return ccall(
        (:latqmc_sphere_dim, library),
        Csize_t,
        (Ptr{latqmc_sphere},),
        sphere,
    )
end

function latqmc_sphere_size(sphere)
    return ccall(
        (:latqmc_sphere_size, library),
        UInt64,
        (Ptr{latqmc_sphere},),
        sphere,
    )
end

function latqmc_sphere_index_set(sphere, out, out_len)
    return ccall(
        (:latqmc_sphere_index_set, library),
        Int32,
        (Ptr{latqmc_sphere}, Ptr{UInt64}, Csize_t),
        sphere, out, out_len,
    )
end

function latqmc_sphere_points(sphere, first, count, out, out_len)
    return ccall(
        (:latqmc_sphere_points, library),
        Int32,
        (Ptr{latqmc_sphere}, UInt64, Csize_t, Ptr{Float64}, Csize_t),
        sphere, first, count, out, out_len,
    )
end

function latqmc_sphere_coherence(sphere, out)
    return ccall(
        (:latqmc_sphere_coherence, library),
        Int32,
        (Ptr{latqmc_sphere}, Ptr{Float64}),
        sphere, out,
    )
end

function latqmc_sphere_coherence_bound(sphere, out)
    return ccall(
        (:latqmc_sphere_coherence_bound, library),
        Int32,
        (Ptr{latqmc_sphere}, Ptr{Float64}),
        sphere, out,
    )
end

function latqmc_sphere_project(sphere, x, rows, out, out_len)
    return ccall(
        (:latqmc_sphere_project, library),
        Int32,
        (Ptr{latqmc_sphere}, Ptr{Float64}, Csize_t, Ptr{Float64}, Csize_t),
        sphere, x, rows, out, out_len,
    )
end

function latqmc_sphere_combine(sphere, y, rows, out, out_len)
    return ccall(
        (:latqmc_sphere_combine, library),
        Int32,
        (Ptr{latqmc_sphere}, Ptr{Float64}, Csize_t, Ptr{Float64}, Csize_t),
        sphere, y, rows, out, out_len,
    )
end

function latqmc_features_new(kernel, dim, max_features, bandwidth, seed, out)
    return ccall(
        (:latqmc_features_new, library),
        Int32,
        (Int32, Csize_t, Csize_t, Float64, UInt64, Ptr{Ptr{latqmc_features}}),
        kernel, dim, max_features, bandwidth, seed, out,
    )
end

function latqmc_features_from_lattice(kernel, lattice, bandwidth, seed, out)
    return ccall(
        (:latqmc_features_from_lattice, library),
        Int32,
        (Int32, Ptr{latqmc_lattice}, Float64, UInt64, Ptr{Ptr{latqmc_features}}),
        kernel, lattice, bandwidth, seed, out,
    )
end

function latqmc_features_free(features)
    return ccall(
        (:latqmc_features_free, library),
        Cvoid,
        (Ptr{latqmc_features},),
        features,
    )
end

function latqmc_features_dim(features)
    return ccall(
        (:latqmc_features_dim, library),
        Csize_t,
        (Ptr{latqmc_features},),
        features,
    )
end

function latqmc_features_len(features)
    return ccall(
        (:latqmc_features_len, library),
        Csize_t,
        (Ptr{latqmc_features},),
        features,
    )
end

function latqmc_features_transform(features, x, rows, out, out_len)
    return ccall(
        (:latqmc_features_transform, library),
        Int32,
        (Ptr{latqmc_features}, Ptr{Float64}, Csize_t, Ptr{Float64}, Csize_t),
        features, x, rows, out, out_len,
    )
end

function latqmc_features_transform_f32(features, x, rows, out, out_len)
    return ccall(
        (:latqmc_features_transform_f32, library),
        Int32,
        (Ptr{latqmc_features}, Ptr{Float32}, Csize_t, Ptr{Float32}, Csize_t),
        features, x, rows, out, out_len,
    )
end

function latqmc_kernel_matrix(kernel, dim, bandwidth, x, x_rows, y, y_rows, out, out_len)
    return ccall(
        (:latqmc_kernel_matrix, library),
        Int32,
        (Int32, Csize_t, Float64, Ptr{Float64}, Csize_t, Ptr{Float64}, Csize_t, Ptr{Float64}, Csize_t),
        kernel, dim, bandwidth, x, x_rows, y, y_rows, out, out_len,
    )
end
