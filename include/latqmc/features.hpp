// Kernel features and exact kernels.
// Part of latqmc.hpp.  SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef LATQMC_FEATURES_HPP
#define LATQMC_FEATURES_HPP

#include "lattice.hpp"

#include <cstddef>
#include <cstdint>
#include <memory>

namespace latqmc {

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

#endif // LATQMC_FEATURES_HPP
