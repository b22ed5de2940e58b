/* CBC with weights by order and with higher smoothness, against product weights of smoothness 2. */
#include "bench.h"

enum { DIM = 100 };
enum { PRODUCT, OTHER };

static uint64_t n;
static latqmc_merit *merits[2];
static latqmc_lattice *lattices[2];

static void construct(int which) {
    latqmc_lattice_free(lattices[which]);
    check(latqmc_lattice_cbc_merit(merits[which], n, n, NULL, NULL, &lattices[which]));
}
static void product(void) { construct(PRODUCT); }
static void other(void) { construct(OTHER); }

/* Weights 1 / j^2, and with `orders` the order weights l!. */
static void compare(uint64_t new_n, size_t orders, uint32_t alpha, const char *target) {
    double ratios[DIM], seconds[2], values[2];
    n = new_n;
    for (size_t l = 0; l < DIM; l++) ratios[l] = (double)l + 1;
    for (int k = 0; k < 2; k++) check(latqmc_merit_new(DIM, NULL, &merits[k]));
    if (orders) check(latqmc_merit_set_orders(merits[OTHER], ratios, orders));
    check(latqmc_merit_set_smoothness(merits[OTHER], alpha));
    race(n > 100000 ? 3 : 15, 2, (job[]){product, other}, seconds);
    for (int k = 0; k < 2; k++) check(latqmc_merit_evaluate(merits[OTHER], lattices[k], &values[k]));
    verify(values[OTHER] < 1.2 * values[PRODUCT], "a lattice suits the merit that it was made for");
    printf("%8llu %7zu %11u %9.4f %13.2f  %s\n", (unsigned long long)n, orders, (unsigned)alpha,
           seconds[OTHER], seconds[OTHER] / seconds[PRODUCT], target);
    for (int k = 0; k < 2; k++) latqmc_merit_free(merits[k]);
}

int main(void) {
    begin("CBC for other merits, dim 100");
    printf("\n       n  orders  smoothness   seconds  over product  target\n");
    compare(1 << 20, DIM, 2, "10");
    compare(1048573, DIM, 2, "");
    compare(1 << 10, 0, 4, "1.5");
    compare(4093, 0, 4, "1.5");
    compare(1 << 14, 0, 4, "1.5");
    compare(1 << 16, 0, 4, "");
    compare(1 << 20, 0, 4, "");
    compare(1 << 20, 0, 8, "");
    for (int k = 0; k < 2; k++) latqmc_lattice_free(lattices[k]);
    return 0;
}
