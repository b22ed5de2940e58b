// Integrals in one call.
// Part of latqmc.hpp.  SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef LATQMC_INTEGRATE_HPP
#define LATQMC_INTEGRATE_HPP

#include "options.hpp"

#include <cstddef>
#include <type_traits>

namespace latqmc {

/// Options for integrate, as in IntegrateOptions().set_box({0}, {INFINITY}).set_probes(false).
/// Each is as for Integrator, and integrate checks them. Those of one value are in settings.hpp, and
/// the tolerance, the checkpoint and the progress callback in options.hpp. A box, a Gaussian and
/// Brownian paths each take the place of the others.
class IntegrateOptions : public detail::Options<IntegrateOptions, detail::IntegralSetters> {
public:
    IntegrateOptions &set_outputs(std::size_t outputs) {
        outputs_ = outputs;
        return *this;
    }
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
    IntegrateOptions &set_transform(Transform transform) {
        return keep("transform", &Integrator::set_transform, transform);
    }
    IntegrateOptions &set_lattice(const Lattice &lattice) {
        return keep("lattice", [lattice](Integrator &to) { to.set_lattice(lattice); });
    }

private:
    template <class F> friend Result integrate(F &&, std::size_t, const IntegrateOptions &);

    template <class Setter, class... Args> IntegrateOptions &over(Setter setter, Args... args) {
        return keep("domain", setter, args...);
    }

    std::size_t outputs_ = 1;
};

/// Integrates with Preset::integral and these options.
template <class F> Result integrate(F &&f, std::size_t dim, const IntegrateOptions &options) {
    return options.integrator(dim, options.outputs_, Preset::integral).run(f);
}

/// The same with no options: one output, over the unit cube.
template <class F> Result integrate(F &&f, std::size_t dim) {
    return latqmc::integrate(f, dim, IntegrateOptions());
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
