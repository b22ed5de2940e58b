// Normal and t probabilities in one call.
// Part of latqmc.hpp.  SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef LATQMC_PROBABILITY_HPP
#define LATQMC_PROBABILITY_HPP

#include "integrator.hpp"

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace latqmc {

/// Options for normal_probability and student_probability, which check them. Integrator has the
/// other settings.
class ProbabilityOptions {
public:
    /// For Student's t, this is the location.
    ProbabilityOptions &set_mean(Span<const double> mean) {
        mean_.assign(mean.begin(), mean.end());
        return *this;
    }
    /// 0 and 1e-3 by default, unlike in an Integrator, so that tails keep their digits.
    ProbabilityOptions &set_tolerance(double absolute, double relative) {
        absolute_ = absolute;
        relative_ = relative;
        return *this;
    }
    ProbabilityOptions &set_seed(std::uint64_t seed) {
        seed_ = seed;
        return *this;
    }
    ProbabilityOptions &set_budget(std::uint64_t max_evaluations) {
        budget_ = max_evaluations;
        return *this;
    }

private:
    friend Probability normal_probability(Span<const double>, Span<const double>,
                                          Span<const double>, const ProbabilityOptions &);
    friend Probability student_probability(double, Span<const double>, Span<const double>,
                                           Span<const double>, const ProbabilityOptions &);

    Integrator integrator_for(Span<const double> matrix) const {
        const auto dim = static_cast<std::size_t>(std::sqrt(static_cast<double>(matrix.size())));
        if (dim * dim != matrix.size())
            throw Error(Status::invalid_argument,
                        std::to_string(matrix.size()) + " values do not make a square matrix");
        Integrator integrator(dim);
        integrator.set_tolerance(absolute_, relative_).set_seed(seed_);
        if (budget_) integrator.set_budget(*budget_);
        return integrator;
    }

    std::vector<double> mean_;
    double absolute_ = 0, relative_ = 1e-3;
    std::uint64_t seed_ = 0;
    std::optional<std::uint64_t> budget_;
};

/// P(lower <= X <= upper) for a normal vector. The covariance gives the dimension.
inline Probability normal_probability(Span<const double> lower, Span<const double> upper,
                                      Span<const double> covariance,
                                      const ProbabilityOptions &options = {}) {
    return options.integrator_for(covariance)
        .run_normal_probability(lower, upper, options.mean_, covariance);
}

/// The same for Student's t.
inline Probability student_probability(double freedom, Span<const double> lower,
                                       Span<const double> upper, Span<const double> scale,
                                       const ProbabilityOptions &options = {}) {
    return options.integrator_for(scale).run_student_probability(freedom, lower, upper,
                                                                 options.mean_, scale);
}

} // namespace latqmc

#endif // LATQMC_PROBABILITY_HPP
