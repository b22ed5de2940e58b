// Limits of every kind, warnings, and the settings and estimates that go with them.
#include "check.hpp"

using namespace latqmc;

static double bell(Span<const double> x) { return std::exp(-x[0] * x[0]); }

TEST(limits_may_be_infinite_reversed_or_equal) {
    const auto between = [](double lower, double upper) {
        return integrate(bell, 1, IntegrateOptions().set_box({lower}, {upper}));
    };
    CHECK(near(between(-INFINITY, INFINITY).value(), std::sqrt(pi), 1e-3));
    CHECK(near(between(INFINITY, 0).value(), -std::sqrt(pi) / 2, 1e-3));
    CHECK(near(between(1, 0).value(), -std::sqrt(pi) / 2 * std::erf(1), 1e-3));
    const Result empty = between(2, 2);
    CHECK(empty.converged && empty.value() == 0 && empty.evaluations == 0);
    REFUSED(invalid_argument, "", between(0, NAN));
    REFUSED(invalid_argument, "upper", integrate(bell, 1, IntegrateOptions().set_box({0}, {})));
}

TEST(options_set_the_least_work_and_the_probes) {
    const Result plain = integrate(bell, 1);
    CHECK(integrate(bell, 1, {}).evaluations == plain.evaluations && plain.evaluations < 100000);
    const Result longer = integrate(bell, 1, IntegrateOptions().set_min_evaluations(100000));
    CHECK(longer.evaluations >= 100000);
    CHECK(near(longer.value(), std::sqrt(pi) / 2 * std::erf(1), 1e-6));
    const Result unprobed = integrate(bell, 1, IntegrateOptions().set_probes(false));
    CHECK(unprobed.evaluations < plain.evaluations);
    CHECK(plain.evaluations <= unprobed.evaluations + 512);
}

TEST(a_result_carries_its_warnings) {
    const Result clean = integrate(bell, 1);
    CHECK(clean.warnings == 0 && clean.warning_texts().empty() && warning_text(0).empty());
    const Result flat = integrate([](auto) { return 3.0; }, 1);
    CHECK(near(flat.value(), 3) && flat.evaluations >= 1 << 20);
    CHECK(flat.has(Warning::constant) && !flat.has(Warning::jump));
    CHECK(flat.warning_texts().at(0).find("same value") != std::string::npos);
    // The step is just past a cell of the lattice, so every shift gives the same estimate.
    const Result step = Integrator(1).set_tolerance(1e-12, 0).set_budget(50000).run([](auto x) {
        return x[0] < 0.0625001 ? 1.0 : 0.0;
    });
    CHECK(!step.converged && step.has(Warning::jump));
    CHECK(near(step.value(), 0.0625001, step.error()));

    Result both;
    both.warnings = LATQMC_WARN_FEW_POINTS | LATQMC_WARN_BOUNDARY;
    CHECK(both.warning_texts() ==
          std::vector{warning_text(Warning::few_points), warning_text(Warning::boundary)});
}

TEST(shift_estimates_average_to_the_result) {
    Integrator integrator(1, 2);
    CHECK(integrator.shifts_used() == 0);
    REFUSED(invalid_argument, "no result yet", integrator.shift_estimates());
    const Result result =
        integrator.set_shifts(5).run([](auto x, auto y) { y[0] = x[0], y[1] = x[0] * x[0]; });
    const Matrix<double> estimates = integrator.shift_estimates();
    CHECK(integrator.shifts_used() == 5 && estimates.rows() == 5 && estimates.cols() == 2);
    double sum = 0;
    for (std::size_t s = 0; s < 5; ++s) {
        CHECK(near(estimates[s][0], 0.5, 1e-3) && near(estimates[s][1], 1.0 / 3, 1e-3));
        sum += estimates[s][1];
    }
    CHECK(near(sum / 5, result.values[1]));
}

TEST(a_result_is_built_from_and_binds_to_four_values) {
    static_assert(std::is_aggregate_v<Result>);
    Result result{{1.5}, {0.25}, 7, true};
    auto &[values, errors, evaluations, converged] = result;
    static_assert(std::is_same_v<decltype(evaluations), std::uint64_t>);
    CHECK(&values == &result.values && &errors == &result.errors);
    CHECK(evaluations == 7 && converged && result.warnings == 0);
    const auto [v, e, n, met] = result;
    static_assert(std::is_same_v<decltype(met), const bool>);
    CHECK(v == values && e == errors && n == 7 && met && &v != &values);
    auto [own, own_errors, own_count, own_met] = Result{{2}, {3}, 4, false};
    CHECK(own.at(0) == 2 && own_errors.at(0) == 3 && own_count == 4 && !own_met);
}
