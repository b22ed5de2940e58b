/* Searches the tailored vectors, and writes their table to the given path.
 *
 * A vector for 2n points that contains the one for n has one more bit in each component. So a beam
 * of vectors grows a bit at a time. Their cost is a sum, over the sizes so far, of the logarithms of
 * four merits and of the spectral length. Decaying weights make the first components the best, and
 * equal weights look after all projections. The figures are taken from the cheapest to the dearest:
 * the spectral test admits candidates, smoothness 2 steers the trials, and smoothness 4 judges the
 * finalists. */
#include "../c_examples/example.h"

#include <string.h>

enum { MOST_DIM = 16, BITS = 22, FIRST_HELD = 6, LAST_JUDGED = 20 };
enum { WIDEST = 150, POOL = 2 * WIDEST, MOST_TRIALS = 30000, ATTEMPTS = 12 };
/* The sum of n * dim over the trials of one size, and over its finalists. */
static const double TRIAL_WORK = 3e9, FINAL_WORK = 2e7;

/* The least spectral length over Hermite's bound, in the dimensions where his constant is known. */
static const double LEAST_SPECTRAL = 0.601;
static const double HERMITE_POWERS[] = {1, 1, 4. / 3, 2, 4, 8, 64. / 3, 64, 256};
static const double SPECTRAL_SHARE = 1;

/* The weights are 0.1 / j^decay. The shares are those of the merits in the cost. A search that
 * loses to the built-in vector starts again, and every other attempt raises those of smoothness 2. */
enum { WEIGHTINGS = 2 };
static const struct {
    double decay, share_2, raise, share_4;
} FIGURES[WEIGHTINGS] = {{1.5, 30, 120, 0.6}, {0, 5, 15, 0.4}};

typedef struct {
    uint64_t z[MOST_DIM];
    double cost, merits[WEIGHTINGS]; /* The merits are those at smoothness 2. */
    size_t parent, lift; /* Bit j of `lift` is the new bit of component j + 1. */
} candidate;

typedef struct {
    size_t dim, width;
    int bits, attempt;
    double weights[WEIGHTINGS][MOST_DIM];
    latqmc_merit *smooth[WEIGHTINGS];
    candidate beam[WIDEST], pool[POOL + 1];
    uint64_t random;
} search;

static void give_up(size_t dim, const char *demand) {
    fprintf(stderr, "found no vector in %zu dimensions that %s\n", dim, demand);
    exit(EXIT_FAILURE);
}

static size_t below(search *s, size_t bound) {
    s->random = s->random * 6364136223846793005u + 1442695040888963407u;
    return (size_t)((s->random >> 32) * bound >> 32);
}

/* A place in a sorted list, more often near its head. */
static size_t early(search *s, size_t count) { return below(s, below(s, count) + 1); }

static double clamp(double x, double least, double most) { return fmin(fmax(x, least), most); }

/* Sorts the last of `count` candidates in among the others. */
static void sort_in(candidate *list, size_t count) {
    const candidate last = list[--count];
    for (; count > 0 && last.cost < list[count - 1].cost; count--) list[count] = list[count - 1];
    list[count] = last;
}

static latqmc_lattice *lattice_of(const search *s, const candidate *c) {
    latqmc_lattice *lattice;
    check(latqmc_lattice_from_vector(s->dim, (uint64_t)1 << s->bits, c->z, &lattice));
    return lattice;
}

/* The smallest and the largest sizes matter less. */
static double importance(const search *s) { return s->bits < FIRST_HELD || s->bits > LAST_JUDGED ? 0.2 : 1; }

static double spectral(const search *s, const candidate *c) {
    latqmc_lattice *lattice = lattice_of(s, c);
    double length;
    check(latqmc_lattice_spectral(lattice, &length, NULL, 0));
    latqmc_lattice_free(lattice);
    return length;
}

static int is_admitted(const search *s, const candidate *c) {
    if (s->bits < FIRST_HELD || s->dim >= sizeof HERMITE_POWERS / sizeof(double)) return 1;
    const double bound = pow(ldexp(sqrt(HERMITE_POWERS[s->dim]), s->bits), 1.0 / s->dim);
    return spectral(s, c) >= LEAST_SPECTRAL * bound;
}

/* 2 pi^2 B2(x) */
static double kernel(double x) { return 19.739208802178716 * (x * (x - 1) + 1. / 6); }

/* Updates the parent's merits at smoothness 2. The new points are the odd ones, and half of those
 * mirror the others. That, and plain doubles, make it far cheaper than the library's merit. */
static void add_steering(const search *s, candidate *c) {
    enum { BLOCK = 64 };
    const uint32_t n = (uint32_t)1 << s->bits;
    const double spacing = 1.0 / n;
    double sums[WEIGHTINGS][BLOCK] = {{0}};
    for (uint32_t first = 1; first < n / 2; first += 2 * BLOCK) {
        double terms[WEIGHTINGS][BLOCK] = {{0}};
        for (size_t j = 0; j < s->dim; j++) {
            const uint32_t z = (uint32_t)c->z[j];
            for (uint32_t i = 0; i < BLOCK; i++) {
                const double w = kernel((int32_t)((first + 2 * i) * z & (n - 1)) * spacing);
                for (int k = 0; k < WEIGHTINGS; k++) terms[k][i] += s->weights[k][j] * w * (1 + terms[k][i]);
            }
        }
        for (int k = 0; k < WEIGHTINGS; k++) {
            for (int i = 0; i < BLOCK; i++) sums[k][i] += terms[k][i];
        }
    }
    for (int k = 0; k < WEIGHTINGS; k++) {
        double sum = 0;
        for (uint32_t i = 0; i < BLOCK && i < n / 4; i++) sum += sums[k][i];
        c->merits[k] = c->merits[k] / 2 + 2 * sum / n;
        c->cost += importance(s) * (FIGURES[k].share_2 + s->attempt % 2 * FIGURES[k].raise) * log(c->merits[k]);
    }
}

static double smooth_merit(const search *s, const candidate *c, int k) {
    latqmc_lattice *lattice = lattice_of(s, c);
    double merit;
    check(latqmc_merit_evaluate(s->smooth[k], lattice, &merit));
    latqmc_lattice_free(lattice);
    return merit;
}

static void add_judgement(const search *s, candidate *c) {
    for (int k = 0; k < WEIGHTINGS && s->bits <= LAST_JUDGED; k++) {
        c->cost += importance(s) * FIGURES[k].share_4 * log(smooth_merit(s, c, k));
    }
    c->cost -= importance(s) * SPECTRAL_SHARE * log(spectral(s, c));
}

/* Fills the pool, best first: with random lifts of the beam, and then with variations of the best. */
static size_t try_lifts(search *s, size_t trials) {
    const size_t lifts = (size_t)1 << (s->dim - 1);
    char *seen = allocate(s->width, lifts);
    size_t made = 0, count = 0, stale = 0;
    while (made < trials && stale++ < 10000) {
        size_t parent = early(s, s->width), lift = below(s, lifts);
        if (4 * made > trials && stale < POOL) {
            const candidate *good = &s->pool[early(s, stale < count ? stale : count)];
            parent = good->parent, lift = good->lift;
            do lift ^= (size_t)1 << below(s, s->dim - 1);
            while (below(s, 3) == 0);
        }
        if (seen[parent * lifts + lift]) continue;
        seen[parent * lifts + lift] = 1;
        candidate *c = &s->pool[count];
        *c = s->beam[parent];
        c->parent = parent, c->lift = lift;
        for (size_t j = 1; j < s->dim; j++) c->z[j] |= (uint64_t)(lift >> (j - 1) & 1) << (s->bits - 1);
        if (!is_admitted(s, c)) continue;
        add_steering(s, c);
        sort_in(s->pool, count + 1);
        count += count < POOL, made++, stale = 0;
    }
    free(seen);
    return count;
}

static void add_bit(search *s) {
    s->bits++;
    const double trials = clamp(ldexp(TRIAL_WORK / s->dim, -s->bits), 1, MOST_TRIALS);
    const size_t count = try_lifts(s, (size_t)trials);
    if (count == 0) give_up(s->dim, "passes the spectral test");
    const size_t finalists = (size_t)fmin(clamp(ldexp(FINAL_WORK / s->dim, -s->bits), 4, POOL), count);
    for (size_t k = 0; k < finalists; k++) {
        add_judgement(s, &s->pool[k]);
        sort_in(s->pool, k + 1);
    }
    s->width = (size_t)fmin(clamp(trials / (s->dim * s->dim), 2, WIDEST), finalists);
    memcpy(s->beam, s->pool, s->width * sizeof(candidate));
}

/* Whether all four merits are the lower, in the geometric mean over the sizes. */
static int beats_builtin(search *s, candidate start) {
    candidate ours = start, theirs = start;
    double rough[WEIGHTINGS] = {1, 1}, smooth[WEIGHTINGS] = {1, 1};
    latqmc_lattice *builtin;
    check(latqmc_lattice_builtin(s->dim, 1 << BITS, &builtin));
    check(latqmc_lattice_vector(builtin, theirs.z, s->dim));
    latqmc_lattice_free(builtin);
    memcpy(ours.z, s->beam[0].z, sizeof ours.z);
    for (s->bits = 3; s->bits <= LAST_JUDGED; s->bits++) {
        add_steering(s, &ours), add_steering(s, &theirs);
        for (int k = 0; k < WEIGHTINGS && s->bits >= FIRST_HELD; k++) {
            rough[k] *= ours.merits[k] / theirs.merits[k];
            smooth[k] *= smooth_merit(s, &ours, k) / smooth_merit(s, &theirs, k);
        }
    }
    return rough[0] < 1 && rough[1] < 1 && smooth[0] < 1 && smooth[1] < 1;
}

static candidate best_vector(size_t dim, int attempt) {
    if (attempt == ATTEMPTS) give_up(dim, "beats the built-in one");
    static search s;
    /* Signs do not matter, so every component is 1 modulo 4. */
    s = (search){.dim = dim, .width = 1, .bits = 2, .attempt = attempt, .random = dim + 100 * attempt};
    for (size_t j = 0; j < dim; j++) s.beam[0].z[j] = 1;
    latqmc_lattice *start = lattice_of(&s, &s.beam[0]);
    for (int k = 0; k < WEIGHTINGS; k++) {
        for (size_t j = 0; j < dim; j++) s.weights[k][j] = 0.1 / pow(j + 1, FIGURES[k].decay);
        check(latqmc_lattice_squared_error(start, s.weights[k], dim, &s.beam[0].merits[k]));
        check(latqmc_merit_new(dim, s.weights[k], &s.smooth[k]));
        check(latqmc_merit_set_smoothness(s.smooth[k], 4));
    }
    latqmc_lattice_free(start);
    const candidate first = s.beam[0];
    while (s.bits < BITS) add_bit(&s);
    const int won = beats_builtin(&s, first);
    for (int k = 0; k < WEIGHTINGS; k++) latqmc_merit_free(s.smooth[k]);
    return won ? s.beam[0] : best_vector(dim, attempt + 1);
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: %s FILE\n", argv[0]);
        return EXIT_FAILURE;
    }
    candidate best[MOST_DIM + 1];
    for (size_t dim = 2; dim <= MOST_DIM; dim++) best[dim] = best_vector(dim, 0);
    FILE *file = fopen(argv[1], "w");
    if (file == NULL) return perror(argv[1]), EXIT_FAILURE;
    fprintf(file, "// Written by `make tailored-vectors`.\n(%d, &[\n", BITS);
    for (size_t dim = 2; dim <= MOST_DIM; dim++) {
        fprintf(file, "    &[1");
        for (size_t j = 1; j < dim; j++) fprintf(file, ", %lu", (unsigned long)best[dim].z[j]);
        fprintf(file, "],\n");
    }
    fprintf(file, "])\n");
    if (fclose(file) != 0) return perror(argv[1]), EXIT_FAILURE;
    return 0;
}
