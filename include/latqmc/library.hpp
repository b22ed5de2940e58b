// Functions that need no handle.
// Part of latqmc.hpp.  SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef LATQMC_LIBRARY_HPP
#define LATQMC_LIBRARY_HPP

#include "boundary.hpp"

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace latqmc {

inline std::string version() { return latqmc_version(); }
inline std::string simd_level() { return latqmc_simd_level(); }
inline std::uint32_t threads() { return latqmc_threads(); }
inline void set_threads(std::uint32_t count) { detail::check(latqmc_set_threads(count)); }

inline std::vector<double> random_shift(std::uint64_t seed, std::uint64_t replicate,
                                        std::size_t dim) {
    // The library refuses a larger dimension before it writes.
    std::vector<double> shift(dim <= LATQMC_MAX_DIM ? dim : 0);
    detail::check(latqmc_random_shift(seed, replicate, shift.data(), dim));
    return shift;
}

inline std::uint64_t next_prime(std::uint64_t at_least) {
    return detail::compute<std::uint64_t>(latqmc_next_prime, at_least);
}

inline std::uint64_t subgroup_size(std::size_t dim, std::uint64_t at_least) {
    return detail::compute<std::uint64_t>(latqmc_subgroup_size, dim, at_least);
}

struct Bounds {
    double lower, upper;
};

inline Bounds distance_bounds(std::size_t dim, std::uint64_t n, double p) {
    Bounds bounds{};
    detail::check(latqmc_distance_bounds(dim, n, p, &bounds.lower, &bounds.upper));
    return bounds;
}

} // namespace latqmc

#endif // LATQMC_LIBRARY_HPP
