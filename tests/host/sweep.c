/* Every function with ordinary arguments, then with each one and each two of them hostile. */
#include "calls.h"

#include <float.h>

/* A length may be larger than its buffer only while the other arguments are ordinary. The first
 * few integers are the ones that never are. */
enum { HONEST_LENGTHS = 3 };
static const uint64_t INTEGERS[] = {0, 1, 2, 0x8000002, 0x7fffffff, 0xffffffff, 0x10000000f,
                                    LATQMC_MAX_SIZE, LATQMC_MAX_SIZE + 1, 1ull << 61, 1ull << 63, UINT64_MAX};
static const double REALS[] = {NAN, INFINITY, -INFINITY, 0, -0.0, -1, 1, 5e-324, 1e-300, 1e300, DBL_MAX};
static const char *const TEXTS[] = {"", ".", "no/such/folder", "\xff/\xfe"};

/* What a hostile argument must lead to. */
typedef enum { EXHAUSTED, ANY_STATUS, A_FAILURE } verdict;

static size_t calls;

static int may_be_null(const function *f, parameter p) {
    static const char *const optional[] = {"weights", "errors", "progress", "user", "sum_user", "mean", "location", "start"};
    if (has(f->name, "from_bounds")) return 0;
    for (size_t k = 0; k < COUNT(optional); k++) {
        if (is(p.name, optional[k])) return 1;
    }
    if (is(f->name, "latqmc_integrate") && has(p.type, "double")) return !is(p.name, "value");
    if (has(f->name, "probability") && (is(p.name, "lower") || is(p.name, "upper"))) return 1;
    if (has(f->name, "checkpoint") && is(p.name, "path")) return 1;
    return is(p.type, "const latqmc_search *") || (has(f->name, "set_lattice") && is(p.name, "lattice"));
}

static verdict spoil_contents(const function *f, parameter p, size_t k, size_t choice) {
    int integers = is(p.type, "const uint64_t *"), floats = is(p.type, "const float *");
    if (is(p.type, "const char *") && choice < COUNT(TEXTS)) {
        strcpy(buffers[k].text, TEXTS[choice]);
        return is(p.name, "path") && !has(f->name, "checkpoint") ? A_FAILURE : ANY_STATUS;
    }
    if (!(integers || floats || is(p.type, "const double *")) || choice >= COUNT(REALS)) return EXHAUSTED;
    for (size_t at = 1; at < LEN; at++) {
        if (integers) buffers[k].integers[at] = INTEGERS[COUNT(INTEGERS) - 1 - choice];
        else if (floats) buffers[k].floats[at] = (float)REALS[choice];
        else buffers[k].doubles[at] = REALS[choice];
    }
    int is_limit = has(f->name, "integrat") && (is(p.name, "lower") || is(p.name, "upper"));
    return integers || (is_limit ? !isnan(REALS[choice]) : isfinite(REALS[choice])) ? ANY_STATUS : A_FAILURE;
}

/* Gives parameter k its hostile value number `choice`. */
static verdict spoil(const function *f, size_t k, size_t choice, int alone, value *v) {
    parameter p = f->parameters[k];
    size_t used = strlen(doing);
    snprintf(doing + used, sizeof doing - used, ", hostile %s number %zu", p.name, choice);
    if (is(p.type, "double")) {
        if (choice >= COUNT(REALS)) return EXHAUSTED;
        v->real = REALS[choice];
        return isnan(v->real) || v->real < 0 ? A_FAILURE : ANY_STATUS;
    }
    if (!has(p.type, "*") && !has(p.type, "latqmc_")) {
        if (choice >= (is_length(p) && !alone ? HONEST_LENGTHS : COUNT(INTEGERS))) return EXHAUSTED;
        v->integer = INTEGERS[choice];
        /* Nothing can tell that this many bytes are not there. */
        if (has(f->name, "load_memory") && is_length(p) && v->integer < 1 << 30) v->integer %= LEN;
        int past_limit = is(p.name, "dim") ? v->integer > LATQMC_MAX_DIM : is(p.name, "n") && v->integer > LATQMC_MAX_SIZE;
        return past_limit ? A_FAILURE : ANY_STATUS;
    }
    if (choice == 0) {
        v->integer = 0;
        return may_be_null(f, p) ? ANY_STATUS : A_FAILURE;
    }
    void *extreme = v->pointer == handles.lattice   ? (void *)handles.extreme_lattice
                    : v->pointer == handles.sampler ? (void *)handles.extreme_sampler
                    : v->pointer == handles.sphere  ? (void *)handles.extreme_sphere
                                                    : NULL;
    if (extreme == NULL) return spoil_contents(f, p, k, choice - 1);
    v->pointer = extreme;
    return choice == 1 ? ANY_STATUS : EXHAUSTED;
}

static int is_untouched(size_t k) {
    for (size_t at = 0; at < LEN; at++) {
        if (buffers[k].integers[at] != 0x5555555555555555u) return 0;
    }
    return 1;
}

/* These properties are 0 until a run has got somewhere. */
static int tells_of_a_run(const function *f) {
    return has(f->name, "converged") ||
           has(f->name, "evaluations") || has(f->name, "warnings") || has(f->name, "_used") || has(f->name, "_has_");
}

static latqmc_status call(const function *f, const value *values) {
    EXPECT(latqmc_set_threads(77777) != LATQMC_OK && has(latqmc_last_error(), "77777"));
    uint64_t returned = f->call(values);
    calls++;
    if (!is(f->returns, "latqmc_status")) {
        if (has(f->returns, "*")) EXPECT(returned != 0);
        else if (f->count == 1) EXPECT((returned == 0) == (values[0].pointer == NULL) || tells_of_a_run(f));
        return -1;
    }
    latqmc_status status = (latqmc_status)returned;
    EXPECT(status >= LATQMC_OK && status < LATQMC_INTERNAL_ERROR);
    free_new_handle(f, values, status);
    if (status == LATQMC_OK) return status;
    EXPECT(strlen(latqmc_last_error()) > 5 && !has(latqmc_last_error(), "77777"));
    /* The one-call form gives its last estimate. */
    int has_run = status == LATQMC_CANCELLED || status == LATQMC_NOT_FINITE || status == LATQMC_NOT_CONVERGED;
    if (is(f->name, "latqmc_integrate") && has_run) return status;
    for (size_t k = 0; k < f->count; k++) {
        parameter p = f->parameters[k];
        int output = has(p.type, "*") && !has(p.type, "const") && !has(p.type, "latqmc_");
        if (output) EXPECT(is_untouched(k));
    }
    return status;
}

static void sweep(const function *f) {
    value values[MOST_PARAMETERS];
    prepare(f, values);
    EXPECT(call(f, values) <= LATQMC_OK);
    for (size_t k = 0; k < f->count; k++) {
        for (size_t choice = 0;; choice++) {
            prepare(f, values);
            verdict due = spoil(f, k, choice, 1, &values[k]);
            if (due == EXHAUSTED) break;
            EXPECT(call(f, values) != LATQMC_OK || due == ANY_STATUS);
        }
    }
}

static void sweep_pair(const function *f, size_t k, size_t l) {
    value values[MOST_PARAMETERS];
    for (size_t first = 0;; first++) {
        for (size_t second = 0;; second++) {
            prepare(f, values);
            if (spoil(f, k, first, 0, &values[k]) == EXHAUSTED) return;
            if (spoil(f, l, second, 0, &values[l]) == EXHAUSTED) break;
            call(f, values);
        }
    }
}

int main(void) {
    cap_address_space();
    begin_calls();
    for (const function *f = FUNCTIONS; f < FUNCTIONS + COUNT(FUNCTIONS); f++) {
        sweep(f);
        for (size_t k = 0; k < f->count; k++) {
            for (size_t l = 0; l < k; l++) sweep_pair(f, k, l);
        }
    }
    printf("%zu calls of %zu functions\n", calls, COUNT(FUNCTIONS));
    return remove(path) || finish();
}
