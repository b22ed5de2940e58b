// Every form of integrand, and exceptions on their way out of the library.
#include "check.hpp"

#include <chrono>
#include <thread>

using namespace latqmc;

static double exponential(Span<const double> x) { return std::exp(x[0] + x[1] + x[2]); }
static const double exact = std::pow(std::exp(1.0) - 1, 3);

TEST(every_form_gives_the_same_bits) {
    const Result result = integrate(exponential, 3);
    CHECK(result.converged && near(result.value(), exact, 1e-3) && result.error() < 1e-4 * exact);
    Integrator integrator(3, 1, Preset::integral);
    const auto rows = batched([](auto points, auto values) {
        for (std::size_t i = 0; i < points.rows(); ++i) values[i][0] = exponential(points[i]);
    });
    CHECK(integrator.run(rows).values == result.values);
    CHECK(integrator.run([](auto x, auto y) { y[0] = exponential(x); }).values == result.values);
    int sums = 0;
    CHECK(integrator.run_distributed(rows, 0, 1, [&](auto) { ++sums; }).values == result.values);

    Matrix<double> points(100, 3);
    integrator.start();
    while (const std::size_t count = integrator.ask(points)) {
        CHECK(!integrator.result().converged);
        std::vector<double> values;
        for (std::size_t i = 0; i < count; ++i) values.push_back(exponential(points[i]));
        integrator.tell(values);
    }
    const Result pulled = integrator.result();
    CHECK(pulled.converged && pulled.errors == result.errors);
    CHECK(pulled.evaluations == result.evaluations);
}

TEST(domains_and_settings) {
    Integrator integrator(2, 2);
    const auto moments = [](auto x, auto y) { y[0] = x[0], y[1] = x[1] * x[1]; };
    const auto gives = [&](double first, double second) {
        const auto values = integrator.run(moments).values;
        return near(values[0], first, 0.01) && near(values[1], second, 0.01);
    };
    integrator.set_tolerance(1e-3, 0).set_transform(Transform::smooth).set_box({0, 0}, {2, 3});
    CHECK(integrator.dim() == 2 && gives(6, 18));
    integrator.set_transform(Transform::default_).set_gaussian();
    CHECK(gives(0, 1));
    integrator.set_cube().set_shifts(5).set_lattice(Lattice::cbc(2, 101));
    CHECK(gives(0.5, 1.0 / 3) && integrator.result().evaluations == 505);
    const Result before = integrator.result();
    CHECK(integrator.set_confidence(0.5).run(moments).error() < before.error());
    CHECK(integrator.set_seed(9).run(moments).value() != before.value());
    CHECK(integrator.set_lattice(nullptr).run(moments).evaluations != 505);
    REFUSED(invalid_argument, "needs 2", integrator.run([](auto x) { return x[0]; }));
}

TEST(a_spent_budget_keeps_the_estimate) {
    const Result result = Integrator(3).set_tolerance(0, 1e-15).set_budget(20000).run(exponential);
    CHECK(!result.converged && result.evaluations <= 20000 && near(result.value(), exact, 1e-2));
    REFUSED(not_finite, "", integrate([](auto) { return NAN; }, 2));
}

TEST(exceptions_reach_the_caller) {
    Integrator integrator(3);
    integrator.set_tolerance(0, 1e-15);
    int calls = 0, caught = 0;
    try {
        integrator.run([&](auto x) { return ++calls > 50000 ? throw 42 : exponential(x); });
    } catch (int thrown) {
        caught = thrown;
    }
    CHECK(caught == 42 && near(integrator.result().value(), exact, 1e-2));
    REFUSED(invalid_argument, "",
            integrator.run([&](auto) { return integrator.run(exponential).value(); }));
    REFUSED(ok, "link", integrator.run_distributed(exponential, 0, 2, [](auto) {
        throw Error(Status::ok, "link");
    }));
    REFUSED(cancelled, "", integrator.set_progress([](double) { return true; }).run(exponential));
    integrator.set_progress([](double) -> bool { throw Error(Status::ok, "progress"); });
    REFUSED(ok, "progress", integrator.run(exponential));
    CHECK(integrator.set_progress({}).set_tolerance(1e-3, 0).run(exponential).converged);
}

TEST(exceptions_on_workers_reach_the_caller) {
    set_threads(4);
    const auto caller = std::this_thread::get_id();
    const auto f = batched([&](auto points, auto values) {
        if (std::this_thread::get_id() != caller) throw Error(Status::ok, "from a worker");
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
        for (std::size_t i = 0; i < points.rows(); ++i) values[i][0] = exponential(points[i]);
    });
    REFUSED(ok, "from a worker", Integrator(3).set_tolerance(0, 1e-15).set_workers(true).run(f));
    set_threads(0);
}
