// latqmc for C++17, header-only.  SPDX-License-Identifier: MIT OR Apache-2.0
//
// latqmc.h is the reference: latqmc_lattice_points is Lattice::points, and so on. The comments here
// give only what differs.
//
// Failure    Every failure is a latqmc::Error, except std::bad_alloc for a returned container.
// Callbacks  They may throw, on any thread. The first exception ends the work, and is thrown again
//            on the calling thread once the library has returned.
// Objects    Lattice, Sphere and Features never change, and copies share one handle. Merit,
//            Sampler and Integrator can only be moved. get() lends the C handle.
// Points     They are the rows of a matrix. Indices start at 0.
// Gaussians  A covariance is dim * dim values, and a factor has a row for each variable. An empty
//            mean is 0, and an empty limit of a probability is infinite.

#ifndef LATQMC_HPP
#define LATQMC_HPP

#include "latqmc.h"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <initializer_list>
#include <iterator>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

namespace latqmc {

// ---- Choices and errors ----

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

/// A reason to doubt a result, and its bit in Result::warnings.
enum class Warning : std::uint32_t {
    constant = LATQMC_WARN_CONSTANT,
    few_points = LATQMC_WARN_FEW_POINTS,
    growing = LATQMC_WARN_GROWING,
    jump = LATQMC_WARN_JUMP,
    boundary = LATQMC_WARN_BOUNDARY,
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

// ---- Containers ----

namespace detail {
template <class Container, class T>
using IfHolds = std::enable_if_t<std::is_convertible_v<
    std::remove_pointer_t<decltype(std::data(std::declval<Container &>()))> (*)[], T (*)[]>>;
}

/// A view of contiguous values: a container, an array, {pointer, size}, or as an argument a list
/// in braces. It owns nothing.
template <class T> class Span {
public:
    Span() = default;
    Span(T *data, std::size_t size) : data_(data), size_(size) {}
    Span(std::initializer_list<std::remove_const_t<T>> list) : Span(list.begin(), list.size()) {}
    template <class Container, class = detail::IfHolds<Container, T>>
    Span(Container &&values) : Span(std::data(values), std::size(values)) {}

    T *data() const { return data_; }
    std::size_t size() const { return size_; }
    T *begin() const { return data_; }
    T *end() const { return data_ + size_; }
    T &operator[](std::size_t i) const { return data_[i]; }

private:
    T *data_ = nullptr;
    std::size_t size_ = 0;
};

/// A row-major matrix that owns its values. m[i] is a row; begin() and end() cover every value.
template <class T> class Matrix {
public:
    Matrix() = default;
    Matrix(std::size_t rows, std::size_t cols) : cols_(cols) {
        if (cols != 0 && rows > values_.max_size() / cols)
            throw Error(Status::too_large, std::to_string(rows) + " rows of " +
                                               std::to_string(cols) +
                                               " values cannot be addressed");
        values_.resize(rows * cols);
        rows_ = rows;
    }

    std::size_t rows() const { return cols_ == 0 || !values_.empty() ? rows_ : 0; }
    std::size_t cols() const { return cols_; }
    std::size_t size() const { return values_.size(); }
    T *data() { return values_.data(); }
    const T *data() const { return values_.data(); }
    T *begin() { return data(); }
    const T *begin() const { return data(); }
    T *end() { return data() + size(); }
    const T *end() const { return data() + size(); }
    Span<T> operator[](std::size_t i) { return {data() + i * cols_, cols_}; }
    Span<const T> operator[](std::size_t i) const { return {data() + i * cols_, cols_}; }

private:
    std::vector<T> values_;
    std::size_t rows_ = 0, cols_ = 0; // A move empties values_ alone, which rows() allows for.
};

/// A view of rows: a Matrix, {pointer, rows, cols}, or any other container as a single row.
template <class T> class MatrixView {
    using Owner = Matrix<std::remove_const_t<T>>;

public:
    MatrixView(T *data, std::size_t rows, std::size_t cols)
        : data_(data), rows_(rows), cols_(cols) {}
    template <class Container, class = detail::IfHolds<Container, T>>
    MatrixView(Container &&values) : MatrixView(std::data(values), 1, std::size(values)) {
        using Given = std::decay_t<Container>;
        if constexpr (std::is_same_v<Given, Owner> ||
                      std::is_same_v<Given, MatrixView<std::remove_const_t<T>>> ||
                      std::is_same_v<Given, MatrixView>) {
            rows_ = values.rows();
            cols_ = values.cols();
        }
    }

    std::size_t rows() const { return rows_; }
    std::size_t cols() const { return cols_; }
    std::size_t size() const { return rows_ * cols_; }
    T *data() const { return data_; }
    Span<T> operator[](std::size_t i) const { return {data_ + i * cols_, cols_}; }

private:
    T *data_;
    std::size_t rows_, cols_;
};

/// Gets the fraction of the work that is done, on the calling thread. Returns true to cancel.
using Progress = std::function<bool(double fraction)>;

// ---- The boundary with C ----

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

// ---- The library ----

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

// ---- Lattices ----

/// Options for searches, as in Search().set_seed(1).set_effort(20). The search checks them.
class Search {
public:
    Search &set_seed(std::uint64_t seed) {
        seed_ = seed;
        return *this;
    }
    Search &set_effort(std::uint32_t effort) {
        effort_ = effort;
        return *this;
    }
    Search &set_progress(Progress progress) {
        progress_ = std::move(progress);
        return *this;
    }

private:
    friend class Lattice;
    friend class Sphere;

    /// Calls a constructor whose last arguments are the options and the new handle.
    template <class Object, class Handle, class Function, class... Args>
    Object construct(Function function, Args... args) const {
        const std::unique_ptr<latqmc_search, detail::Deleter<latqmc_search_free>> search(
            detail::compute<latqmc_search *>(latqmc_search_new));
        detail::Callbacks callbacks(progress_);
        detail::check(latqmc_search_set_seed(search.get(), seed_));
        detail::check(latqmc_search_set_effort(search.get(), effort_));
        detail::check(latqmc_search_set_progress(search.get(), callbacks.progress(), &callbacks));
        Handle *handle = nullptr;
        const latqmc_status status = function(args..., search.get(), &handle);
        Object object(handle);
        callbacks.rethrow();
        detail::check(status);
        return object;
    }

    std::uint64_t seed_ = 0;
    std::uint32_t effort_ = LATQMC_DEFAULT_EFFORT;
    Progress progress_;
};

struct DistinctDistances {
    std::vector<double> distances;
    std::vector<std::uint64_t> multiplicities;
};

class Merit;

/// A rank-1 lattice. Wherever weights are taken, none mean 1, 1/4, 1/9, ...
class Lattice {
public:
    /// Takes ownership of a C handle.
    explicit Lattice(latqmc_lattice *handle) : handle_(handle, latqmc_lattice_free) {}
    const latqmc_lattice *get() const { return handle_.get(); }

    static Lattice subgroup(std::size_t dim, std::uint64_t n) {
        return make(latqmc_lattice_subgroup, dim, n);
    }
    static Lattice subgroup_padded(std::size_t dim, std::uint64_t at_least) {
        return make(latqmc_lattice_subgroup_padded, dim, at_least);
    }
    static Lattice from_vector(std::uint64_t n, Span<const std::uint64_t> z) {
        return make(latqmc_lattice_from_vector, z.size(), n, z.data());
    }
    static Lattice korobov(std::size_t dim, std::uint64_t n, std::uint64_t multiplier) {
        return make(latqmc_lattice_korobov, dim, n, multiplier);
    }
    static Lattice hua(std::size_t dim, std::uint64_t n) {
        return make(latqmc_lattice_hua, dim, n);
    }
    static Lattice builtin(std::size_t dim, std::uint64_t n) {
        return make(latqmc_lattice_builtin, dim, n);
    }
    static Lattice korobov_search(std::size_t dim, std::uint64_t n, double p,
                                  const Search &search = {}) {
        return search.construct<Lattice, latqmc_lattice>(latqmc_lattice_korobov_search, dim, n, p);
    }
    static Lattice coset_search(std::size_t dim, std::uint64_t n, double p,
                                const Search &search = {}) {
        return search.construct<Lattice, latqmc_lattice>(latqmc_lattice_coset_search, dim, n, p);
    }
    static Lattice cbc(std::size_t dim, std::uint64_t n, Span<const double> weights = {},
                       const Search &search = {}) {
        return search.construct<Lattice, latqmc_lattice>(latqmc_lattice_cbc, dim, n,
                                                         weights_of(weights, dim));
    }
    static Lattice cbc_embedded(std::size_t dim, std::uint64_t min_n, std::uint64_t n,
                                Span<const double> weights = {}, const Search &search = {}) {
        return search.construct<Lattice, latqmc_lattice>(latqmc_lattice_cbc_embedded, dim, min_n, n,
                                                         weights_of(weights, dim));
    }
    static Lattice cbc_merit(const Merit &merit, std::uint64_t min_n, std::uint64_t n,
                             const Search &search = {}) {
        return cbc_from(merit, min_n, n, nullptr, search);
    }
    static Lattice cbc_merit(const Merit &merit, std::uint64_t min_n, std::uint64_t n,
                             const Lattice &start, const Search &search = {}) {
        // The library would take a moved-from lattice for no start at all.
        if (!start.get()) throw Error(Status::null_pointer, "start has been moved from");
        return cbc_from(merit, min_n, n, start.get(), search);
    }
    static Lattice load(const std::string &path, std::size_t dim = 0, std::uint64_t n = 0) {
        return make(latqmc_lattice_load, detail::c_path(path), dim, n);
    }
    static Lattice load_memory(std::string_view text, std::size_t dim = 0, std::uint64_t n = 0) {
        return make(latqmc_lattice_load_memory, text.data(), text.size(), dim, n);
    }

    void save(const std::string &path) const {
        detail::check(latqmc_lattice_save(get(), detail::c_path(path)));
    }
    std::string save_memory() const {
        auto len = measure<std::size_t>(latqmc_lattice_save_memory, nullptr, std::size_t{0});
        std::string text(len, '\0');
        measure<std::size_t>(latqmc_lattice_save_memory, text.data(), len + 1);
        return text;
    }

    std::size_t dim() const { return latqmc_lattice_dim(get()); }
    std::uint64_t size() const { return latqmc_lattice_size(get()); }
    std::vector<std::uint64_t> vector() const {
        return detail::to_vector(
            detail::filled<std::uint64_t>(1, dim(), latqmc_lattice_vector, get()));
    }

    Matrix<double> points() const { return points(0, size()); }
    Matrix<double> points(std::uint64_t first, std::size_t count) const {
        return detail::filled<double>(count, dim(), latqmc_lattice_points, get(), first, count);
    }
    void points(std::uint64_t first, std::size_t count, Span<double> out) const {
        detail::check(latqmc_lattice_points(get(), first, count, out.data(), out.size()));
    }

    Matrix<double> shifted_points(Span<const double> shift) const {
        return shifted_points(shift, 0, size());
    }
    Matrix<double> shifted_points(Span<const double> shift, std::uint64_t first,
                                  std::size_t count) const {
        return detail::filled<double>(count, dim(), latqmc_lattice_shifted_points, get(),
                                      shift.data(), shift.size(), first, count);
    }
    void shifted_points(Span<const double> shift, std::uint64_t first, std::size_t count,
                        Span<double> out) const {
        detail::check(latqmc_lattice_shifted_points(get(), shift.data(), shift.size(), first, count,
                                                    out.data(), out.size()));
    }

    std::vector<double> distances(double p) const { return distances(p, 0, size()); }
    std::vector<double> distances(double p, std::uint64_t first, std::size_t count) const {
        return detail::to_vector(
            detail::filled<double>(1, count, latqmc_lattice_distances, get(), p, first, count));
    }
    void distances(double p, std::uint64_t first, std::size_t count, Span<double> out) const {
        detail::check(latqmc_lattice_distances(get(), p, first, count, out.data(), out.size()));
    }

    double distance(double p, std::uint64_t i, std::uint64_t j) const {
        return measure(latqmc_lattice_distance, p, i, j);
    }
    double min_distance(double p) const { return measure(latqmc_lattice_min_distance, p); }
    double packing_radius(double p) const { return measure(latqmc_lattice_packing_radius, p); }
    double covering_radius(double p, std::uint64_t probes, std::uint64_t seed = 0) const {
        return measure(latqmc_lattice_covering_radius, p, probes, seed);
    }
    double squared_error(Span<const double> weights = {}) const {
        return measure(latqmc_lattice_squared_error, weights_of(weights, weights.size()),
                       weights.size());
    }
    DistinctDistances distinct_distances(double p) const {
        const auto count = measure<std::size_t>(latqmc_lattice_distinct_distances, p, nullptr,
                                                nullptr, std::size_t{0});
        DistinctDistances found{std::vector<double>(count), std::vector<std::uint64_t>(count)};
        measure<std::size_t>(latqmc_lattice_distinct_distances, p, found.distances.data(),
                             found.multiplicities.data(), count);
        return found;
    }

private:
    template <class Function, class... Args> static Lattice make(Function function, Args... args) {
        return Lattice(detail::compute<latqmc_lattice *>(function, args...));
    }
    template <class T = double, class Function, class... Args>
    T measure(Function function, Args... args) const {
        return detail::compute<T>(function, get(), args...);
    }
    static Lattice cbc_from(const Merit &merit, std::uint64_t min_n, std::uint64_t n,
                            const latqmc_lattice *start, const Search &search);
    static const double *weights_of(Span<const double> weights, std::size_t dim) {
        if (weights.size() == 0) return nullptr;
        detail::check_length("weights", weights.size(), dim);
        return weights.data();
    }

    std::shared_ptr<latqmc_lattice> handle_;
};

// ---- Figures of merit ----

/// A squared worst-case error, for Lattice::cbc_merit to minimise. No weights mean 1, 1/4, 1/9, ...
class Merit {
public:
    explicit Merit(std::size_t dim, Span<const double> weights = {})
        : handle_(detail::compute<latqmc_merit *>(latqmc_merit_new, dim,
                                                  detail::or_null("weights", weights, dim))) {}
    const latqmc_merit *get() const { return handle_.get(); }

    std::size_t dim() const { return latqmc_merit_dim(get()); }

    /// No ratios give every order the weight 1 again.
    Merit &set_orders(Span<const double> ratios) {
        detail::check(latqmc_merit_set_orders(
            handle_.get(), ratios.size() ? ratios.data() : nullptr, ratios.size()));
        return *this;
    }
    Merit &set_smoothness(std::uint32_t alpha) {
        detail::check(latqmc_merit_set_smoothness(handle_.get(), alpha));
        return *this;
    }

    double evaluate(const Lattice &lattice) const {
        return detail::compute<double>(latqmc_merit_evaluate, get(), lattice.get());
    }

private:
    std::unique_ptr<latqmc_merit, detail::Deleter<latqmc_merit_free>> handle_;
};

inline Lattice Lattice::cbc_from(const Merit &merit, std::uint64_t min_n, std::uint64_t n,
                                 const latqmc_lattice *start, const Search &search) {
    return search.construct<Lattice, latqmc_lattice>(latqmc_lattice_cbc_merit, merit.get(), min_n,
                                                     n, start);
}

/// For the constructor of Merit, and for its set_orders.
struct MeritWeights {
    std::vector<double> weights, ratios;
};

inline MeritWeights weights_from_bounds(Span<const double> bounds, double factorial_power = 1,
                                        double lambda = 0.55) {
    const std::size_t dim = bounds.size();
    MeritWeights found{std::vector<double>(dim), std::vector<double>(dim)};
    detail::check(latqmc_weights_from_bounds(dim, bounds.data(), factorial_power, lambda,
                                             found.weights.data(), found.ratios.data(), dim));
    return found;
}

// ---- Samplers ----

/// A lattice with a shift, a distribution, an order and a layout. fill and gather give double or
/// float. A returned matrix follows the layout: coordinate-major has a row for each coordinate,
/// and a leading dimension is the number of columns.
class Sampler {
public:
    explicit Sampler(const Lattice &lattice, Distribution distribution = Distribution::uniform)
        : handle_(detail::compute<latqmc_sampler *>(latqmc_sampler_new, lattice.get(),
                                                    detail::code(distribution))) {}
    const latqmc_sampler *get() const { return handle_.get(); }

    std::size_t dim() const { return latqmc_sampler_dim(get()); }
    std::uint64_t size() const { return latqmc_sampler_size(get()); }

    Sampler &set_shift(Span<const double> shift) {
        return set(latqmc_sampler_set_shift, shift.data(), shift.size());
    }
    Sampler &set_random_shift(std::uint64_t seed, std::uint64_t replicate = 0) {
        return set(latqmc_sampler_set_random_shift, seed, replicate);
    }
    Sampler &set_box(Span<const double> lower, Span<const double> upper) {
        detail::check_length("upper", upper.size(), lower.size());
        return set(latqmc_sampler_set_box, lower.data(), upper.data(), lower.size());
    }
    Sampler &set_brownian(Span<const double> times) {
        return set(latqmc_sampler_set_brownian, times.data(), times.size());
    }
    Sampler &set_brownian_by(Span<const double> times, Construction construction) {
        return set(latqmc_sampler_set_brownian_by, times.data(), times.size(),
                   detail::code(construction));
    }
    Sampler &set_covariance(Span<const double> mean, Span<const double> covariance) {
        return set(latqmc_sampler_set_covariance, detail::or_null("mean", mean, dim()),
                   detail::square("covariance", covariance, dim()), dim());
    }
    Sampler &set_covariance_by(Span<const double> mean, Span<const double> covariance,
                               Construction construction) {
        return set(latqmc_sampler_set_covariance_by, detail::or_null("mean", mean, dim()),
                   detail::square("covariance", covariance, dim()), dim(),
                   detail::code(construction));
    }
    Sampler &set_factor(Span<const double> mean, MatrixView<const double> factor) {
        return set(latqmc_sampler_set_factor, detail::or_null("mean", mean, dim()),
                   detail::factor_of(factor, dim()), dim(), factor.cols());
    }
    Sampler &set_order(Order order) { return set(latqmc_sampler_set_order, detail::code(order)); }
    Sampler &set_layout(Layout layout, std::size_t leading = 0) {
        set(latqmc_sampler_set_layout, detail::code(layout), leading);
        layout_ = layout;
        leading_ = leading;
        return *this;
    }

    template <class T = double> Matrix<T> fill() const { return fill<T>(0, size()); }
    template <class T = double> Matrix<T> fill(std::uint64_t first, std::size_t count) const {
        return laid_out<T>(for_type<T>(latqmc_sampler_fill, latqmc_sampler_fill_f32), first, count);
    }
    void fill(std::uint64_t first, std::size_t count, Span<double> out) const {
        detail::check(latqmc_sampler_fill(get(), first, count, out.data(), out.size()));
    }
    void fill(std::uint64_t first, std::size_t count, Span<float> out) const {
        detail::check(latqmc_sampler_fill_f32(get(), first, count, out.data(), out.size()));
    }

    template <class T = double> Matrix<T> gather(Span<const std::uint64_t> indices) const {
        return laid_out<T>(for_type<T>(latqmc_sampler_gather, latqmc_sampler_gather_f32),
                           indices.data(), indices.size());
    }
    void gather(Span<const std::uint64_t> indices, Span<double> out) const {
        detail::check(
            latqmc_sampler_gather(get(), indices.data(), indices.size(), out.data(), out.size()));
    }
    void gather(Span<const std::uint64_t> indices, Span<float> out) const {
        detail::check(latqmc_sampler_gather_f32(get(), indices.data(), indices.size(), out.data(),
                                                out.size()));
    }

private:
    template <class Function, class... Args> Sampler &set(Function function, Args... args) {
        detail::check(function(handle_.get(), args...));
        return *this;
    }
    template <class T, class Double, class Float>
    static std::conditional_t<std::is_same_v<T, float>, Float, Double> for_type(Double wide,
                                                                                Float narrow) {
        static_assert(std::is_same_v<T, double> || std::is_same_v<T, float>,
                      "samples are double or float");
        return std::get<std::is_same_v<T, float> ? 1 : 0>(std::pair(wide, narrow));
    }
    template <class T, class Function, class Source>
    Matrix<T> laid_out(Function function, Source source, std::size_t count) const {
        std::size_t rows = count, cols = dim();
        if (layout_ == Layout::coordinate_major) std::swap(rows, cols);
        return detail::filled<T>(rows, leading_ ? leading_ : cols, function, get(), source, count);
    }

    std::unique_ptr<latqmc_sampler, detail::Deleter<latqmc_sampler_free>> handle_;
    Layout layout_ = Layout::point_major;
    std::size_t leading_ = 0;
};

// ---- Integration ----

namespace detail {
constexpr Transform of_order(std::int32_t family, int order) {
    if (order < 1 || order > 12)
        throw Error(Status::invalid_argument,
                    "order = " + std::to_string(order) + " is not from 1 to 12");
    return static_cast<Transform>(family + order);
}
} // namespace detail

/// The order is from 1 to 12.
constexpr Transform korobov_transform(int order) {
    return detail::of_order(LATQMC_TRANSFORM_KOROBOV, order);
}
constexpr Transform sidi_transform(int order) {
    return detail::of_order(LATQMC_TRANSFORM_SIDI, order);
}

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

/// An integrand is one of
///   double f(Span<const double> x)                        for one output,
///   void f(Span<const double> x, Span<double> values)     for any number,
///   batched(f)                                            for many points at a time,
///   with_weights(f)                                       for any of those with weights.
/// During a run, only its callbacks may use the integrator, and only through const.
class Integrator {
public:
    explicit Integrator(std::size_t dim, std::size_t outputs = 1)
        : handle_(detail::compute<latqmc_integrator *>(latqmc_integrator_new, dim, outputs)) {}
    latqmc_integrator *get() { return handle_.get(); }
    const latqmc_integrator *get() const { return handle_.get(); }

    /// Its result() is neither converged nor timed out until it has been resumed.
    static Integrator load(const std::string &path) {
        return make(latqmc_integrator_load, detail::c_path(path));
    }
    static Integrator load_memory(std::string_view bytes) {
        return make(latqmc_integrator_load_memory, bytes.data(), bytes.size());
    }
    void save(const std::string &path) const {
        detail::check(latqmc_integrator_save(get(), detail::c_path(path)));
    }
    std::string save_memory() const {
        const auto write = [this](char *out, std::size_t len) {
            return detail::compute<std::size_t>(latqmc_integrator_save_memory, get(), out, len);
        };
        std::string bytes(write(nullptr, 0), '\0');
        write(bytes.data(), bytes.size());
        return bytes;
    }

    std::size_t dim() const { return latqmc_integrator_dim(get()); }
    std::size_t outputs() const { return latqmc_integrator_outputs(get()); }

    Integrator &set_tolerance(double absolute, double relative) {
        return set(latqmc_integrator_set_tolerance, absolute, relative);
    }
    Integrator &set_budget(std::uint64_t max_evaluations) {
        return set(latqmc_integrator_set_budget, max_evaluations);
    }
    Integrator &set_min_evaluations(std::uint64_t min_evaluations) {
        return set(latqmc_integrator_set_min_evaluations, min_evaluations);
    }
    Integrator &set_probes(bool enabled) { return set(latqmc_integrator_set_probes, enabled); }
    Integrator &set_seed(std::uint64_t seed) { return set(latqmc_integrator_set_seed, seed); }
    Integrator &set_confidence(double confidence) {
        return set(latqmc_integrator_set_confidence, confidence);
    }
    Integrator &set_shifts(std::uint32_t shifts) {
        return set(latqmc_integrator_set_shifts, shifts);
    }
    Integrator &set_transform(Transform transform) {
        return set(latqmc_integrator_set_transform, detail::code(transform));
    }
    Integrator &set_cube() { return set(latqmc_integrator_set_cube); }
    Integrator &set_box(Span<const double> lower, Span<const double> upper) {
        detail::check_length("upper", upper.size(), lower.size());
        return set(latqmc_integrator_set_box, lower.data(), upper.data(), lower.size());
    }
    Integrator &set_gaussian() { return set(latqmc_integrator_set_gaussian); }
    Integrator &set_brownian(Span<const double> times) {
        return set(latqmc_integrator_set_brownian, times.data(), times.size());
    }
    Integrator &set_brownian_by(Span<const double> times, Construction construction) {
        return set(latqmc_integrator_set_brownian_by, times.data(), times.size(),
                   detail::code(construction));
    }
    Integrator &set_covariance(Span<const double> mean, Span<const double> covariance) {
        return set(latqmc_integrator_set_covariance, detail::or_null("mean", mean, dim()),
                   detail::square("covariance", covariance, dim()), dim());
    }
    Integrator &set_covariance_by(Span<const double> mean, Span<const double> covariance,
                                  Construction construction) {
        return set(latqmc_integrator_set_covariance_by, detail::or_null("mean", mean, dim()),
                   detail::square("covariance", covariance, dim()), dim(),
                   detail::code(construction));
    }
    Integrator &set_factor(Span<const double> mean, MatrixView<const double> factor) {
        return set(latqmc_integrator_set_factor, detail::or_null("mean", mean, dim()),
                   detail::factor_of(factor, dim()), dim(), factor.cols());
    }
    Integrator &set_lattice(const Lattice &lattice) {
        return set(latqmc_integrator_set_lattice, lattice.get());
    }
    Integrator &set_lattice(std::nullptr_t) { return set(latqmc_integrator_set_lattice, nullptr); }
    Integrator &set_workers(bool enabled) { return set(latqmc_integrator_set_workers, enabled); }
    Integrator &set_adaptive(bool enabled) { return set(latqmc_integrator_set_adaptive, enabled); }
    Integrator &set_keep_tuning(bool enabled) {
        return set(latqmc_integrator_set_keep_tuning, enabled);
    }
    /// For ask(points, weights). A run of with_weights(f) gets its weights without this.
    Integrator &set_point_weights(bool enabled) {
        set(latqmc_integrator_set_point_weights, enabled);
        weights_for_run_ = false;
        return *this;
    }
    /// Also true from a run of with_weights(f) until a run without them starts.
    bool has_point_weights() const { return latqmc_integrator_has_point_weights(get()) != 0; }
    Integrator &set_time_limit(double seconds) {
        return set(latqmc_integrator_set_time_limit, seconds);
    }
    Integrator &set_checkpoint(const std::string &path, double seconds) {
        return set(latqmc_integrator_set_checkpoint, detail::c_path(path), seconds);
    }
    Integrator &set_checkpoint(std::nullptr_t, double seconds = 0) {
        return set(latqmc_integrator_set_checkpoint, nullptr, seconds);
    }
    Integrator &set_progress(Progress progress) {
        progress_ = std::move(progress);
        return *this;
    }

    template <class F> Result run(F &&f) {
        weigh_new_run(detail::TakesWeights<std::remove_reference_t<F>>::value);
        return alone(latqmc_integrator_run, f);
    }
    template <class F>
    Result run_distributed(F &&f, std::uint32_t rank, std::uint32_t ranks, const Sum &sum) {
        weigh_new_run(detail::TakesWeights<std::remove_reference_t<F>>::value);
        return shared(latqmc_integrator_run_distributed, f, rank, ranks, sum);
    }

    /// Also goes on after an exception. Refuses with_weights(f) for a run that began without them.
    template <class F> Result resume(F &&f) {
        weigh_resumed_run(detail::TakesWeights<std::remove_reference_t<F>>::value);
        return alone(latqmc_integrator_resume, f);
    }
    template <class F>
    Result resume_distributed(F &&f, std::uint32_t rank, std::uint32_t ranks, const Sum &sum) {
        weigh_resumed_run(detail::TakesWeights<std::remove_reference_t<F>>::value);
        return shared(latqmc_integrator_resume_distributed, f, rank, ranks, sum);
    }

    Probability run_normal_probability(Span<const double> lower, Span<const double> upper,
                                       Span<const double> mean, Span<const double> covariance) {
        return probability(latqmc_integrator_run_normal_probability,
                           detail::or_null("lower", lower, dim()),
                           detail::or_null("upper", upper, dim()),
                           detail::or_null("mean", mean, dim()),
                           detail::square("covariance", covariance, dim()));
    }
    Probability run_student_probability(double freedom, Span<const double> lower,
                                        Span<const double> upper, Span<const double> location,
                                        Span<const double> scale) {
        return probability(latqmc_integrator_run_student_probability, freedom,
                           detail::or_null("lower", lower, dim()),
                           detail::or_null("upper", upper, dim()),
                           detail::or_null("location", location, dim()),
                           detail::square("scale", scale, dim()));
    }

    void start() {
        weigh_new_run(false);
        set(latqmc_integrator_start);
        converged_ = timed_out_ = false;
    }
    void resume_pull() {
        set(latqmc_integrator_resume_pull);
        converged_ = timed_out_ = false;
    }
    /// Writes as many points as fit and returns their number, which is 0 once the run has ended.
    std::size_t ask(Span<double> points) {
        return has_point_weights() ? ask_apart(points, SIZE_MAX) : ask_block(points);
    }
    /// Also writes each point's weight. It needs set_point_weights(true) before start().
    std::size_t ask(Span<double> points, Span<double> weights) {
        if (!has_point_weights())
            throw Error(Status::invalid_argument, "call set_point_weights(true) before start()");
        const std::size_t count = ask_apart(points, weights.size());
        std::copy_n(block_.data() + count * dim(), count, weights.data());
        return count;
    }
    void tell(Span<const double> values) {
        set(latqmc_integrator_tell, values.data(), values.size());
    }

    /// The last completed estimate, also after an exception.
    Result result() const {
        Result found{std::vector<double>(outputs()), std::vector<double>(outputs()),
                     latqmc_integrator_evaluations(get()), converged_,
                     latqmc_integrator_warnings(get()), timed_out_};
        detail::check(
            latqmc_integrator_result(get(), found.values.data(), found.errors.data(), outputs()));
        return found;
    }
    LogResult log_result() const {
        LogResult found{std::vector<double>(outputs()), std::vector<double>(outputs())};
        detail::check(latqmc_integrator_log_result(get(), found.values.data(), found.errors.data(),
                                                   outputs()));
        return found;
    }
    std::uint32_t shifts_used() const { return latqmc_integrator_shifts_used(get()); }
    /// Entry [s][k] is the estimate of output k under shift s.
    Matrix<double> shift_estimates() const {
        return detail::filled<double>(shifts_used(), outputs(), latqmc_integrator_shift_estimates,
                                      get());
    }

    std::uint64_t tuning_evaluations() const { return latqmc_integrator_tuning_evaluations(get()); }
    Transform transform_used() const {
        return static_cast<Transform>(latqmc_integrator_transform_used(get()));
    }
    std::vector<std::size_t> order_used() const {
        return detail::to_vector(
            detail::filled<std::size_t>(1, dim(), latqmc_integrator_order_used, get()));
    }
    /// The map of one axis, as `count` edges, at least 2.
    std::vector<double> map_used(std::size_t axis, std::size_t count) const {
        if (count < 2) throw Error(Status::invalid_argument, "a map has at least 2 edges");
        return detail::to_vector(
            detail::filled<double>(1, count, latqmc_integrator_map_used, get(), axis, count));
    }

private:
    using Handle = std::unique_ptr<latqmc_integrator, detail::Deleter<latqmc_integrator_free>>;

    explicit Integrator(Handle handle) : handle_(std::move(handle)) {}
    template <class Function, class... Args>
    static Integrator make(Function function, Args... args) {
        return Integrator(Handle(detail::compute<latqmc_integrator *>(function, args...)));
    }

    template <class Function, class... Args> Integrator &set(Function function, Args... args) {
        detail::check(function(get(), args...));
        return *this;
    }

    /// Throws for any failure but the end of the budget or the time.
    void note(latqmc_status status, bool ended) {
        if (status != LATQMC_NOT_CONVERGED && status != LATQMC_TIMED_OUT) detail::check(status);
        converged_ = ended && status == LATQMC_OK;
        timed_out_ = status == LATQMC_TIMED_OUT;
    }

    /// Switching the weights discards the library's run, so they stay on until the next one starts.
    void weigh_new_run(bool weighted) {
        if (weighted ? has_point_weights() : !weights_for_run_) return;
        set(latqmc_integrator_set_point_weights, weighted);
        weights_for_run_ = weighted;
    }
    void weigh_resumed_run(bool weighted) {
        if (!weighted || has_point_weights()) return;
        if (latqmc_integrator_evaluations(get()) != 0)
            throw Error(Status::invalid_argument,
                        "the latest run has no point weights; resume it without with_weights, or "
                        "start afresh with run");
        weigh_new_run(true);
    }

    std::size_t ask_block(Span<double> block) {
        std::size_t count = 0;
        const latqmc_status status =
            latqmc_integrator_ask(get(), block.data(), block.size(), &count);
        note(status, count == 0);
        return count;
    }

    /// Copies out up to `most` points, and leaves their weights after them in block_.
    std::size_t ask_apart(Span<double> points, std::size_t most) {
        const std::size_t room = dim() == 0 ? 0 : std::min(points.size() / dim(), most);
        block_.resize(std::max<std::size_t>(room * (dim() + 1), 1)); // Never a null pointer.
        const std::size_t count = ask_block({block_.data(), room * (dim() + 1)});
        std::copy_n(block_.data(), count * dim(), points.data());
        return count;
    }

    template <class Function, class F> Result alone(Function function, F &f) {
        return drive(f, Sum(), [&](latqmc_integrand integrand, latqmc_sum, void *user) {
            return function(get(), integrand, user);
        });
    }
    template <class Function, class F>
    Result shared(Function function, F &f, std::uint32_t rank, std::uint32_t ranks,
                  const Sum &sum) {
        return drive(f, sum, [&](latqmc_integrand integrand, latqmc_sum add_up, void *user) {
            return function(get(), integrand, user, rank, ranks, sum ? add_up : nullptr, user);
        });
    }

    template <class F, class Call> Result drive(F &f, const Sum &sum, Call call) {
        detail::Run<F> state{f, sum, detail::Callbacks(progress_)};
        return watch(state.callbacks, [&] { return call(state.integrand, state.add_up, &state); });
    }

    template <class Function, class... Args>
    Probability probability(Function function, Args... args) {
        weigh_new_run(false);
        detail::Callbacks callbacks(progress_);
        const Result found = watch(callbacks, [&] { return function(get(), args...); });
        const LogResult logs = log_result();
        return {found.value(),     found.error(),   logs.values[0], logs.errors[0],
                found.evaluations, found.converged, found.warnings, found.timed_out};
    }

    /// Makes a call that runs, with the progress callback in place.
    template <class Call> Result watch(detail::Callbacks &callbacks, Call call) {
        set(latqmc_integrator_set_progress, callbacks.progress(), &callbacks);
        converged_ = timed_out_ = false;
        const latqmc_status status = call();
        // The handle must not keep a pointer into the caller's frame.
        set(latqmc_integrator_set_progress, nullptr, nullptr);
        callbacks.rethrow();
        note(status, true);
        return result();
    }

    Handle handle_;
    Progress progress_;
    std::vector<double> block_;
    bool converged_ = false, timed_out_ = false;
    bool weights_for_run_ = false; ///< with_weights turned them on, and not set_point_weights.
};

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

// ---- Probabilities ----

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

// ---- The sphere ----

/// 2n evenly spread unit vectors.
class Sphere {
public:
    /// Takes ownership of a C handle.
    explicit Sphere(latqmc_sphere *handle) : handle_(handle, latqmc_sphere_free) {}
    const latqmc_sphere *get() const { return handle_.get(); }

    static std::uint64_t subgroup_size(std::size_t dim, std::uint64_t at_least) {
        return detail::compute<std::uint64_t>(latqmc_sphere_subgroup_size, dim, at_least);
    }
    static Sphere subgroup(std::size_t dim, std::uint64_t n) {
        return Sphere(detail::compute<latqmc_sphere *>(latqmc_sphere_subgroup, dim, n));
    }
    static Sphere search(std::size_t dim, std::uint64_t n, const Search &options = {}) {
        return options.construct<Sphere, latqmc_sphere>(latqmc_sphere_search, dim, n);
    }

    std::size_t dim() const { return latqmc_sphere_dim(get()); }
    std::uint64_t size() const { return latqmc_sphere_size(get()); }
    std::vector<std::uint64_t> index_set() const {
        return detail::to_vector(
            detail::filled<std::uint64_t>(1, dim() / 2, latqmc_sphere_index_set, get()));
    }
    double coherence() const { return detail::compute<double>(latqmc_sphere_coherence, get()); }
    double coherence_bound() const {
        return detail::compute<double>(latqmc_sphere_coherence_bound, get());
    }

    Matrix<double> points() const { return points(0, size()); }
    Matrix<double> points(std::uint64_t first, std::size_t count) const {
        return detail::filled<double>(count, dim(), latqmc_sphere_points, get(), first, count);
    }
    void points(std::uint64_t first, std::size_t count, Span<double> out) const {
        detail::check(latqmc_sphere_points(get(), first, count, out.data(), out.size()));
    }

    Matrix<double> project(MatrixView<const double> x) const {
        project({nullptr, 0, 0}, {}); // Refuses a sphere past the limit before rows are allocated.
        return detail::filled<double>(x.rows(), size(), latqmc_sphere_project, get(),
                                      detail::rows_of(x, dim()), x.rows());
    }
    void project(MatrixView<const double> x, Span<double> out) const {
        detail::check(latqmc_sphere_project(get(), detail::rows_of(x, dim()), x.rows(), out.data(),
                                            out.size()));
    }

    Matrix<double> combine(MatrixView<const double> y) const {
        return detail::filled<double>(y.rows(), dim(), latqmc_sphere_combine, get(),
                                      detail::rows_of(y, size()), y.rows());
    }
    void combine(MatrixView<const double> y, Span<double> out) const {
        detail::check(latqmc_sphere_combine(get(), detail::rows_of(y, size()), y.rows(), out.data(),
                                            out.size()));
    }

private:
    std::shared_ptr<latqmc_sphere> handle_;
};

// ---- Kernel features ----

/// A map from rows of dim() values to rows of len() features, in double or float.
class Features {
public:
    /// Takes ownership of a C handle.
    explicit Features(latqmc_features *handle) : handle_(handle, latqmc_features_free) {}
    const latqmc_features *get() const { return handle_.get(); }

    Features(Kernel kernel, std::size_t dim, std::size_t max_features, double bandwidth = 1,
             std::uint64_t seed = 0)
        : Features(detail::compute<latqmc_features *>(latqmc_features_new, detail::code(kernel),
                                                      dim, max_features, bandwidth, seed)) {}
    static Features from_lattice(Kernel kernel, const Lattice &lattice, double bandwidth = 1,
                                 std::uint64_t seed = 0) {
        return Features(detail::compute<latqmc_features *>(
            latqmc_features_from_lattice, detail::code(kernel), lattice.get(), bandwidth, seed));
    }

    std::size_t dim() const { return latqmc_features_dim(get()); }
    std::size_t len() const { return latqmc_features_len(get()); }

    Matrix<double> transform(MatrixView<const double> x) const {
        return detail::filled<double>(x.rows(), len(), latqmc_features_transform, get(),
                                      detail::rows_of(x, dim()), x.rows());
    }
    Matrix<float> transform(MatrixView<const float> x) const {
        return detail::filled<float>(x.rows(), len(), latqmc_features_transform_f32, get(),
                                     detail::rows_of(x, dim()), x.rows());
    }
    void transform(MatrixView<const double> x, Span<double> out) const {
        detail::check(latqmc_features_transform(get(), detail::rows_of(x, dim()), x.rows(),
                                                out.data(), out.size()));
    }
    void transform(MatrixView<const float> x, Span<float> out) const {
        detail::check(latqmc_features_transform_f32(get(), detail::rows_of(x, dim()), x.rows(),
                                                    out.data(), out.size()));
    }

private:
    std::shared_ptr<latqmc_features> handle_;
};

/// Entry [i][k] is the exact kernel of row i of x and row k of y.
inline Matrix<double> kernel_matrix(Kernel kernel, MatrixView<const double> x,
                                    MatrixView<const double> y, double bandwidth = 1) {
    return detail::filled<double>(x.rows(), y.rows(), latqmc_kernel_matrix, detail::code(kernel),
                                  x.cols(), bandwidth, x.data(), x.rows(),
                                  detail::rows_of(y, x.cols()), y.rows());
}
inline void kernel_matrix(Kernel kernel, MatrixView<const double> x, MatrixView<const double> y,
                          double bandwidth, Span<double> out) {
    detail::check(latqmc_kernel_matrix(detail::code(kernel), x.cols(), bandwidth, x.data(),
                                       x.rows(), detail::rows_of(y, x.cols()), y.rows(), out.data(),
                                       out.size()));
}

} // namespace latqmc

// With Result::get, these fix the names of a structured binding, whatever else a Result holds.
namespace std {
template <> struct tuple_size<latqmc::Result> : integral_constant<size_t, 4> {};
template <size_t I> struct tuple_element<I, latqmc::Result> {
    using type = remove_reference_t<decltype(declval<latqmc::Result &>().get<I>())>;
};
} // namespace std

#endif // LATQMC_HPP
