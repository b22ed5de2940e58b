/* Work that is large enough for the thread pool, on handles that threads share. */
#ifndef WORK_H
#define WORK_H

#include "host.h"

enum { DIM = 40, SIZE = 16411, ROWS = 64, FEATURES = 2048 };

static latqmc_lattice *lattice;
static latqmc_sampler *sampler;
static latqmc_sphere *sphere;
static latqmc_features *features;

static inline void make_handles(void) {
    uint64_t n;
    OK(latqmc_lattice_hua(DIM, SIZE, &lattice));
    OK(latqmc_sampler_new(lattice, LATQMC_NORMAL, &sampler));
    OK(latqmc_sphere_subgroup_size(DIM, 1000, &n));
    OK(latqmc_sphere_subgroup(DIM, n, &sphere));
    OK(latqmc_features_new(LATQMC_GAUSSIAN, DIM, FEATURES, 5, 0, &features));
}

static inline uint64_t mix(uint64_t hash, const double *values, size_t len) {
    for (size_t k = 0; k < len; k++) {
        uint64_t bits;
        memcpy(&bits, values + k, sizeof bits);
        hash = (hash ^ bits ^ hash >> 29) * 0x9e3779b97f4a7c15u;
    }
    return hash;
}

/* A hash of every bit of the results. */
static inline uint64_t work(void) {
    const size_t len = DIM * SIZE;
    double *out = malloc(len * sizeof *out), *x = malloc(ROWS * DIM * sizeof *x), found[3];
    latqmc_integrator *integrator;
    latqmc_lattice *searched;
    uint64_t hash = 0;
    EXPECT(out != NULL && x != NULL);
    OK(latqmc_lattice_points(lattice, 0, SIZE, out, len));
    hash = mix(hash, out, len);
    OK(latqmc_sampler_fill(sampler, 0, SIZE, out, len));
    hash = mix(hash, out, len);
    OK(latqmc_sampler_fill(sampler, 1, ROWS, x, ROWS * DIM));
    OK(latqmc_sphere_project(sphere, x, ROWS, out, len));
    hash = mix(hash, out, ROWS * latqmc_sphere_size(sphere));
    OK(latqmc_features_transform(features, x, ROWS, out, len));
    hash = mix(hash, out, ROWS * latqmc_features_len(features));

    OK(latqmc_lattice_korobov_search(10, 2003, 2, NULL, &searched));
    OK(latqmc_lattice_min_distance(searched, 2, &found[0]));
    OK(latqmc_integrator_new(DIM, 1, &integrator));
    OK(latqmc_integrator_set_workers(integrator, 1));
    OK(latqmc_integrator_run(integrator, square, NULL));
    OK(latqmc_integrator_result(integrator, &found[1], &found[2], 1));
    latqmc_integrator_free(integrator);
    latqmc_lattice_free(searched);
    free(out), free(x);
    return mix(hash, found, 3);
}

/* Makes the handles, and returns what work() gives on one thread with handles of its own. */
static inline uint64_t serial_result(void) {
    alarm(PATIENCE_SECONDS);
    OK(latqmc_set_threads(1));
    make_handles();
    uint64_t hash = work();
    EXPECT(thread_count() == 1);
    /* A sphere plans on first use, which should happen on the threads under test. */
    latqmc_sphere_free(sphere), latqmc_features_free(features);
    latqmc_sampler_free(sampler), latqmc_lattice_free(lattice);
    make_handles();
    return hash;
}

#endif
