// The sphere and kernel features, against explicit inner products.
#include "check.hpp"

#include <array>

using namespace latqmc;

TEST(sphere_products) {
    const auto sphere = Sphere::subgroup(50, Sphere::subgroup_size(50, 100));
    CHECK(sphere.size() == 202 && sphere.index_set().size() == 25);
    CHECK(near(sphere.coherence(), 0.1490, 1e-4) &&
          near(sphere.coherence_bound(), std::sqrt(101) / 25));
    CHECK(Sphere::search(50, 101, Search().set_effort(1)).coherence() < 0.1491);
    const auto v = sphere.points(), gram = sphere.project(v), back = sphere.combine(gram);
    CHECK(gram.rows() == 202 && gram.cols() == 202 && back.cols() == 50);
    for (std::size_t i = 0; i < 202; ++i)
        CHECK(near(gram[i][7], dot(v[i], v[7])) && near(back[i][3], v[i][3] * 101 / 25));
    std::vector<double> point(50), products(202);
    sphere.points(9, 1, point);
    sphere.project(point, products);
    sphere.combine(products, point);
    CHECK(near(products[9], 1) && near(point[3], back[9][3]));
    REFUSED(invalid_argument, "each row has 202", sphere.project(gram));
}

TEST(features_approximate_the_kernel) {
    const double data[] = {1, 0, 0, 1, 1, 1};
    const MatrixView<const double> x(data, 3, 2);
    const auto exact = kernel_matrix(Kernel::gaussian, x, {data, 2, 2}, 2);
    CHECK(exact.rows() == 3 && exact.cols() == 2 && near(exact[2][0], std::exp(-1.0 / 8)));
    double angle[1];
    kernel_matrix(Kernel::arccos0, x[0], x[2], 1, angle);
    CHECK(near(angle[0], 0.75) && near(kernel_matrix(Kernel::arccos1, x, x)[0][1], 1 / pi));
    for (const Features &features :
         {Features(Kernel::gaussian, 2, 2048, 2, 1),
          Features::from_lattice(Kernel::gaussian, Lattice::cbc(2, 1021), 2, 1)}) {
        const auto z = features.transform(x);
        CHECK(z.cols() == features.len() && near(dot(z[0], z[1]), exact[0][1], 0.01));
        const std::array<float, 2> row{1, 1};
        std::vector<float> narrow(features.len());
        std::vector<double> wide(features.len());
        features.transform(row, narrow);
        features.transform(x[2], wide);
        CHECK(same(narrow, features.transform(row)) && near(dot(narrow, wide), 1, 0.01));
        REFUSED(invalid_argument, "each row has 6", features.transform(data));
        REFUSED(not_finite, "row", features.transform(std::array{1.0, std::nan("")}));
    }
}
