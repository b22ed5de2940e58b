// Integrals in one call.
// Part of latqmc.hpp.  SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef LATQMC_INTEGRATE_HPP
#define LATQMC_INTEGRATE_HPP

#include "integrator.hpp"

#include <cstddef>
#include <cstdint>
#include <functional>
#include <type_traits>
#include <vector>

namespace latqmc {

/// Integrates a function with one output over the unit cube, with tuning and default tolerances.
template <class F> Result integrate(F &&f, std::size_t dim) {
    return Integrator(dim).set_adaptive(true).run(f);
}

/// Options for integrate, as in IntegrateOptions().set_box({0}, {INFINITY}).set_probes(false).
/// Each is as for Integrator, which has the other settings. integrate checks them. A box, a
/// Gaussian and Brownian paths each take the place of the others.
class IntegrateOptions {
public:
    IntegrateOptions &set_box(Span<const double> lower, Span<const double> upper) {
        return over(&Integrator::set_box, copy(lower), copy(upper));
    }
    IntegrateOptions &set_gaussian() { return over(&Integrator::set_gaussian); }
    IntegrateOptions &set_covariance(Span<const double> mean, Span<const double> covariance) {
        return over(&Integrator::set_covariance, copy(mean), copy(covariance));
    }
    IntegrateOptions &set_covariance_by(Span<const double> mean, Span<const double> covariance,
                                        Construction construction) {
        return over(&Integrator::set_covariance_by, copy(mean), copy(covariance), construction);
    }
    IntegrateOptions &set_brownian(Span<const double> times) {
        return over(&Integrator::set_brownian, copy(times));
    }
    IntegrateOptions &set_brownian_by(Span<const double> times, Construction construction) {
        return over(&Integrator::set_brownian_by, copy(times), construction);
    }
    IntegrateOptions &set_min_evaluations(std::uint64_t min_evaluations) {
        min_evaluations_ = min_evaluations;
        return *this;
    }
    IntegrateOptions &set_probes(bool enabled) {
        probes_ = enabled;
        return *this;
    }
    /// On by default, unlike in an Integrator.
    IntegrateOptions &set_adaptive(bool enabled) {
        adaptive_ = enabled;
        return *this;
    }

private:
    template <class F> friend Result integrate(F &&, std::size_t, const IntegrateOptions &);

    static std::vector<double> copy(Span<const double> values) {
        return std::vector<double>(values.begin(), values.end());
    }
    template <class Setter, class... Args> IntegrateOptions &over(Setter setter, Args... args) {
        set_domain_ = [setter, args...](Integrator &integrator) { (integrator.*setter)(args...); };
        return *this;
    }

    std::function<void(Integrator &)> set_domain_;
    std::uint64_t min_evaluations_ = 0;
    bool probes_ = true, adaptive_ = true;
};

template <class F> Result integrate(F &&f, std::size_t dim, const IntegrateOptions &options) {
    Integrator integrator(dim);
    if (options.set_domain_) options.set_domain_(integrator);
    return integrator.set_min_evaluations(options.min_evaluations_)
        .set_probes(options.probes_)
        .set_adaptive(options.adaptive_)
        .run(f);
}

/// What latqmc_integrate reports. `converged` is false if the budget ended first.
struct IntegralEstimate {
    double value, error;
    bool converged;
};

/// latqmc_integrate: tunes, and meets a relative tolerance alone. An integral that cancels to 0 is
/// judged against that of |f|. The limits give the dimension. There are no warnings or weights.
template <class F>
IntegralEstimate integrate(F &&f, Span<const double> lower, Span<const double> upper,
                           double relative) {
    using Integrand = std::remove_reference_t<F>;
    static_assert(!detail::TakesWeights<Integrand>::value, "this form gives no weights");
    detail::check_length("upper", upper.size(), lower.size());
    const Sum no_sum;
    detail::Run<Integrand> state{f, no_sum, detail::Callbacks(Progress())};
    IntegralEstimate found{};
    const latqmc_status status =
        latqmc_integrate(state.integrand, &state, lower.size(), lower.data(), upper.data(),
                         relative, &found.value, &found.error);
    state.callbacks.rethrow();
    if (status != LATQMC_NOT_CONVERGED) detail::check(status);
    found.converged = status == LATQMC_OK;
    return found;
}

} // namespace latqmc

#endif // LATQMC_INTEGRATE_HPP
