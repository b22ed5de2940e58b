// The main job from C++, checked against known values.
#include <latqmc.h>

#include <cstdio>
#include <vector>

#include "known.h"

int main() {
    std::vector<double> points(SIZE * DIM);
    std::vector<uint64_t> z(DIM);
    double l1 = 0, l2 = 0;
    latqmc_lattice *lattice;
    if (latqmc_lattice_subgroup(DIM, SIZE, &lattice) || latqmc_lattice_vector(lattice, z.data(), DIM) ||
        latqmc_lattice_points(lattice, 0, SIZE, points.data(), points.size()) ||
        latqmc_lattice_min_distance(lattice, 1, &l1) || latqmc_lattice_min_distance(lattice, 2, &l2)) {
        return 1;
    }
    latqmc_lattice_free(lattice);
    if (!is_known_lattice(z.data(), points.data(), l1, l2)) return 1;
    std::printf("latqmc %s: minimum distance %.3f\n", latqmc_version(), l1);
}
