// Runs that stop and go on, and saved integrators.
#include "check.hpp"

#include <cstdio>

using namespace latqmc;

static double smooth(Span<const double> x) { return std::exp(x[0] + x[1] * x[2]); }
static double never(Span<const double>) { throw std::logic_error("a point was evaluated"); }

static Integrator problem() { return std::move(Integrator(3).set_tolerance(0, 1e-6)); }

static bool is_uninterrupted(const Result &found) {
    static const Result expected = problem().run(smooth);
    return found.converged && !found.timed_out && found.values == expected.values &&
           found.errors == expected.errors && found.evaluations == expected.evaluations;
}

TEST(a_time_limit_differs_from_a_spent_budget) {
    Integrator integrator = problem();
    const Result spent = integrator.set_budget(5000).run(smooth);
    CHECK(!spent.converged && !spent.timed_out);
    const Result late = integrator.set_budget(1 << 26).set_time_limit(0).resume(smooth);
    CHECK(!late.converged && late.timed_out && near(late.value(), spent.value(), 1e-2));
    const Result later = integrator.resume_distributed(smooth, 0, 1, [](Span<double>) {});
    CHECK(later.timed_out && later.evaluations > late.evaluations && integrator.result().timed_out);
    CHECK(is_uninterrupted(integrator.set_time_limit(INFINITY).resume(smooth)));
    REFUSED(invalid_argument, "seconds", integrator.set_time_limit(-1));
}

TEST(a_run_goes_on_after_an_exception) {
    Integrator integrator = problem();
    std::uint64_t calls = 0;
    const auto tiring = [&](auto x) {
        if (++calls == 5000) throw Error(Status::ok, "mine");
        return smooth(x);
    };
    REFUSED(ok, "mine", integrator.run(tiring));
    const Result found = integrator.resume(tiring);
    CHECK(calls <= found.evaluations + 256 && found.values == problem().run(smooth).values);
}

TEST(weights_outlast_a_stop_and_a_load) {
    double sum = 0, counted = 0;
    const auto tally = with_weights([&](auto x, double weight) {
        sum += weight * smooth(x);
        counted += weight != 0;
        return smooth(x);
    });
    Integrator first = problem();
    CHECK(first.set_time_limit(0).resume(tally).timed_out && first.resume(tally).timed_out);

    Integrator second = Integrator::load_memory(first.save_memory());
    CHECK(second.has_point_weights() && second.dim() == 3);
    second.set_time_limit(0).resume_pull();
    Matrix<double> points(256, 3);
    std::vector<double> weights(256), values(256);
    while (const std::size_t count = second.ask(points, weights)) {
        for (std::size_t i = 0; i < count; ++i) values[i] = tally.f(points[i], weights[i]);
        second.tell({values.data(), count});
    }
    CHECK(second.result().timed_out && !second.result().converged);

    const Result found = second.set_time_limit(INFINITY).resume(tally);
    CHECK(is_uninterrupted(found) && near(sum / counted, found.value(), 1e-9));
    CHECK(counted <= double(found.evaluations)); // No resumption started afresh.
    CHECK(is_uninterrupted(first.set_time_limit(INFINITY).resume(smooth)));
}

TEST(weights_do_not_discard_a_run_without_them) {
    Integrator integrator = problem();
    integrator.run(smooth);
    REFUSED(invalid_argument, "no point weights",
            integrator.resume(with_weights([](auto x, double) { return smooth(x); })));
    CHECK(is_uninterrupted(integrator.resume(never)));
}

TEST(state_files) {
    const std::string path = "state.latqmc";
    std::remove(path.c_str());
    REFUSED(io_error, "state.latqmc", Integrator::load(path));
    Integrator integrator = problem();
    REFUSED(io_error, "missing", integrator.set_checkpoint("missing/state", 60).run(smooth));
    integrator.set_checkpoint(path, 60).run(smooth);
    CHECK(is_uninterrupted(Integrator::load(path).result()));
    CHECK(is_uninterrupted(Integrator::load(path).resume(smooth)));

    const std::string bytes = integrator.save_memory();
    integrator.set_checkpoint(nullptr).set_seed(1).run(smooth);
    CHECK(Integrator::load(path).save_memory() == bytes);
    integrator.save(path);
    CHECK(Integrator::load(path).result().values == integrator.result().values);
    REFUSED(parse_error, "cut short", Integrator::load_memory(bytes.substr(0, 99)));
    REFUSED(parse_error, "empty", Integrator::load_memory({}));
    REFUSED(invalid_argument, "zero byte", integrator.set_checkpoint(std::string(1, '\0'), 1));
}

static const std::string job = "job.latqmc";

/// Leaves an unfinished run in `job`, and returns how many evaluations it holds.
static std::uint64_t interrupt_job() {
    std::remove(job.c_str());
    std::uint64_t calls = 0;
    const auto tiring = [&](auto x) {
        if (++calls == 3000) throw Error(Status::ok, "mine");
        return smooth(x);
    };
    REFUSED(ok, "mine", integrate(tiring, 3, IntegrateOptions().set_checkpoint(job)));
    const Result saved = Integrator::load(job).result();
    CHECK(!saved.converged && saved.evaluations > 2000);
    return saved.evaluations;
}

TEST(the_same_call_goes_on_from_its_checkpoint) {
    const std::uint64_t saved = interrupt_job();
    std::uint64_t calls = 0;
    const auto counting = [&](auto x) { return ++calls, smooth(x); };
    const Result found = integrate(counting, 3, IntegrateOptions().set_checkpoint(job));
    CHECK(found.converged && found.warnings == 0 && found.values == integrate(smooth, 3).values);
    CHECK(calls <= found.evaluations - saved + 256 + 24); // The block in flight, and the check.
}

TEST(a_changed_integrand_is_noticed) {
    const auto other = [](auto x) { return 2 * smooth(x); };
    const std::string aside = job + ".1";
    std::remove(aside.c_str());
    const std::uint64_t saved = interrupt_job();
    CHECK(Integrator::load(job).resume(other).has(Warning::changed));
    const Result found = integrate(other, 3, IntegrateOptions().set_checkpoint(job));
    CHECK(found.has(Warning::set_aside) && found.values == integrate(other, 3).values);
    CHECK(Integrator::load(aside).result().evaluations == saved);
}

TEST(stop_saves_a_run_of_ask_and_tell) {
    std::remove(job.c_str());
    Integrator integrator = problem();
    integrator.set_checkpoint(job).start();
    Matrix<double> points(256, 3);
    std::vector<double> values(256);
    std::uint64_t told = 0;
    while (told < 1024) {
        const std::size_t count = integrator.ask(points);
        for (std::size_t i = 0; i < count; ++i) values[i] = smooth(points[i]);
        integrator.tell({values.data(), count});
        told += count;
    }
    integrator.stop();
    CHECK(Integrator::load(job).result().evaluations == told);
    CHECK(is_uninterrupted(Integrator::load(job).resume(smooth)));
}
