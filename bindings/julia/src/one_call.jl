# Integrals and probabilities in one call: the library's presets, with the options that were given.

const RUN_OPTIONS = (
    tolerance = (integrator, pair) -> set_tolerance!(integrator, pair...),
    checkpoint = (integrator, pair) -> set_checkpoint!(integrator, pair...),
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

function apply!(integrator::Integrator, options, setters::NamedTuple)
    for (name, value) in pairs(options)
        choice("option", name, setters)(integrator, value)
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
With no `tolerance` it aims at a relative 1e-4, and a budget that ends with a trustworthy error below
1e-8 will do too. With no absolute tolerance, an integral that cancels to 0 is judged against that of
`|f|`. It tunes itself unless a transform or a lattice is chosen, or `adaptive` says otherwise.

`covariance`, with an optional `mean`, takes the expectation over that Gaussian, and `brownian = times`
over Brownian paths. Either may have a `construction`.

Returns `(; value, error, values, errors, evaluations, converged, warnings, timed_out)`, where
`value` and `error` are those of the first output. If the budget or the time ends first, that is the
best estimate and `converged` is false. `warnings` has a bit of `LatQMC.WARNINGS` for each reason to
doubt the result, and each is logged with `@warn`.
"""
function integrate(
    f::F,
    dim::Integer;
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
    integrator = apply!(Integrator(dim, outputs; preset = :integral), options, INTEGRAL_OPTIONS)
    if covariance !== nothing
        set_covariance!(integrator, mean, covariance; construction = construction)
    elseif brownian !== nothing
        set_brownian!(integrator, brownian; construction = construction)
    elseif construction !== nothing
        throw(ArgumentError("construction needs a covariance or Brownian times"))
    end
    return run!(f, integrator; batched = batched)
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
