/* Calls any function of the header. functions.h and settings.h are generated, so a new function or
 * setting is included by itself; a parameter that has no ordinary value here fails the test. */
#ifndef CALLS_H
#define CALLS_H

#include "host.h"

#include <signal.h>

enum { MOST_PARAMETERS = 10, LEN = 4096 };

typedef union {
    uint64_t integer;
    double real;
    void *pointer;
    void (*callback)(void);
} value;

typedef struct {
    const char *type, *name;
} parameter;

typedef struct {
    const char *name, *returns;
    uint64_t (*call)(const value *);
    size_t count;
    parameter parameters[MOST_PARAMETERS];
} function;

typedef struct {
    const char *name;
    uint64_t number;
} named_integer;

#include "functions.h"
#include "settings.h"

/* Ordinary arguments describe 4 dimensions and 17 points. An extreme handle is at the size limit. */
static struct {
    latqmc_lattice *lattice, *extreme_lattice;
    latqmc_sampler *sampler, *extreme_sampler;
    latqmc_sphere *sphere, *extreme_sphere;
    latqmc_features *features;
    latqmc_search *search;
    latqmc_merit *merit;
    latqmc_integrator *integrator;
} handles;

/* A buffer for each parameter. */
static union {
    double doubles[LEN];
    float floats[LEN];
    uint64_t integers[LEN];
    char text[LEN];
    void *handle;
} buffers[MOST_PARAMETERS];

static const char VECTOR_FILE[] = "# lattice\n4\n17\n1\n2\n4\n8\n";
static char doing[512], path[64];

static inline int is(const char *text, const char *other) { return strcmp(text, other) == 0; }
static inline int has(const char *text, const char *part) { return strstr(text, part) != NULL; }
static inline int is_length(parameter p) { return is(p.type, "size_t") && has(p.name, "len"); }
static inline int is_new_handle(parameter p) { return has(p.type, "**"); }

static void say_what_crashed(int number) {
    if (write(STDERR_FILENO, doing, strlen(doing)) < 0) _exit(2);
    _exit(128 + number);
}

static int32_t go_on(double fraction, void *user) { return (void)user, fraction > 1; }

/* The one-call form has no budget to set, so its integrand gives up in good time. */
static size_t patience;
static inline int32_t impatient(const double *x, size_t count, size_t dim, double *values, size_t outputs, void *user) {
    return (patience += count * dim) > 200000 || square(x, count, dim, values, outputs, user);
}

static inline void begin_calls(void) {
    static const int fatal[] = {SIGSEGV, SIGBUS, SIGABRT, SIGFPE, SIGILL, SIGALRM};
    for (size_t k = 0; k < COUNT(fatal); k++) signal(fatal[k], say_what_crashed);
    snprintf(path, sizeof path, "vector-%ld.txt", (long)getpid());
    uint64_t n;
    OK(latqmc_lattice_subgroup(4, 17, &handles.lattice));
    OK(latqmc_lattice_korobov(4, LATQMC_MAX_SIZE, 1234567891, &handles.extreme_lattice));
    OK(latqmc_sphere_subgroup(4, 17, &handles.sphere));
    OK(latqmc_sphere_subgroup_size(4, LATQMC_MAX_SIZE - 1000, &n));
    OK(latqmc_sphere_subgroup(4, n, &handles.extreme_sphere));
    OK(latqmc_features_new(LATQMC_GAUSSIAN, 4, 16, 1, 0, &handles.features));
}

/* Renews what a call may have changed, in the state that this function needs. */
static inline void renew_handles(const function *f) {
    int32_t distribution = has(f->name, "brownian") || has(f->name, "covariance") || has(f->name, "factor") ? LATQMC_NORMAL : LATQMC_TENT;
    size_t count;
    latqmc_sampler_free(handles.sampler), latqmc_sampler_free(handles.extreme_sampler);
    latqmc_search_free(handles.search), latqmc_integrator_free(handles.integrator);
    OK(latqmc_sampler_new(handles.lattice, distribution, &handles.sampler));
    OK(latqmc_sampler_new(handles.extreme_lattice, distribution, &handles.extreme_sampler));
    OK(latqmc_search_new(&handles.search));
    OK(latqmc_search_set_effort(handles.search, 1));
    /* It has room to extend the ordinary lattice. */
    latqmc_merit_free(handles.merit);
    OK(latqmc_merit_new(6, NULL, &handles.merit));
    OK(latqmc_merit_set_orders(handles.merit, (const double[]){1, 2, 3}, 3));
    OK(latqmc_integrator_new(4, 1, &handles.integrator));
    OK(latqmc_integrator_set_budget(handles.integrator, 20000));
    OK(latqmc_integrator_set_tolerance(handles.integrator, 1, 1));
    OK(latqmc_integrator_set_lattice(handles.integrator, handles.lattice));
    OK(latqmc_integrator_start(handles.integrator));
    OK(latqmc_integrator_ask(handles.integrator, buffers[0].doubles, 17 * 4, &count));
    if (has(f->name, "estimates")) OK(latqmc_integrator_run(handles.integrator, square, NULL));
    if (has(f->name, "lattice_load")) OK(latqmc_lattice_save(handles.lattice, path));
    if (has(f->name, "integrator_load")) OK(latqmc_integrator_save(handles.integrator, path));
}

static inline uint64_t ordinary_integer(const function *f, size_t k) {
    static const named_integer known[] = {
        {"dim", 4},       {"n", 17},         {"at_least", 10},   {"first", 1},      {"count", 3},
        {"rows", 3},      {"x_rows", 3},     {"y_rows", 2},      {"i", 1},          {"j", 2},
        {"seed", 5},      {"replicate", 6},  {"probes", 7},      {"multiplier", 3}, {"effort", 2},
        {"threads", 2},   {"min_n", 4},      {"outputs", 1},     {"preset", 1},     {"rank", 0},
        {"ranks", 1},     {"enabled", 1},    {"leading", 5},     {"kernel", 0},     {"layout", 1},
        {"order", 0},     {"transform", 2},  {"distribution", 2}, {"max_features", 20},
        {"values_len", 17}, {"warnings", 2},
        {"axis", 1},      {"construction", 1}, {"alpha", 4},
    };
    parameter p = f->parameters[k];
    if (is(p.name, "rank") && has(f->name, "factor")) return 2;
    if (is(p.name, "min_n") && has(f->name, "merit")) return 17;
    if (is(p.name, "n") && (has(f->name, "builtin") || has(f->name, "tailored") || has(f->name, "embedded"))) return 16;
    for (size_t at = 0; at < COUNT(SETTINGS); at++) {
        if (is(f->name, SETTINGS[at].name)) return SETTINGS[at].number;
    }
    for (size_t at = 0; at < COUNT(known); at++) {
        if (is(p.name, known[at].name)) return known[at].number;
    }
    EXPECT(is_length(p));
    const char *measured = f->parameters[k - 1].type;
    size_t len = strlen(VECTOR_FILE);
    if (has(f->name, "integrator_load")) OK(latqmc_integrator_save_memory(handles.integrator, buffers[k - 1].text, LEN, &len));
    if (is(measured, "const char *")) return len;
    return has(measured, "const") ? 4 : LEN;
}

static inline void *ordinary_buffer(parameter p, size_t k) {
    memset(&buffers[k], 0x55, sizeof buffers[k]);
    for (size_t at = 0; at < LEN; at++) {
        double x = (is(p.name, "upper") ? 2 : 0) + (at + 1.0) / (LEN + 1);
        if (is(p.name, "covariance") || is(p.name, "scale")) x = pow(0.5, abs((int)(at / 4) - (int)(at % 4)));
        if (is(p.type, "const double *")) buffers[k].doubles[at] = x;
        if (is(p.type, "const float *")) buffers[k].floats[at] = (float)x;
        if (is(p.type, "const uint64_t *")) buffers[k].integers[at] = at % 17;
    }
    if (is(p.type, "const char *")) strcpy(buffers[k].text, is(p.name, "path") ? path : VECTOR_FILE);
    return &buffers[k];
}

static inline value ordinary(const function *f, size_t k) {
    parameter p = f->parameters[k];
    value v = {0};
    if (is(p.type, "double")) v.real = is(p.name, "p") ? 2 : is(p.name, "lambda") ? 0.75 : 0.5;
    else if (is(p.type, "latqmc_progress")) v.callback = (void (*)(void))go_on;
    else if (is(p.type, "latqmc_integrand")) v.callback = (void (*)(void))impatient;
    else if (is(p.type, "latqmc_sum")) v.callback = (void (*)(void))sum_alone;
    else if (!has(p.type, "*")) v.integer = ordinary_integer(f, k);
    else if (is_new_handle(p) || !has(p.type, "latqmc_")) v.pointer = ordinary_buffer(p, k);
    else if (has(f->name, "_free")) v.pointer = NULL;
    else if (has(p.type, "lattice")) v.pointer = handles.lattice;
    else if (has(p.type, "sampler")) v.pointer = handles.sampler;
    else if (has(p.type, "sphere")) v.pointer = handles.sphere;
    else if (has(p.type, "features")) v.pointer = handles.features;
    else if (has(p.type, "search")) v.pointer = handles.search;
    else if (has(p.type, "merit")) v.pointer = handles.merit;
    else if (has(p.type, "integrator")) v.pointer = handles.integrator;
    else EXPECT(!"a known type");
    return v;
}

static inline void prepare(const function *f, value *values) {
    alarm(PATIENCE_SECONDS);
    snprintf(doing, sizeof doing, "in %s", f->name);
    renew_handles(f);
    patience = 0;
    for (size_t k = 0; k < f->count; k++) values[k] = ordinary(f, k);
}

/* Frees what a constructor made, with the _free function of its type. */
static inline void free_new_handle(const function *f, const value *values, latqmc_status status) {
    size_t last = f->count - 1;
    char name[64];
    if (f->count == 0 || !is_new_handle(f->parameters[last]) || values[last].pointer != &buffers[last]) return;
    value made = {.pointer = buffers[last].handle};
    EXPECT((made.pointer != NULL) == (status == LATQMC_OK));
    snprintf(name, sizeof name, "%.*s_free", (int)strcspn(f->parameters[last].type, " "), f->parameters[last].type);
    for (size_t k = 0; k < COUNT(FUNCTIONS); k++) {
        if (is(FUNCTIONS[k].name, name)) FUNCTIONS[k].call(&made);
    }
}

#endif
