#include "check.hpp"

using namespace latqmc;

TEST(a_merit_matches_its_definition) {
    const auto lattice = Lattice::from_vector(13, {1, 5});
    const auto x = lattice.points();
    const auto w = [](double t) { return std::pow(pi, 4) * (1 - 30 * std::pow(t - t * t, 2)) / 45; };
    double sum = 0;
    for (std::size_t i = 0; i < 13; ++i) {
        const double a = 0.9 * w(x[i][0]), b = 0.5 * w(x[i][1]);
        sum += 2 * (a + b) + 2 * 3 * a * b;
    }
    Merit merit(2, {0.9, 0.5});
    CHECK(merit.dim() == 2);
    CHECK(near(merit.set_orders({2, 3}).set_smoothness(4).evaluate(lattice), sum / 13, 1e-9));
    merit.set_orders({}).set_smoothness(2);
    CHECK(near(merit.evaluate(lattice), lattice.squared_error({0.9, 0.5}), 1e-9));
    CHECK(near(Merit(2).evaluate(lattice), lattice.squared_error(), 1e-9));

    REFUSED(invalid_argument, "needs 3", Merit(3, {0.9, 0.5}));
    REFUSED(invalid_argument, "2, 4, 6 or 8", merit.set_smoothness(3));
    REFUSED(invalid_argument, "ratios", merit.set_orders({1, -1}));
}

TEST(cbc_takes_a_merit_and_a_start) {
    const Merit merit(4);
    CHECK(Lattice::cbc_merit(merit, 101, 101).vector() == Lattice::cbc(4, 101).vector());
    CHECK(Lattice::cbc_merit(merit, 8, 256).vector() == Lattice::cbc_embedded(4, 8, 256).vector());
    auto start = Lattice::from_vector(64, {3, 7});
    const auto z = Lattice::cbc_merit(merit, 64, 64, start).vector();
    CHECK(z.size() == 4 && z[0] == 3 && z[1] == 7);

    const auto cancel = Search().set_progress([](double) { return true; });
    REFUSED(cancelled, "", Lattice::cbc_merit(merit, 64, 64, cancel));
    REFUSED(cancelled, "", Lattice::cbc_merit(merit, 64, 64, start, cancel));
    REFUSED(invalid_argument, "start", Lattice::cbc_merit(merit, 128, 128, start));
    const auto taken = std::move(start);
    REFUSED(null_pointer, "start", Lattice::cbc_merit(merit, 64, 64, start));
}

TEST(bounds_give_weights) {
    // With lambda = 1, a weight is its bound times sqrt(6) / (2 pi^2).
    const auto [weights, ratios] = weights_from_bounds({1, 0.5}, 2, 1);
    CHECK(weights.size() == 2 && near(weights[1], 0.5 * std::sqrt(6) / (2 * pi * pi)));
    CHECK(ratios.size() == 2 && near(ratios[1], 4));
    CHECK(near(weights_from_bounds({1, 0.5}).ratios[1], std::pow(2, 2 / 1.55)));
    REFUSED(invalid_argument, "lambda", weights_from_bounds({1, 0.5}, 1, 0.5));
    REFUSED(invalid_argument, "dim", weights_from_bounds({}));
}
