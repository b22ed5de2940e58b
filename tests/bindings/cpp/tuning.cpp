// Tuning, transforms with an order, point weights, and the form with limits and a tolerance.
#include "check.hpp"

using namespace latqmc;

/// Its integral is 1, for centres in the middle half of the cube.
static double peak(Span<const double> x, double centre) {
    double product = 1;
    for (double t : x)
        product *= std::exp(-std::pow((t - centre) / 0.03, 2) / 2) / (0.03 * std::sqrt(2 * pi));
    return product;
}

static double fixed_peak(Span<const double> x) { return peak(x, 0.4); }

TEST(only_integrate_tunes_unasked) {
    const Result tuned = integrate(fixed_peak, 3);
    const Result plain = integrate(fixed_peak, 3, IntegrateOptions().set_adaptive(false));
    CHECK(tuned.converged && near(tuned.value(), 1, 2e-4) && tuned.evaluations < plain.evaluations);
    CHECK(integrate(fixed_peak, 3, {}).values == tuned.values);
    Integrator integrator(3);
    CHECK(integrator.run(fixed_peak).values == plain.values && !integrator.tuning_evaluations());
    CHECK(integrator.set_adaptive(true).run(fixed_peak).values == tuned.values);
}

TEST(transforms_have_an_order) {
    static_assert(static_cast<int>(korobov_transform(3)) == LATQMC_TRANSFORM_KOROBOV + 3);
    static_assert(static_cast<int>(sidi_transform(12)) == LATQMC_TRANSFORM_SIDI + 12);
    Integrator integrator(2);
    CHECK(integrator.transform_used() == Transform::default_);
    for (Transform transform : {Transform::tent, korobov_transform(12), sidi_transform(1)}) {
        integrator.set_transform(transform);
        CHECK(near(integrator.run([](auto x) { return x[0] * x[1]; }).value(), 0.25, 1e-4));
        CHECK(integrator.transform_used() == transform);
    }
    REFUSED(invalid_argument, "order = 0", sidi_transform(0));
    REFUSED(invalid_argument, "order = 257", korobov_transform(257)); // The code of Sidi's first.
}

TEST(a_tuning_is_read_and_kept) {
    Integrator scan(6);
    scan.set_adaptive(true).set_keep_tuning(true);
    const auto at = [&](double centre) {
        return scan.run([=](auto x) { return peak({x.data() + 1, 5}, centre); }).value();
    };
    CHECK(near(at(0.7), 1, 1e-3) && scan.tuning_evaluations() > 0);
    const std::vector<double> edges = scan.map_used(1, 5);
    CHECK(edges.size() == 5 && near(edges[1], 0.6798, 3e-3) && near(edges[3], 0.7202, 3e-3));
    CHECK(near(scan.map_used(0, 3)[1], 0.5, 0.03));
    CHECK(near(at(0.701), 1, 1e-3) && !scan.tuning_evaluations() && scan.map_used(1, 5) == edges);
    REFUSED(invalid_argument, "axis = 6", scan.map_used(6, 5));
    REFUSED(invalid_argument, "2 edges", scan.map_used(0, 1));

    Integrator wide(60);
    wide.set_adaptive(true).set_tolerance(0, 0).set_budget(1 << 17);
    wide.run([](auto x) { return std::cos(6 * x[37] + 2 * x[5] + x[58] + 0.4 * x[20]); });
    const std::vector<std::size_t> order = wide.order_used();
    CHECK(order.size() == 60 && order[0] == 37 && order[1] == 5 && order[2] == 58);
}

TEST(every_form_gives_the_same_weights) {
    double sum = 0, counted = 0;
    const auto tally = [&](Span<const double> x, double weight) {
        sum += weight * fixed_peak(x);
        counted += weight != 0;
        return fixed_peak(x);
    };
    const auto mean = [&] { return std::exchange(sum, 0) / std::exchange(counted, 0); };
    const Result found = integrate(with_weights(tally), 3);
    const double expected = mean();
    CHECK(found.values == integrate(fixed_peak, 3).values && near(expected, found.value(), 1e-9));

    Integrator integrator(3);
    integrator.set_adaptive(true);
    integrator.run(with_weights([&](auto x, auto weight, auto y) { y[0] = tally(x, weight); }));
    CHECK(mean() == expected);
    const auto rows = with_weights(batched([&](auto x, auto weights, auto y) {
        for (std::size_t i = 0; i < x.rows(); ++i) y[i][0] = tally(x[i], weights[i]);
    }));
    integrator.run(rows);
    CHECK(mean() == expected);

    Matrix<double> points(100, 3);
    std::vector<double> weights(70), values(70);
    integrator.start();
    CHECK(integrator.ask(points) == 100); // The runs have left the weights off.
    REFUSED(invalid_argument, "set_point_weights", integrator.ask(points, weights));
    integrator.set_point_weights(true).start();
    CHECK(integrator.ask(points) == 100);
    REFUSED(buffer_too_small, "", integrator.ask(points, {}));
    while (const std::size_t count = integrator.ask(points, weights)) {
        for (std::size_t i = 0; i < count; ++i) values.at(i) = tally(points[i], weights[i]);
        integrator.tell({values.data(), count});
    }
    CHECK(mean() == expected && integrator.result().converged);
}

TEST(limits_and_a_relative_tolerance) {
    const auto decay = [](auto x) { return 1e-30 * std::exp(-x[0] - x[1]); };
    const auto [value, error, converged] = integrate(decay, {0, 0}, {INFINITY, 1}, 1e-9);
    CHECK(converged && error <= 1e-9 * value && near(1e30 * value, 1 - std::exp(-1), 1e-8));
    const IntegralEstimate zero = integrate([](auto x) { return x[0]; }, {-1}, {1}, 1e-6);
    CHECK(zero.converged && near(zero.value, 0, 1e-6));
    CHECK(near(integrate(fixed_peak, {0}, {1}, 1e-6).value, 1, 1e-5));
    REFUSED(invalid_argument, "upper", integrate(decay, {0, 0}, {1}, 1e-3));
    REFUSED(invalid_argument, "relative", integrate(decay, {0, 0}, {1, 1}, -1));
    REFUSED(ok, "mine",
            integrate([](auto) -> double { throw Error(Status::ok, "mine"); }, {0}, {1}, 1e-3));
}
