/* Under a 1 GB address space: requests past each stated limit, and valid ones too big for memory. */
#include "jobs.h"

#include <sys/mman.h>

#define TWO_TO(power) ((uint64_t)1 << (power))
/* Doing any of these would take minutes or gigabytes, so a refusal comes before the work. */
#define PAST_LIMIT(call) EXPECT((call) == LATQMC_TOO_LARGE && strstr(latqmc_last_error(), "limit") != NULL)
#define TOO_BIG(call) EXPECT((call) == LATQMC_OUT_OF_MEMORY && strstr(latqmc_last_error(), "memory") != NULL)

static latqmc_lattice *lattice, *made;
static latqmc_sphere *sphere;
static latqmc_features *features;
static latqmc_integrator *integrator;

static const latqmc_lattice *korobov(size_t dim, uint64_t n) {
    latqmc_lattice_free(lattice);
    OK(latqmc_lattice_korobov(dim, n, 12345, &lattice));
    return lattice;
}

static const latqmc_sphere *sphere_above(uint64_t n) {
    latqmc_sphere_free(sphere);
    OK(latqmc_sphere_subgroup(4, prime(n), &sphere));
    return sphere;
}

static void lattices_past_limits(void) {
    size_t count;
    uint64_t n;
    PAST_LIMIT(latqmc_lattice_hua(LATQMC_MAX_DIM + 1, 101, &made));
    PAST_LIMIT(latqmc_lattice_hua(3, LATQMC_MAX_SIZE + 1, &made));
    PAST_LIMIT(latqmc_next_prime(LATQMC_MAX_SIZE, &n));
    PAST_LIMIT(latqmc_subgroup_size(LATQMC_MAX_DIM, LATQMC_MAX_SIZE, &n));
    PAST_LIMIT(latqmc_lattice_min_distance(korobov(2, TWO_TO(36) + 1), 2, cells));
    PAST_LIMIT(latqmc_lattice_min_distance(korobov(2, TWO_TO(32) + 1), 3, cells));
    PAST_LIMIT(latqmc_lattice_min_distance(korobov(1024, TWO_TO(30) + 1), 2, cells));
    PAST_LIMIT(latqmc_lattice_packing_radius(lattice, 2, cells));
    PAST_LIMIT(latqmc_lattice_squared_error(lattice, NULL, 0, cells));
    PAST_LIMIT(latqmc_lattice_squared_error(korobov(2, TWO_TO(36) + 1), NULL, 0, cells));
    PAST_LIMIT(latqmc_lattice_distinct_distances(korobov(2, TWO_TO(28) + 2), 2, NULL, NULL, 0, &count));
    PAST_LIMIT(latqmc_lattice_covering_radius(korobov(2, 5), 2, TWO_TO(26) + 1, 0, cells));
    PAST_LIMIT(latqmc_lattice_covering_radius(korobov(1024, TWO_TO(20)), 2, 1025, 0, cells));
    PAST_LIMIT(latqmc_lattice_spectral(korobov(33, 101), cells, NULL, 0));
}

static void constructions_past_limits(void) {
    latqmc_search *search;
    PAST_LIMIT(latqmc_lattice_korobov_search(2, prime(TWO_TO(22)), 2, NULL, &made));
    PAST_LIMIT(latqmc_lattice_korobov_search(2, prime(TWO_TO(18)), 3, NULL, &made));
    PAST_LIMIT(latqmc_lattice_korobov_search(4096, prime(TWO_TO(20)), 2, NULL, &made));
    PAST_LIMIT(latqmc_lattice_korobov_search(65, TWO_TO(20), 2, NULL, &made));
    PAST_LIMIT(latqmc_lattice_coset_search(2, prime(TWO_TO(24)), 2, NULL, &made));
    PAST_LIMIT(latqmc_lattice_coset_search(16384, prime(TWO_TO(20)), 2, NULL, &made));
    PAST_LIMIT(latqmc_lattice_cbc(2, TWO_TO(28), NULL, NULL, &made));
    PAST_LIMIT(latqmc_lattice_cbc(65537, TWO_TO(20), NULL, NULL, &made));
    PAST_LIMIT(latqmc_lattice_cbc_embedded(2, 2, TWO_TO(28), NULL, NULL, &made));
    OK(latqmc_search_new(&search));
    PAST_LIMIT(latqmc_search_set_effort(search, 1000001));
    latqmc_search_free(search);

    /* Reading any of it would crash. */
    size_t len = TWO_TO(29) + 1;
    char *text = mmap(NULL, len, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    EXPECT(text != MAP_FAILED);
    PAST_LIMIT(latqmc_lattice_load_memory(text, len, 0, 0, &made));
    munmap(text, len);
}

static void others_past_limits(void) {
    latqmc_sphere *searched;
    PAST_LIMIT(latqmc_set_threads(1025));
    PAST_LIMIT(latqmc_integrator_new(2, TWO_TO(20) + 1, &integrator));
    OK(latqmc_integrator_new(4097, 1, &integrator));
    PAST_LIMIT(latqmc_integrator_set_shifts(integrator, 65537));
    PAST_LIMIT(latqmc_integrator_set_shifts(integrator, 65536));
    PAST_LIMIT(latqmc_integrator_run_distributed(integrator, square, NULL, 0, TWO_TO(20) + 1, sum_alone, NULL));
    latqmc_integrator_free(integrator);
    PAST_LIMIT(latqmc_sphere_search(4, prime(TWO_TO(22)), NULL, &searched));
    PAST_LIMIT(latqmc_sphere_search(16384, prime(TWO_TO(20)), NULL, &searched));
    PAST_LIMIT(latqmc_sphere_coherence(sphere_above(TWO_TO(30)), cells));
    PAST_LIMIT(latqmc_sphere_project(sphere_above(TWO_TO(26)), cells, 1, cells + 4, 100));
    PAST_LIMIT(latqmc_sphere_combine(sphere, cells + 4, 1, cells, 4));
    PAST_LIMIT(latqmc_features_new(LATQMC_GAUSSIAN, 2, TWO_TO(24) + 1, 1, 0, &features));
    PAST_LIMIT(latqmc_features_from_lattice(LATQMC_GAUSSIAN, korobov(2, TWO_TO(24) + 1), 1, 0, &features));
    PAST_LIMIT(latqmc_features_from_lattice(LATQMC_GAUSSIAN, korobov(1025, TWO_TO(20)), 1, 0, &features));
}

static void too_big_for_memory(void) {
    size_t count;
    latqmc_lattice *held[16] = {NULL};
    latqmc_status status = LATQMC_OK;
    TOO_BIG(cbc((sizes){2, 100000000, 0}));
    TOO_BIG(embedded_cbc((sizes){2, TWO_TO(27), 0}));
    TOO_BIG(latqmc_lattice_distinct_distances(korobov(2, TWO_TO(28)), 2, NULL, NULL, 0, &count));
    TOO_BIG(integration((sizes){LATQMC_MAX_DIM, 0, 1000}));
    TOO_BIG(subgroup_sphere((sizes){4, 25000000, 1}));
    TOO_BIG(lattice_features((sizes){1000, 1000000, 1}));
    TOO_BIG(default_features((sizes){32, TWO_TO(24), 1}));
    for (size_t k = 0; k < COUNT(held); k++) THEN(latqmc_lattice_korobov(LATQMC_MAX_DIM, 101, 3, &held[k]));
    TOO_BIG(status);
    for (size_t k = 0; k < COUNT(held); k++) latqmc_lattice_free(held[k]);

    /* Nothing was kept. */
    OK(cbc((sizes){2, 4000000, 0}));
}

int main(void) {
    cap_address_space();
    alarm(PATIENCE_SECONDS);
    OK(latqmc_set_threads(2));
    EXPECT((cells = calloc(cells_len = TWO_TO(26), sizeof *cells)) != NULL);
    too_big_for_memory();
    EXPECT((cells = realloc(cells, (cells_len = 1024) * sizeof *cells)) != NULL);
    lattices_past_limits();
    constructions_past_limits();
    others_past_limits();
    return finish();
}
