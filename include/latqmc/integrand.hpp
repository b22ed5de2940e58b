// The forms of an integrand.
// Part of latqmc.hpp.  SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef LATQMC_INTEGRAND_HPP
#define LATQMC_INTEGRAND_HPP

#include "boundary.hpp"

#include <cstddef>
#include <cstdint>
#include <functional>
#include <type_traits>
#include <utility>

namespace latqmc {

template <class F> struct Batched {
    F f;
};

/// Marks an integrand as f(MatrixView<const double> points, MatrixView<double> values), which
/// writes a row of values for each row of points.
template <class F> Batched<F> batched(F f) { return {std::move(f)}; }

template <class F> struct WithWeights {
    F f;
};

/// Marks an integrand that gets each point's weight as its second argument: double f(x, weight),
/// void f(x, weight, values), or batched(f) with f(points, Span<const double> weights, values).
template <class F> WithWeights<F> with_weights(F f) { return {std::move(f)}; }

/// Replaces each value by its sum over all ranks.
using Sum = std::function<void(Span<double> values)>;

namespace detail {

template <class F> struct IsBatched : std::false_type {};
template <class F> struct IsBatched<Batched<F>> : std::true_type {};

template <class F> struct TakesWeights : std::false_type {};
template <class F> struct TakesWeights<WithWeights<F>> : std::true_type {};
template <class F> struct TakesWeights<const WithWeights<F>> : std::true_type {};

/// The library has put the weights straight after the points.
template <class F>
void evaluate_with_weights(F &f, MatrixView<const double> points, MatrixView<double> values) {
    const Span<const double> weights(points.data() + points.size(), points.rows());
    if constexpr (IsBatched<std::remove_const_t<F>>::value) {
        f.f(points, weights, values);
    } else if constexpr (std::is_invocable_v<F &, Span<const double>, double, Span<double>>) {
        for (std::size_t i = 0; i < points.rows(); ++i) f(points[i], weights[i], values[i]);
    } else {
        static_assert(std::is_invocable_r_v<double, F &, Span<const double>, double>,
                      "with_weights takes double f(x, weight), void f(x, weight, values) or "
                      "latqmc::batched(f)");
        check_length("the integrand's result", 1, values.cols());
        for (std::size_t i = 0; i < points.rows(); ++i) values[i][0] = f(points[i], weights[i]);
    }
}

template <class F>
void evaluate(F &f, MatrixView<const double> points, MatrixView<double> values) {
    if constexpr (TakesWeights<F>::value) {
        evaluate_with_weights(f.f, points, values);
    } else if constexpr (IsBatched<std::remove_const_t<F>>::value) {
        f.f(points, values);
    } else if constexpr (std::is_invocable_v<F &, Span<const double>, Span<double>>) {
        for (std::size_t i = 0; i < points.rows(); ++i) f(points[i], values[i]);
    } else {
        static_assert(std::is_invocable_r_v<double, F &, Span<const double>>,
                      "an integrand is double f(x), void f(x, values) or latqmc::batched(f)");
        check_length("the integrand's result", 1, values.cols());
        for (std::size_t i = 0; i < points.rows(); ++i) values[i][0] = f(points[i]);
    }
}

/// What the C callbacks of a run get as `user`.
template <class F> struct Run {
    F &f;
    const Sum &sum;
    Callbacks callbacks;

    static std::int32_t integrand(const double *points, std::size_t count, std::size_t dim,
                                  double *values, std::size_t outputs, void *user) {
        Run &run = *static_cast<Run *>(user);
        return run.callbacks.guard([&] {
            evaluate(run.f, {points, count, dim}, {values, count, outputs});
            return 0;
        });
    }

    static std::int32_t add_up(double *values, std::size_t len, void *user) {
        Run &run = *static_cast<Run *>(user);
        return run.callbacks.guard([&] {
            run.sum({values, len});
            return 0;
        });
    }
};

} // namespace detail

} // namespace latqmc

#endif // LATQMC_INTEGRAND_HPP
