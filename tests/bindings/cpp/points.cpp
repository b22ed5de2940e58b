// Lattices, constructions and samplers, against their definitions and the paper's table.
#include "check.hpp"

#include <array>
#include <cstdio>

using namespace latqmc;
using Integers = std::vector<std::uint64_t>;

TEST(library_settings) {
    CHECK(version() == LATQMC_VERSION && !simd_level().empty());
    set_threads(3);
    CHECK(threads() == 3);
    set_threads(0);
    REFUSED(too_large, "1024", set_threads(5000));
    CHECK(next_prime(90) == 97 && subgroup_size(50, 1000) == 1201);
}

TEST(points_follow_the_definition) {
    const Integers z{1, 5, 8};
    const auto lattice = Lattice::from_vector(13, z);
    CHECK(lattice.dim() == 3 && lattice.size() == 13 && lattice.vector() == z);
    const auto shift = random_shift(1, 2, 3);
    const auto x = lattice.points(), y = lattice.shifted_points(shift);
    CHECK(x.rows() == 13 && x.cols() == 3);
    for (std::size_t i = 0; i < 13; ++i)
        for (std::size_t j = 0; j < 3; ++j)
            CHECK(x[i][j] == double(i * z[j] % 13) / 13 &&
                  y[i][j] == std::fmod(x[i][j] + shift[j], 1));
    std::array<double, 3> row;
    lattice.points(4, 1, row);
    CHECK(same(row, x[4]));
    lattice.shifted_points(shift, 5, 1, row);
    CHECK(same(row, y[5]) && lattice.points(13, 0).rows() == 0);
}

TEST(distances_of_the_five_point_lattice) {
    const auto lattice = Lattice::korobov(2, 5, 2);
    CHECK(near(lattice.min_distance(2), std::sqrt(0.2)) && near(lattice.packing_radius(1), 0.3));
    CHECK(near(lattice.distance(INFINITY, 1, 3), 0.4));
    const auto all = lattice.distances(1);
    double one[1];
    lattice.distances(1, 2, 1, one);
    CHECK(all.size() == 5 && all[0] == 0 && near(all[4], 0.6) && near(one[0], 0.6));
    const auto [distances, multiplicities] = lattice.distinct_distances(1);
    CHECK(near(distances.at(0), 0.6) && multiplicities == Integers{4});
    // The lattice is square, with side sqrt(0.2).
    CHECK(near(lattice.covering_radius(2, 10000, 1), std::sqrt(0.1), 0.01));
    const auto [lower, upper] = distance_bounds(2, 5, 1);
    CHECK(near(lower, 0.6) && near(upper, 0.6));
}

TEST(constructions_match_the_paper) {
    CHECK(near(Lattice::subgroup(50, 101).min_distance(1), 12.624, 1e-3));
    CHECK(near(Lattice::hua(50, 101).min_distance(1), 10.426, 1e-3));
    CHECK(near(Lattice::korobov_search(50, 1601, 1).min_distance(1), 10.665, 1e-3));
    const auto search = Search().set_seed(3).set_effort(2);
    CHECK(Lattice::coset_search(50, 1601, 1, search).min_distance(1) > 10.664);
    CHECK(Lattice::subgroup_padded(3, 100).size() == 113);
    CHECK(Lattice::builtin(4, 64).size() == 64);
    const auto tailored = Lattice::tailored(4, 64);
    CHECK(tailored.dim() == 4 && tailored.size() == 64);
    REFUSED(invalid_argument, "power of two", Lattice::tailored(4, 65));
    const auto korobov = Lattice::korobov(2, 101, 12);
    CHECK(near(korobov.spectral(), std::sqrt(89.0)));
    CHECK(same(korobov.shortest_dual_vector(), std::array{5, 8}));
    CHECK(same(Lattice::korobov(2, 101, 89).shortest_dual_vector(), std::array{5, -8}));
}

TEST(cbc_minimises_the_squared_error) {
    CHECK(near(Lattice::cbc(1, 7).squared_error({2.0}), 2 * pi * pi / (3 * 49)));
    const std::vector<double> weights{0.9, 0.5};
    double least = INFINITY;
    for (std::uint64_t a = 1; a < 64; a += 2)
        least = std::min(least, Lattice::korobov(2, 64, a).squared_error(weights));
    CHECK(near(Lattice::cbc(2, 64, weights).squared_error(weights), least));
    CHECK(near(Lattice::cbc_embedded(2, 64, 64, weights).squared_error(weights), least));
    REFUSED(invalid_argument, "weights has 2", Lattice::cbc(3, 64, weights));
}

TEST(searches_can_be_cancelled) {
    const auto stop = Search().set_progress([](double) { return true; });
    REFUSED(cancelled, "", Lattice::coset_search(20, 10007, 2, stop));
    const auto raise =
        Search().set_progress([](double) -> bool { throw Error(Status::ok, "mine"); });
    REFUSED(ok, "mine", Lattice::cbc(20, 10007, {}, raise));
    REFUSED(ok, "mine", Sphere::search(20, 1009, raise));
    REFUSED(invalid_argument, "effort", Sphere::search(20, 1009, Search().set_effort(0)));
}

TEST(vector_files) {
    const auto lattice = Lattice::from_vector(16, {1, 7, 5});
    CHECK(Lattice::load_memory(lattice.save_memory(), 2, 4).vector() == Integers{1, 3});
    lattice.save("vector.txt");
    CHECK(Lattice::load("vector.txt").vector() == Integers{1, 7, 5});
    std::remove("vector.txt");
    REFUSED(io_error, "vector.txt", Lattice::load("vector.txt"));
    REFUSED(parse_error, "", Lattice::load_memory("no numbers"));
    REFUSED(invalid_argument, "zero byte", lattice.save(std::string("a\0b", 3)));
}

TEST(samplers) {
    const auto lattice = Lattice::from_vector(8, {1, 3});
    Sampler sampler(lattice);
    CHECK(sampler.dim() == 2 && sampler.size() == 8);
    CHECK(
        same(sampler.set_random_shift(4, 5).fill(), lattice.shifted_points(random_shift(4, 5, 2))));
    sampler.set_shift({0, 0}).set_box({0, 8}, {8, 16}).set_order(Order::radical_inverse);
    CHECK(same(sampler.fill<float>(1, 2), std::array{4, 12, 2, 14}));
    CHECK(same(sampler.gather({2, 1}), std::array{2, 14, 4, 12}));
    std::vector<float> narrow(2);
    std::vector<double> wide(2);
    sampler.fill(2, 1, narrow);
    sampler.gather({2}, wide);
    CHECK(same(narrow, wide) && wide[1] == 14);
    sampler.fill(1, 1, wide);
    sampler.gather({1}, narrow);
    CHECK(same(narrow, wide) && wide[1] == 12);
    const auto columns = sampler.set_layout(Layout::coordinate_major, 3).gather<float>({1, 2});
    CHECK(columns.rows() == 2 && same(columns, std::array{4, 2, 0, 12, 14, 0}));
    CHECK(same(Sampler(lattice, Distribution::tent).fill(1, 1), std::array{0.25, 0.75}));
    Sampler normal(lattice, Distribution::normal);
    const double quartile = 0.6744897501960817;
    CHECK(near(normal.fill(2, 1)[0][1], quartile));
    CHECK(near(Sampler(lattice, Distribution::tent_normal).fill(1, 1)[0][1], quartile));
    CHECK(normal.set_brownian({0, 4}).fill(2, 1)[0][0] == 0);
    CHECK(near(normal.set_brownian({1, 4}).fill(2, 1)[0][1], -2 * quartile));
    REFUSED(invalid_argument, "upper has 1", sampler.set_box({0, 0}, {1}));
}

// The sanitizer would end the program at any of these allocations.
TEST(sizes_are_checked_before_allocating) {
    const std::size_t huge = std::size_t{1} << 50;
    const auto small = Lattice::subgroup(2, 5);
    REFUSED(invalid_argument, "701 and 1201", Lattice::subgroup(50, 1000));
    REFUSED(invalid_argument, "", small.points(0, huge));
    REFUSED(invalid_argument, "", small.points(-1, 2));
    REFUSED(invalid_argument, "", small.shifted_points({0, 0}, 0, huge));
    REFUSED(invalid_argument, "", small.distances(2, 0, -1));
    REFUSED(invalid_argument, "", Sampler(small).fill<float>(0, huge));
    REFUSED(invalid_argument, "", Sphere::subgroup(4, 5).points(0, huge));
    REFUSED(too_large, "", Lattice::korobov(1 << 14, huge, 3).points());
    REFUSED(too_large, "", random_shift(0, 0, huge));
    REFUSED(too_large, "", Sphere::subgroup(2, next_prime(huge)).project(std::array{1.0, 0.0}));
    REFUSED(too_large, "addressed", Matrix<double>(huge, huge));
    REFUSED(buffer_too_small, "", small.points(0, 5, std::vector<double>(9)));
}

TEST(objects_outlive_their_sources) {
    auto lattice = Lattice::subgroup(2, 5);
    const Lattice copy = lattice;
    Sampler sampler(lattice);
    lattice = Lattice::hua(3, 7);
    const Sampler moved = std::move(sampler);
    auto points = moved.fill();
    const auto taken = std::move(points);
    CHECK(same(taken, copy.points()) && points.rows() == 0);
    REFUSED(null_pointer, "sampler", sampler.fill(0, 1));
}
