/* Prices Asian call options from Brownian paths. The one on the geometric mean has a closed form,
 * which checks the simulation; the one on the arithmetic mean has none. */
#include "example.h"

enum { DATES = 64 };
static const double SPOT = 100, STRIKE = 100, RATE = 0.05, VOLATILITY = 0.2, MATURITY = 1;

static double log_price(double time, double brownian) {
    return log(SPOT) + (RATE - VOLATILITY * VOLATILITY / 2) * time + VOLATILITY * brownian;
}

/* The logarithm of the geometric mean is normal. */
static double geometric_closed_form(void) {
    double mean = log_price(MATURITY * (DATES + 1) / (2 * DATES), 0);
    double sd = VOLATILITY * sqrt(MATURITY * (DATES + 1) * (2 * DATES + 1) / (6.0 * DATES * DATES));
    double d = (mean - log(STRIKE)) / sd;
    return exp(-RATE * MATURITY) * (exp(mean + sd * sd / 2) * erfc(-(d + sd) / sqrt(2)) - STRIKE * erfc(-d / sqrt(2))) / 2;
}

static int32_t payoffs(const double *path, size_t count, size_t dim, double *values, size_t outputs, void *user) {
    const double *times = user;
    for (size_t i = 0; i < count; i++, path += dim, values += outputs) {
        double log_mean = 0, mean = 0;
        for (size_t j = 0; j < dim; j++) {
            log_mean += log_price(times[j], path[j]) / DATES;
            mean += exp(log_price(times[j], path[j])) / DATES;
        }
        values[0] = exp(-RATE * MATURITY) * fmax(exp(log_mean) - STRIKE, 0);
        values[1] = exp(-RATE * MATURITY) * fmax(mean - STRIKE, 0);
    }
    return 0;
}

int main(void) {
    double times[DATES], prices[2], errors[2];
    latqmc_integrator *integrator;
    for (int j = 0; j < DATES; j++) times[j] = MATURITY * (j + 1) / DATES;
    check(latqmc_integrator_new(DATES, 2, &integrator));
    check(latqmc_integrator_set_brownian(integrator, times, DATES));
    check(latqmc_integrator_set_tolerance(integrator, 2e-3, 0));
    check(latqmc_integrator_run(integrator, payoffs, times));
    check(latqmc_integrator_result(integrator, prices, errors, 2));
    printf("closed form: %.6f\n", geometric_closed_form());
    printf("geometric:   %.6f +- %.6f\n", prices[0], errors[0]);
    printf("arithmetic:  %.6f +- %.6f\n", prices[1], errors[1]);
    latqmc_integrator_free(integrator);
    return 0;
}
