/* What C computes for the one call, which each binding's test must match in every bit. The
 * integrands only add, subtract, multiply and divide, and add no product, so languages agree on them. */
#ifndef ONE_CALL_H
#define ONE_CALL_H

#include <latqmc.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    const char *name;
    double value, error;
    uint64_t evaluations;
    int converged;
} outcome;

enum { CASES = 10 };

#define INTEGRAND(name, formula)                                                                   \
    static int32_t name(const double *x, size_t count, size_t dim, double *values, size_t outputs, \
                        void *user) {                                                              \
        (void)outputs, (void)user;                                                                 \
        for (size_t i = 0; i < count; i++, x += dim) values[i] = formula;                          \
        return 0;                                                                                  \
    }

INTEGRAND(corner_peak, 1 / (0.01 + x[0] + x[1] + x[2]))
INTEGRAND(gives_zero, x[0] / (1 + x[1]) - x[1] / (1 + x[2]))
INTEGRAND(gives_1e_12, 8e-12 * x[0] * x[1] * x[2])

static void must(int holds, const char *what) {
    if (holds) return;
    fprintf(stderr, "the C reference failed: %s; %s\n", what, latqmc_last_error());
    exit(1);
}

#define MUST(call) must((call) == LATQMC_OK, #call)

static latqmc_integrator *from_preset(int32_t preset) {
    latqmc_integrator *integrator;
    MUST(latqmc_integrator_new_preset(3, 1, preset, &integrator));
    return integrator;
}

/* Runs the integrator, and frees it. */
static outcome outcome_of(const char *name, latqmc_integrator *integrator, latqmc_integrand f) {
    latqmc_status status = latqmc_integrator_run(integrator, f, NULL);
    outcome found = {name, 0, 0, latqmc_integrator_evaluations(integrator), status == LATQMC_OK};
    must(status == LATQMC_OK || status == LATQMC_NOT_CONVERGED, name);
    MUST(latqmc_integrator_result(integrator, &found.value, &found.error, 1));
    latqmc_integrator_free(integrator);
    return found;
}

/* The preset must be latqmc_integrate, whose result must be near the true one, if that is given. */
static outcome as_one_call(outcome found, latqmc_integrand f, double relative, const double *exact) {
    double value, error;
    MUST(latqmc_integrate(f, NULL, 3, NULL, NULL, relative, &value, &error));
    must(found.converged && value == found.value && error == found.error, found.name);
    must(!exact || (value - 3 * error <= *exact && *exact <= value + 3 * error), found.name);
    return found;
}

static void compute_outcomes(outcome out[CASES]) {
    static const double zero = 0, tiny = 1e-12, lower[] = {0, 0, 1}, upper[] = {1, 2, 3};
    static const double mean[] = {0.5, 0, 1}, matrix[] = {2, 1, 1, 1, 2, 1, 1, 1, 2};
    const int32_t integral = LATQMC_PRESET_INTEGRAL, probability = LATQMC_PRESET_PROBABILITY;
    latqmc_integrator *q;

    out[0] = as_one_call(outcome_of("peak", from_preset(integral), corner_peak), corner_peak, 1e-4, NULL);
    out[1] = as_one_call(outcome_of("zero", from_preset(integral), gives_zero), gives_zero, 1e-4, &zero);
    out[2] = as_one_call(outcome_of("tiny", from_preset(integral), gives_1e_12), gives_1e_12, 1e-4, &tiny);
    must(out[2].error <= 1e-4 * out[2].value, "a small integral keeps its digits");

    MUST(latqmc_integrator_set_tolerance(q = from_preset(integral), 0, 1e-6));
    out[3] = as_one_call(outcome_of("relative", q, gives_zero), gives_zero, 1e-6, &zero);

    MUST(latqmc_integrator_set_box(q = from_preset(integral), lower, upper, 3));
    MUST(latqmc_integrator_set_tolerance(q, 1e-30, 0));
    MUST(latqmc_integrator_set_budget(q, 30000));
    MUST(latqmc_integrator_set_seed(q, 7));
    MUST(latqmc_integrator_set_confidence(q, 0.9));
    MUST(latqmc_integrator_set_shifts(q, 8));
    MUST(latqmc_integrator_set_probes(q, 0));
    out[4] = outcome_of("options", q, corner_peak);

    MUST(latqmc_integrator_set_transform(q = from_preset(integral), LATQMC_TRANSFORM_TENT));
    out[5] = outcome_of("transform", q, corner_peak);

    MUST(latqmc_integrator_set_adaptive(q = from_preset(integral), 0));
    MUST(latqmc_integrator_set_min_evaluations(q, 100000));
    out[6] = outcome_of("untuned", q, gives_1e_12);

    MUST(latqmc_integrator_set_normal_probability(q = from_preset(probability), lower, upper, NULL, matrix));
    out[7] = outcome_of("normal", q, NULL);

    MUST(latqmc_integrator_set_student_probability(q = from_preset(probability), 4, NULL, upper, NULL, matrix));
    out[8] = outcome_of("student", q, NULL);

    MUST(latqmc_integrator_set_student_probability(q = from_preset(probability), 4, lower, upper, mean, matrix));
    MUST(latqmc_integrator_set_tolerance(q, 1e-30, 0));
    MUST(latqmc_integrator_set_budget(q, 30000));
    MUST(latqmc_integrator_set_seed(q, 7));
    MUST(latqmc_integrator_set_confidence(q, 0.9));
    MUST(latqmc_integrator_set_shifts(q, 8));
    out[9] = outcome_of("student_options", q, NULL);
}

#endif
