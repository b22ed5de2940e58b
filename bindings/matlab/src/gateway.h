/* The MEX gateway: latqmc_mex(command, arguments...), where a command is a C function's name
 * without its prefix.
 *
 * Any function here may raise an error and so not return. That is safe because the library's only
 * callback, in interrupt.c, just reads a flag, so no Rust frame is then on the stack, and because
 * commands hold only memory that the interpreter reclaims. */
#ifndef LATQMC_GATEWAY_H
#define LATQMC_GATEWAY_H

/* For %zu, which the C runtime behind MinGW may lack. Each source includes this file first. */
#if defined __MINGW32__ && !defined __USE_MINGW_ANSI_STDIO
#define __USE_MINGW_ANSI_STDIO 1
#endif

#include <latqmc.h>
#include <mex.h>
#include <stdbool.h>

/* The arguments still to be taken, and the results still wanted. */
typedef struct {
    const mxArray **in;
    int in_left;
    mxArray **out;
    int out_left;
} Call;

typedef struct {
    const char *name;
    void (*run)(Call *);
} Command;

/* Each table ends with a NULL name. */
extern const Command library_commands[], construct_commands[], lattice_commands[],
    sampler_commands[], integrator_commands[], sphere_commands[], features_commands[],
    merit_commands[], gaussian_commands[], settings_commands[];

/* errors.c */
void fail(const char *identifier, const char *format, ...);
void check(latqmc_status status);

/* interrupt.c. A progress callback that cancels after Ctrl-C, or NULL if that cannot be seen. */
latqmc_progress interrupt_watcher(void);

/* arguments.c. Each take_ function consumes one argument, so C's unspecified order of evaluation
 * allows only one of them in an expression. */
typedef struct {
    const void *data;
    size_t count;
    mxClassID type;
} Array;

bool more(const Call *call);
/* Whether an optional argument has a value. It consumes a [], which asks for the default. */
bool is_given(Call *call);
/* Refuses further arguments. Every command calls it before it does any work. */
void done(const Call *call);
const mxArray *take(Call *call, const char *name);
double take_real(Call *call, const char *name);
uint64_t take_u64(Call *call, const char *name);
uint32_t take_u32(Call *call, const char *name);
size_t take_size(Call *call, const char *name);
/* True or false, or the number 1 or 0. */
bool take_flag(Call *call, const char *name);
/* As UTF-8. */
const char *take_text(Call *call, const char *name);
/* The position of the given word in `words`, which has a space after each. */
int32_t take_choice(Call *call, const char *name, const char *words);
/* A row or column of doubles, which may be empty. */
Array take_any_vector(Call *call, const char *name);
/* The same with at least one value. */
Array take_vector(Call *call, const char *name);
/* A row or column of any numeric class, as uint64_t. */
Array take_integers(Call *call, const char *name);
/* A row or column of uint8. */
Array take_bytes(Call *call, const char *name);
/* Columns of `rows` doubles, or with `or_single` of singles too. Its count is of columns. */
Array take_columns(Call *call, const char *name, size_t rows, bool or_single);
/* The weights of a construction in `dim` dimensions, or NULL if they are absent or empty. */
const double *take_weights(Call *call, size_t dim);

/* A row or column of `len` doubles, or NULL if it is empty. */
const double *take_or_null(Call *call, const char *name, size_t len);
/* A `dim` by `dim` matrix of doubles. */
const double *take_square(Call *call, const char *name, size_t dim);
/* A matrix of doubles with `dim` rows, copied into row-major order. Its count is of columns. */
Array take_factor(Call *call, size_t dim);

typedef struct {
    const double *lower, *upper;
    size_t len;
} Box;
Box take_box(Call *call);

typedef struct {
    uint64_t first;
    size_t count;
} Range;
/* `first` and `count`, by default from 0 and up to `size`. It never runs past `size`. */
Range take_range(Call *call, uint64_t size);

/* results.c */
/* The array's values. Never NULL, which the interpreter may give for an empty array. */
void *data_of(const mxArray *array);
mxArray *new_matrix(size_t rows, size_t cols, mxClassID type);
void give(Call *call, mxArray *result);
void give_real(Call *call, double value);
/* Gives a new matrix, and returns its values for the command to write. */
void *give_matrix(Call *call, size_t rows, size_t cols, mxClassID type);
/* Gives a column of doubles, which hold every size and index exactly. */
void give_integers(Call *call, const uint64_t *values, size_t count);
uint64_t *new_integers(size_t count);

/* handles.c */
typedef enum { LATTICE, SAMPLER, INTEGRATOR, SPHERE, FEATURES, MERIT } Kind;
/* Takes ownership of the object, and gives an id for it. */
void give_handle(Call *call, Kind kind, void *object);
void *take_handle(Call *call, Kind kind);
void free_handle(Call *call);
void count_handles(Call *call);
void free_all_handles(void);

/* Defines the command for an integrator's setter with one value. */
#define SETTER(name, function, type, taken)                                                        \
    static void name(Call *call) {                                                                 \
        latqmc_integrator *integrator = take_handle(call, INTEGRATOR);                             \
        type value = taken;                                                                        \
        done(call);                                                                                \
        check(function(integrator, value));                                                        \
    }

#endif
