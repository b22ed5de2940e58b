# Points on the sphere.

"`sphere.size = 2n` evenly spread unit vectors in an even number `sphere.dim` of dimensions."
struct Sphere
    handle::Handle{C.latqmc_sphere}
    dim::Int
    size::Int
end

function new_sphere(call)
    handle = construct(call, C.latqmc_sphere)
    return Sphere(handle, C.latqmc_sphere_dim(handle), C.latqmc_sphere_size(handle))
end

"The least `n` at or above `at_least` that `sphere_subgroup` takes."
function sphere_subgroup_size(dim::Integer, at_least::Integer)
    return Int(output(n -> C.latqmc_sphere_subgroup_size(dim, at_least, n), UInt64))
end

"The closed-form sphere, for a prime `n` with `dim / 2` dividing `n - 1`."
sphere_subgroup(dim::Integer, n::Integer) = new_sphere(out -> C.latqmc_sphere_subgroup(dim, n, out))

"A sphere of low coherence, for any prime `n > dim / 2`."
function sphere_search(
    dim::Integer,
    n::Integer;
    seed::Integer = 0,
    effort::Integer = C.LATQMC_DEFAULT_EFFORT,
)
    return sheltered() do
        new_sphere(out -> C.latqmc_sphere_search(dim, n, search_options(seed, effort), out))
    end::Sphere
end

"The `dim / 2` frequencies that define the points."
function index_set(sphere::Sphere)
    indices = Vector{UInt64}(undef, div(sphere.dim, 2))
    check(C.latqmc_sphere_index_set(sphere.handle, indices, length(indices)))
    return dense(Int, indices)
end

function points(sphere::Sphere, first::Integer = 0, count::Integer = sphere.size - first)
    out = Matrix{Float64}(undef, sphere.dim, in_range(sphere, first, count))
    return points!(out, sphere, first)
end

function points!(out::StridedVecOrMat{Float64}, sphere::Sphere, first::Integer = 0)
    count = size(out, 2)
    return write_to(out, sphere.dim, count) do address, len
        C.latqmc_sphere_points(sphere.handle, first, count, address, len)
    end
end

"The largest inner product of two different points, in absolute value."
coherence(sphere::Sphere) = output(out -> C.latqmc_sphere_coherence(sphere.handle, out), Float64)

"A bound on the coherence whenever `dim / 2` divides `n - 1`."
function coherence_bound(sphere::Sphere)
    return output(out -> C.latqmc_sphere_coherence_bound(sphere.handle, out), Float64)
end

"`points(sphere)' * x`, by FFT."
function project(sphere::Sphere, x::AbstractVecOrMat)
    # With no rows, this refuses a sphere past the limit before its result is allocated.
    check(C.latqmc_sphere_project(sphere.handle, C_NULL, 0, C_NULL, 0))
    return project!(result_for(Float64, x, sphere.size), sphere, x)
end

"Writes `project(sphere, x)` to `out`."
function project!(out::StridedVecOrMat{Float64}, sphere::Sphere, x::AbstractVecOrMat)
    given, count = columns(Float64, "x", x, sphere.dim), size(x, 2)
    return write_to(out, sphere.size, count) do address, len
        C.latqmc_sphere_project(sphere.handle, given, count, address, len)
    end
end

"`points(sphere) * y`, by FFT."
function combine(sphere::Sphere, y::AbstractVecOrMat)
    return combine!(result_for(Float64, y, sphere.dim), sphere, y)
end

"Writes `combine(sphere, y)` to `out`."
function combine!(out::StridedVecOrMat{Float64}, sphere::Sphere, y::AbstractVecOrMat)
    given, count = columns(Float64, "y", y, sphere.size), size(y, 2)
    return write_to(out, sphere.dim, count) do address, len
        C.latqmc_sphere_combine(sphere.handle, given, count, address, len)
    end
end
