// Options for the searches of lattices and spheres.
// Part of latqmc.hpp.  SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef LATQMC_SEARCH_HPP
#define LATQMC_SEARCH_HPP

#include "boundary.hpp"

#include <cstdint>
#include <memory>
#include <utility>

namespace latqmc {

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

} // namespace latqmc

#endif // LATQMC_SEARCH_HPP
