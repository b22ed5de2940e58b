// Statuses, choices and errors.
// Part of latqmc.hpp.  SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef LATQMC_CHOICES_HPP
#define LATQMC_CHOICES_HPP

#include "../latqmc.h"

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>

namespace latqmc {

enum class Status : std::int32_t {
    ok = LATQMC_OK,
    null_pointer = LATQMC_NULL_POINTER,
    invalid_argument = LATQMC_INVALID_ARGUMENT,
    buffer_too_small = LATQMC_BUFFER_TOO_SMALL,
    too_large = LATQMC_TOO_LARGE,
    out_of_memory = LATQMC_OUT_OF_MEMORY,
    io_error = LATQMC_IO_ERROR,
    parse_error = LATQMC_PARSE_ERROR,
    cancelled = LATQMC_CANCELLED,
    not_converged = LATQMC_NOT_CONVERGED,
    not_finite = LATQMC_NOT_FINITE,
    internal_error = LATQMC_INTERNAL_ERROR,
    timed_out = LATQMC_TIMED_OUT,
};

enum class Distribution : std::int32_t {
    uniform = LATQMC_UNIFORM,
    tent = LATQMC_TENT,
    normal = LATQMC_NORMAL,
    tent_normal = LATQMC_TENT_NORMAL,
};

enum class Order : std::int32_t {
    linear = LATQMC_LINEAR,
    radical_inverse = LATQMC_RADICAL_INVERSE,
};

enum class Layout : std::int32_t {
    point_major = LATQMC_POINT_MAJOR,
    coordinate_major = LATQMC_COORDINATE_MAJOR,
};

/// korobov_transform and sidi_transform give further values.
enum class Transform : std::int32_t {
    default_ = LATQMC_TRANSFORM_DEFAULT,
    none = LATQMC_TRANSFORM_NONE,
    tent = LATQMC_TRANSFORM_TENT,
    smooth = LATQMC_TRANSFORM_SMOOTH,
};

/// The settings of a one-call form, for an Integrator to start from.
enum class Preset : std::int32_t {
    integral = LATQMC_PRESET_INTEGRAL,
    probability = LATQMC_PRESET_PROBABILITY,
};

/// A reason to doubt a result, and its bit in Result::warnings.
enum class Warning : std::uint32_t { // By `make generated`.
    constant = LATQMC_WARN_CONSTANT,
    few_points = LATQMC_WARN_FEW_POINTS,
    growing = LATQMC_WARN_GROWING,
    jump = LATQMC_WARN_JUMP,
    boundary = LATQMC_WARN_BOUNDARY,
    oscillating = LATQMC_WARN_OSCILLATING,
    unreached = LATQMC_WARN_UNREACHED,
    changed = LATQMC_WARN_CHANGED,
    set_aside = LATQMC_WARN_SET_ASIDE,
};

/// How independent draws become correlated variables. The bridge is for Brownian paths only.
enum class Construction : std::int32_t {
    principal_components = LATQMC_PRINCIPAL_COMPONENTS,
    cholesky = LATQMC_CHOLESKY,
    bridge = LATQMC_BRIDGE,
};

inline constexpr std::size_t max_covariance_dim = LATQMC_MAX_COVARIANCE_DIM;

enum class Kernel : std::int32_t {
    gaussian = LATQMC_GAUSSIAN,
    arccos0 = LATQMC_ARCCOS0,
    arccos1 = LATQMC_ARCCOS1,
};

/// A failed call. what() names the cause.
class Error : public std::runtime_error {
public:
    Error(Status status, const std::string &message) : runtime_error(message), status_(status) {}
    Status status() const noexcept { return status_; }

private:
    Status status_;
};

} // namespace latqmc

#endif // LATQMC_CHOICES_HPP
