/* Commands on an integrator, which takes an integrand in the pull form only. */
#include "gateway.h"

#include <stdio.h>
#include <string.h>

/* By default a batch has about this many coordinates or values, so it stays in cache. */
enum { BATCH_VALUES = 1 << 16 };

static size_t default_batch(const latqmc_integrator *integrator) {
    size_t dim = latqmc_integrator_dim(integrator), outputs = latqmc_integrator_outputs(integrator);
    return 1 + BATCH_VALUES / (dim > outputs ? dim : outputs);
}

static void give_integrator(Call *call, latqmc_integrator *integrator) {
    give_handle(call, INTEGRATOR, integrator);
    give_real(call, (double)latqmc_integrator_dim(integrator));
    give_real(call, (double)latqmc_integrator_outputs(integrator));
    give_real(call, (double)default_batch(integrator));
}

static void create(Call *call) {
    size_t dim = take_size(call, "dim");
    size_t outputs = is_given(call) ? take_size(call, "outputs") : 1;
    static const int32_t presets[] = {LATQMC_PRESET_INTEGRAL, LATQMC_PRESET_PROBABILITY};
    int32_t preset =
        is_given(call) ? presets[take_choice(call, "preset", "integral probability ")] : 0;
    latqmc_integrator *integrator;
    done(call);
    check(preset ? latqmc_integrator_new_preset(dim, outputs, preset, &integrator)
                 : latqmc_integrator_new(dim, outputs, &integrator));
    give_integrator(call, integrator);
}

static void load(Call *call) {
    const char *path = take_text(call, "path");
    latqmc_integrator *integrator;
    done(call);
    check(latqmc_integrator_load(path, &integrator));
    give_integrator(call, integrator);
}

static void load_memory(Call *call) {
    Array bytes = take_bytes(call, "bytes");
    latqmc_integrator *integrator;
    done(call);
    check(latqmc_integrator_load_memory(bytes.data, bytes.count, &integrator));
    give_integrator(call, integrator);
}

enum { MAX_ORDER = 12, NAME_LEN = 24 };

/* Writes the name of a transform, such as "tent" or "sidi3". Returns false if there is none. */
static bool name_transform(int32_t code, char name[NAME_LEN]) {
    static const char *const plain[] = {"default", "none", "tent", "smooth"};
    int korobov = code - LATQMC_TRANSFORM_KOROBOV, sidi = code - LATQMC_TRANSFORM_SIDI;
    if (code >= 0 && code <= LATQMC_TRANSFORM_SMOOTH) strcpy(name, plain[code]);
    else if (korobov >= 1 && korobov <= MAX_ORDER) snprintf(name, NAME_LEN, "korobov%d", korobov);
    else if (sidi >= 1 && sidi <= MAX_ORDER) snprintf(name, NAME_LEN, "sidi%d", sidi);
    else return false;
    return true;
}

static int32_t take_transform(Call *call) {
    const char *given = take_text(call, "transform");
    char name[NAME_LEN];
    for (int32_t code = 0; code <= LATQMC_TRANSFORM_SIDI + MAX_ORDER; code++)
        if (name_transform(code, name) && strcmp(name, given) == 0) return code;
    fail("latqmc:invalidArgument",
         "transform = '%s' is not one of: default none tent smooth korobov1..korobov12 "
         "sidi1..sidi12", given);
    return 0;
}

SETTER(set_transform, latqmc_integrator_set_transform, int32_t, take_transform(call))
SETTER(set_lattice, latqmc_integrator_set_lattice, const latqmc_lattice *,
       more(call) ? take_handle(call, LATTICE) : NULL)

static void set_tolerance(Call *call) {
    latqmc_integrator *integrator = take_handle(call, INTEGRATOR);
    double absolute = take_real(call, "absolute");
    double relative = take_real(call, "relative");
    done(call);
    check(latqmc_integrator_set_tolerance(integrator, absolute, relative));
}

static void set_box(Call *call) {
    latqmc_integrator *integrator = take_handle(call, INTEGRATOR);
    Box box = take_box(call);
    done(call);
    check(latqmc_integrator_set_box(integrator, box.lower, box.upper, box.len));
}

/* With no path and no seconds, it turns checkpoints off. */
static void set_checkpoint(Call *call) {
    latqmc_integrator *integrator = take_handle(call, INTEGRATOR);
    const char *path = more(call) ? take_text(call, "path") : NULL;
    double seconds = path ? take_real(call, "seconds") : 0;
    done(call);
    check(latqmc_integrator_set_checkpoint(integrator, path, seconds));
}

static latqmc_integrator *take_alone(Call *call) {
    latqmc_integrator *integrator = take_handle(call, INTEGRATOR);
    done(call);
    return integrator;
}

static void set_cube(Call *call) { check(latqmc_integrator_set_cube(take_alone(call))); }
static void set_gaussian(Call *call) { check(latqmc_integrator_set_gaussian(take_alone(call))); }
static void start(Call *call) { check(latqmc_integrator_start(take_alone(call))); }
static void stop(Call *call) { check(latqmc_integrator_stop(take_alone(call))); }
static void resume_pull(Call *call) { check(latqmc_integrator_resume_pull(take_alone(call))); }

static void has_point_weights(Call *call) {
    give(call, mxCreateLogicalScalar(latqmc_integrator_has_point_weights(take_alone(call)) != 0));
}

static void save(Call *call) {
    const latqmc_integrator *integrator = take_handle(call, INTEGRATOR);
    const char *path = take_text(call, "path");
    done(call);
    check(latqmc_integrator_save(integrator, path));
}

static void save_memory(Call *call) {
    const latqmc_integrator *integrator = take_alone(call);
    size_t len;
    check(latqmc_integrator_save_memory(integrator, NULL, 0, &len));
    char *bytes = give_matrix(call, 1, len, mxUINT8_CLASS);
    check(latqmc_integrator_save_memory(integrator, bytes, len, &len));
}

/* Gives the points, why the run missed its tolerance if it did, whether that was the time limit,
 * and any weights. */
static void ask(Call *call) {
    latqmc_integrator *integrator = take_handle(call, INTEGRATOR);
    bool weighted = latqmc_integrator_has_point_weights(integrator) != 0;
    size_t dim = latqmc_integrator_dim(integrator);
    size_t count = is_given(call) ? take_size(call, "max_count") : default_batch(integrator);
    done(call);
    if (count == 0) fail("latqmc:invalidArgument", "max_count = 0; it must be at least 1");
    size_t rows = dim + weighted, room = count;
    mxArray *points = new_matrix(rows, room, mxDOUBLE_CLASS);
    double *block = data_of(points);
    latqmc_status status = latqmc_integrator_ask(integrator, block, rows * room, &count);
    if (status != LATQMC_NOT_CONVERGED && status != LATQMC_TIMED_OUT) check(status);
    mxArray *weights = new_matrix(weighted, count, mxDOUBLE_CLASS);
    if (weighted && count) memcpy(mxGetData(weights), block + dim * count, count * sizeof *block);
    mxSetM(points, (mwSize)dim);
    mxSetN(points, (mwSize)count);
    give(call, points);
    give(call, mxCreateString(status == LATQMC_OK ? "" : latqmc_last_error()));
    give(call, mxCreateLogicalScalar(status == LATQMC_TIMED_OUT));
    give(call, weights);
}

static void tell(Call *call) {
    latqmc_integrator *integrator = take_handle(call, INTEGRATOR);
    size_t outputs = latqmc_integrator_outputs(integrator);
    Array values = take_columns(call, "values", outputs, false);
    done(call);
    check(latqmc_integrator_tell(integrator, values.data, values.count * outputs));
}

static void result(Call *call) {
    const latqmc_integrator *integrator = take_alone(call);
    size_t outputs = latqmc_integrator_outputs(integrator);
    double *values = give_matrix(call, outputs, 1, mxDOUBLE_CLASS);
    double *errors = give_matrix(call, outputs, 1, mxDOUBLE_CLASS);
    check(latqmc_integrator_result(integrator, values, errors, outputs));
    give_real(call, (double)latqmc_integrator_evaluations(integrator));
    give_real(call, latqmc_integrator_warnings(integrator));
    give(call, mxCreateLogicalScalar(latqmc_integrator_converged(integrator) != 0));
}

static void log_result(Call *call) {
    const latqmc_integrator *integrator = take_alone(call);
    size_t outputs = latqmc_integrator_outputs(integrator);
    double *values = give_matrix(call, outputs, 1, mxDOUBLE_CLASS);
    double *errors = give_matrix(call, outputs, 1, mxDOUBLE_CLASS);
    check(latqmc_integrator_log_result(integrator, values, errors, outputs));
}

typedef struct {
    latqmc_integrator *integrator;
    double freedom;
    const double *lower, *upper, *mean, *matrix;
} Probability;

static Probability take_probability(Call *call, bool student) {
    Probability p = {.integrator = take_handle(call, INTEGRATOR)};
    size_t dim = latqmc_integrator_dim(p.integrator);
    p.freedom = student ? take_real(call, "freedom") : 0;
    p.lower = take_or_null(call, "lower", dim);
    p.upper = take_or_null(call, "upper", dim);
    p.mean = take_or_null(call, student ? "location" : "mean", dim);
    p.matrix = take_square(call, student ? "scale" : "covariance", dim);
    done(call);
    return p;
}

static void set_normal_probability(Call *call) {
    Probability p = take_probability(call, false);
    check(latqmc_integrator_set_normal_probability(p.integrator, p.lower, p.upper, p.mean, p.matrix));
}

static void set_student_probability(Call *call) {
    Probability p = take_probability(call, true);
    check(latqmc_integrator_set_student_probability(p.integrator, p.freedom, p.lower, p.upper,
                                                    p.mean, p.matrix));
}

/* Lets Ctrl-C stop the integrator's next run. */
static latqmc_integrator *watched(latqmc_integrator *integrator) {
    check(latqmc_integrator_set_progress(integrator, interrupt_watcher(), NULL));
    return integrator;
}

/* Gives why a probability missed its tolerance if it did, and whether that was the time limit. */
static void give_ending(Call *call, latqmc_status status) {
    if (status == LATQMC_NULL_POINTER)
        fail("latqmc:wrongType", "the integrand must be a function handle, as no probability is set");
    if (status != LATQMC_NOT_CONVERGED && status != LATQMC_TIMED_OUT) check(status);
    give(call, mxCreateString(status == LATQMC_OK ? "" : latqmc_last_error()));
    give(call, mxCreateLogicalScalar(status == LATQMC_TIMED_OUT));
}

static void run(Call *call) {
    give_ending(call, latqmc_integrator_run(watched(take_alone(call)), NULL, NULL));
}

static void resume(Call *call) {
    give_ending(call, latqmc_integrator_resume(watched(take_alone(call)), NULL, NULL));
}

static void run_normal_probability(Call *call) {
    Probability p = take_probability(call, false);
    give_ending(call, latqmc_integrator_run_normal_probability(watched(p.integrator), p.lower,
                                                               p.upper, p.mean, p.matrix));
}

static void run_student_probability(Call *call) {
    Probability p = take_probability(call, true);
    give_ending(call, latqmc_integrator_run_student_probability(watched(p.integrator), p.freedom,
                                                                p.lower, p.upper, p.mean, p.matrix));
}

static void shifts_used(Call *call) {
    give_real(call, latqmc_integrator_shifts_used(take_alone(call)));
}

static void shift_estimates(Call *call) {
    const latqmc_integrator *integrator = take_alone(call);
    size_t outputs = latqmc_integrator_outputs(integrator);
    size_t shifts = latqmc_integrator_shifts_used(integrator);
    double *estimates = give_matrix(call, outputs, shifts, mxDOUBLE_CLASS);
    check(latqmc_integrator_shift_estimates(integrator, estimates, outputs * shifts));
}

static void tuning_evaluations(Call *call) {
    give_real(call, (double)latqmc_integrator_tuning_evaluations(take_alone(call)));
}

static void transform_used(Call *call) {
    char name[NAME_LEN];
    /* A library that is newer than this file may have other transforms. */
    bool known = name_transform(latqmc_integrator_transform_used(take_alone(call)), name);
    give(call, mxCreateString(known ? name : "unknown"));
}

/* Variables count from 1, here and in map_used, because they index the rows of a point. */
static void order_used(Call *call) {
    const latqmc_integrator *integrator = take_alone(call);
    size_t dim = latqmc_integrator_dim(integrator);
    size_t *variables = mxCalloc(dim, sizeof *variables);
    check(latqmc_integrator_order_used(integrator, variables, dim));
    double *out = give_matrix(call, dim, 1, mxDOUBLE_CLASS);
    for (size_t j = 0; j < dim; j++) out[j] = (double)variables[j] + 1;
    mxFree(variables);
}

static void map_used(Call *call) {
    const latqmc_integrator *integrator = take_handle(call, INTEGRATOR);
    size_t dim = latqmc_integrator_dim(integrator), axis = take_size(call, "axis");
    size_t count = take_size(call, "count");
    done(call);
    if (axis < 1 || axis > dim)
        fail("latqmc:invalidArgument", "axis = %zu is not from 1 to %zu", axis, dim);
    if (count < 2) fail("latqmc:invalidArgument", "count = %zu; a map has at least 2 edges", count);
    double *edges = give_matrix(call, 1, count, mxDOUBLE_CLASS);
    check(latqmc_integrator_map_used(integrator, axis - 1, count, edges, count));
}

static const char *warning_identifier(uint32_t bit) {
    switch (bit) { /* The cases are by `make generated`. */
    case LATQMC_WARN_CONSTANT: return "latqmc:constant";
    case LATQMC_WARN_FEW_POINTS: return "latqmc:fewPoints";
    case LATQMC_WARN_GROWING: return "latqmc:growing";
    case LATQMC_WARN_JUMP: return "latqmc:jump";
    case LATQMC_WARN_BOUNDARY: return "latqmc:boundary";
    case LATQMC_WARN_OSCILLATING: return "latqmc:oscillating";
    case LATQMC_WARN_UNREACHED: return "latqmc:unreached";
    case LATQMC_WARN_CHANGED: return "latqmc:changed";
    case LATQMC_WARN_SET_ASIDE: return "latqmc:setAside";
    default: return "latqmc:warning"; /* From a library that is newer than this file. */
    }
}

/* Gives the text and the identifier of the lowest bit. */
static void warning_text(Call *call) {
    uint32_t warnings = take_u32(call, "warnings");
    done(call);
    give(call, mxCreateString(latqmc_warning_text(warnings)));
    give(call, mxCreateString(warning_identifier(warnings & ~(warnings - 1))));
}

const Command integrator_commands[] = {
    {"integrator_new", create},
    {"integrator_load", load},
    {"integrator_load_memory", load_memory},
    {"integrator_save", save},
    {"integrator_save_memory", save_memory},
    {"integrator_set_tolerance", set_tolerance},
    {"integrator_set_transform", set_transform},
    {"integrator_set_cube", set_cube},
    {"integrator_set_box", set_box},
    {"integrator_set_gaussian", set_gaussian},
    {"integrator_set_lattice", set_lattice},
    {"integrator_has_point_weights", has_point_weights},
    {"integrator_set_checkpoint", set_checkpoint},
    {"integrator_start", start},
    {"integrator_resume_pull", resume_pull},
    {"integrator_stop", stop},
    {"integrator_ask", ask},
    {"integrator_tell", tell},
    {"integrator_result", result},
    {"integrator_log_result", log_result},
    {"integrator_set_normal_probability", set_normal_probability},
    {"integrator_set_student_probability", set_student_probability},
    {"integrator_run_normal_probability", run_normal_probability},
    {"integrator_run_student_probability", run_student_probability},
    {"integrator_run", run},
    {"integrator_resume", resume},
    {"integrator_shifts_used", shifts_used},
    {"integrator_shift_estimates", shift_estimates},
    {"integrator_tuning_evaluations", tuning_evaluations},
    {"integrator_transform_used", transform_used},
    {"integrator_order_used", order_used},
    {"integrator_map_used", map_used},
    {"warning_text", warning_text},
    {NULL, NULL},
};
