// The integrator and its transforms.
// Part of latqmc.hpp.  SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef LATQMC_INTEGRATOR_HPP
#define LATQMC_INTEGRATOR_HPP

#include "integrand.hpp"
#include "lattice.hpp"
#include "result.hpp"
#include "settings.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace latqmc {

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

/// An integrand is one of
///   double f(Span<const double> x)                        for one output,
///   void f(Span<const double> x, Span<double> values)     for any number,
///   batched(f)                                            for many points at a time,
///   with_weights(f)                                       for any of those with weights.
/// During a run, only its callbacks may use the integrator, and only through const.
/// The setters of one value, such as set_budget, are in settings.hpp.
class Integrator : public detail::IntegralSetters<Integrator> {
public:
    explicit Integrator(std::size_t dim, std::size_t outputs = 1)
        : handle_(detail::compute<latqmc_integrator *>(latqmc_integrator_new, dim, outputs)) {}
    /// One that starts from the settings of a one-call form.
    Integrator(std::size_t dim, std::size_t outputs, Preset preset)
        : handle_(detail::compute<latqmc_integrator *>(latqmc_integrator_new_preset, dim, outputs,
                                                       detail::code(preset))) {}
    latqmc_integrator *get() { return handle_.get(); }
    const latqmc_integrator *get() const { return handle_.get(); }

    /// Its result() is the saved one, except that it is never timed out.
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
    /// For ask(points, weights). A run of with_weights(f) gets its weights without this.
    Integrator &set_point_weights(bool enabled) {
        IntegralSetters::set_point_weights(enabled);
        weights_for_run_ = false;
        return *this;
    }
    /// Also true from a run of with_weights(f) until a run without them starts.
    bool has_point_weights() const { return latqmc_integrator_has_point_weights(get()) != 0; }
    /// A run goes on from the file if that holds the same run, unfinished.
    Integrator &set_checkpoint(const std::string &path, double seconds = 600) {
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

    /// A probability is run, resumed and shared by the forms below, which take no integrand.
    Integrator &set_normal_probability(Span<const double> lower, Span<const double> upper,
                                       Span<const double> mean, Span<const double> covariance) {
        weigh_new_run(false);
        return set(latqmc_integrator_set_normal_probability, detail::or_null("lower", lower, dim()),
                   detail::or_null("upper", upper, dim()), detail::or_null("mean", mean, dim()),
                   detail::square("covariance", covariance, dim()));
    }
    Integrator &set_student_probability(double freedom, Span<const double> lower,
                                        Span<const double> upper, Span<const double> location,
                                        Span<const double> scale) {
        weigh_new_run(false);
        return set(latqmc_integrator_set_student_probability, freedom,
                   detail::or_null("lower", lower, dim()), detail::or_null("upper", upper, dim()),
                   detail::or_null("location", location, dim()),
                   detail::square("scale", scale, dim()));
    }
    Probability run() { return probability(latqmc_integrator_run, nullptr, nullptr); }
    Probability resume() { return probability(latqmc_integrator_resume, nullptr, nullptr); }
    Probability run_distributed(std::uint32_t rank, std::uint32_t ranks, const Sum &sum) {
        return shared_probability(latqmc_integrator_run_distributed, rank, ranks, sum);
    }
    Probability resume_distributed(std::uint32_t rank, std::uint32_t ranks, const Sum &sum) {
        return shared_probability(latqmc_integrator_resume_distributed, rank, ranks, sum);
    }

    /// These set a probability and run it.
    Probability run_normal_probability(Span<const double> lower, Span<const double> upper,
                                       Span<const double> mean, Span<const double> covariance) {
        weigh_new_run(false);
        return probability(latqmc_integrator_run_normal_probability,
                           detail::or_null("lower", lower, dim()),
                           detail::or_null("upper", upper, dim()),
                           detail::or_null("mean", mean, dim()),
                           detail::square("covariance", covariance, dim()));
    }
    Probability run_student_probability(double freedom, Span<const double> lower,
                                        Span<const double> upper, Span<const double> location,
                                        Span<const double> scale) {
        weigh_new_run(false);
        return probability(latqmc_integrator_run_student_probability, freedom,
                           detail::or_null("lower", lower, dim()),
                           detail::or_null("upper", upper, dim()),
                           detail::or_null("location", location, dim()),
                           detail::square("scale", scale, dim()));
    }

    void start() {
        weigh_new_run(false);
        set(latqmc_integrator_start);
        timed_out_ = false;
    }
    void resume_pull() {
        set(latqmc_integrator_resume_pull);
        timed_out_ = false;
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
    /// Leaves a run of ask and tell early, as on an exception, and writes its checkpoint.
    void stop() { set(latqmc_integrator_stop); }

    /// The last completed estimate, also after an exception.
    Result result() const {
        Result found{std::vector<double>(outputs()), std::vector<double>(outputs()),
                     latqmc_integrator_evaluations(get()), latqmc_integrator_converged(get()) != 0,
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
    friend class detail::RunSetters<Integrator>;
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
    template <class Function, class Value>
    Integrator &put(const char *, Function function, Value value) {
        return set(function, value);
    }

    /// Throws for any failure but the end of the budget or the time.
    void note(latqmc_status status) {
        if (status != LATQMC_NOT_CONVERGED && status != LATQMC_TIMED_OUT) detail::check(status);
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
        note(status);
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
        detail::Callbacks callbacks(progress_);
        return with_logarithm(watch(callbacks, [&] { return function(get(), args...); }));
    }
    template <class Function>
    Probability shared_probability(Function function, std::uint32_t rank, std::uint32_t ranks,
                                   const Sum &sum) {
        const std::nullptr_t no_integrand = nullptr;
        detail::Run<const std::nullptr_t> state{no_integrand, sum, detail::Callbacks(progress_)};
        return with_logarithm(watch(state.callbacks, [&] {
            return function(get(), nullptr, nullptr, rank, ranks, sum ? state.add_up : nullptr,
                            &state);
        }));
    }
    Probability with_logarithm(const Result &found) const {
        const LogResult logs = log_result();
        return {found.value(),     found.error(),   logs.values[0], logs.errors[0],
                found.evaluations, found.converged, found.warnings, found.timed_out};
    }

    /// Makes a call that runs, with the progress callback in place.
    template <class Call> Result watch(detail::Callbacks &callbacks, Call call) {
        set(latqmc_integrator_set_progress, callbacks.progress(), &callbacks);
        timed_out_ = false;
        const latqmc_status status = call();
        // The handle must not keep a pointer into the caller's frame.
        set(latqmc_integrator_set_progress, nullptr, nullptr);
        callbacks.rethrow();
        note(status);
        return result();
    }

    Handle handle_;
    Progress progress_;
    std::vector<double> block_;
    bool timed_out_ = false;
    bool weights_for_run_ = false; ///< with_weights turned them on, and not set_point_weights.
};

} // namespace latqmc

#endif // LATQMC_INTEGRATOR_HPP
