// Normal and t probabilities in one call.
// Part of latqmc.hpp.  SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef LATQMC_PROBABILITY_HPP
#define LATQMC_PROBABILITY_HPP

#include "options.hpp"

#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

namespace latqmc {

/// Options for normal_probability and student_probability, which check them and start from
/// Preset::probability. They are RunSetters of settings.hpp, those of options.hpp, and the mean.
class ProbabilityOptions : public detail::Options<ProbabilityOptions, detail::RunSetters> {
public:
    /// For Student's t, this is the location.
    ProbabilityOptions &set_mean(Span<const double> mean) {
        mean_ = copy(mean);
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
        return integrator(dim, 1, Preset::probability);
    }

    std::vector<double> mean_;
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
