/* The one-loop box diagram with massless lines in six dimensions, by its Feynman parameters. The
 * integrand is singular on the boundary, and the integral has a closed form. */
#include "example.h"

/* Mandelstam's s and t, with their signs reversed: the Euclidean region. */
typedef struct {
    double s, t;
} kinematics;

static int32_t box(const double *u, size_t count, size_t dim, double *values, size_t outputs, void *user) {
    const kinematics *k = user;
    (void)outputs;
    for (size_t i = 0; i < count; i++, u += dim) {
        /* Four parameters that add up to 1, from three in the unit cube. */
        double x1 = 1 - u[0], x2 = u[0] * (1 - u[1]), x3 = u[0] * u[1] * (1 - u[2]), x4 = u[0] * u[1] * u[2];
        values[i] = u[0] * u[0] * u[1] / (k->s * x1 * x3 + k->t * x2 * x4);
    }
    return 0;
}

static double closed_form(kinematics k) { return (pow(log(k.s / k.t), 2) + pow(acos(-1), 2)) / (2 * (k.s + k.t)); }

int main(void) {
    kinematics k = {1, 2};
    double value, error;
    check(latqmc_integrate(box, &k, 3, NULL, NULL, 1e-7, &value, &error));
    printf("one call: %.9f +- %.1e, exactly %.9f\n\n", value, error, closed_form(k));

    /* A scan tunes once, and keeps what it chose. */
    latqmc_integrator *integrator;
    check(latqmc_integrator_new(3, 1, &integrator));
    check(latqmc_integrator_set_tolerance(integrator, 0, 1e-6));
    check(latqmc_integrator_set_adaptive(integrator, 1));
    check(latqmc_integrator_set_keep_tuning(integrator, 1));
    printf("          t         value    error       exactly  evaluations  for tuning\n");
    for (k.t = 1; k.t <= 16; k.t *= 2) {
        check(latqmc_integrator_run(integrator, box, &k));
        check(latqmc_integrator_result(integrator, &value, &error, 1));
        printf("scan %6.0f  %12.9f  %.1e  %12.9f  %11.0f  %10.0f\n", k.t, value, error, closed_form(k),
               (double)latqmc_integrator_evaluations(integrator), (double)latqmc_integrator_tuning_evaluations(integrator));
    }
    latqmc_integrator_free(integrator);
    return 0;
}
