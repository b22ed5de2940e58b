# Integrals and probabilities in one call: the library's presets, with the options that were given.

const RUN_OPTIONS = (
    tolerance = (integrator, pair) -> set_tolerance!(integrator, pair...),
    checkpoint = (integrator, pair) -> set_checkpoint!(integrator, pair...),
    maxevals = set_budget!,
)

const INTEGRAL_OPTIONS = (;
    RUN_OPTIONS...,
    box = (integrator, pair) -> set_box!(integrator, pair...),
    gaussian = (integrator, wanted) -> wanted && set_gaussian!(integrator),
    transform = set_transform!,
    lattice = set_lattice!,
    INTEGRAL_SETTINGS...,
)

const PROBABILITY_OPTIONS = (; RUN_OPTIONS..., PROBABILITY_SETTINGS...)

# Calls `set`, and names the caller's options if it refuses them.
function naming(set, options)
    try
        set()
    catch failure
        given = join(("$name = $value" for (name, value) in pairs(options)), ", ")
        failure isa InexactError && throw(ArgumentError("$given is not a count within range"))
        failure isa LatQMCError && throw(LatQMCError(failure.status, "$given: $(failure.message)"))
        rethrow()
    end
end

function apply!(integrator::Integrator, options, setters::NamedTuple)
    for (ours, theirs) in ((:tolerance, :atol), (:tolerance, :rtol), (:budget, :maxevals))
        haskey(options, ours) && haskey(options, theirs) &&
            throw(ArgumentError("give only one of $ours and $theirs"))
    end
    tolerances = filter(option -> option.first in (:atol, :rtol), Dict(options))
    isempty(tolerances) || naming(tolerances) do
        set_tolerance!(integrator, get(options, :atol, 0), get(options, :rtol, 0))
    end
    for (name, value) in pairs(options)
        haskey(tolerances, name) && continue
        set = choice("option", name, setters)
        # Only a number is short enough to repeat.
        value isa Real ? naming(() -> set(integrator, value), Dict(name => value)) : set(integrator, value)
    end
    return integrator
end

"""
    integrate(f, dim; outputs = 1, batched = false, options...)

Integrates over the unit cube. `f` maps a point to a number, or to a tuple or vector of `outputs`
numbers. With `batched`, it maps a matrix of points to what `tell!` takes. Its argument is reused.

The options are `tolerance = (absolute, relative)`, `box = (lower, upper)`, `gaussian = true`,
`transform`, `lattice`, `checkpoint = (path, seconds)` and these, all as for the `set_` functions:

$INTEGRAL_SETTINGS_DOC
`rtol`, `atol` and `maxevals` are as in `hcubature`: one tolerance alone makes the other 0.

With no `tolerance` it aims at a relative 1e-4, and a budget that ends with a trustworthy error below
1e-8 will do too. With no absolute tolerance, an integral that cancels to 0 is judged against that of
`|f|`. It tunes itself unless a transform or a lattice is chosen, or `adaptive` says otherwise.

`covariance`, with an optional `mean`, takes the expectation over that Gaussian, and `brownian = times`
over Brownian paths. Either may have a `construction`.

Returns `(; value, error, values, errors, evaluations, converged, warnings, timed_out)`, where
`value` and `error` are those of the first output. If the budget or the time ends first, that is the
best estimate and `converged` is false. `warnings` has a bit of `LatQMC.WARNINGS` for each reason to
doubt the result. Each is logged with `@warn`, and so is a missed tolerance.
"""
function integrate(
    f::F,
    dim::Real;
    outputs = 1,
    batched = false,
    mean = nothing,
    covariance = nothing,
    brownian = nothing,
    construction = nothing,
    options...,
) where {F}
    haskey(options, :box) + (covariance !== nothing) + (brownian !== nothing) <= 1 ||
        throw(ArgumentError("give only one of box, covariance and brownian"))
    mean === nothing || covariance !== nothing || throw(ArgumentError("mean needs a covariance"))
    integrator = Integrator(whole("dim", dim), whole("outputs", outputs); preset = :integral)
    apply!(integrator, options, INTEGRAL_OPTIONS)
    if covariance !== nothing
        set_covariance!(integrator, mean, covariance; construction = construction)
    elseif brownian !== nothing
        set_brownian!(integrator, brownian; construction = construction)
    elseif construction !== nothing
        throw(ArgumentError("construction needs a covariance or Brownian times"))
    end
    return run!(f, integrator; batched = batched)
end

"""
    integrate(f, lower, upper; options...)

Integrates over a box, as `hcubature` does. If the limits are numbers, `f` takes a number, as for
`quadgk`, or with `batched` a vector of them.
"""
function integrate(f::F, lower, upper; options...) where {F}
    any(name -> haskey(options, name), (:box, :gaussian, :covariance, :brownian)) &&
        throw(ArgumentError("limits cannot go with box, gaussian, covariance or brownian"))
    box = Float64[lower...], Float64[upper...]
    return integrate(f, length(lower); box = box, options...)
end

function integrate(f::F, lower::Real, upper::Real; batched = false, options...) where {F}
    on_line(x, weights...) = f(batched ? vec(x) : x[1], weights...)
    return integrate(on_line, (lower,), (upper,); batched = batched, options...)
end

function probability_integrator(dim, options)
    return apply!(Integrator(dim; preset = :probability), options, PROBABILITY_OPTIONS)
end

"""
    normal_probability(lower, upper, covariance; mean = nothing, options...)

The probability that a normal vector lies in a box. Limits may be infinite, as they are where `lower`
or `upper` is `nothing`. The tolerance is `(0, 1e-3)` by default, so that tails keep their digits. The
options are `tolerance`, `checkpoint` and these, as for `integrate`:

$PROBABILITY_SETTINGS_DOC
Returns `(; value, error, log_value, log_error, evaluations, converged, warnings, timed_out)`. The
logarithm holds where the value is too small for a `Float64`.
"""
function normal_probability(lower, upper, covariance::AbstractMatrix; mean = nothing, options...)
    integrator = probability_integrator(size(covariance, 1), options)
    return run_normal_probability!(integrator, lower, upper, mean, covariance)
end

"""
    student_probability(freedom, lower, upper, scale; mean = nothing, options...)

Like `normal_probability`, for Student's t with the location `mean`. `freedom` is any positive number,
and `Inf` gives the normal distribution with the covariance `scale`.
"""
function student_probability(
    freedom::Real,
    lower,
    upper,
    scale::AbstractMatrix;
    mean = nothing,
    options...,
)
    integrator = probability_integrator(size(scale, 1), options)
    return run_student_probability!(integrator, freedom, lower, upper, mean, scale)
end
