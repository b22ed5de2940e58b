/* The main job, as an outside program does it, checked against known values. */
#include <latqmc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "known.h"

#define REQUIRE(condition)                                                                   \
    if (!(condition)) {                                                                      \
        fprintf(stderr, "line %d: %s: %s\n", __LINE__, #condition, latqmc_last_error());     \
        return EXIT_FAILURE;                                                                 \
    }

int main(void) {
    static double points[SIZE * DIM];
    uint64_t z[DIM], n;
    double l1, l2;
    latqmc_lattice *lattice;

    REQUIRE(strcmp(latqmc_version(), LATQMC_VERSION) == 0);
    REQUIRE(latqmc_lattice_subgroup(DIM, SIZE, &lattice) == LATQMC_OK);
    REQUIRE(latqmc_lattice_vector(lattice, z, DIM) == LATQMC_OK);
    REQUIRE(latqmc_lattice_points(lattice, 0, SIZE, points, SIZE * DIM) == LATQMC_OK);
    REQUIRE(latqmc_lattice_min_distance(lattice, 1, &l1) == LATQMC_OK);
    REQUIRE(latqmc_lattice_min_distance(lattice, 2, &l2) == LATQMC_OK);
    latqmc_lattice_free(lattice);
    REQUIRE(is_known_lattice(z, points, l1, l2));

    /* Threads and thread-local storage have to survive the way that the library is linked. */
    REQUIRE(latqmc_set_threads(2) == LATQMC_OK);
    REQUIRE(latqmc_subgroup_size(DIM, 4000000, &n) == LATQMC_OK);
    REQUIRE(latqmc_lattice_subgroup(DIM, n, &lattice) == LATQMC_OK);
    REQUIRE(latqmc_lattice_min_distance(lattice, 1, &l2) == LATQMC_OK);
    latqmc_lattice_free(lattice);
    REQUIRE(l2 > 0 && l2 < l1);
    REQUIRE(latqmc_lattice_subgroup(DIM, 1000, &lattice) == LATQMC_INVALID_ARGUMENT);
    REQUIRE(strstr(latqmc_last_error(), "1000") != NULL);

    printf("latqmc %s: minimum distance %.3f\n", latqmc_version(), l1);
    return EXIT_SUCCESS;
}
