/* Every function, and the larger algorithms on two threads, under each rounding mode with traps on. */
#include "calls.h"
#include "jobs.h"

#include <fenv.h>
#include <pthread.h>
#include <sched.h>

static const int ROUNDINGS[] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
static const int TRAPS = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW | FE_UNDERFLOW;

/* Both as the C library reports them, and as arithmetic feels them. */
static uint64_t modes(void) {
    volatile double one = 1, tiny = 0x1p-60;
    uint64_t felt = (one + tiny > 1) + 2 * (-one - tiny < -1) + 4 * (one - tiny < 1);
#ifdef __x86_64__
    felt |= __builtin_ia32_stmxcsr() & ~0x3fu;
#endif
    return felt | (uint64_t)fegetround() << 16 | (uint64_t)fegetexcept() << 48;
}

static uint64_t wanted;

/* Case 0 is the default. */
static void enter(size_t which) {
    feclearexcept(FE_ALL_EXCEPT);
    if (which > 0) fesetround(ROUNDINGS[which - 1]), feenableexcept(TRAPS);
#ifdef __x86_64__
    /* Tiny numbers flushed to 0, as -ffast-math sets. */
    if (which == 2) __builtin_ia32_ldmxcsr(__builtin_ia32_stmxcsr() | 0x8040);
#endif
    wanted = modes();
}

static void leave(void) {
    EXPECT(modes() == wanted);
    fesetenv(FE_DFL_ENV);
    wanted = modes();
}

static pthread_t main_thread;
static int workers_calls, waits_for_worker;

/* Its values need no rounding. It leaves other modes behind, which must do no harm. */
static int32_t copy(const double *x, size_t count, size_t dim, double *values, size_t outputs, void *user) {
    (void)user;
    EXPECT(modes() == wanted);
    if (!pthread_equal(pthread_self(), main_thread)) __atomic_fetch_add(&workers_calls, 1, __ATOMIC_SEQ_CST);
    while (waits_for_worker && __atomic_load_n(&workers_calls, __ATOMIC_SEQ_CST) == 0) sched_yield();
    for (size_t k = 0; k < count * outputs; k++) values[k] = fmax(x[k / outputs * dim], x[k / outputs * dim + 1]);
    return fesetround(FE_DOWNWARD);
}

static int32_t watch(double fraction, void *user) { return (void)fraction, (void)user, EXPECT(modes() == wanted), 0; }
static int32_t add_up(double *values, size_t len, void *user) { return (void)values, (void)len, watch(0, user); }

static uint64_t mix(uint64_t hash, const void *data, size_t bytes) {
    for (const unsigned char *byte = data; bytes-- > 0; byte++) hash = (hash ^ *byte) * 0x100000001b3u;
    return hash;
}

/* What a handle of this type does. */
static uint64_t behaviour(const char *type, void *handle) {
    static const double x[4] = {0.1, -0.2, 0.3, 0.4};
    double out[64] = {0};
    if (handle == NULL) return 0;
    if (has(type, "latqmc_lattice")) OK(latqmc_lattice_points(handle, 1, 2, out, 64));
    if (has(type, "latqmc_sampler")) OK(latqmc_sampler_fill(handle, 1, 2, out, 64));
    if (has(type, "latqmc_sphere")) OK(latqmc_sphere_points(handle, 1, 2, out, 64));
    if (has(type, "latqmc_features")) OK(latqmc_features_transform(handle, x, 1, out, 64));
    if (has(type, "latqmc_merit")) OK(latqmc_merit_evaluate(handle, handles.lattice, out));
    if (has(type, "latqmc_integrator")) {
        latqmc_integrator_result(handle, out, out + 1, 1);
        latqmc_integrator_run(handle, copy, NULL);
        OK(latqmc_integrator_result(handle, out + 2, out + 3, 1));
    }
    return mix(1, out, sizeof out);
}

static uint64_t outcome_of(const function *f, size_t which, int with_nan) {
    value values[MOST_PARAMETERS];
    prepare(f, values);
    for (size_t k = 0; k < f->count; k++) {
        const char *type = f->parameters[k].type;
        if (is(type, "latqmc_integrand")) values[k].callback = (void (*)(void))copy;
        if (is(type, "latqmc_progress")) values[k].callback = (void (*)(void))watch;
        if (is(type, "latqmc_sum")) values[k].callback = (void (*)(void))add_up;
        if (with_nan && is(type, "double")) values[k].real = NAN;
        if (with_nan && is(type, "const double *")) buffers[k].doubles[1] = NAN;
    }
    enter(which);
    uint64_t returned = f->call(values), hash = returned;
    leave();
    for (size_t k = 0; k < f->count; k++) {
        parameter p = f->parameters[k];
        if (is_new_handle(p)) hash ^= behaviour(p.type, buffers[k].handle);
        else if (has(p.type, "*") && has(p.type, "latqmc_")) hash ^= behaviour(p.type, values[k].pointer);
        else if (has(p.type, "*") && !has(p.name, "path")) hash = mix(hash, &buffers[k], sizeof buffers[k]);
    }
    free_new_handle(f, values, (latqmc_status)returned);
    return hash;
}

static latqmc_status tuned_on_workers(sizes s) {
    latqmc_integrator *integrator;
    OK(latqmc_integrator_new(s.dim, 1, &integrator));
    OK(latqmc_integrator_set_adaptive(integrator, 1));
    OK(latqmc_integrator_set_tolerance(integrator, 0, 1e-5));
    OK(latqmc_integrator_set_gaussian(integrator));
    OK(latqmc_integrator_set_workers(integrator, 1));
    OK(latqmc_integrator_set_progress(integrator, watch, NULL));
    workers_calls = 0, waits_for_worker = 1;
    OK(latqmc_integrator_run(integrator, copy, NULL));
    OK(latqmc_integrator_result(integrator, cells, cells + 1, 1));
    return latqmc_integrator_free(integrator), LATQMC_OK;
}

static latqmc_status distance_of_subgroup(sizes s) {
    latqmc_lattice *lattice;
    OK(latqmc_lattice_subgroup(s.dim, s.n, &lattice));
    OK(latqmc_lattice_min_distance(lattice, 2, cells));
    return latqmc_lattice_free(lattice), LATQMC_OK;
}

static void compare_job(const char *name, sized_job job, sizes s) {
    uint64_t usual = 0;
    snprintf(doing, sizeof doing, "in %s", name);
    for (size_t which = COUNT(ROUNDINGS) + 1; which-- > 0;) {
        alarm(PATIENCE_SECONDS);
        memset(cells, 0, cells_len * sizeof *cells);
        enter(which);
        OK(job(s));
        leave();
        uint64_t hash = mix(1, cells, cells_len * sizeof *cells);
        EXPECT(usual == 0 || hash == usual);
        usual = hash;
    }
}

#define COMPARE(job, ...) compare_job(#job, job, (sizes){__VA_ARGS__})

int main(void) {
    main_thread = pthread_self();
    cells = calloc(cells_len = 1 << 20, sizeof *cells);
    begin_calls();
    for (const function *f = FUNCTIONS; f < FUNCTIONS + COUNT(FUNCTIONS); f++) {
        for (int with_nan = 0; with_nan < 2; with_nan++) {
            uint64_t usual = (outcome_of(f, 0, with_nan), outcome_of(f, 0, with_nan));
            for (size_t which = 1; which <= COUNT(ROUNDINGS); which++) EXPECT(outcome_of(f, which, with_nan) == usual);
        }
    }
    /* The pool starts under other modes than the default. */
    OK(latqmc_set_threads(2));
    COMPARE(points, 100, 100000, 10000);
    COMPARE(paths, 3000, 100000, 200);
    COMPARE(distance_of_subgroup, 10, 4001, 0);
    COMPARE(prime_distance, 3000, 20000, 0);
    COMPARE(coset_search, 12, 1201, 1);
    COMPARE(cbc, 4, 65537, 0);
    COMPARE(merit_value, 4, 65537, 8);
    COMPARE(merit_cbc, 4, 65537, 2);
    COMPARE(merit_cbc, 4, 4001, 8);
    COMPARE(merit_extension, 4, 1 << 12, 8);
    COMPARE(searched_sphere, 30, 1201, 4);
    COMPARE(default_features, 4, 2000, 100);
    COMPARE(kernel_matrix, 180, 0, 300);
    COMPARE(gaussians, 30, 0, 100);
    COMPARE(tuned_on_workers, 2, 0, 0);
    return remove(path) || finish();
}
