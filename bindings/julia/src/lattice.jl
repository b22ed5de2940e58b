# A lattice, its points and its distances.

"""
A rank-1 lattice with `lattice.size` points in `lattice.dim` dimensions. Point `i`, from 0, is
`mod.(i * z, n) / n` for a generating vector `z`. The `lattice_` functions construct one.
"""
struct Lattice
    handle::Handle{C.latqmc_lattice}
    dim::Int
    size::Int
end

function Lattice(handle::Handle)
    return Lattice(handle, C.latqmc_lattice_dim(handle), C.latqmc_lattice_size(handle))
end

new_lattice(call) = Lattice(construct(call, C.latqmc_lattice))
search_lattice(call) = sheltered(() -> new_lattice(call))::Lattice

"The generating vector."
function vector(lattice::Lattice)
    z = Vector{UInt64}(undef, lattice.dim)
    check(C.latqmc_lattice_vector(lattice.handle, z, length(z)))
    return dense(Int, z)
end

"`count` points from index `first`, as columns."
function points(lattice::Lattice, first::Integer = 0, count::Integer = lattice.size - first)
    out = Matrix{Float64}(undef, lattice.dim, in_range(lattice, first, count))
    return points!(out, lattice, first)
end

"Fills the columns of `out` with the points from index `first`."
function points!(out::StridedVecOrMat{Float64}, lattice::Lattice, first::Integer = 0)
    count = size(out, 2)
    return write_to(out, lattice.dim, count) do address, len
        C.latqmc_lattice_points(lattice.handle, first, count, address, len)
    end
end

"Like `points`, plus a shift in [0, 1), modulo 1."
function shifted_points(
    lattice::Lattice,
    shift::AbstractVector,
    first::Integer = 0,
    count::Integer = lattice.size - first,
)
    out = Matrix{Float64}(undef, lattice.dim, in_range(lattice, first, count))
    return shifted_points!(out, lattice, shift, first)
end

"Like `points!`, plus a shift in [0, 1), modulo 1."
function shifted_points!(
    out::StridedVecOrMat{Float64},
    lattice::Lattice,
    shift::AbstractVector,
    first::Integer = 0,
)
    by, count = dense(Float64, shift), size(out, 2)
    return write_to(out, lattice.dim, count) do address, len
        C.latqmc_lattice_shifted_points(lattice.handle, by, length(by), first, count, address, len)
    end
end

"The toroidal distances from the origin, in the `p`-norm, of `count` points from index `first`."
function distances(
    lattice::Lattice,
    p::Real,
    first::Integer = 0,
    count::Integer = lattice.size - first,
)
    return distances!(Vector{Float64}(undef, in_range(lattice, first, count)), lattice, p, first)
end

"Fills `out` with the `distances` of the points from index `first`."
function distances!(out::StridedVector{Float64}, lattice::Lattice, p::Real, first::Integer = 0)
    return write_to(out, length(out)) do address, len
        C.latqmc_lattice_distances(lattice.handle, p, first, len, address, len)
    end
end

"The toroidal distance between points `i` and `j`."
function distance(lattice::Lattice, p::Real, i::Integer, j::Integer)
    return output(out -> C.latqmc_lattice_distance(lattice.handle, p, i, j, out), Float64)
end

"The least toroidal distance between two points."
function min_distance(lattice::Lattice, p::Real)
    return output(out -> C.latqmc_lattice_min_distance(lattice.handle, p, out), Float64)
end

"The Euclidean length of `shortest_dual_vector`."
function spectral(lattice::Lattice)
    return output(out -> C.latqmc_lattice_spectral(lattice.handle, out, C_NULL, 0), Float64)
end

"A shortest integer vector `h`, other than 0, with `mod(dot(h, z), n) == 0`."
function shortest_dual_vector(lattice::Lattice)
    h = Vector{Int64}(undef, lattice.dim)
    check(C.latqmc_lattice_spectral(lattice.handle, Ref{Float64}(), h, length(h)))
    return h
end

"Half the minimum distance."
function packing_radius(lattice::Lattice, p::Real)
    return output(out -> C.latqmc_lattice_packing_radius(lattice.handle, p, out), Float64)
end

"`(; distances, multiplicities)`: each distance, and how many points lie that far from any one."
function distinct_distances(lattice::Lattice, p::Real)
    handle, count = lattice.handle, Ref{Csize_t}(0)
    check(C.latqmc_lattice_distinct_distances(handle, p, C_NULL, C_NULL, 0, count))
    found, times = Vector{Float64}(undef, count[]), Vector{UInt64}(undef, count[])
    check(C.latqmc_lattice_distinct_distances(handle, p, found, times, length(found), count))
    return (distances = found, multiplicities = dense(Int, times))
end

"A lower bound on the covering radius, from `probes` random places."
function covering_radius(lattice::Lattice, p::Real, probes::Integer; seed::Integer = 0)
    return output(Float64) do out
        C.latqmc_lattice_covering_radius(lattice.handle, p, probes, seed, out)
    end
end

"The squared worst-case error that `lattice_cbc` minimises."
function squared_error(lattice::Lattice; weights = nothing)
    len = weights === nothing ? 0 : length(weights)
    given = weights_of(weights, len)
    return output(out -> C.latqmc_lattice_squared_error(lattice.handle, given, len, out), Float64)
end

weights_of(::Nothing, ::Integer) = C_NULL
function weights_of(weights::AbstractVector, dim::Integer)
    return dense(Float64, expect_size("weights", weights, dim))
end

"Writes the generating vector to a file, in the LDData `lattice` format."
function save(lattice::Lattice, path::AbstractString)
    check(C.latqmc_lattice_save(lattice.handle, path))
    return nothing
end

"The text that `save` would write."
function save_memory(lattice::Lattice)
    len = Ref{Csize_t}(0)
    check(C.latqmc_lattice_save_memory(lattice.handle, C_NULL, 0, len))
    bytes = Vector{UInt8}(undef, len[] + 1)
    check(C.latqmc_lattice_save_memory(lattice.handle, bytes, length(bytes), len))
    return String(resize!(bytes, len[]))
end
