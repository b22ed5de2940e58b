# Figures of merit, and the construction for any of them.

"""
    Merit(dim; weights = nothing, orders = nothing, smoothness = 2)

A squared worst-case error, for `lattice_cbc_merit` to minimise. `weights` are as for `lattice_cbc`,
and `orders` are the ratios that `set_orders!` takes.
"""
struct Merit
    handle::Handle{C.latqmc_merit}
    dim::Int

    Merit(handle::Handle{C.latqmc_merit}) = new(handle, C.latqmc_merit_dim(handle))
end

function Merit(dim::Integer; weights = nothing, orders = nothing, smoothness::Integer = 2)
    given = weights_of(weights, dim)
    merit = Merit(construct(out -> C.latqmc_merit_new(dim, given, out), C.latqmc_merit))
    return set_smoothness!(set_orders!(merit, orders), smoothness)
end

"""
Gives sets of `l` coordinates the weight `prod(ratios[1:l])`, and 0 beyond `length(ratios)`. So `1:dim`
gives factorials. `nothing` gives every order the weight 1 again.
"""
function set_orders!(merit::Merit, ratios::Union{Nothing, AbstractVector})
    len = ratios === nothing ? 0 : length(ratios)
    check(C.latqmc_merit_set_orders(merit.handle, weights_of(ratios, len), len))
    return merit
end

"Sets the smoothness to 2, 4, 6 or 8."
function set_smoothness!(merit::Merit, alpha::Integer)
    check(C.latqmc_merit_set_smoothness(merit.handle, alpha))
    return merit
end

"The merit of a lattice with at most `merit.dim` dimensions."
function evaluate(merit::Merit, lattice::Lattice)
    return output(out -> C.latqmc_merit_evaluate(merit.handle, lattice.handle, out), Float64)
end

"""
Like `lattice_cbc` for any merit, or with `min_n < n` like `lattice_cbc_embedded`. `start` is a
lattice of `n` points whose components come first.
"""
function lattice_cbc_merit(
    merit::Merit,
    n::Integer;
    min_n::Integer = n,
    start::Union{Nothing, Lattice} = nothing,
)
    given = start === nothing ? C_NULL : start.handle
    # The library would take a finalized lattice for no start at all.
    if start !== nothing && start.handle.address == C_NULL
        throw(LatQMCError(:null_pointer, "start has been finalized"))
    end
    return search_lattice() do out
        C.latqmc_lattice_cbc_merit(merit.handle, min_n, n, given, C_NULL, out)
    end
end

"""
`(; weights, orders)` for a `Merit`, after Kuo, Schwab and Sloan (2012). They suit an integrand whose
mixed first derivative in each set `u` of variables is at most a constant times
`factorial(length(u))^factorial_power * prod(bounds[u])`. `lambda` is above 1/2 and at most 1.
"""
function weights_from_bounds(bounds::AbstractVector; factorial_power::Real = 1, lambda::Real = 0.55)
    given, dim = dense(Float64, bounds), length(bounds)
    weights, ratios = Vector{Float64}(undef, dim), Vector{Float64}(undef, dim)
    check(C.latqmc_weights_from_bounds(dim, given, factorial_power, lambda, weights, ratios, dim))
    return (weights = weights, orders = ratios)
end
