// Samplers.
// Part of latqmc.hpp.  SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef LATQMC_SAMPLER_HPP
#define LATQMC_SAMPLER_HPP

#include "lattice.hpp"

#include <cstddef>
#include <cstdint>
#include <memory>
#include <type_traits>
#include <utility>

namespace latqmc {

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

} // namespace latqmc

#endif // LATQMC_SAMPLER_HPP
