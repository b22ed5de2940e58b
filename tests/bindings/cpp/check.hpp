// A test is a function that registers itself; a failed check throws.
#pragma once

#include <latqmc.hpp>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

inline std::map<std::string, void (*)()> tests;
inline const double pi = std::acos(-1.0);

#define TEST(name)                                                                                 \
    static void name();                                                                            \
    static const bool name##_registered = tests.emplace(#name, name).second;                       \
    static void name()

#define CHECK(...) require((__VA_ARGS__), __LINE__, #__VA_ARGS__)

/// The expression throws a latqmc::Error with this status, whose message contains `words`.
#define REFUSED(status, words, ...)                                                                \
    refused(latqmc::Status::status, words, __LINE__, [&] { (void)(__VA_ARGS__); })

inline void require(bool holds, int line, const std::string &what) {
    if (!holds) throw std::logic_error("line " + std::to_string(line) + ": " + what);
}

inline void refused(latqmc::Status status, const char *words, int line,
                    const std::function<void()> &body) {
    try {
        body();
    } catch (const latqmc::Error &error) {
        const std::string message = error.what();
        return require(error.status() == status && message.find(words) != std::string::npos, line,
                       "status " + std::to_string(int(error.status())) + ", " + message);
    }
    require(false, line, "nothing was thrown");
}

inline bool near(double a, double b, double tolerance = 1e-12) {
    return std::abs(a - b) <= tolerance;
}

template <class A, class B> bool same(const A &a, const B &b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end());
}

template <class A, class B> double dot(const A &a, const B &b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}
