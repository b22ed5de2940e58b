# Functions that need no handle.

"The version of the library in use."
version() = VersionNumber(unsafe_string(C.latqmc_version()))

"The instruction set in use, such as `\"avx2\"`."
simd_level() = unsafe_string(C.latqmc_simd_level())

"How many threads large jobs use. They are the library's own, apart from Julia's."
threads() = Int(C.latqmc_threads())

"Sets how many threads large jobs use. 0 means the default."
function set_threads(count::Integer)
    check(C.latqmc_set_threads(count))
    return nothing
end

"`dim` random numbers in [0, 1), the same on every platform and in every release."
function random_shift(seed::Integer, replicate::Integer, dim::Integer)
    # The library refuses a larger dimension before it writes.
    shift = Vector{Float64}(undef, 0 <= dim <= C.LATQMC_MAX_DIM ? dim : 0)
    check(C.latqmc_random_shift(seed, replicate, shift, dim))
    return shift
end

"The least prime at or above `at_least`."
next_prime(at_least::Integer) = Int(output(n -> C.latqmc_next_prime(at_least, n), UInt64))

"The least size at or above `at_least` that `lattice_subgroup` takes."
function subgroup_size(dim::Integer, at_least::Integer)
    return Int(output(n -> C.latqmc_subgroup_size(dim, at_least, n), UInt64))
end

"Bounds `(; lower, upper)` on the minimum distance, for a prime `n` and `p` = 1 or 2."
function distance_bounds(dim::Integer, n::Integer, p::Real)
    lower, upper = Ref(0.0), Ref(0.0)
    check(C.latqmc_distance_bounds(dim, n, p, lower, upper))
    return (lower = lower[], upper = upper[])
end
