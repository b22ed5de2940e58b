# Samplers. `fill` and `fill!` are this module's own, since Base's mean something else.

const DISTRIBUTIONS = (
    uniform = C.LATQMC_UNIFORM,
    tent = C.LATQMC_TENT,
    normal = C.LATQMC_NORMAL,
    tent_normal = C.LATQMC_TENT_NORMAL,
)
const ORDERS = (linear = C.LATQMC_LINEAR, radical_inverse = C.LATQMC_RADICAL_INVERSE)
const LAYOUTS = (point_major = C.LATQMC_POINT_MAJOR, coordinate_major = C.LATQMC_COORDINATE_MAJOR)

"""
    Sampler(lattice, distribution = :uniform)

An unshifted sampler of `:uniform`, `:tent`, `:normal` or `:tent_normal` points. Once it is set up,
any number of tasks may fill from it at once.
"""
mutable struct Sampler
    const handle::Handle{C.latqmc_sampler}
    const dim::Int
    const size::Int
    layout::Symbol
end

function Sampler(lattice::Lattice, distribution::Symbol = :uniform)
    code = choice("distribution", distribution, DISTRIBUTIONS)
    handle = construct(out -> C.latqmc_sampler_new(lattice.handle, code, out), C.latqmc_sampler)
    dim, n = C.latqmc_sampler_dim(handle), C.latqmc_sampler_size(handle)
    return Sampler(handle, dim, n, :point_major)
end

"Sets the shift: `dim` values in [0, 1)."
function set_shift!(sampler::Sampler, shift::AbstractVector)
    check(C.latqmc_sampler_set_shift(sampler.handle, dense(Float64, shift), length(shift)))
    return sampler
end

"Sets the shift that `random_shift` gives."
function set_random_shift!(sampler::Sampler, seed::Integer, replicate::Integer = 0)
    check(C.latqmc_sampler_set_random_shift(sampler.handle, seed, replicate))
    return sampler
end

"Scales a uniform or tent sampler to a box."
function set_box!(sampler::Sampler, lower::AbstractVector, upper::AbstractVector)
    low, high = box_bounds(lower, upper)
    check(C.latqmc_sampler_set_box(sampler.handle, low, high, length(low)))
    return sampler
end

"Sets the order: `:linear` or, for a power of two of points, `:radical_inverse`."
function set_order!(sampler::Sampler, order::Symbol)
    check(C.latqmc_sampler_set_order(sampler.handle, choice("order", order, ORDERS)))
    return sampler
end

"Makes points columns, with `:point_major`, or rows, with `:coordinate_major`."
function set_layout!(sampler::Sampler, layout::Symbol)
    check(C.latqmc_sampler_set_layout(sampler.handle, choice("layout", layout, LAYOUTS), 0))
    sampler.layout = layout
    return sampler
end

function shape(sampler::Sampler, count::Int)
    return sampler.layout === :point_major ? (sampler.dim, count) : (count, sampler.dim)
end

"`count` points from position `first`, with `eltype` `Float64` or `Float32`."
function fill(
    sampler::Sampler,
    first::Integer = 0,
    count::Integer = sampler.size - first;
    eltype::Type{<:Float} = Float64,
)
    out = Matrix{eltype}(undef, shape(sampler, in_range(sampler, first, count)))
    return fill!(out, sampler, first)
end

"Fills `out` with the points from position `first`."
function fill!(out::StridedVecOrMat{T}, sampler::Sampler, first::Integer = 0) where {T <: Float}
    count = size(out, sampler.layout === :point_major ? 2 : 1)
    return write_to(out, shape(sampler, count)...) do address, len
        T === Float32 ? C.latqmc_sampler_fill_f32(sampler.handle, first, count, address, len) :
        C.latqmc_sampler_fill(sampler.handle, first, count, address, len)
    end
end

"The points at any positions, with `eltype` `Float64` or `Float32`."
function gather(
    sampler::Sampler,
    indices::AbstractVector{<:Integer};
    eltype::Type{<:Float} = Float64,
)
    return gather!(Matrix{eltype}(undef, shape(sampler, length(indices))), sampler, indices)
end

"Fills `out` with the points at any positions."
function gather!(
    out::StridedVecOrMat{T},
    sampler::Sampler,
    indices::AbstractVector{<:Integer},
) where {T <: Float}
    at, count = dense(UInt64, indices), length(indices)
    return write_to(out, shape(sampler, count)...) do address, len
        T === Float32 ? C.latqmc_sampler_gather_f32(sampler.handle, at, count, address, len) :
        C.latqmc_sampler_gather(sampler.handle, at, count, address, len)
    end
end
