// What the options of the one-call forms share.
// Part of latqmc.hpp.  SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef LATQMC_OPTIONS_HPP
#define LATQMC_OPTIONS_HPP

#include "integrator.hpp"

#include <cstddef>
#include <functional>
#include <map>
#include <string>
#include <utility>
#include <vector>

namespace latqmc::detail {

/// Keeps the latest call of each setter, to make it on a preset. It has no defaults of its own.
template <class Self, template <class> class Setters> class Options : public Setters<Self> {
public:
    Self &set_tolerance(double absolute, double relative) {
        return keep("tolerance", &Integrator::set_tolerance, absolute, relative);
    }
    Self &set_checkpoint(const std::string &path, double seconds = 600) {
        return keep("checkpoint", [path, seconds](Integrator &integrator) {
            integrator.set_checkpoint(path, seconds);
        });
    }
    Self &set_progress(Progress progress) {
        return keep("progress", &Integrator::set_progress, std::move(progress));
    }

protected:
    static std::vector<double> copy(Span<const double> values) {
        return std::vector<double>(values.begin(), values.end());
    }
    template <class Setter, class... Args>
    Self &keep(const char *name, Setter setter, Args... args) {
        calls_[name] = [setter, args...](Integrator &to) { std::invoke(setter, to, args...); };
        return static_cast<Self &>(*this);
    }
    Integrator integrator(std::size_t dim, std::size_t outputs, Preset preset) const {
        Integrator made(dim, outputs, preset);
        for (const auto &call : calls_) call.second(made);
        return made;
    }

private:
    friend class RunSetters<Self>;

    template <class Function, class Value>
    Self &put(const char *name, Function function, Value value) {
        return keep(name, [function, value](Integrator &to) { check(function(to.get(), value)); });
    }

    std::map<std::string, std::function<void(Integrator &)>> calls_;
};

} // namespace latqmc::detail

#endif // LATQMC_OPTIONS_HPP
