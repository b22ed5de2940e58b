/* One job for each algorithm that allocates, at any size. Each frees what it made, writes only to
 * `cells`, and returns the first failure. `count` is a number of points, rows or evaluations. */
#ifndef JOBS_H
#define JOBS_H

#include "host.h"

typedef struct {
    size_t dim;
    uint64_t n;
    size_t count;
} sizes;

typedef latqmc_status (*sized_job)(sizes);

static double *cells;
static size_t cells_len;

#define THEN(call) (status = status == LATQMC_OK ? (call) : status)

static inline uint64_t prime(uint64_t at_least) {
    OK(latqmc_next_prime(at_least, &at_least));
    return at_least;
}

static inline latqmc_status points(sizes s) {
    latqmc_lattice *lattice;
    latqmc_status status = latqmc_lattice_korobov(s.dim, prime(s.n), 12345, &lattice);
    THEN(latqmc_lattice_points(lattice, 0, s.count, cells, cells_len));
    return latqmc_lattice_free(lattice), status;
}

static inline latqmc_status paths(sizes s) {
    latqmc_lattice *lattice;
    latqmc_sampler *sampler = NULL;
    latqmc_status status = latqmc_lattice_korobov(s.dim, prime(s.n), 12345, &lattice);
    for (size_t j = 0; j < s.dim; j++) cells[j] = 1.0 + (double)j;
    THEN(latqmc_sampler_new(lattice, LATQMC_NORMAL, &sampler));
    THEN(latqmc_sampler_set_brownian(sampler, cells, s.dim));
    THEN(latqmc_sampler_fill(sampler, 0, s.count, cells, cells_len));
    return latqmc_sampler_free(sampler), latqmc_lattice_free(lattice), status;
}

static inline latqmc_status subgroup_distance(sizes s) {
    latqmc_lattice *lattice = NULL;
    latqmc_status status = latqmc_subgroup_size(s.dim, s.n, &s.n);
    THEN(latqmc_lattice_subgroup(s.dim, s.n, &lattice));
    THEN(latqmc_lattice_min_distance(lattice, 2, cells));
    return latqmc_lattice_free(lattice), status;
}

static inline latqmc_status any_distance(sizes s) {
    latqmc_lattice *lattice;
    latqmc_status status = latqmc_lattice_korobov(s.dim, s.n, 12347, &lattice);
    THEN(latqmc_lattice_min_distance(lattice, 2, cells));
    return latqmc_lattice_free(lattice), status;
}

/* In many dimensions this goes by FFT. */
static inline latqmc_status prime_distance(sizes s) { return any_distance((sizes){s.dim, prime(s.n), 0}); }

static inline latqmc_status korobov_search(sizes s) {
    latqmc_lattice *lattice;
    latqmc_status status = latqmc_lattice_korobov_search(s.dim, prime(s.n), 2, NULL, &lattice);
    return latqmc_lattice_free(lattice), status;
}

/* Here `count` is the effort. */
static inline latqmc_status coset_search(sizes s) {
    latqmc_lattice *lattice = NULL;
    latqmc_search *search;
    latqmc_status status = latqmc_search_new(&search);
    THEN(latqmc_search_set_effort(search, (uint32_t)s.count));
    THEN(latqmc_subgroup_size(s.dim, s.n, &s.n));
    THEN(latqmc_lattice_coset_search(s.dim, s.n, 2, search, &lattice));
    return latqmc_search_free(search), latqmc_lattice_free(lattice), status;
}

static inline latqmc_status cbc(sizes s) {
    latqmc_lattice *lattice;
    latqmc_status status = latqmc_lattice_cbc(s.dim, prime(s.n), NULL, NULL, &lattice);
    return latqmc_lattice_free(lattice), status;
}

static inline latqmc_status embedded_cbc(sizes s) {
    latqmc_lattice *lattice;
    latqmc_status status = latqmc_lattice_cbc_embedded(s.dim, 16, s.n, NULL, NULL, &lattice);
    return latqmc_lattice_free(lattice), status;
}

/* With weights for every order. In the jobs that use it, `count` is the smoothness. */
static inline latqmc_status new_merit(sizes s, latqmc_merit **merit) {
    double *bounds = cells, *weights = bounds + s.dim, *ratios = weights + s.dim;
    for (size_t j = 0; j < s.dim; j++) bounds[j] = ldexp(1, -(int)j);
    OK(latqmc_weights_from_bounds(s.dim, bounds, 1, 0.75, weights, ratios, s.dim));
    latqmc_status status = latqmc_merit_new(s.dim, weights, merit);
    THEN(latqmc_merit_set_orders(*merit, ratios, s.dim));
    THEN(latqmc_merit_set_smoothness(*merit, (uint32_t)s.count));
    return status;
}

static inline latqmc_status merit_value(sizes s) {
    latqmc_merit *merit;
    latqmc_lattice *lattice = NULL;
    latqmc_status status = new_merit(s, &merit);
    THEN(latqmc_lattice_korobov(s.dim, prime(s.n), 12345, &lattice));
    THEN(latqmc_merit_evaluate(merit, lattice, cells));
    return latqmc_merit_free(merit), latqmc_lattice_free(lattice), status;
}

/* The saved text has the vector, the weights and the merit. */
static inline latqmc_status construct_for_merit(sizes s, uint64_t min_n, const latqmc_lattice *start) {
    latqmc_merit *merit;
    latqmc_lattice *lattice = NULL;
    size_t len;
    latqmc_status status = new_merit(s, &merit);
    THEN(latqmc_lattice_cbc_merit(merit, min_n, s.n, start, NULL, &lattice));
    THEN(latqmc_lattice_save_memory(lattice, (char *)cells, cells_len * sizeof *cells, &len));
    return latqmc_merit_free(merit), latqmc_lattice_free(lattice), status;
}

static inline latqmc_status merit_cbc(sizes s) { return s.n = prime(s.n), construct_for_merit(s, s.n, NULL); }

static inline latqmc_status merit_extension(sizes s) {
    latqmc_lattice *start;
    latqmc_status status = latqmc_lattice_builtin(s.dim / 2, s.n, &start);
    THEN(construct_for_merit(s, 16, start));
    return latqmc_lattice_free(start), status;
}

static inline latqmc_status vector_file(sizes s) {
    latqmc_lattice *lattice, *loaded = NULL;
    size_t len = 0;
    latqmc_status status = latqmc_lattice_korobov(s.dim, prime(s.n), 12345, &lattice);
    THEN(latqmc_lattice_save_memory(lattice, (char *)cells, cells_len * sizeof *cells, &len));
    THEN(latqmc_lattice_load_memory((char *)cells, len, 0, 0, &loaded));
    return latqmc_lattice_free(lattice), latqmc_lattice_free(loaded), status;
}

static inline latqmc_status integration(sizes s) {
    latqmc_integrator *integrator;
    latqmc_status status = latqmc_integrator_new(s.dim, 1, &integrator);
    THEN(latqmc_integrator_set_tolerance(integrator, 0, 0));
    THEN(latqmc_integrator_set_shifts(integrator, 10));
    THEN(latqmc_integrator_set_budget(integrator, s.count));
    THEN(latqmc_integrator_set_workers(integrator, 1));
    THEN(latqmc_integrator_run(integrator, square, NULL));
    return latqmc_integrator_free(integrator), status == LATQMC_NOT_CONVERGED ? LATQMC_OK : status;
}

/* A tuned run that is saved to memory, loaded and resumed. */
static inline latqmc_status tuning(sizes s) {
    latqmc_integrator *first, *second = NULL;
    size_t len = 0;
    latqmc_status status = latqmc_integrator_new(s.dim, 1, &first);
    THEN(latqmc_integrator_set_gaussian(first));
    THEN(latqmc_integrator_set_adaptive(first, 1));
    THEN(latqmc_integrator_set_tolerance(first, 0, 1e-3));
    THEN(latqmc_integrator_run(first, square, NULL));
    THEN(latqmc_integrator_save_memory(first, (char *)cells, cells_len, &len));
    THEN(latqmc_integrator_load_memory((char *)cells, len, &second));
    THEN(latqmc_integrator_set_tolerance(second, 0, 1e-6));
    THEN(latqmc_integrator_resume(second, square, NULL));
    return latqmc_integrator_free(first), latqmc_integrator_free(second), status;
}

/* Draws and a t probability, under a covariance whose least eigenvalue is just below 0. */
static inline latqmc_status gaussians(sizes s) {
    double *upper = cells + cells_len - s.dim, *covariance = upper - s.dim * s.dim;
    latqmc_lattice *lattice;
    latqmc_sampler *sampler = NULL;
    latqmc_integrator *integrator = NULL;
    for (size_t k = 0; k < s.dim * s.dim; k++) covariance[k] = k % (s.dim + 1) == 0 ? (double)s.dim - 1 - 0x1p-20 : -1;
    for (size_t j = 0; j < s.dim; j++) upper[j] = 12;
    latqmc_status status = latqmc_lattice_builtin(s.dim, 1024, &lattice);
    THEN(latqmc_sampler_new(lattice, LATQMC_NORMAL, &sampler));
    THEN(latqmc_sampler_set_covariance(sampler, NULL, covariance, s.dim));
    THEN(latqmc_sampler_fill(sampler, 0, s.count, cells + 2, s.count * s.dim));
    THEN(latqmc_integrator_new(s.dim, 1, &integrator));
    THEN(latqmc_integrator_set_tolerance(integrator, 0, 0.01));
    THEN(latqmc_integrator_run_student_probability(integrator, 5, NULL, upper, NULL, covariance));
    THEN(latqmc_integrator_result(integrator, cells, cells + 1, 1));
    return latqmc_lattice_free(lattice), latqmc_sampler_free(sampler), latqmc_integrator_free(integrator), status;
}

/* Rows of input, at the end of the cells. */
static inline double *input_rows(sizes s) {
    double *x = cells + cells_len - s.count * s.dim;
    OK(latqmc_random_shift(0, 0, x, s.count * s.dim));
    return x;
}

static inline latqmc_status use_sphere(sizes s, latqmc_sphere *sphere, latqmc_status status) {
    double *x = input_rows(s);
    THEN(latqmc_sphere_coherence(sphere, cells));
    THEN(latqmc_sphere_project(sphere, x, s.count, cells, (size_t)(x - cells)));
    THEN(latqmc_sphere_combine(sphere, cells, s.count, x, s.count * s.dim));
    return latqmc_sphere_free(sphere), status;
}

static inline latqmc_status subgroup_sphere(sizes s) {
    latqmc_sphere *sphere = NULL;
    latqmc_status status = latqmc_sphere_subgroup_size(s.dim, s.n, &s.n);
    THEN(latqmc_sphere_subgroup(s.dim, s.n, &sphere));
    return use_sphere(s, sphere, status);
}

static inline latqmc_status searched_sphere(sizes s) {
    latqmc_sphere *sphere = NULL;
    latqmc_search *search;
    latqmc_status status = latqmc_search_new(&search);
    THEN(latqmc_search_set_effort(search, 1));
    THEN(latqmc_sphere_search(s.dim, prime(s.n), search, &sphere));
    latqmc_search_free(search);
    return use_sphere(s, sphere, status);
}

static inline latqmc_status use_features(sizes s, latqmc_features *features, latqmc_status status) {
    double *x = input_rows(s);
    THEN(latqmc_features_transform(features, x, s.count, cells, (size_t)(x - cells)));
    return latqmc_features_free(features), status;
}

/* Here `n` is the number of features. */
static inline latqmc_status default_features(sizes s) {
    latqmc_features *features;
    latqmc_status status = latqmc_features_new(LATQMC_GAUSSIAN, s.dim, s.n, 15, 0, &features);
    return use_features(s, features, status);
}

static inline latqmc_status lattice_features(sizes s) {
    latqmc_lattice *lattice;
    latqmc_features *features = NULL;
    latqmc_status status = latqmc_lattice_korobov(s.dim, prime(s.n), 12345, &lattice);
    THEN(latqmc_features_from_lattice(LATQMC_ARCCOS1, lattice, 1, 0, &features));
    latqmc_lattice_free(lattice);
    return use_features(s, features, status);
}

static inline latqmc_status kernel_matrix(sizes s) {
    double *x = input_rows(s);
    return latqmc_kernel_matrix(LATQMC_ARCCOS0, s.dim, 1, x, s.count, x, s.count, cells, (size_t)(x - cells));
}

#endif
