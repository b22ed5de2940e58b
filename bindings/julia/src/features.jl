# Kernel features and exact kernels.

const KERNELS =
    (gaussian = C.LATQMC_GAUSSIAN, arccos0 = C.LATQMC_ARCCOS0, arccos1 = C.LATQMC_ARCCOS1)

"""
    Features(kernel, dim, max_features; bandwidth = 1, seed = 0)

A map from `dim` values to `features.len` features, whose inner products approximate the kernel
`:gaussian`, `:arccos0` or `:arccos1`. It is the most accurate that the library has.
"""
struct Features
    handle::Handle{C.latqmc_features}
    dim::Int
    len::Int

    function Features(handle::Handle{C.latqmc_features})
        return new(handle, C.latqmc_features_dim(handle), C.latqmc_features_len(handle))
    end
end

new_features(call) = Features(construct(call, C.latqmc_features))

function Features(
    kernel::Symbol,
    dim::Integer,
    max_features::Integer;
    bandwidth::Real = 1,
    seed::Integer = 0,
)
    code = choice("kernel", kernel, KERNELS)
    return new_features(out -> C.latqmc_features_new(code, dim, max_features, bandwidth, seed, out))
end

"The features of Lyu, Yuan and Tsang, whose frequencies come from a lattice."
function features_from_lattice(
    kernel::Symbol,
    lattice::Lattice;
    bandwidth::Real = 1,
    seed::Integer = 0,
)
    code = choice("kernel", kernel, KERNELS)
    return new_features() do out
        C.latqmc_features_from_lattice(code, lattice.handle, bandwidth, seed, out)
    end
end

"A column of features for each column of `x`: in `Float32` if `x` is, and otherwise in `Float64`."
function transform(features::Features, x::AbstractVecOrMat)
    T = eltype(x) === Float32 ? Float32 : Float64
    return transform!(result_for(T, x, features.len), features, x)
end

"Writes `transform(features, x)` to `out`."
function transform!(
    out::StridedVecOrMat{T},
    features::Features,
    x::AbstractVecOrMat,
) where {T <: Float}
    handle, given, count = features.handle, columns(T, "x", x, features.dim), size(x, 2)
    return write_to(out, features.len, count) do address, len
        T === Float32 ? C.latqmc_features_transform_f32(handle, given, count, address, len) :
        C.latqmc_features_transform(handle, given, count, address, len)
    end
end

"The matrix whose entry `[i, j]` is the exact kernel of `x[:, i]` and `y[:, j]`."
function kernel_matrix(
    kernel::Symbol,
    x::AbstractVecOrMat,
    y::AbstractVecOrMat = x;
    bandwidth::Real = 1,
)
    out = Matrix{Float64}(undef, size(x, 2), size(y, 2))
    return kernel_matrix!(out, kernel, x, y; bandwidth = bandwidth)
end

"Writes `kernel_matrix(kernel, x, y; bandwidth)` to `out`."
function kernel_matrix!(
    out::StridedVecOrMat{Float64},
    kernel::Symbol,
    x::AbstractVecOrMat,
    y::AbstractVecOrMat = x;
    bandwidth::Real = 1,
)
    code, dim = choice("kernel", kernel, KERNELS), size(x, 1)
    a, b = dense(Float64, x), columns(Float64, "y", y, dim)
    # The library writes by rows, so swapping x and y gives the matrix by columns.
    return write_to(out, size(a, 2), size(b, 2)) do address, len
        C.latqmc_kernel_matrix(code, dim, bandwidth, b, size(b, 2), a, size(a, 2), address, len)
    end
end
