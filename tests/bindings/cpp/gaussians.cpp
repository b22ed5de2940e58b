// Correlated Gaussians, Brownian paths and probabilities.
#include "check.hpp"

using namespace latqmc;

static const std::vector<double> covariance{4, 2, 2, 2};
static double product(Span<const double> x) { return x[0] * x[1]; }

static Matrix<double> halves(std::size_t dim) {
    Matrix<double> matrix(dim, dim);
    std::fill(matrix.begin(), matrix.end(), 0.5);
    for (std::size_t j = 0; j < dim; ++j) matrix[j][j] = 1;
    return matrix;
}

TEST(a_sampler_correlates_its_draws) {
    Sampler sampler(Lattice::cbc(2, 1021), Distribution::normal);
    const auto draws = sampler.set_random_shift(1).fill();
    const auto z = draws[3];
    auto x = sampler.set_covariance_by({1, 2}, covariance, Construction::cholesky).fill();
    CHECK(near(x[3][0], 1 + 2 * z[0]) && near(x[3][1], 2 + z[0] + z[1]));
    x = sampler.set_covariance({}, {1, 0, 0, 9}).fill();
    CHECK(near(std::abs(x[3][1]), 3 * std::abs(z[0])));
    const double factor[] = {1, 2, 3, 4};
    x = sampler.set_factor({5, 0}, {factor, 2, 2}).fill();
    CHECK(near(x[3][0], 5 + z[0] + 2 * z[1]) && near(x[3][1], 3 * z[0] + 4 * z[1]));
    x = sampler.set_brownian_by({1, 5}, Construction::cholesky).fill();
    CHECK(near(x[3][1], z[0] + 2 * z[1]));
    REFUSED(invalid_argument, "mean has 1", sampler.set_covariance({1}, covariance));
    REFUSED(invalid_argument, "needs 4", sampler.set_covariance({}, {1, 1}));
    REFUSED(invalid_argument, "factor has 1", sampler.set_factor({}, factor));
}

TEST(expectations_over_gaussians) {
    const auto mean_of = [](const IntegrateOptions &options) {
        return integrate(product, 2, options).value();
    };
    IntegrateOptions options;
    CHECK(near(mean_of(options.set_covariance({1, 3}, covariance)), 5, 1e-2));
    CHECK(near(mean_of(options.set_covariance_by({}, covariance, Construction::cholesky)), 2, 1e-2));
    CHECK(near(mean_of(options.set_brownian({3, 4})), 3, 1e-2));
    CHECK(near(mean_of(options.set_brownian_by({2, 4}, Construction::bridge)), 2, 1e-2));
    const auto square = [](auto x) { return x[0] * x[0]; };
    CHECK(near(integrate(square, 1, options.set_gaussian()).value(), 1, 1e-2));
    REFUSED(invalid_argument, "needs 4", mean_of(options.set_covariance({}, {1})));

    const double factor[] = {2, 3};
    Integrator integrator(2);
    const Result found = integrator.set_factor({}, {factor, 2, 1}).run(product);
    CHECK(near(found.value(), 6, 1e-2));
    CHECK(near(integrator.log_result().values[0], std::log(found.value())));
}

TEST(probabilities_match_known_values) {
    const double independent = 0.158588238346441;
    CHECK(near(normal_probability({}, {0.4, -0.7}, {1, 0, 0, 1}).value, independent));
    const auto moved = ProbabilityOptions().set_mean({-0.4, 0.7});
    CHECK(near(normal_probability({}, {0, 0}, {1, 0, 0, 1}, moved).value, independent));
    CHECK(near(student_probability(INFINITY, {}, {0, 0}, {1, 0, 0, 1}, moved).value, independent,
               3e-4));
    const Probability tail = normal_probability({}, {-5, -5}, {1, -0.6, -0.6, 1});
    CHECK(near(tail.value / 8.92359307283914e-31, 1, 1e-9) && tail.converged);
    CHECK(near(tail.log_value, std::log(tail.value), 1e-9));
    const Probability beyond = normal_probability({40}, {}, {1});
    CHECK(beyond.value == 0 && near(beyond.log_value, -804.608442, 1e-5));

    const std::vector<double> zeros(5), lower(5, -1), upper(5, 3), far(5, -8);
    CHECK(near(normal_probability({}, zeros, halves(5)).value, 1.0 / 6, 4e-4));
    const Probability rare = normal_probability({}, far, halves(5));
    CHECK(rare.converged && rare.value > 0 && rare.error <= 1e-3 * rare.value);
    auto options = ProbabilityOptions().set_tolerance(1e-4, 0);
    const double t = student_probability(4, lower, upper, halves(5), options).value;
    CHECK(near(t, 0.5064, 3e-4));
    CHECK(t != student_probability(4, lower, upper, halves(5), options.set_seed(1)).value);
    options.set_tolerance(0, 1e-12).set_budget(5000);
    const Probability spent = normal_probability(lower, upper, halves(5), options);
    CHECK(!spent.converged && spent.evaluations <= 5000);
}

TEST(probabilities_check_sizes_and_report_progress) {
    REFUSED(invalid_argument, "lower has 1", normal_probability({0}, {}, covariance));
    REFUSED(invalid_argument, "upper has 3", student_probability(4, {}, {0, 0, 0}, covariance));
    REFUSED(invalid_argument, "square", normal_probability({}, {0, 0}, {1, 1}));
    Integrator integrator(5);
    REFUSED(invalid_argument, "mean has 1", integrator.run_normal_probability({}, {}, {0}, halves(5)));
    REFUSED(invalid_argument, "needs 25", integrator.run_student_probability(4, {}, {}, {}, {1}));
    integrator.set_tolerance(0, 1e-12).set_progress([](double) -> bool {
        throw Error(Status::io_error, "from the callback");
    });
    REFUSED(io_error, "from the callback",
            integrator.run_normal_probability({}, std::vector<double>(5), {}, halves(5)));
}
