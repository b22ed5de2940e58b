// The boundary with C: statuses, buffers and callbacks.
// Part of latqmc.hpp.  SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef LATQMC_BOUNDARY_HPP
#define LATQMC_BOUNDARY_HPP

#include "containers.hpp"

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <string>
#include <utility>
#include <vector>

namespace latqmc {

/// Gets the fraction of the work that is done, on the calling thread. Returns true to cancel.
using Progress = std::function<bool(double fraction)>;

namespace detail {

inline void check(latqmc_status status) {
    if (status != LATQMC_OK) throw Error(static_cast<Status>(status), latqmc_last_error());
}

inline void check_length(const char *name, std::size_t given, std::size_t needed) {
    if (given != needed)
        throw Error(Status::invalid_argument, std::string(name) + " has " + std::to_string(given) +
                                                  " values, but needs " + std::to_string(needed));
}

/// Calls a function whose last argument receives its result.
template <class T, class Function, class... Args> T compute(Function function, Args... args) {
    T out{};
    check(function(args..., &out));
    return out;
}

/// Calls a function whose last arguments are a buffer and its length. A first call with no room
/// has the library check the request, so that one it refuses allocates nothing.
template <class T, class Function, class... Args>
Matrix<T> filled(std::size_t rows, std::size_t cols, Function function, Args... args) {
    T unused{};
    const latqmc_status status = function(args..., &unused, std::size_t{0});
    if (status != LATQMC_BUFFER_TOO_SMALL) check(status);
    Matrix<T> out(rows, cols);
    check(function(args..., out.data(), out.size()));
    return out;
}

template <class T> std::vector<T> to_vector(const Matrix<T> &values) {
    return std::vector<T>(values.begin(), values.end());
}

template <class T> const T *rows_of(MatrixView<const T> x, std::size_t cols) {
    if (x.rows() != 0) check_length("each row", x.cols(), cols);
    return x.data();
}

/// Null for no values, which the library takes as its default.
inline const double *or_null(const char *name, Span<const double> values, std::size_t dim) {
    if (values.size() == 0) return nullptr;
    check_length(name, values.size(), dim);
    return values.data();
}

inline const double *square(const char *name, Span<const double> values, std::size_t dim) {
    check_length(name, values.size(), dim * dim);
    return values.data();
}

inline const double *factor_of(MatrixView<const double> factor, std::size_t dim) {
    check_length("each column of the factor", factor.rows(), dim);
    return factor.data();
}

inline const char *c_path(const std::string &path) {
    if (path.find('\0') != std::string::npos)
        throw Error(Status::invalid_argument, "the path contains a zero byte");
    return path.c_str();
}

template <class Choice> std::int32_t code(Choice choice) {
    return static_cast<std::int32_t>(choice);
}

template <auto release> struct Deleter {
    template <class T> void operator()(T *handle) const { release(handle); }
};

/// The callbacks of one library call. Holds their first exception until that call has returned.
class Callbacks {
public:
    explicit Callbacks(Progress progress) : progress_(std::move(progress)) {}

    template <class Body> std::int32_t guard(Body body) noexcept {
        try {
            return body();
        } catch (...) {
            if (!failed_.exchange(true)) exception_ = std::current_exception();
            return 1;
        }
    }

    /// The C callback, whose `user` is this object.
    latqmc_progress progress() const {
        if (!progress_) return nullptr;
        return [](double fraction, void *user) {
            Callbacks &self = *static_cast<Callbacks *>(user);
            return self.guard([&] { return self.progress_(fraction) ? 1 : 0; });
        };
    }

    void rethrow() const {
        if (exception_) std::rethrow_exception(exception_);
    }

private:
    Progress progress_;
    std::atomic<bool> failed_{false};
    std::exception_ptr exception_;
};

} // namespace detail

} // namespace latqmc

#endif // LATQMC_BOUNDARY_HPP
