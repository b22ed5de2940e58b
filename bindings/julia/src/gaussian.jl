# Correlated Gaussians, Brownian paths and probabilities. C cannot see the sizes of their arrays.

const CONSTRUCTIONS = (
    principal_components = C.LATQMC_PRINCIPAL_COMPONENTS,
    cholesky = C.LATQMC_CHOLESKY,
    bridge = C.LATQMC_BRIDGE,
)

const MAX_COVARIANCE_DIM = Int(C.LATQMC_MAX_COVARIANCE_DIM)

const OptionalVector = Union{AbstractVector, Nothing}

or_null(name, x, dim) = x === nothing ? C_NULL : dense(Float64, expect_size(name, x, dim))

square_matrix(name, x, dim) = dense(Float64, expect_size(name, x, dim, dim))

factor_by_rows(factor, dim) = permutedims(columns(Float64, "factor", factor, dim))

"""
Gives the points of a normal sampler a mean, or 0 for `nothing`, and a covariance. `construction` is
`:principal_components`, the default, or `:cholesky`.
"""
function set_covariance!(
    sampler::Sampler,
    mean::OptionalVector,
    covariance::AbstractMatrix;
    construction::Union{Symbol, Nothing} = nothing,
)
    handle, dim = sampler.handle, sampler.dim
    center, matrix = or_null("mean", mean, dim), square_matrix("covariance", covariance, dim)
    if construction === nothing
        check(C.latqmc_sampler_set_covariance(handle, center, matrix, dim))
    else
        code = choice("construction", construction, CONSTRUCTIONS)
        check(C.latqmc_sampler_set_covariance_by(handle, center, matrix, dim, code))
    end
    return sampler
end

"Makes each point of a normal sampler `mean + factor * z`, for at most `dim` independent draws `z`."
function set_factor!(sampler::Sampler, mean::OptionalVector, factor::AbstractMatrix)
    handle, dim = sampler.handle, sampler.dim
    center, rows = or_null("mean", mean, dim), factor_by_rows(factor, dim)
    check(C.latqmc_sampler_set_factor(handle, center, rows, dim, size(factor, 2)))
    return sampler
end

"""
Makes each point of a normal sampler a Brownian path at `dim` increasing times, from 0 or later.
`construction` is `:bridge`, the default, `:principal_components` or `:cholesky`.
"""
function set_brownian!(
    sampler::Sampler,
    times::AbstractVector;
    construction::Union{Symbol, Nothing} = nothing,
)
    handle, given = sampler.handle, dense(Float64, times)
    if construction === nothing
        check(C.latqmc_sampler_set_brownian(handle, given, length(given)))
    else
        code = choice("construction", construction, CONSTRUCTIONS)
        check(C.latqmc_sampler_set_brownian_by(handle, given, length(given), code))
    end
    return sampler
end

"""
Takes the expectation over a Gaussian with a mean, or 0 for `nothing`, and a covariance.
`construction` is `:principal_components`, the default, or `:cholesky`.
"""
function set_covariance!(
    integrator::Integrator,
    mean::OptionalVector,
    covariance::AbstractMatrix;
    construction::Union{Symbol, Nothing} = nothing,
)
    handle, dim = integrator.handle, integrator.dim
    center, matrix = or_null("mean", mean, dim), square_matrix("covariance", covariance, dim)
    if construction === nothing
        check(C.latqmc_integrator_set_covariance(handle, center, matrix, dim))
    else
        code = choice("construction", construction, CONSTRUCTIONS)
        check(C.latqmc_integrator_set_covariance_by(handle, center, matrix, dim, code))
    end
    return integrator
end

"Takes the expectation over `mean + factor * z`, for at most `dim` independent normal draws `z`."
function set_factor!(integrator::Integrator, mean::OptionalVector, factor::AbstractMatrix)
    handle, dim = integrator.handle, integrator.dim
    center, rows = or_null("mean", mean, dim), factor_by_rows(factor, dim)
    check(C.latqmc_integrator_set_factor(handle, center, rows, dim, size(factor, 2)))
    return integrator
end

"""
Takes the expectation over Brownian paths at `dim` increasing times, from 0 or later. `construction`
is `:principal_components`, `:cholesky` or `:bridge`; by default the number of times decides.
"""
function set_brownian!(
    integrator::Integrator,
    times::AbstractVector;
    construction::Union{Symbol, Nothing} = nothing,
)
    handle, given = integrator.handle, dense(Float64, times)
    if construction === nothing
        check(C.latqmc_integrator_set_brownian(handle, given, length(given)))
    else
        code = choice("construction", construction, CONSTRUCTIONS)
        check(C.latqmc_integrator_set_brownian_by(handle, given, length(given), code))
    end
    return integrator
end

"""
Like `normal_probability`, with the integrator's settings. In the tails, set the absolute tolerance
to 0. The run cannot be resumed.
"""
function run_normal_probability!(
    integrator::Integrator,
    lower::OptionalVector,
    upper::OptionalVector,
    mean::OptionalVector,
    covariance::AbstractMatrix,
)
    handle, dim = integrator.handle, integrator.dim
    low, high = or_null("lower", lower, dim), or_null("upper", upper, dim)
    center, matrix = or_null("mean", mean, dim), square_matrix("covariance", covariance, dim)
    status = check(
        C.latqmc_integrator_run_normal_probability(handle, low, high, center, matrix),
        C.LATQMC_NOT_CONVERGED,
        C.LATQMC_TIMED_OUT,
    )
    return probability_result!(integrator, status)
end

"Like `run_normal_probability!`, for Student's t."
function run_student_probability!(
    integrator::Integrator,
    freedom::Real,
    lower::OptionalVector,
    upper::OptionalVector,
    location::OptionalVector,
    scale::AbstractMatrix,
)
    handle, dim = integrator.handle, integrator.dim
    low, high = or_null("lower", lower, dim), or_null("upper", upper, dim)
    center, matrix = or_null("location", location, dim), square_matrix("scale", scale, dim)
    status = check(
        C.latqmc_integrator_run_student_probability(handle, freedom, low, high, center, matrix),
        C.LATQMC_NOT_CONVERGED,
        C.LATQMC_TIMED_OUT,
    )
    return probability_result!(integrator, status)
end

function probability_result!(integrator::Integrator, status::Int32)
    integrator.converged = status == C.LATQMC_OK
    integrator.timed_out = status == C.LATQMC_TIMED_OUT
    found, logs = result(integrator), log_result(integrator)
    log_warnings(found.warnings)
    return (
        value = found.value,
        error = found.error,
        log_value = logs.value,
        log_error = logs.error,
        evaluations = found.evaluations,
        converged = found.converged,
        warnings = found.warnings,
        timed_out = found.timed_out,
    )
end

const PROBABILITY_OPTIONS =
    OPTIONS[(:tolerance, :seed, :budget, :min_evaluations, :confidence, :shifts, :time_limit)]

function probability_integrator(dim, options)
    integrator = set_tolerance!(Integrator(dim), 0, 1e-3)
    for (name, value) in pairs(options)
        choice("option", name, PROBABILITY_OPTIONS)(integrator, value)
    end
    return integrator
end

"""
    normal_probability(lower, upper, covariance; mean = nothing, options...)

The probability that a normal vector lies in a box. Limits may be infinite, as they are where `lower`
or `upper` is `nothing`. The options are `tolerance`, `seed`, `budget`, `min_evaluations`,
`confidence`, `shifts` and `time_limit`, as for `integrate`. The tolerance is `(0, 1e-3)` by default,
so that tails keep their digits.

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
