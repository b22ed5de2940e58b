// What integrals and probabilities give.
// Part of latqmc.hpp.  SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef LATQMC_RESULT_HPP
#define LATQMC_RESULT_HPP

#include "choices.hpp"

#include <cstddef>
#include <cstdint>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

namespace latqmc {

inline std::string warning_text(std::uint32_t warnings) { return latqmc_warning_text(warnings); }
inline std::string warning_text(Warning warning) {
    return warning_text(static_cast<std::uint32_t>(warning));
}

/// An estimate for each output. Running out of budget or time is no exception: `converged` is then
/// false.
struct Result {
    std::vector<double> values, errors;
    std::uint64_t evaluations = 0;
    bool converged = false;
    std::uint32_t warnings = 0; ///< A bit for each Warning, whether or not the run converged.
    bool timed_out = false;     ///< The time limit stopped the run, which can be resumed.

    /// Those of the first output.
    double value() const { return values.at(0); }
    double error() const { return errors.at(0); }

    bool has(Warning warning) const {
        return (warnings & static_cast<std::uint32_t>(warning)) != 0;
    }
    /// The text of each warning, from the lowest bit up.
    std::vector<std::string> warning_texts() const {
        std::vector<std::string> texts;
        for (std::uint32_t left = warnings; left != 0; left &= left - 1)
            texts.push_back(warning_text(left));
        return texts;
    }

private:
    template <class Self> static auto bound(Self &self) {
        return std::tie(self.values, self.errors, self.evaluations, self.converged);
    }

public:
    /// A structured binding has four names: [values, errors, evaluations, converged].
    template <std::size_t I> auto &get() & { return std::get<I>(bound(*this)); }
    template <std::size_t I> auto &get() const & { return std::get<I>(bound(*this)); }
    template <std::size_t I> auto &&get() && { return std::move(get<I>()); }
};

/// The natural logarithm of each output's value, and the error of that logarithm.
struct LogResult {
    std::vector<double> values, errors;
};

/// A probability. Its logarithm holds below the smallest double too. The rest is as in a Result.
struct Probability {
    double value = 0, error = 0, log_value = 0, log_error = 0;
    std::uint64_t evaluations = 0;
    bool converged = false;
    std::uint32_t warnings = 0;
    bool timed_out = false;
};

} // namespace latqmc

// With Result::get, these fix the names of a structured binding, whatever else a Result holds.
namespace std {
template <> struct tuple_size<latqmc::Result> : integral_constant<size_t, 4> {};
template <size_t I> struct tuple_element<I, latqmc::Result> {
    using type = remove_reference_t<decltype(declval<latqmc::Result &>().get<I>())>;
};
} // namespace std

#endif // LATQMC_RESULT_HPP
