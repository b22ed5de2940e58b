# Generated from the table of settings by `make settings`.

export set_budget!
export set_min_evaluations!
export set_seed!
export set_confidence!
export set_time_limit!
export set_probes!
export set_shifts!
export set_adaptive!
export set_keep_tuning!
export set_exploration!
export set_point_weights!

"""
The most points at which a run evaluates the integrand; 2^26 by default. Each refinement doubles the
count, so a run can end with almost half of it unused.
"""
function set_budget!(integrator::Integrator, max_evaluations::Real)
    check(C.latqmc_integrator_set_budget(integrator.handle, max_evaluations))
    return was_set!(integrator, :budget, max_evaluations)
end

"""
A run goes on until its estimate rests on this many points, even if it meets the tolerance sooner; 0
by default. Raise it where a narrow peak may hide. The budget has the last word.
"""
function set_min_evaluations!(integrator::Integrator, min_evaluations::Real)
    check(C.latqmc_integrator_set_min_evaluations(integrator.handle, min_evaluations))
    return was_set!(integrator, :min_evaluations, min_evaluations)
end

"""
The seed of the random shifts; 0 by default.
"""
function set_seed!(integrator::Integrator, seed::Real)
    check(C.latqmc_integrator_set_seed(integrator.handle, seed))
    return was_set!(integrator, :seed, seed)
end

"""
The probability, strictly between 0 and 1, with which a reported error is meant to cover the true
one; 0.99 by default.
"""
function set_confidence!(integrator::Integrator, confidence::Real)
    check(C.latqmc_integrator_set_confidence(integrator.handle, confidence))
    return was_set!(integrator, :confidence, confidence)
end

"""
Ends each run or resumption soon after `seconds`, but not before it has finished a block of points;
infinity by default. In the pull form the time counts from the start or the resumption.
"""
function set_time_limit!(integrator::Integrator, seconds::Real)
    check(C.latqmc_integrator_set_time_limit(integrator.handle, seconds))
    return was_set!(integrator, :time_limit, seconds)
end

"""
If `enabled` is true, as it is by default, a run probes for jumps, peaks, thin layers and divergence
before it claims an error. The probes, usually a few hundred, count against the budget, and are the
only points that are not evenly distributed. There are none on the caller's own lattice, or without
tuning when both tolerances are 0.
"""
function set_probes!(integrator::Integrator, enabled::Bool)
    check(C.latqmc_integrator_set_probes(integrator.handle, enabled))
    return was_set!(integrator, :probes, enabled)
end

"""
The number of random shifts; 16 by default. With one, the error is infinite. Limits: 2^16, and
`shifts * max(dim, outputs) <= 2^28`.
"""
function set_shifts!(integrator::Integrator, shifts::Real)
    check(C.latqmc_integrator_set_shifts(integrator.handle, shifts))
    return was_set!(integrator, :shifts, shifts)
end

"""
If `enabled` is true, a run that has far to go first spends part of its budget on choosing a
transform, a map on each axis and an order of the variables. Its points are then not evenly
distributed. The estimate stays unbiased, and its error is checked as usual. A transform or a number
of shifts that was set is kept, and there is no tuning on the caller's own lattice. Off by default,
except under the preset for integrals.
"""
function set_adaptive!(integrator::Integrator, enabled::Bool)
    check(C.latqmc_integrator_set_adaptive(integrator.handle, enabled))
    return was_set!(integrator, :adaptive, enabled)
end

"""
If `enabled` is true, an adaptive run takes over what the latest one chose by tuning, and tunes only
if there is no such choice. That suits a scan over similar integrands; turn it off for a run when
their peaks have moved.
"""
function set_keep_tuning!(integrator::Integrator, enabled::Bool)
    check(C.latqmc_integrator_set_keep_tuning(integrator.handle, enabled))
    return was_set!(integrator, :keep_tuning, enabled)
end

"""
The evenly spread points that an adaptive run looks at, and that must agree with its answer; 4096 by
default. More find narrower peaks, and with 0 it takes only what its error needs. The least number
of evaluations raises it, and it takes at most half of the budget.
"""
function set_exploration!(integrator::Integrator, points::Real)
    check(C.latqmc_integrator_set_exploration(integrator.handle, points))
    return was_set!(integrator, :exploration, points)
end

"""
If `enabled` is true, the points come with weights. The sum of weight times value, over the number
of weights that are not 0, estimates the integral, and the same sum over a bin of a histogram
estimates that bin. Probes and points for tuning have the weight 0.
"""
function set_point_weights!(integrator::Integrator, enabled::Bool)
    check(C.latqmc_integrator_set_point_weights(integrator.handle, enabled))
    return was_set!(integrator, :point_weights, enabled)
end

const INTEGRAL_SETTINGS = (
    budget = set_budget!,
    min_evaluations = set_min_evaluations!,
    seed = set_seed!,
    confidence = set_confidence!,
    time_limit = set_time_limit!,
    probes = set_probes!,
    shifts = set_shifts!,
    adaptive = set_adaptive!,
    keep_tuning = set_keep_tuning!,
    exploration = set_exploration!,
    point_weights = set_point_weights!,
)

const INTEGRAL_SETTINGS_DOC = """
- `budget`: The most points at which a run evaluates the integrand; 2^26 by default.
- `min_evaluations`: A run goes on until its estimate rests on this many points, even if it meets
  the tolerance sooner; 0 by default.
- `seed`: The seed of the random shifts; 0 by default.
- `confidence`: The probability, strictly between 0 and 1, with which a reported error is meant to
  cover the true one; 0.99 by default.
- `time_limit`: Ends each run or resumption soon after `time_limit`, but not before it has finished
  a block of points; infinity by default.
- `probes`: If true, as it is by default, a run probes for jumps, peaks, thin layers and divergence
  before it claims an error.
- `shifts`: The number of random shifts; 16 by default.
- `adaptive`: If true, a run that has far to go first spends part of its budget on choosing a
  transform, a map on each axis and an order of the variables.
- `keep_tuning`: If true, an adaptive run takes over what the latest one chose by tuning, and tunes
  only if there is no such choice.
- `exploration`: The evenly spread points that an adaptive run looks at, and that must agree with
  its answer; 4096 by default.
- `point_weights`: If true, the points come with weights.
"""

const PROBABILITY_SETTINGS = (
    budget = set_budget!,
    min_evaluations = set_min_evaluations!,
    seed = set_seed!,
    confidence = set_confidence!,
    time_limit = set_time_limit!,
    shifts = set_shifts!,
)

const PROBABILITY_SETTINGS_DOC = """
- `budget`: The most points at which a run evaluates the integrand; 2^26 by default.
- `min_evaluations`: A run goes on until its estimate rests on this many points, even if it meets
  the tolerance sooner; 0 by default.
- `seed`: The seed of the random shifts; 0 by default.
- `confidence`: The probability, strictly between 0 and 1, with which a reported error is meant to
  cover the true one; 0.99 by default.
- `time_limit`: Ends each run or resumption soon after `time_limit`, but not before it has finished
  a block of points; infinity by default.
- `shifts`: The number of random shifts; 16 by default.
"""
