// Points on the sphere.
// Part of latqmc.hpp.  SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef LATQMC_SPHERE_HPP
#define LATQMC_SPHERE_HPP

#include "search.hpp"

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

namespace latqmc {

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

} // namespace latqmc

#endif // LATQMC_SPHERE_HPP
