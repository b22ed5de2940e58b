/* Prices Asian call options from Brownian paths. The one on the geometric mean has a closed form,
 * which checks the simulation; the one on the arithmetic mean has none. */
#include "example.h"

enum { DATES = 64, PATHS = 1 << 13, BLOCK = 32, SHIFTS = 16 };
static const double SPOT = 100, STRIKE = 100, RATE = 0.05, VOLATILITY = 0.2, MATURITY = 1;
static const double STUDENT_99 = 2.947; /* with SHIFTS - 1 degrees of freedom */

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

/* Both prices under the sampler's shift. */
static void price(const latqmc_sampler *sampler, const double *times, double prices[2]) {
    static double paths[BLOCK][DATES];
    prices[0] = prices[1] = 0;
    for (uint64_t first = 0; first < PATHS; first += BLOCK) {
        check(latqmc_sampler_fill(sampler, first, BLOCK, paths[0], BLOCK * DATES));
        for (int i = 0; i < BLOCK; i++) {
            double log_mean = 0, mean = 0;
            for (int j = 0; j < DATES; j++) {
                log_mean += log_price(times[j], paths[i][j]) / DATES;
                mean += exp(log_price(times[j], paths[i][j])) / DATES;
            }
            prices[0] += exp(-RATE * MATURITY) * fmax(exp(log_mean) - STRIKE, 0) / PATHS;
            prices[1] += exp(-RATE * MATURITY) * fmax(mean - STRIKE, 0) / PATHS;
        }
    }
}

int main(void) {
    double times[DATES], prices[SHIFTS][2];
    latqmc_lattice *lattice;
    latqmc_sampler *sampler;
    for (int j = 0; j < DATES; j++) times[j] = MATURITY * (j + 1) / DATES;
    check(latqmc_lattice_builtin(DATES, PATHS, &lattice));
    check(latqmc_sampler_new(lattice, LATQMC_NORMAL, &sampler));
    check(latqmc_sampler_set_brownian(sampler, times, DATES));
    for (int shift = 0; shift < SHIFTS; shift++) {
        check(latqmc_sampler_set_random_shift(sampler, 1, (uint64_t)shift));
        price(sampler, times, prices[shift]);
    }

    printf("closed form: %.6f\n", geometric_closed_form());
    for (int k = 0; k < 2; k++) {
        double mean = 0, variance = 0;
        for (int shift = 0; shift < SHIFTS; shift++) mean += prices[shift][k] / SHIFTS;
        for (int shift = 0; shift < SHIFTS; shift++) variance += pow(prices[shift][k] - mean, 2) / (SHIFTS - 1);
        printf("%-12s %.6f +- %.6f\n", k == 0 ? "geometric:" : "arithmetic:", mean, STUDENT_99 * sqrt(variance / SHIFTS));
    }
    latqmc_sampler_free(sampler);
    latqmc_lattice_free(lattice);
    return 0;
}
