#include "../reference/one_call.h"
#include "check.hpp"

using namespace latqmc;

namespace {

double peak(Span<const double> x) { return 1 / (0.01 + x[0] + x[1] + x[2]); }
double zero(Span<const double> x) { return x[0] / (1 + x[1]) - x[1] / (1 + x[2]); }
double tiny(Span<const double> x) { return 8e-12 * x[0] * x[1] * x[2]; }

const std::vector<double> lower{0, 0, 1}, upper{1, 2, 3}, mean{0.5, 0, 1};
const std::vector<double> matrix{2, 1, 1, 1, 2, 1, 1, 1, 2};

using Bits = std::tuple<double, double, std::uint64_t, bool>;
Bits bits(const Result &r) { return {r.value(), r.error(), r.evaluations, r.converged}; }
Bits bits(const Probability &p) { return {p.value, p.error, p.evaluations, p.converged}; }

template <class Options> Options many() {
    Options options;
    options.set_tolerance(1e-30, 0).set_budget(30000).set_seed(7).set_confidence(0.9).set_shifts(8);
    return options;
}

} // namespace

TEST(the_one_call_has_the_bits_of_c) {
    using O = IntegrateOptions;
    const std::map<std::string, Bits> found{
        {"peak", bits(integrate(peak, 3))},
        {"zero", bits(integrate(zero, 3))},
        {"tiny", bits(integrate(tiny, 3, O()))},
        {"relative", bits(integrate(zero, 3, O().set_tolerance(0, 1e-6)))},
        {"options", bits(integrate(peak, 3, many<O>().set_box(lower, upper).set_probes(false)))},
        {"transform", bits(integrate(peak, 3, O().set_transform(Transform::tent)))},
        {"untuned", bits(integrate(tiny, 3, O().set_adaptive(false).set_min_evaluations(100000)))},
        {"normal", bits(normal_probability(lower, upper, matrix))},
        {"student", bits(student_probability(4, {}, upper, matrix))},
        {"student_options", bits(student_probability(4, lower, upper, matrix,
                                                     many<ProbabilityOptions>().set_mean(mean)))},
    };
    outcome from_c[CASES];
    compute_outcomes(from_c);
    for (const outcome &c : from_c)
        require(found.at(c.name) == Bits(c.value, c.error, c.evaluations, c.converged), __LINE__,
                c.name);
}

TEST(options_keep_the_latest_call_of_each_setter) {
    IntegrateOptions options;
    REFUSED(invalid_argument, "confidence", integrate(peak, 3, options.set_confidence(2)));
    options.set_confidence(0.9).set_outputs(2).set_lattice(Lattice::builtin(3, 256)).set_shifts(4);
    const auto pair = [](Span<const double> x, Span<double> y) { y[0] = x[0], y[1] = 2 * x[1]; };
    const Result both = integrate(pair, 3, options);
    CHECK(both.evaluations == 1024 && near(both.values[1], 1, 1e-2));
    auto stopped = IntegrateOptions().set_tolerance(0, 0).set_progress([](double) { return true; });
    REFUSED(cancelled, "", integrate(peak, 3, stopped));
}

TEST(a_probability_stops_is_saved_and_goes_on) {
    auto options = ProbabilityOptions().set_tolerance(0, 1e-5);
    const Bits whole = bits(student_probability(4, lower, upper, matrix, options));

    options.set_time_limit(0).set_checkpoint("probability.latqmc", 600);
    CHECK(student_probability(4, lower, upper, matrix, options).timed_out);
    CHECK(bits(Integrator::load("probability.latqmc").resume()) == whole);

    Integrator first(3, 1, Preset::probability);
    first.set_tolerance(0, 1e-5).set_budget(3000).set_student_probability(4, lower, upper, {}, matrix);
    const Sum alone = [](Span<double>) {};
    CHECK(!first.run_distributed(0, 1, alone).converged);
    Integrator second = Integrator::load_memory(first.save_memory());
    CHECK(bits(second.set_budget(1 << 26).resume_distributed(0, 1, alone)) == whole);

    second.set_normal_probability({}, {0, 0, 0}, {}, matrix);
    CHECK(near(second.run().log_value, std::log(0.25), 1e-4));
    second.set_budget(3000).run(peak);
    REFUSED(null_pointer, "", second.run());
}
