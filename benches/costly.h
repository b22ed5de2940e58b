/* An integrand that takes several microseconds a point: a sum of cosines with integral 1. */
#ifndef COSTLY_H
#define COSTLY_H

#include "bench.h"

static inline int32_t costly(const double *x, size_t count, size_t dim, double *values, size_t outputs, void *user) {
    (void)outputs, (void)user;
    for (size_t i = 0; i < count; i++) {
        values[i] = 1;
        for (size_t k = 1; k <= 400; k++) values[i] += cos(M_PI * (double)k * x[i * dim + k % dim]) * x[i * dim + (k + 1) % dim] / (double)(k * k);
    }
    return 0;
}

static inline latqmc_integrator *costly_integrator(void) {
    latqmc_integrator *integrator;
    check(latqmc_integrator_new(20, 1, &integrator));
    check(latqmc_integrator_set_tolerance(integrator, 0, 0));
    check(latqmc_integrator_set_budget(integrator, 1 << 16));
    return integrator;
}

static inline double costly_result(const latqmc_integrator *integrator, latqmc_status status) {
    double value;
    check(latqmc_integrator_result(integrator, &value, NULL, 1));
    verify(status == LATQMC_NOT_CONVERGED && fabs(value - 1) < 1e-3, "costly integral");
    return value;
}

#endif
