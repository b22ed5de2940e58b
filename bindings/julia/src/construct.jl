# The constructions of a lattice.

function search_options(seed::Integer, effort::Integer)
    search = construct(out -> C.latqmc_search_new(out), C.latqmc_search)
    check(C.latqmc_search_set_seed(search, seed))
    check(C.latqmc_search_set_effort(search, effort))
    return search
end

"The subgroup lattice of Lyu, Yuan and Tsang, for a prime `n` with `2dim` dividing `n - 1`."
function lattice_subgroup(dim::Integer, n::Integer)
    return new_lattice(out -> C.latqmc_lattice_subgroup(dim, n, out))
end

"A subgroup lattice whose integration error keeps falling with its size."
function lattice_subgroup_padded(dim::Integer, at_least::Integer)
    return new_lattice(out -> C.latqmc_lattice_subgroup_padded(dim, at_least, out))
end

"The lattice of `n` points with the generating vector `z`."
function lattice_from_vector(n::Integer, z::AbstractVector{<:Integer})
    return new_lattice(out -> C.latqmc_lattice_from_vector(length(z), n, dense(UInt64, z), out))
end

"The lattice whose generating vector holds the powers of `multiplier`."
function lattice_korobov(dim::Integer, n::Integer, multiplier::Integer)
    return new_lattice(out -> C.latqmc_lattice_korobov(dim, n, multiplier, out))
end

"Hua's lattice."
lattice_hua(dim::Integer, n::Integer) = new_lattice(out -> C.latqmc_lattice_hua(dim, n, out))

"The built-in lattice, with one vector for all dimensions, for any power of two `n`."
function lattice_builtin(dim::Integer, n::Integer)
    return new_lattice(out -> C.latqmc_lattice_builtin(dim, n, out))
end

"Like `lattice_builtin`, but made for this dimension, to have no short dual vector."
function lattice_tailored(dim::Integer, n::Integer)
    return new_lattice(out -> C.latqmc_lattice_tailored(dim, n, out))
end

"The Korobov lattice with the greatest minimum distance in the `p`-norm."
function lattice_korobov_search(dim::Integer, n::Integer, p::Real)
    return search_lattice(out -> C.latqmc_lattice_korobov_search(dim, n, p, C_NULL, out))
end

"A lattice with a large minimum distance in the `p`-norm, for a prime `n > 2dim`."
function lattice_coset_search(
    dim::Integer,
    n::Integer,
    p::Real;
    seed::Integer = 0,
    effort::Integer = C.LATQMC_DEFAULT_EFFORT,
)
    search = search_options(seed, effort)
    return search_lattice(out -> C.latqmc_lattice_coset_search(dim, n, p, search, out))
end

"""
The lattice for integration that component-by-component construction gives, for a prime or a power
of two `n`. `weights` are larger for coordinates that matter more, and 1, 1/4, 1/9, ... by default.
"""
function lattice_cbc(dim::Integer, n::Integer; weights = nothing)
    given = weights_of(weights, dim)
    return search_lattice(out -> C.latqmc_lattice_cbc(dim, n, given, C_NULL, out))
end

"Like `lattice_cbc`, and good at every power of two from `min_n` to `n`."
function lattice_cbc_embedded(dim::Integer, min_n::Integer, n::Integer; weights = nothing)
    given = weights_of(weights, dim)
    return search_lattice(out -> C.latqmc_lattice_cbc_embedded(dim, min_n, n, given, C_NULL, out))
end

"Reads a vector file. A `dim` or an `n` of 0 takes the file's own."
function lattice_load(path::AbstractString; dim::Integer = 0, n::Integer = 0)
    return new_lattice(out -> C.latqmc_lattice_load(path, dim, n, out))
end

"Like `lattice_load`, from a file's contents."
function lattice_load_memory(text::AbstractString; dim::Integer = 0, n::Integer = 0)
    data = String(text)
    return new_lattice(out -> C.latqmc_lattice_load_memory(data, sizeof(data), dim, n, out))
end
