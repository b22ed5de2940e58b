# Integration, in the pull form: the library never calls Julia, so an integrand may throw or yield.

const TRANSFORMS = (;
    default = C.LATQMC_TRANSFORM_DEFAULT,
    none = C.LATQMC_TRANSFORM_NONE,
    tent = C.LATQMC_TRANSFORM_TENT,
    smooth = C.LATQMC_TRANSFORM_SMOOTH,
    (Symbol(:korobov, r) => C.LATQMC_TRANSFORM_KOROBOV + Int32(r) for r in 1:12)...,
    (Symbol(:sidi, r) => C.LATQMC_TRANSFORM_SIDI + Int32(r) for r in 1:12)...,
)

const PRESETS = (integral = C.LATQMC_PRESET_INTEGRAL, probability = C.LATQMC_PRESET_PROBABILITY)

const WARNINGS = ( # By `make generated`.
    constant = C.LATQMC_WARN_CONSTANT,
    few_points = C.LATQMC_WARN_FEW_POINTS,
    growing = C.LATQMC_WARN_GROWING,
    jump = C.LATQMC_WARN_JUMP,
    boundary = C.LATQMC_WARN_BOUNDARY,
    oscillating = C.LATQMC_WARN_OSCILLATING,
    unreached = C.LATQMC_WARN_UNREACHED,
    changed = C.LATQMC_WARN_CHANGED,
    set_aside = C.LATQMC_WARN_SET_ASIDE,
)

# A batch has about this many coordinates or values, so that it stays in cache.
const BATCH_VALUES = 2^16

# The points in the first batch, and the least in any, of a run that watches the clock.
const TIMED_BATCH = 256

"""
    Integrator(dim, outputs = 1; preset = nothing)

The settings and the latest result of an integration, at first over the unit cube. With the preset
`:integral` it starts from the settings of `integrate`, and with `:probability` from those of
`normal_probability`.
"""
mutable struct Integrator
    const handle::Handle{C.latqmc_integrator}
    const dim::Int
    const outputs::Int
    shortfall::String # Why the latest run missed its tolerance.
    timed_out::Bool
    time_limit::Float64
    checkpoint_interval::Float64
end

Integrator(handle, dim, outputs, _converged) = Integrator(handle, dim, outputs, "", false, Inf, Inf)

function Integrator(handle::Handle)
    sizes = C.latqmc_integrator_dim(handle), C.latqmc_integrator_outputs(handle)
    return Integrator(handle, sizes..., false)
end

new_integrator(call) = Integrator(construct(call, C.latqmc_integrator))

# Like `check`, for a call that may end a run short of its tolerance.
function check_ending(status::Int32, integrator::Integrator)
    missed = check(status, C.LATQMC_NOT_CONVERGED, C.LATQMC_TIMED_OUT) != C.LATQMC_OK
    integrator.shortfall = missed ? unsafe_string(C.latqmc_last_error()) : ""
    integrator.timed_out = status == C.LATQMC_TIMED_OUT
    return nothing
end

function Integrator(dim::Integer, outputs::Integer = 1; preset::Union{Symbol, Nothing} = nothing)
    preset === nothing && return new_integrator(out -> C.latqmc_integrator_new(dim, outputs, out))
    code = choice("preset", preset, PRESETS)
    return new_integrator(out -> C.latqmc_integrator_new_preset(dim, outputs, code, out))
end

"Reads a saved integrator, with its result."
integrator_load(path::AbstractString) = new_integrator(out -> C.latqmc_integrator_load(path, out))

"Like `integrator_load`, from a file's contents."
function integrator_load_memory(bytes::AbstractVector{UInt8})
    data = dense(UInt8, bytes)
    return new_integrator(out -> C.latqmc_integrator_load_memory(data, length(data), out))
end

"Writes the settings, the result and all that `resume!` needs, but no time limit or checkpoint."
function save(integrator::Integrator, path::AbstractString)
    check(C.latqmc_integrator_save(integrator.handle, path))
    return nothing
end

"The bytes that `save` would write."
function save_memory(integrator::Integrator)
    len = Ref{Csize_t}(0)
    check(C.latqmc_integrator_save_memory(integrator.handle, C_NULL, 0, len))
    bytes = Vector{UInt8}(undef, len[])
    check(C.latqmc_integrator_save_memory(integrator.handle, bytes, length(bytes), len))
    return bytes
end

"Stops a run when each error is within either tolerance; without a preset, 1e-8 and 1e-4."
function set_tolerance!(integrator::Integrator, absolute::Real, relative::Real)
    check(C.latqmc_integrator_set_tolerance(integrator.handle, absolute, relative))
    return integrator
end

# Each setter of settings.jl ends with this.
function was_set!(integrator::Integrator, name::Symbol, value)
    if name === :time_limit
        integrator.time_limit = value
    end
    return integrator
end

"""
Sets the periodising transform: `:default`, `:none`, `:tent`, `:smooth`, `:korobov1` to `:korobov12`,
or `:sidi1` to `:sidi12`.
"""
function set_transform!(integrator::Integrator, name::Symbol)
    code = choice("transform", name, TRANSFORMS)
    check(C.latqmc_integrator_set_transform(integrator.handle, code))
    return integrator
end

"Integrates over the unit cube."
function set_cube!(integrator::Integrator)
    check(C.latqmc_integrator_set_cube(integrator.handle))
    return integrator
end

"Integrates over a box. Limits may be infinite; reversed ones change the sign, equal ones give 0."
function set_box!(integrator::Integrator, lower::AbstractVector, upper::AbstractVector)
    low, high = box_bounds(lower, upper)
    check(C.latqmc_integrator_set_box(integrator.handle, low, high, length(low)))
    return integrator
end

"Takes the expectation over independent standard normal variables."
function set_gaussian!(integrator::Integrator)
    check(C.latqmc_integrator_set_gaussian(integrator.handle))
    return integrator
end

"Runs this lattice once under each shift, or with `nothing` restores the default."
function set_lattice!(integrator::Integrator, lattice::Union{Lattice, Nothing})
    given = lattice === nothing ? C_NULL : lattice.handle
    check(C.latqmc_integrator_set_lattice(integrator.handle, given))
    return integrator
end

"""
Whether points come with weights, as set or as loaded. If so, `run!` calls `f(x, weight)`, or with
`batched` `f(x, weights)`, and `ask!` takes a vector for them.
"""
function has_point_weights(integrator::Integrator)
    return C.latqmc_integrator_has_point_weights(integrator.handle) != 0
end

"""
Saves to `path` about every `seconds` of a run, and when it stops, also for an exception or an
interrupt. A run that finds its own unfinished work there goes on with it.
"""
function set_checkpoint!(integrator::Integrator, path::AbstractString, seconds::Real)
    check(C.latqmc_integrator_set_checkpoint(integrator.handle, path, seconds))
    integrator.checkpoint_interval = seconds
    return integrator
end

"Turns checkpoints off."
function set_checkpoint!(integrator::Integrator, ::Nothing, seconds::Real = 0)
    check(C.latqmc_integrator_set_checkpoint(integrator.handle, C_NULL, seconds))
    integrator.checkpoint_interval = Inf
    return integrator
end

"Begins a run. Alternate `ask!` and `tell!` until the former gives 0."
function start!(integrator::Integrator)
    check(C.latqmc_integrator_start(integrator.handle))
    integrator.timed_out = false
    return integrator
end

"Like `start!`, but goes on as `resume!` does."
function resume_pull!(integrator::Integrator)
    check(C.latqmc_integrator_resume_pull(integrator.handle))
    integrator.timed_out = false
    return integrator
end

"Ends a run in the pull form early, and writes its checkpoint. It does nothing if none is under way."
function stop!(integrator::Integrator)
    check(C.latqmc_integrator_stop(integrator.handle))
    return integrator
end

"Writes the next points to the first columns of `out`, and returns their number."
function ask!(out::Matrix{Float64}, integrator::Integrator)
    expect_size("out", out, integrator.dim, size(out, 2))
    has_point_weights(integrator) || return ask_block!(out, integrator)
    return ask!(out, Vector{Float64}(undef, size(out, 2)), integrator)
end

"Also writes each point's weight. It needs `set_point_weights!(integrator, true)` before `start!`."
function ask!(out::Matrix{Float64}, weights::Vector{Float64}, integrator::Integrator)
    has_point_weights(integrator) || throw(ArgumentError("call set_point_weights! before start!"))
    expect_size("out", out, integrator.dim, size(out, 2))
    expect_size("weights", weights, size(out, 2))
    block = Vector{Float64}(undef, length(out) + length(weights))
    count = ask_block!(block, integrator)
    copyto!(out, 1, block, 1, count * integrator.dim)
    copyto!(weights, 1, block, count * integrator.dim + 1, count)
    return count
end

# Points, and then any weights, as the library lays them out.
function ask_block!(out::Array{Float64}, integrator::Integrator)
    handle, count = integrator.handle, Ref{Csize_t}(0)
    check_ending(C.latqmc_integrator_ask(handle, out, length(out), count), integrator)
    return Int(count[])
end

"Hands back a column of values for each point of the last `ask!`, or for one output a vector."
function tell!(integrator::Integrator, values::AbstractVecOrMat)
    matrix = integrator.outputs == 1 && ndims(values) == 1 ? reshape(values, 1, :) : values
    given = columns(Float64, "values", matrix, integrator.outputs)
    check(C.latqmc_integrator_tell(integrator.handle, given, length(given)))
    return integrator
end

"The last completed estimate, as from `integrate`, also after an exception."
function result(integrator::Integrator)
    values, errors = zeros(integrator.outputs), zeros(integrator.outputs)
    check(C.latqmc_integrator_result(integrator.handle, values, errors, length(values)))
    return (
        value = values[1],
        error = errors[1],
        values = values,
        errors = errors,
        evaluations = Int(C.latqmc_integrator_evaluations(integrator.handle)),
        converged = C.latqmc_integrator_converged(integrator.handle) != 0,
        warnings = C.latqmc_integrator_warnings(integrator.handle),
        timed_out = integrator.timed_out,
    )
end

"The natural logarithm of the latest result, as `(; value, error, values, errors)`."
function log_result(integrator::Integrator)
    values, errors = zeros(integrator.outputs), zeros(integrator.outputs)
    check(C.latqmc_integrator_log_result(integrator.handle, values, errors, length(values)))
    return (value = values[1], error = errors[1], values = values, errors = errors)
end

"The number of shifts that the latest result is the mean of."
shifts_used(integrator::Integrator) = Int(C.latqmc_integrator_shifts_used(integrator.handle))

"The independent estimates behind the latest result, with a column of outputs for each shift."
function shift_estimates(integrator::Integrator)
    estimates = zeros(integrator.outputs, shifts_used(integrator))
    check(C.latqmc_integrator_shift_estimates(integrator.handle, estimates, length(estimates)))
    return estimates
end

"How many of the latest run's evaluations went into tuning."
function tuning_evaluations(integrator::Integrator)
    return Int(C.latqmc_integrator_tuning_evaluations(integrator.handle))
end

"The latest run's transform, as `set_transform!` takes it; `:default` before the first."
function transform_used(integrator::Integrator)
    code = C.latqmc_integrator_transform_used(integrator.handle)
    return something(findfirst(==(code), TRANSFORMS), :unknown)
end

"The variables, counted from 1: the most important first, unless their own order was nearly as good."
function order_used(integrator::Integrator)
    variables = zeros(Csize_t, integrator.dim)
    check(C.latqmc_integrator_order_used(integrator.handle, variables, length(variables)))
    return Int.(variables) .+ 1
end

"""
The latest run's map of one axis, counted from 1, as `count` edges that cut the unit interval into
parts with equal shares of the points.
"""
function map_used(integrator::Integrator, axis::Integer, count::Integer)
    1 <= axis <= integrator.dim || throw(ArgumentError("axis = $axis is not in 1:$(integrator.dim)"))
    count >= 2 || throw(ArgumentError("count = $count; a map has at least 2 edges"))
    edges = zeros(count)
    check(C.latqmc_integrator_map_used(integrator.handle, axis - 1, count, edges, count))
    return edges
end

"What the lowest bit of a result's `warnings` means, and what to try; empty if there is none."
warning_text(warnings::Integer) = unsafe_string(C.latqmc_warning_text(warnings))

# `value, err = ...` drops the rest of a result, so each reason to doubt it is also logged.
function log_warnings(integrator::Integrator)
    warnings = C.latqmc_integrator_warnings(integrator.handle)
    for place in 0:31
        bit = warnings & (UInt32(1) << place)
        bit == 0 && continue
        @warn warning_text(bit) _id = something(findfirst(==(bit), WARNINGS), :warning)
    end
    if !isempty(integrator.shortfall)
        @warn integrator.shortfall _id = integrator.timed_out ? :timed_out : :not_converged
    end
    return nothing
end

function at_each_point(f::F, x::AbstractMatrix, outputs::Int, weights = nothing) where {F}
    values = Matrix{Float64}(undef, outputs, size(x, 2))
    for i in axes(x, 2)
        y = weights === nothing ? f(view(x, :, i)) : f(view(x, :, i), weights[i])
        length(y) == outputs ||
            throw(DimensionMismatch("the integrand gave $(length(y)) values, not $outputs"))
        for (k, value) in enumerate(y)
            values[k, i] = value
        end
    end
    return values
end

"Integrates `f` with the integrator's settings, as `integrate` does."
function run!(f::F, integrator::Integrator; batched::Bool = false) where {F}
    return drive!(f, start!(integrator), batched)
end

"""
Like `run!`, but goes on from where the latest run stopped: at the time limit, the budget, the
tolerance, an exception or an interrupt. In between, the tolerance, the budget, the time limit and
the checkpoint may change. After any other setter, or with no run to go on with, it starts afresh.
"""
function resume!(f::F, integrator::Integrator; batched::Bool = false) where {F}
    return drive!(f, resume_pull!(integrator), batched)
end

# Evaluates as many points as fit in `buffer`, and returns their number.
function step!(f::F, integrator::Integrator, buffer::Matrix{Float64}, batched::Bool) where {F}
    if has_point_weights(integrator)
        weights = Vector{Float64}(undef, size(buffer, 2))
        (count = ask!(buffer, weights, integrator)) > 0 || return 0
        x, w = view(buffer, :, 1:count), view(weights, 1:count)
        tell!(integrator, batched ? f(x, w) : at_each_point(f, x, integrator.outputs, w))
    else
        (count = ask!(buffer, integrator)) > 0 || return 0
        x = view(buffer, :, 1:count)
        tell!(integrator, batched ? f(x) : at_each_point(f, x, integrator.outputs))
    end
    return count
end

function drive!(f::F, integrator::Integrator, batched::Bool) where {F}
    try
        step_to_end!(f, integrator, batched)
    catch
        try
            disable_sigint(() -> stop!(integrator))
        catch failure
            @warn "the checkpoint was not written" exception = failure
        end
        rethrow()
    end
    log_warnings(integrator)
    return result(integrator)
end

# The library sees the clock only between batches, so a run that watches it fits them to the
# integrand's speed.
function step_to_end!(f::F, integrator::Integrator, batched::Bool) where {F}
    batch_seconds = min(integrator.time_limit, integrator.checkpoint_interval) / 16
    most = 1 + div(BATCH_VALUES, max(integrator.dim, integrator.outputs))
    least = isfinite(batch_seconds) ? min(most, TIMED_BATCH) : most
    buffer = Matrix{Float64}(undef, integrator.dim, least)
    while true
        seconds = @elapsed count = step!(f, integrator, buffer, batched)
        count == 0 && break
        room = floor(Int, clamp(count * batch_seconds / max(seconds, 1e-9), least, most))
        if room != size(buffer, 2)
            buffer = Matrix{Float64}(undef, integrator.dim, room)
        end
    end
    return nothing
end
