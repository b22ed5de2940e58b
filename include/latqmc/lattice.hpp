// Lattices, and the figures of merit that they are made for.
// Part of latqmc.hpp.  SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef LATQMC_LATTICE_HPP
#define LATQMC_LATTICE_HPP

#include "search.hpp"

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace latqmc {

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
    static Lattice tailored(std::size_t dim, std::uint64_t n) {
        return make(latqmc_lattice_tailored, dim, n);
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
    double spectral() const {
        double length = 0;
        detail::check(latqmc_lattice_spectral(get(), &length, nullptr, 0));
        return length;
    }
    std::vector<std::int64_t> shortest_dual_vector() const {
        double length = 0;
        std::vector<std::int64_t> h(dim());
        detail::check(latqmc_lattice_spectral(get(), &length, h.data(), h.size()));
        return h;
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

} // namespace latqmc

#endif // LATQMC_LATTICE_HPP
