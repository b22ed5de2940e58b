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

# The arrays of a probability, as the library takes them. `names` are those of the last two.
function probability_arrays(
    integrator::Integrator,
    names::NTuple{2, String},
    lower::OptionalVector,
    upper::OptionalVector,
    center::OptionalVector,
    matrix::AbstractMatrix,
)
    dim = integrator.dim
    low, high = or_null("lower", lower, dim), or_null("upper", upper, dim)
    return low, high, or_null(names[1], center, dim), square_matrix(names[2], matrix, dim)
end

normal_arrays(integrator, given...) = probability_arrays(integrator, ("mean", "covariance"), given...)
student_arrays(integrator, given...) = probability_arrays(integrator, ("location", "scale"), given...)

"""
Sets a probability, as for `normal_probability`, which `run!(integrator)` and `resume!(integrator)`
find. In the tails, set the absolute tolerance to 0, as the preset `:probability` does.
"""
function set_normal_probability!(integrator::Integrator, lower, upper, mean, covariance)
    arrays = normal_arrays(integrator, lower, upper, mean, covariance)
    check(C.latqmc_integrator_set_normal_probability(integrator.handle, arrays...))
    return integrator
end

"Like `set_normal_probability!`, for Student's t."
function set_student_probability!(integrator::Integrator, freedom, lower, upper, location, scale)
    arrays = student_arrays(integrator, lower, upper, location, scale)
    check(C.latqmc_integrator_set_student_probability(integrator.handle, freedom, arrays...))
    return integrator
end

"Finds the probability that was set or loaded. A run with an integrand discards that."
run!(integrator::Integrator) = probability!(C.latqmc_integrator_run, integrator, C_NULL, C_NULL)

"Like `run!(integrator)`, but goes on from where the latest run stopped."
function resume!(integrator::Integrator)
    return probability!(C.latqmc_integrator_resume, integrator, C_NULL, C_NULL)
end

"`set_normal_probability!`, and then `run!`."
function run_normal_probability!(integrator::Integrator, lower, upper, mean, covariance)
    arrays = normal_arrays(integrator, lower, upper, mean, covariance)
    return probability!(C.latqmc_integrator_run_normal_probability, integrator, arrays...)
end

"`set_student_probability!`, and then `run!`."
function run_student_probability!(integrator::Integrator, freedom, lower, upper, location, scale)
    arrays = student_arrays(integrator, lower, upper, location, scale)
    return probability!(C.latqmc_integrator_run_student_probability, integrator, freedom, arrays...)
end

function probability!(go, integrator::Integrator, arguments...)
    call() = check_ending(go(integrator.handle, arguments...), integrator)
    # One or two variables take less time than a change of threads.
    integrator.dim <= 2 ? call() : sheltered(call)
    found, logs = result(integrator), log_result(integrator)
    log_warnings(integrator)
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
