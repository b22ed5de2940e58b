/* Results do not depend on the caller's floating-point modes, in the x87 unit either, which MinGW's
 * mathematical functions use. Callbacks get the caller's modes, and the caller gets them back. */
#include "../host/work.h"

typedef struct {
    uint32_t sse;
    uint16_t x87;
} modes;

/* The defaults of MSVC; then rounding up with traps; then rounding to zero, with tiny numbers flushed
 * and the x87 unit in single precision. */
static const modes CASES[] = {{0x1f80, 0x027f}, {0x5900, 0x0b72}, {0xffc0, 0x0c7f}};

static modes wanted;

static modes current(void) {
    modes found = {__builtin_ia32_stmxcsr() & ~0x3fu, 0};
    __asm__ volatile("fnstcw %0" : "=m"(found.x87));
    return found;
}

static void set(modes next) {
    __builtin_ia32_ldmxcsr(next.sse);
    __asm__ volatile("fnclex; fldcw %0" : : "m"(next.x87));
}

static int are_as_wanted(void) { return current().sse == wanted.sse && current().x87 == wanted.x87; }

static int32_t copy(const double *x, size_t count, size_t dim, double *values, size_t outputs, void *user) {
    (void)outputs, (void)user;
    EXPECT(are_as_wanted());
    for (size_t k = 0; k < count; k++) values[k] = x[k * dim];
    set(CASES[2]);
    return 0;
}

/* Each handle is made anew, since that is when sines and logarithms are taken. */
static uint64_t results(void) {
    static double out[DIM * SIZE], x[ROWS * DIM];
    double found[2];
    latqmc_integrator *integrator;
    make_handles();
    OK(latqmc_sampler_fill(sampler, 0, SIZE, out, COUNT(out)));
    uint64_t hash = mix(0, out, COUNT(out));
    memcpy(x, out + DIM, sizeof x);
    OK(latqmc_sphere_project(sphere, x, ROWS, out, COUNT(out)));
    hash = mix(hash, out, ROWS * latqmc_sphere_size(sphere));
    OK(latqmc_features_transform(features, x, ROWS, out, COUNT(out)));
    hash = mix(hash, out, ROWS * latqmc_features_len(features));
    OK(latqmc_integrator_new(DIM, 1, &integrator));
    OK(latqmc_integrator_set_workers(integrator, 1));
    OK(latqmc_integrator_run(integrator, copy, NULL));
    OK(latqmc_integrator_result(integrator, &found[0], &found[1], 1));
    EXPECT(are_as_wanted());
    return mix(hash, found, 2);
}

int main(void) {
    alarm(PATIENCE_SECONDS);
    const modes usual = wanted = current();
    OK(latqmc_set_threads(1));
    const uint64_t expected = results();
    OK(latqmc_set_threads(3));
    for (size_t k = COUNT(CASES); k-- > 0;) {
        set(wanted = CASES[k]);
        uint64_t hash = results();
        set(usual);
        EXPECT(hash == expected);
    }
    return finish();
}
