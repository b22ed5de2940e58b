// Views and matrices.
// Part of latqmc.hpp.  SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef LATQMC_CONTAINERS_HPP
#define LATQMC_CONTAINERS_HPP

#include "choices.hpp"

#include <cstddef>
#include <initializer_list>
#include <iterator>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace latqmc {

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

} // namespace latqmc

#endif // LATQMC_CONTAINERS_HPP
