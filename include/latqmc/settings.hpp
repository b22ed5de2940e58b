// The setters that an Integrator shares with the options of the one-call forms.
// Generated from the table of settings by `make settings`.
// Part of latqmc.hpp.  SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef LATQMC_SETTINGS_HPP
#define LATQMC_SETTINGS_HPP

#include "boundary.hpp"

#include <cstdint>

namespace latqmc::detail {

/// The settings of any run. Self::put(name, function, value) makes the call, or keeps it for later.
template <class Self> class RunSetters {
public:
    /// The most points at which a run evaluates the integrand; 2^26 by default. Each refinement
    /// doubles the count, so a run can end with almost half of it unused.
    Self &set_budget(std::uint64_t max_evaluations) {
        return this->pass("budget", latqmc_integrator_set_budget, max_evaluations);
    }
    /// A run goes on until its estimate rests on this many points, even if it meets the tolerance
    /// sooner; 0 by default. Raise it where a narrow peak may hide. The budget has the last word.
    Self &set_min_evaluations(std::uint64_t min_evaluations) {
        return this->pass("min_evaluations", latqmc_integrator_set_min_evaluations,
                          min_evaluations);
    }
    /// The seed of the random shifts; 0 by default.
    Self &set_seed(std::uint64_t seed) {
        return this->pass("seed", latqmc_integrator_set_seed, seed);
    }
    /// The probability, strictly between 0 and 1, with which a reported error is meant to cover the
    /// true one; 0.99 by default.
    Self &set_confidence(double confidence) {
        return this->pass("confidence", latqmc_integrator_set_confidence, confidence);
    }
    /// Ends each run or resumption soon after `seconds`, but not before it has finished a block of
    /// points; infinity by default. In the pull form the time counts from the start or the
    /// resumption.
    Self &set_time_limit(double seconds) {
        return this->pass("time_limit", latqmc_integrator_set_time_limit, seconds);
    }
    /// The number of random shifts; 16 by default. With one, the error is infinite. Limits: 2^16,
    /// and `shifts * max(dim, outputs) <= 2^28`.
    Self &set_shifts(std::uint32_t shifts) {
        return this->pass("shifts", latqmc_integrator_set_shifts, shifts);
    }

protected:
    template <class T, class Value>
    Self &pass(const char *name, latqmc_status (*function)(latqmc_integrator *, T), Value value) {
        return static_cast<Self &>(*this).put(name, function, static_cast<T>(value));
    }
};

/// Those, and the settings that a probability has no use for.
template <class Self> class IntegralSetters : public RunSetters<Self> {
public:
    /// If `enabled` is true, the integrand is called from the library's worker threads too, several
    /// at a time, so it must be thread-safe. By default it runs on the calling thread only.
    Self &set_workers(bool enabled) {
        return this->pass("workers", latqmc_integrator_set_workers, enabled);
    }
    /// If `enabled` is true, as it is by default, a run probes for jumps, peaks, thin layers and
    /// divergence before it claims an error. The probes, usually a few hundred, count against the
    /// budget, and are the only points that are not evenly distributed. There are none on the
    /// caller's own lattice, or without tuning when both tolerances are 0.
    Self &set_probes(bool enabled) {
        return this->pass("probes", latqmc_integrator_set_probes, enabled);
    }
    /// If `enabled` is true, a run that has far to go first spends part of its budget on choosing a
    /// transform, a map on each axis and an order of the variables. Its points are then not evenly
    /// distributed. The estimate stays unbiased, and its error is checked as usual. A transform or
    /// a number of shifts that was set is kept, and there is no tuning on the caller's own lattice.
    /// Off by default, except under the preset for integrals.
    Self &set_adaptive(bool enabled) {
        return this->pass("adaptive", latqmc_integrator_set_adaptive, enabled);
    }
    /// If `enabled` is true, an adaptive run takes over what the latest one chose by tuning, and
    /// tunes only if there is no such choice. That suits a scan over similar integrands; turn it
    /// off for a run when their peaks have moved.
    Self &set_keep_tuning(bool enabled) {
        return this->pass("keep_tuning", latqmc_integrator_set_keep_tuning, enabled);
    }
    /// The evenly spread points that an adaptive run looks at, and that must agree with its answer;
    /// 4096 by default. More find narrower peaks, and with 0 it takes only what its error needs.
    /// The least number of evaluations raises it, and it takes at most half of the budget.
    Self &set_exploration(std::uint64_t points) {
        return this->pass("exploration", latqmc_integrator_set_exploration, points);
    }
    /// If `enabled` is true, the points come with weights. The sum of weight times value, over the
    /// number of weights that are not 0, estimates the integral, and the same sum over a bin of a
    /// histogram estimates that bin. Probes and points for tuning have the weight 0.
    Self &set_point_weights(bool enabled) {
        return this->pass("point_weights", latqmc_integrator_set_point_weights, enabled);
    }
};

} // namespace latqmc::detail

#endif // LATQMC_SETTINGS_HPP
