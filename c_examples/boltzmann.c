/* The normaliser Z and the marginal likelihood L of a Boltzmann machine on the unit cube: by the
 * paper's subgroup lattice, by a CBC lattice with the tent, and by Monte Carlo, with equally many
 * points. Both integrals are outputs of one integrand.
 * Usage: boltzmann [dim [coupling]], where the coupling scales W. */
#include "example.h"

enum { LEAST_POINTS = 1000 };

typedef struct {
    double *w, *b;      /* the energy is -(h'Wh + b'h) / dim */
    double *pull, base; /* the visible units add (pull'h + base) / dim to the exponent */
} machine;

static double quadratic(const double *matrix, const double *x, size_t dim) {
    double sum = 0;
    for (size_t j = 0; j < dim; j++) sum += x[j] * dot(matrix + j * dim, x, dim);
    return sum;
}

/* The parameters are standard normal, and the visible units v are uniform. */
static machine new_machine(size_t dim, double coupling) {
    size_t area = dim * dim;
    double *w = allocate(3 * area + 4 * dim, sizeof *w), *w_v = w + area, *w_h = w_v + area;
    double *b = w_h + area, *b_v = b + dim, *v = b_v + dim, *pull = v + dim;
    random_normals(1, 0, w, 3 * area + 2 * dim);
    check(latqmc_random_shift(1, 1, v, dim));
    for (size_t k = 0; k < area; k++) {
        w[k] *= coupling;
        pull[k % dim] += 2 * v[k / dim] * w_h[k];
    }
    machine made = {w, b, pull, quadratic(w_v, v, dim) + dot(b_v, v, dim)};
    return made;
}

/* Output 0 integrates to Z, and output 1 to L * Z. */
static int32_t densities(const double *points, size_t count, size_t dim, double *values, size_t outputs, void *user) {
    const machine *m = user;
    for (size_t i = 0; i < count; i++, points += dim, values += outputs) {
        values[0] = exp((quadratic(m->w, points, dim) + dot(m->b, points, dim)) / (double)dim);
        values[1] = values[0] * exp((dot(m->pull, points, dim) + m->base) / (double)dim);
    }
    return 0;
}

/* The errors are 99% intervals; that of L adds the relative errors of its two integrals. */
static void print(const char *method, size_t dim, const double *value, const double *error) {
    printf("%-12s %4zu %14.9f %10.1e %14.9f %10.1e\n", method, dim, value[0], error[0] / value[0],
           value[1] / value[0], error[0] / value[0] + error[1] / value[1]);
}

static void monte_carlo(machine *m, size_t dim, uint64_t count) {
    double *point = allocate(dim, sizeof *point), mean[2] = {0, 0}, square[2] = {0, 0}, values[2], error[2];
    for (uint64_t i = 0; i < count; i++) {
        check(latqmc_random_shift(2, i, point, dim));
        densities(point, 1, dim, values, 2, m);
        for (int k = 0; k < 2; k++) {
            mean[k] += values[k] / (double)count;
            square[k] += values[k] * values[k] / (double)count;
        }
    }
    for (int k = 0; k < 2; k++) error[k] = 2.576 * sqrt((square[k] - mean[k] * mean[k]) / (double)count);
    print("Monte Carlo", dim, mean, error);
    free(point);
}

/* Takes over the lattice, and returns the number of evaluations. */
static uint64_t lattice_rule(const char *method, machine *m, size_t dim, latqmc_lattice *lattice, int32_t transform) {
    latqmc_integrator *integrator;
    double value[2], error[2];
    check(latqmc_integrator_new(dim, 2, &integrator));
    check(latqmc_integrator_set_lattice(integrator, lattice));
    check(latqmc_integrator_set_transform(integrator, transform));
    check(latqmc_integrator_set_workers(integrator, 1));
    check(latqmc_integrator_run(integrator, densities, m));
    check(latqmc_integrator_result(integrator, value, error, 2));
    print(method, dim, value, error);
    uint64_t evaluations = latqmc_integrator_evaluations(integrator);
    latqmc_integrator_free(integrator);
    latqmc_lattice_free(lattice);
    return evaluations;
}

static void compare(size_t dim, double coupling) {
    machine m = new_machine(dim, coupling);
    latqmc_lattice *lattice;
    uint64_t n;
    double *weights = allocate(dim, sizeof *weights);
    for (size_t j = 0; j < dim; j++) weights[j] = 0.3 / (double)dim; /* all units matter equally */
    check(latqmc_subgroup_size(dim, LEAST_POINTS, &n));
    check(latqmc_lattice_subgroup(dim, n, &lattice));
    lattice_rule("subgroup", &m, dim, lattice, LATQMC_TRANSFORM_NONE);
    check(latqmc_lattice_cbc(dim, n, weights, NULL, &lattice));
    monte_carlo(&m, dim, lattice_rule("CBC", &m, dim, lattice, LATQMC_TRANSFORM_TENT));
    free(weights), free(m.w);
}

int main(int argc, char **argv) {
    static const size_t dims[] = {10, 50, 100, 500};
    printf("%-12s %4s %14s %10s %14s %10s\n", "method", "dim", "Z", "rel. error", "L", "rel. error");
    if (argc > 1) compare(strtoul(argv[1], NULL, 10), argc > 2 ? atof(argv[2]) : 1);
    for (int k = 0; argc == 1 && k < 4; k++) compare(dims[k], 1);
    return 0;
}
