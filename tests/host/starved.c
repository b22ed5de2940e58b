/* Every function and every algorithm under a heap that runs out at each new peak in turn. */
#include "calls.h"
#include "heap.h"
#include "jobs.h"

/* The budget for the next try: just enough for the request that failed. */
static size_t next_spare(size_t before, latqmc_status status) {
    heap.budget = SIZE_MAX;
    EXPECT(status == LATQMC_OK || (status == LATQMC_OUT_OF_MEMORY && has(latqmc_last_error(), "memory")));
    EXPECT(status == LATQMC_OK || heap.wanted > before);
    return heap.wanted > before ? heap.wanted - before : 0;
}

static size_t limit_heap(size_t spare) {
    size_t used = strlen(doing), before = heap.live;
    snprintf(doing + used, sizeof doing - used, " with %zu bytes to spare", spare);
    heap.wanted = 0, heap.budget = before + spare;
    return before;
}

static size_t starve_function(const function *f) {
    size_t spare = 0, failures = 0;
    do {
        value values[MOST_PARAMETERS];
        OK(latqmc_set_threads(1));
        prepare(f, values);
        size_t before = limit_heap(spare);
        latqmc_status status = (latqmc_status)f->call(values);
        if (!is(f->returns, "latqmc_status")) status = LATQMC_OK;
        spare = next_spare(before, status);
        free_new_handle(f, values, status);
        failures += status != LATQMC_OK;
    } while (spare > 0);
    return failures;
}

static void starve_job(const char *name, sized_job job, sizes s) {
    size_t spare = 0, failures = 0;
    do {
        alarm(PATIENCE_SECONDS);
        snprintf(doing, sizeof doing, "in %s on %u threads", name, (unsigned)latqmc_threads());
        size_t before = limit_heap(spare);
        latqmc_status status = job(s);
        spare = next_spare(before, status);
        EXPECT(heap.live == before || latqmc_threads() > 1);
        failures += status != LATQMC_OK;
    } while (spare > 0);
    EXPECT(failures > 0);
}

static latqmc_status missing_file(sizes s) {
    latqmc_lattice *lattice;
    char *name = memset(cells, 0, s.count + 1);
    latqmc_status status = latqmc_lattice_load(memset(name, 'a', s.count), 0, 0, &lattice);
    return status == LATQMC_IO_ERROR ? LATQMC_OK : status;
}

#define STARVE(job, ...) starve_job(#job, job, (sizes){__VA_ARGS__})

static void starve_jobs(void) {
    STARVE(points, 100, 100000, 10000);
    STARVE(paths, 3000, 100000, 200);
    STARVE(subgroup_distance, 1000, 96001, 0);
    STARVE(prime_distance, 3000, 20000, 0);
    STARVE(prime_distance, 3000, 70000, 0);
    STARVE(korobov_search, 50, 4001, 0);
    STARVE(coset_search, 12, 1201, 1);
    STARVE(cbc, 3, 2000, 0);
    STARVE(cbc, 3, 65537, 0);
    STARVE(cbc, 3, 100000, 0);
    STARVE(embedded_cbc, 3, 1 << 16, 0);
    STARVE(merit_value, 40, 4001, 2);
    STARVE(merit_value, 3, 65537, 8);
    STARVE(merit_cbc, 5, 4001, 2);
    STARVE(merit_cbc, 3, 4001, 8);
    STARVE(merit_extension, 4, 1 << 12, 8);
    STARVE(vector_file, 5000, 100000, 0);
    STARVE(missing_file, 0, 0, 1000);
    STARVE(integration, 40, 0, 100000);
    STARVE(tuning, 5, 0, 0);
    STARVE(gaussians, 30, 0, 100);
    STARVE(subgroup_sphere, 1000, 19001, 4);
    STARVE(subgroup_sphere, 2 * 1019, 19001, 4);
    STARVE(searched_sphere, 30, 1201, 4);
    STARVE(default_features, 180, 3600, 100);
    STARVE(default_features, 5, 2000, 100);
    STARVE(lattice_features, 180, 1800, 300);
    STARVE(kernel_matrix, 180, 0, 300);
}

/* Filling a buffer allocates nothing, one point at a time or many. */
static void count_allocations(void) {
    double shift[4] = {0.1, 0.2, 0.3, 0.4};
    size_t before = heap.allocations;
    for (size_t count = 1; count <= 100000; count *= 10) {
        OK(latqmc_lattice_shifted_points(handles.extreme_lattice, shift, 4, 5, count, cells, cells_len));
        OK(latqmc_lattice_distances(handles.extreme_lattice, 3, 5, count, cells, cells_len));
        OK(latqmc_sampler_fill(handles.extreme_sampler, 5, count, cells, cells_len));
    }
    EXPECT(heap.allocations == before);
}

int main(void) {
    uint64_t n;
    size_t failures = 0;
    /* The very first calls set up the library. */
    heap.budget = heap.live;
    EXPECT(latqmc_threads() >= 1 && *latqmc_simd_level() != 0 && latqmc_next_prime(8, &n) == LATQMC_OK);
    heap.budget = SIZE_MAX;

    cells = calloc(cells_len = 1 << 21, sizeof *cells);
    begin_calls();
    for (size_t k = 0; k < COUNT(FUNCTIONS); k++) failures += starve_function(&FUNCTIONS[k]);
    EXPECT(failures > 50);
    OK(latqmc_set_threads(1));
    count_allocations();
    starve_jobs();
    /* The pool starts under a full heap too. */
    OK(latqmc_set_threads(2));
    STARVE(points, 100, 100000, 10000);
    EXPECT(thread_count() == 2);
    return remove(path) || finish();
}
