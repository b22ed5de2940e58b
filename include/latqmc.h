/* latqmc: rank-1 lattice quasi-Monte Carlo.  SPDX-License-Identifier: MIT OR Apache-2.0
 * Generated from src/ffi by `make header`.
 *
 * These rules hold for every function below.
 *
 * Failure    A function that returns latqmc_status gives LATQMC_OK or the reason it failed, and
 *            latqmc_last_error() then says more. Arguments are checked before anything is written.
 *            The library never prints, aborts or unwinds into its caller.
 * Handles    A constructor stores a new handle in *out, or NULL if it fails. Release it with the
 *            matching _free function, which ignores NULL. Handles own their data, so they can be
 *            freed in any order. Functions that return a size return 0 for a NULL handle.
 * Threads    Any number of threads may use a handle through a const pointer at once. A call that
 *            takes a non-const pointer must be the only one using that handle.
 * Buffers    Lengths count elements. An output buffer may be longer than needed, needs only its
 *            type's alignment, and must not overlap an input. With count == 0 it may be NULL.
 * Points     Coordinate j of point i is out[i * dim + j]. Indices start at 0.
 * Callbacks  They return non-zero to cancel, and must not throw or longjmp.
 * Results    They have the same bits for any thread count and any split of a range into calls.
 */

/* Contents
 *
 *  1. Statuses and limits
 *  2. The library: version, errors, threads and random shifts
 *  3. Lattices: their points and their measures of quality
 *  4. Lattices in closed form, and the sizes that they need
 *  5. Lattices found by search, and the options of a search
 *  6. Figures of merit, and the construction for any of them
 *  7. Loading and saving generating vectors
 *  8. Samplers: shifted points, uniform or normal
 *  9. Integrators and their settings
 * 10. The setters of the table of settings. Generated from it by `make settings`
 * 11. Running an integrator, by callback or by pulling
 * 12. Reading what tuning chose
 * 13. Reading what an integrator has found
 * 14. Saving and loading an integrator, and the settings of a long run
 * 15. Correlated Gaussians and Brownian paths, for the sampler and the integrator alike
 * 16. Normal and t probabilities
 * 17. Points on the sphere
 * 18. Kernel features, and the exact kernels
 */

#ifndef LATQMC_H
#define LATQMC_H

#include <stddef.h>
#include <stdint.h>

#define LATQMC_VERSION "0.1.0"
#define LATQMC_VERSION_MAJOR 0
#define LATQMC_VERSION_MINOR 1
#define LATQMC_VERSION_PATCH 0

#ifdef __cplusplus
extern "C" {
#endif

/* ==============================================================================================
 * 1. Statuses and limits
 * ============================================================================================== */

/**
 * The largest dimension, 2^24.
 */
#define LATQMC_MAX_DIM 16777216

/**
 * The largest number of points in a lattice, 2^52.
 */
#define LATQMC_MAX_SIZE 4503599627370496

/**
 * `LATQMC_OK`, or one of the failures from `LATQMC_NULL_POINTER` to `LATQMC_TIMED_OUT`.
 */
typedef int32_t latqmc_status;

/**
 * Success.
 */
#define LATQMC_OK 0

/**
 * A required pointer is NULL.
 */
#define LATQMC_NULL_POINTER 1

/**
 * An argument is outside its domain.
 */
#define LATQMC_INVALID_ARGUMENT 2

/**
 * An output buffer is too short.
 */
#define LATQMC_BUFFER_TOO_SMALL 3

/**
 * The request is past a stated limit.
 */
#define LATQMC_TOO_LARGE 4

/**
 * Memory could not be allocated.
 */
#define LATQMC_OUT_OF_MEMORY 5

/**
 * A file could not be read or written.
 */
#define LATQMC_IO_ERROR 6

/**
 * A file is malformed, truncated or ambiguous.
 */
#define LATQMC_PARSE_ERROR 7

/**
 * A callback returned non-zero.
 */
#define LATQMC_CANCELLED 8

/**
 * The budget ended before the tolerance was met. The best result so far is available.
 */
#define LATQMC_NOT_CONVERGED 9

/**
 * Data, an integrand's value or a result is NaN or infinite.
 */
#define LATQMC_NOT_FINITE 10

/**
 * A bug in the library. The process is unharmed.
 */
#define LATQMC_INTERNAL_ERROR 11

/**
 * An integrator's time limit has passed. Its run can be resumed.
 */
#define LATQMC_TIMED_OUT 12

/* ==============================================================================================
 * 2. The library: version, errors, threads and random shifts
 * ============================================================================================== */

/**
 * The version of the library in use, such as "0.1.0". `LATQMC_VERSION` is the header's.
 */
const char *latqmc_version(void);

/**
 * Why this thread's latest failed call failed, in UTF-8; "" if none has. Never NULL. The text
 * belongs to the library and lasts until this thread's next failure.
 */
const char *latqmc_last_error(void);

/**
 * The instruction set in use: "avx512", "avx2", "neon" or "baseline". On x86-64, setting the
 * environment variable `LATQMC_SIMD` to "avx2" or "baseline" before the first call lowers it.
 */
const char *latqmc_simd_level(void);

/**
 * Sets how many threads large jobs use, the caller's included, up to 1024. 0 means the default:
 * `LATQMC_THREADS`, else `OMP_NUM_THREADS`, else the CPUs available, which MPI ranks on one node share.
 * Safe to call at any time.
 */
latqmc_status latqmc_set_threads(uint32_t threads);

/**
 * How many threads large jobs use.
 */
uint32_t latqmc_threads(void);

/**
 * Writes `dim` uniform random numbers in [0, 1). Each pair of `seed` and `replicate` gives an
 * independent shift, the same on every platform and in every release. A shift in more dimensions
 * starts with the one in fewer.
 */
latqmc_status latqmc_random_shift(uint64_t seed, uint64_t replicate, double *out, size_t dim);

/* ==============================================================================================
 * 3. Lattices: their points and their measures of quality
 * ============================================================================================== */

/**
 * A rank-1 lattice: `n` points in the unit cube, of which point `i` is `(i * z mod n) / n` for a
 * generating vector `z`. It never changes, and takes O(dim) memory.
 */
typedef struct latqmc_lattice latqmc_lattice;

/**
 * Releases a lattice.
 */
void latqmc_lattice_free(latqmc_lattice *lattice);

/**
 * The dimension.
 */
size_t latqmc_lattice_dim(const latqmc_lattice *lattice);

/**
 * The number of points, `n`.
 */
uint64_t latqmc_lattice_size(const latqmc_lattice *lattice);

/**
 * Writes the `dim` components of the generating vector, each below `n`.
 */
latqmc_status latqmc_lattice_vector(const latqmc_lattice *lattice, uint64_t *out, size_t out_len);

/**
 * Writes points `first` to `first + count - 1`: `count * dim` correctly rounded coordinates in
 * [0, 1), the same on every instruction set. The range must not run past `n`.
 */
latqmc_status latqmc_lattice_points(const latqmc_lattice *lattice,
                                    uint64_t first,
                                    size_t count,
                                    double *out,
                                    size_t out_len);

/**
 * Like `latqmc_lattice_points`, with each coordinate `x` replaced by `y - floor(y)` for
 * `y = x + shift[j]`. The shift has exactly `dim` values, each in [0, 1).
 */
latqmc_status latqmc_lattice_shifted_points(const latqmc_lattice *lattice,
                                            const double *shift,
                                            size_t shift_len,
                                            uint64_t first,
                                            size_t count,
                                            double *out,
                                            size_t out_len);

/**
 * Writes the toroidal distances from the origin of `count` points from `first` on. The toroidal
 * distance of `x` and `y` is the `p`-norm of `min(|x_j - y_j|, 1 - |x_j - y_j|)`, for any
 * `p >= 1` or `INFINITY`.
 */
latqmc_status latqmc_lattice_distances(const latqmc_lattice *lattice,
                                       double p,
                                       uint64_t first,
                                       size_t count,
                                       double *out,
                                       size_t out_len);

/**
 * The toroidal distance between points `i` and `j`.
 */
latqmc_status latqmc_lattice_distance(const latqmc_lattice *lattice,
                                      double p,
                                      uint64_t i,
                                      uint64_t j,
                                      double *out);

/**
 * The least toroidal distance between two points; 0 if two coincide. It takes O(n) time for a
 * subgroup lattice, and otherwise O(n * dim), or O(n log n) by FFT where `n` is prime and that is
 * faster. Limits: `n <= 2^36` and, except for subgroup lattices, `n * dim <= 2^40`; both are 16
 * times lower when `p` is not 1, 2 or `INFINITY`.
 */
latqmc_status latqmc_lattice_min_distance(const latqmc_lattice *lattice, double p, double *out);

/**
 * Half the minimum distance: the largest radius at which balls around the points do not overlap.
 */
latqmc_status latqmc_lattice_packing_radius(const latqmc_lattice *lattice, double p, double *out);

/**
 * Writes the distinct distances in increasing order, and their number to `*count`. A distance's
 * multiplicity is how many points lie that far from any one point, so the multiplicities sum to
 * `n - 1` and `n * multiplicity / 2` pairs have that distance. Distances that differ only by
 * rounding count as one. With `len == 0` and NULL buffers, only `*count` is written.
 *
 * There are at most `(n - 1) / (2 * dim)` for a subgroup lattice and `n / 2` for any other. That
 * bound must not pass 2^27, and the limits of `latqmc_lattice_min_distance` apply.
 */
latqmc_status latqmc_lattice_distinct_distances(const latqmc_lattice *lattice,
                                                double p,
                                                double *distances,
                                                uint64_t *multiplicities,
                                                size_t len,
                                                size_t *count);

/**
 * Bounds on the minimum distance of lattices with a prime `n >= 2 * dim + 1`, for `p` = 1 or 2.
 * The upper bound holds for every generating vector. The lower bound holds when no component is 0
 * and no two are equal or sum to `n`, as in every subgroup lattice.
 */
latqmc_status latqmc_distance_bounds(size_t dim,
                                     uint64_t n,
                                     double p,
                                     double *lower,
                                     double *upper);

/**
 * A lower bound on the covering radius, the farthest that any place in the cube lies from the
 * lattice: the farthest that any of `probes` random places does. More probes can only raise it,
 * and in many dimensions it stays well below the true radius. Limits: `probes <= 2^26`, and those
 * of `latqmc_lattice_min_distance` with `probes * n * dim` for `n * dim`.
 */
latqmc_status latqmc_lattice_covering_radius(const latqmc_lattice *lattice,
                                             double p,
                                             uint64_t probes,
                                             uint64_t seed,
                                             double *out);

/**
 * The squared worst-case error `-1 + (1/n) sum_i prod_j (1 + weights[j] * 2 pi^2 B2(x_ij))`, with
 * `B2(x) = x^2 - x + 1/6`. It is never negative; values near 1e-16 are rounding. `weights` has at
 * least `dim` values, as for `latqmc_lattice_cbc`, or is NULL. Limits: `n <= 2^36` and
 * `n * dim <= 2^40`.
 */
latqmc_status latqmc_lattice_squared_error(const latqmc_lattice *lattice,
                                           const double *weights,
                                           size_t weights_len,
                                           double *out);

/**
 * The spectral test: the Euclidean length of the shortest integer vector `h`, other than 0, with
 * `h . z = 0 mod n`. That is the lowest frequency that the lattice integrates wrongly, and
 * `1 / length` is the widest gap between parallel planes that hold all points. `vector` gets the
 * `dim` entries of one such `h`, the first nonzero one positive, or is NULL with `vector_len == 0`.
 * The search is exact for every `n`. Limit: `dim <= 32`.
 */
latqmc_status latqmc_lattice_spectral(const latqmc_lattice *lattice,
                                      double *length,
                                      int64_t *vector,
                                      size_t vector_len);

/* ==============================================================================================
 * 4. Lattices in closed form, and the sizes that they need
 * ============================================================================================== */

/**
 * The least prime at or above `at_least`.
 */
latqmc_status latqmc_next_prime(uint64_t at_least, uint64_t *n);

/**
 * The least size at or above `at_least` that `latqmc_lattice_subgroup` takes in this dimension.
 */
latqmc_status latqmc_subgroup_size(size_t dim, uint64_t at_least, uint64_t *n);

/**
 * The subgroup lattice of Lyu, Yuan and Tsang: `z_j = g^(j * (n - 1) / (2 * dim))`, with `g` the
 * least primitive root. `n` must be a prime with `2 * dim` dividing `n - 1`.
 *
 * Unless `dim` is a power of two, its integration error stops falling as `n` grows. To integrate,
 * prefer `latqmc_lattice_cbc` or `latqmc_lattice_subgroup_padded`.
 */
latqmc_status latqmc_lattice_subgroup(size_t dim, uint64_t n, latqmc_lattice **out);

/**
 * A subgroup lattice without the error floor: the first `dim` coordinates of the one in the least
 * dimension `D >= dim` with `totient(2 * D) >= dim`. Its size is the least valid one at or above
 * `at_least`.
 */
latqmc_status latqmc_lattice_subgroup_padded(size_t dim, uint64_t at_least, latqmc_lattice **out);

/**
 * The lattice of any `n` with the `dim` components in `z`, which are copied and reduced modulo
 * `n`. Components may repeat or be 0.
 */
latqmc_status latqmc_lattice_from_vector(size_t dim,
                                         uint64_t n,
                                         const uint64_t *z,
                                         latqmc_lattice **out);

/**
 * The Korobov lattice `z_j = multiplier^j mod n`, for any `n`.
 */
latqmc_status latqmc_lattice_korobov(size_t dim,
                                     uint64_t n,
                                     uint64_t multiplier,
                                     latqmc_lattice **out);

/**
 * Hua's lattice, for any `n`: `z_0 = 1` and `z_j = round(n * frac(2 * cos(2 * pi * j / q)))`, with
 * `q` the least prime above `2 * dim`.
 */
latqmc_status latqmc_lattice_hua(size_t dim, uint64_t n, latqmc_lattice **out);

/**
 * The built-in base-2 lattice, in any dimension and for any power of two
 * `n`. Each size contains the smaller ones. It is constructed for up to 4096 dimensions and 2^22
 * points; further components and binary digits are fixed pseudo-random ones.
 */
latqmc_status latqmc_lattice_builtin(size_t dim, uint64_t n, latqmc_lattice **out);

/**
 * A base-2 lattice that is made for its dimension, for any power of two `n`. Each size contains the
 * smaller ones, and the first coordinates are the best. For 2 to 16 dimensions and up to 2^22
 * points it is searched to have no short dual vector (see `latqmc_lattice_spectral`); further
 * binary digits are fixed pseudo-random ones. In more dimensions it is the built-in lattice.
 */
latqmc_status latqmc_lattice_tailored(size_t dim, uint64_t n, latqmc_lattice **out);

/* ==============================================================================================
 * 5. Lattices found by search, and the options of a search
 * ============================================================================================== */

/**
 * The effort of a new `latqmc_search`.
 */
#define LATQMC_DEFAULT_EFFORT 100

/**
 * Options for searches: a seed, an effort and a progress callback. Wherever one is taken, NULL
 * means seed 0, `LATQMC_DEFAULT_EFFORT` and no callback.
 */
typedef struct latqmc_search latqmc_search;

/**
 * Called now and then, always on the calling thread, with the fraction of the work that is done.
 * Returning non-zero ends the work with `LATQMC_CANCELLED`.
 */
typedef int32_t (*latqmc_progress)(double fraction, void *user);

/**
 * Search options with the defaults.
 */
latqmc_status latqmc_search_new(latqmc_search **out);

/**
 * Releases search options.
 */
void latqmc_search_free(latqmc_search *search);

/**
 * Sets the seed of the coset and sphere searches. The others are exhaustive, and ignore it.
 */
latqmc_status latqmc_search_set_seed(latqmc_search *search, uint64_t seed);

/**
 * Sets the rounds of the coset and sphere searches, from 1 to 1000000. A round is a fixed number
 * of steps, so a seed and an effort always give the same result. It takes about 10 ms on one
 * thread up to `n = 10^5`, and beyond that a time that grows as `n log n`.
 */
latqmc_status latqmc_search_set_effort(latqmc_search *search, uint32_t effort);

/**
 * Sets the progress callback, or with NULL removes it.
 */
latqmc_status latqmc_search_set_progress(latqmc_search *search,
                                         latqmc_progress progress,
                                         void *user);

/**
 * The Korobov lattice with the greatest minimum distance, of all multipliers; its multiplier is
 * component 1. Any `n` works, and a prime is much faster. The time is O(n^2) at worst. Limits:
 * `n <= 2^22` (2^18 when `p` is not 1, 2 or `INFINITY`), and `n * dim <= 2^32` (2^26 when `n` is
 * not prime).
 */
latqmc_status latqmc_lattice_korobov_search(size_t dim,
                                            uint64_t n,
                                            double p,
                                            const latqmc_search *search,
                                            latqmc_lattice **out);

/**
 * A lattice with a large minimum distance, found among unions of cosets, for any prime
 * `n >= 2 * dim + 1`. It is never worse than the subgroup lattice, where that exists, nor than the
 * best Korobov lattice when `n <= 2^17` and `n * dim <= 2^27`. Limits: `n <= 2^24` and
 * `n * dim <= 2^34`.
 */
latqmc_status latqmc_lattice_coset_search(size_t dim,
                                          uint64_t n,
                                          double p,
                                          const latqmc_search *search,
                                          latqmc_lattice **out);

/**
 * The lattice for integration that component-by-component construction gives: each component in
 * turn minimises `latqmc_lattice_squared_error`, and ties go to the smaller. `n` is a prime or a
 * power of two. `weights` has `dim` values from 0 to 1e100, larger for coordinates that matter
 * more; NULL means 1, 1/4, 1/9, ... It takes O(dim * n log n) time and O(n) memory. Limits:
 * `n <= 2^27` and `n * dim <= 2^36`.
 */
latqmc_status latqmc_lattice_cbc(size_t dim,
                                 uint64_t n,
                                 const double *weights,
                                 const latqmc_search *search,
                                 latqmc_lattice **out);

/**
 * Like `latqmc_lattice_cbc`, for one vector that is good at every power of two from `min_n` to
 * `n`, both powers of two. Sample it in `LATQMC_RADICAL_INVERSE` order and stop at any of them.
 */
latqmc_status latqmc_lattice_cbc_embedded(size_t dim,
                                          uint64_t min_n,
                                          uint64_t n,
                                          const double *weights,
                                          const latqmc_search *search,
                                          latqmc_lattice **out);

/* ==============================================================================================
 * 6. Figures of merit, and the construction for any of them
 * ============================================================================================== */

/**
 * A figure of merit: the squared worst-case error
 * `sum_u G_|u| (1/n) sum_i prod_{j in u} weights[j] * w(x_ij)`, over the nonempty sets `u` of
 * coordinates. `G_l` is the weight of order `l`, and `w(x)` is the sum of `exp(2 pi i h x) / |h|^alpha`
 * over `h != 0`.
 */
typedef struct latqmc_merit latqmc_merit;

/**
 * A merit with every `G_l = 1` and `alpha = 2`, as in `latqmc_lattice_squared_error`. `weights` has
 * `dim` values from 0 to 1e100; NULL means 1, 1/4, 1/9, ...
 */
latqmc_status latqmc_merit_new(size_t dim, const double *weights, latqmc_merit **out);

/**
 * Frees a merit. NULL is allowed.
 */
void latqmc_merit_free(latqmc_merit *merit);

/**
 * The number of weights, or 0 for NULL.
 */
size_t latqmc_merit_dim(const latqmc_merit *merit);

/**
 * Sets `G_l = ratios[0] * ... * ratios[l - 1]`, and 0 for `l > len`, with each ratio from 0 to
 * 1e100. So 1, 2, 3, ... gives `G_l = l!`, which itself would overflow. For weights that depend on the
 * order alone, make every product weight 1. NULL with `len = 0` sets every `G_l = 1` again.
 */
latqmc_status latqmc_merit_set_orders(latqmc_merit *merit,
                                      const double *ratios,
                                      size_t len);

/**
 * Sets `alpha` to 2, 4, 6 or 8. It suits periodic integrands with `alpha / 2` square-integrable
 * derivatives in each variable.
 */
latqmc_status latqmc_merit_set_smoothness(latqmc_merit *merit, uint32_t alpha);

/**
 * The merit of any lattice with at most the merit's dimension, to eight digits or more. It uses up to
 * four times the precision of a double, and gives `LATQMC_TOO_LARGE` if that is not enough, as for a
 * merit below 1e-50 or so. It takes O(dim * n * orders) time. Limits: `n <= 2^36`, `n * dim <= 2^40`
 * and `n * dim * orders <= 2^42`.
 */
latqmc_status latqmc_merit_evaluate(const latqmc_merit *merit,
                                    const latqmc_lattice *lattice,
                                    double *out);

/**
 * Like `latqmc_lattice_cbc` for any merit, in the merit's dimension. With `min_n < n` it is like
 * `latqmc_lattice_cbc_embedded`. `start` is NULL, or a lattice of `n` points whose components come
 * first. Where rounding could decide a component, it uses up to four times the precision of a double,
 * and gives `LATQMC_TOO_LARGE` if that is not enough. It takes O(dim * n * (log n + orders)) time and
 * O(n * orders) memory. Further limits: `n * dim * orders <= 2^42` and `n * orders <= 2^31`, or a half
 * or a quarter of that in more precision.
 */
latqmc_status latqmc_lattice_cbc_merit(const latqmc_merit *merit,
                                       uint64_t min_n,
                                       uint64_t n,
                                       const latqmc_lattice *start,
                                       const latqmc_search *search,
                                       latqmc_lattice **out);

/**
 * Writes `dim` weights and `dim` ratios for a merit of smoothness 2, after Kuo, Schwab and Sloan
 * (2012). They suit randomly shifted points and an integrand on the unit cube whose mixed first
 * derivative in each set `u` of variables is at most a constant times
 * `(|u|!)^factorial_power * prod_{j in u} bounds[j]`. That power is from 0 to 10, and 1 for elliptic
 * PDEs. The error then falls like `n^(-1 / (2 lambda))`, for `1/2 < lambda <= 1`; 0.55 is usual.
 * `out_len` is the length of each output.
 */
latqmc_status latqmc_weights_from_bounds(size_t dim,
                                         const double *bounds,
                                         double factorial_power,
                                         double lambda,
                                         double *weights,
                                         double *ratios,
                                         size_t out_len);

/* ==============================================================================================
 * 7. Loading and saving generating vectors
 * ============================================================================================== */

/**
 * Loads a generating vector from a regular file of at most 512 MiB, in the LDData `lattice`
 * format, as LatNet Builder writes it, as index and component in two columns, as one column, or
 * as one list, such as `z = [1 275 179];`, from MATLAB, Python, C or JSON.
 *
 * `dim` takes the leading components, and 0 all of them. `n = 0` takes the file's size, or where
 * it holds none, the one in a customary file name such as `lattice-39102-1024-1048576.3600`.
 * Where the file holds a size, any other `n` must be that size or, if both are powers of two,
 * smaller. Where it holds none, `n` overrides the name, and must be above every component unless
 * it is a power of two and they are all odd.
 */
latqmc_status latqmc_lattice_load(const char *path, size_t dim, uint64_t n, latqmc_lattice **out);

/**
 * Like `latqmc_lattice_load`, from the `len` bytes of a file's contents.
 */
latqmc_status latqmc_lattice_load_memory(const char *data,
                                         size_t len,
                                         size_t dim,
                                         uint64_t n,
                                         latqmc_lattice **out);

/**
 * Saves the generating vector in the LDData `lattice` format. An existing file is replaced in one
 * step, or if that fails, left as it was. It keeps its owner and permissions where it can, links are
 * followed, and a read-only file is refused.
 */
latqmc_status latqmc_lattice_save(const latqmc_lattice *lattice,
                                  const char *path);

/**
 * Writes what `latqmc_lattice_save` would, and a terminating zero. `*len` gets the length without
 * the zero, so `out_len` must be above it. With `out` NULL and `out_len == 0`, only `*len` is
 * written.
 */
latqmc_status latqmc_lattice_save_memory(const latqmc_lattice *lattice,
                                         char *out,
                                         size_t out_len,
                                         size_t *len);

/* ==============================================================================================
 * 8. Samplers: shifted points, uniform or normal
 * ============================================================================================== */

/**
 * Distribution: coordinates in [0, 1), in `float` too.
 */
#define LATQMC_UNIFORM 0

/**
 * Distribution: `1 - |2x - 1|` of each shifted coordinate, in [0, 1]. Still uniform, and far more
 * accurate on smooth integrands that are not periodic.
 */
#define LATQMC_TENT 1

/**
 * Distribution: the standard normal quantile of each shifted coordinate, to a relative error of
 * 1e-14. A coordinate of 0 counts as `1 / (2n)`, so every value is finite.
 */
#define LATQMC_NORMAL 2

/**
 * Distribution: the standard normal quantile of each coordinate of `LATQMC_TENT`. Give it a random
 * shift, since otherwise points `i` and `n - i` coincide. A coordinate of 0 or 1 counts as
 * `1 / (2n)` from that end, so every value is finite.
 */
#define LATQMC_TENT_NORMAL 3

/**
 * Order: position `i` holds point `i`.
 */
#define LATQMC_LINEAR 0

/**
 * Order, for `n = 2^m`: position `i` holds the point whose index is `i` with its `m` bits
 * reversed. The first `2^k` positions then form a lattice, for every `k`.
 */
#define LATQMC_RADICAL_INVERSE 1

/**
 * Layout: coordinate `j` of point `i` is `out[i * leading + j]`.
 */
#define LATQMC_POINT_MAJOR 0

/**
 * Layout: coordinate `j` of point `i` is `out[j * leading + i]`.
 */
#define LATQMC_COORDINATE_MAJOR 1

/**
 * A lattice with a shift, a distribution, an order and a layout. Set it up, then fill from any
 * number of threads. It keeps no position, and takes O(dim) memory.
 */
typedef struct latqmc_sampler latqmc_sampler;

/**
 * A sampler of a copy of the lattice: unshifted, in linear order, point-major and without gaps.
 * `distribution` is `LATQMC_UNIFORM`, `LATQMC_TENT`, `LATQMC_NORMAL` or `LATQMC_TENT_NORMAL`.
 */
latqmc_status latqmc_sampler_new(const latqmc_lattice *lattice,
                                 int32_t distribution,
                                 latqmc_sampler **out);

/**
 * Releases a sampler.
 */
void latqmc_sampler_free(latqmc_sampler *sampler);

/**
 * The dimension.
 */
size_t latqmc_sampler_dim(const latqmc_sampler *sampler);

/**
 * The number of points.
 */
uint64_t latqmc_sampler_size(const latqmc_sampler *sampler);

/**
 * Sets the shift: exactly `dim` values in [0, 1), which are copied.
 */
latqmc_status latqmc_sampler_set_shift(latqmc_sampler *sampler,
                                       const double *shift,
                                       size_t shift_len);

/**
 * Sets the shift to the one that `latqmc_random_shift` gives.
 */
latqmc_status latqmc_sampler_set_random_shift(latqmc_sampler *sampler,
                                              uint64_t seed,
                                              uint64_t replicate);

/**
 * Scales a uniform or tent sampler to the box `lower[j] <= x_j < upper[j]`. `len` is `dim`, and
 * the bounds are finite. In `float`, a coordinate can round to just below `lower[j]`.
 */
latqmc_status latqmc_sampler_set_box(latqmc_sampler *sampler,
                                     const double *lower,
                                     const double *upper,
                                     size_t len);

/**
 * Sets the order of ranges and gathers: `LATQMC_LINEAR` or `LATQMC_RADICAL_INVERSE`.
 */
latqmc_status latqmc_sampler_set_order(latqmc_sampler *sampler, int32_t order);

/**
 * Sets the layout: `LATQMC_POINT_MAJOR` or `LATQMC_COORDINATE_MAJOR`. `leading` is at least `dim`
 * or `count` respectively, or 0 for exactly that. Gaps are left untouched, and a buffer need only
 * reach the last coordinate.
 */
latqmc_status latqmc_sampler_set_layout(latqmc_sampler *sampler, int32_t layout, size_t leading);

/**
 * Writes the points at positions `first` to `first + count - 1`. The range must not run past `n`.
 */
latqmc_status latqmc_sampler_fill(const latqmc_sampler *sampler,
                                  uint64_t first,
                                  size_t count,
                                  double *out,
                                  size_t out_len);

/**
 * Like `latqmc_sampler_fill`, in `float`. Independent normals have a relative error below
 * `3 * FLT_EPSILON`, tails included. All else is computed in `double`, and rounded to within one ulp.
 */
latqmc_status latqmc_sampler_fill_f32(const latqmc_sampler *sampler,
                                      uint64_t first,
                                      size_t count,
                                      float *out,
                                      size_t out_len);

/**
 * Writes the points at `count` positions, each below `n`, in any order and with repeats.
 */
latqmc_status latqmc_sampler_gather(const latqmc_sampler *sampler,
                                    const uint64_t *indices,
                                    size_t count,
                                    double *out,
                                    size_t out_len);

/**
 * Like `latqmc_sampler_gather`, in `float`.
 */
latqmc_status latqmc_sampler_gather_f32(const latqmc_sampler *sampler,
                                        const uint64_t *indices,
                                        size_t count,
                                        float *out,
                                        size_t out_len);

/* ==============================================================================================
 * 9. Integrators and their settings
 * ============================================================================================== */

/**
 * Transform: the tent on a cube or a box, and for the Gaussian measure the tent with tuning and none without.
 */
#define LATQMC_TRANSFORM_DEFAULT 0

/**
 * Transform: none, for integrands that are periodic.
 */
#define LATQMC_TRANSFORM_NONE 1

/**
 * Transform: `1 - |2x - 1|`, which costs nothing in any dimension.
 */
#define LATQMC_TRANSFORM_TENT 2

/**
 * Transform: `x^3 (10 - 15x + 6x^2)` with its Jacobian, in at most 16 dimensions. It converges
 * faster on smooth integrands in up to about 4, and tames singularities on the boundary.
 */
#define LATQMC_TRANSFORM_SMOOTH 3

/**
 * Transform: add an order `r` from 1 to 12 for Korobov's, whose Jacobian is proportional to
 * `(x (1 - x))^r`. Order 2 is `LATQMC_TRANSFORM_SMOOTH`, and the same limit applies. Higher orders
 * converge faster, but need fewer dimensions or more points before they do.
 */
#define LATQMC_TRANSFORM_KOROBOV 256

/**
 * Transform: add an order `r` from 1 to 12 for Sidi's, whose Jacobian is proportional to
 * `sin^r(pi x)`. In at most 16 dimensions.
 */
#define LATQMC_TRANSFORM_SIDI 512

/**
 * Preset: that of `latqmc_integrate`. It tunes, unless a transform or a lattice is set. With an absolute
 * tolerance of 0, an integral that cancels to 0 is judged against that of `|f|`. With no tolerance set it
 * aims at a relative 1e-4, and a budget that ends with a trustworthy error below 1e-8 will do too.
 */
#define LATQMC_PRESET_INTEGRAL 1

/**
 * Preset: for probabilities. The tolerance is a relative 1e-3 alone, so that tails keep their digits.
 */
#define LATQMC_PRESET_PROBABILITY 2

/**
 * The settings and the latest result of an integration. It averages a lattice rule over
 * independent random shifts, and doubles the lattice until the tolerance is met. Its memory does
 * not grow with the number of evaluations.
 *
 * During a run, callbacks and other threads may read its result, evaluations and sizes. Any other
 * call on it fails with `LATQMC_INVALID_ARGUMENT`, and it must not be freed.
 */
typedef struct latqmc_integrator latqmc_integrator;

/**
 * An integrator over the unit cube, for an integrand with `outputs` values, up to 2^20.
 */
latqmc_status latqmc_integrator_new(size_t dim, size_t outputs, latqmc_integrator **out);

/**
 * The same with the defaults of a `LATQMC_PRESET_` constant, or for 0 with the usual ones. The one call of
 * every language is such an integrator, with its options set.
 */
latqmc_status latqmc_integrator_new_preset(size_t dim,
                                           size_t outputs,
                                           int32_t preset,
                                           latqmc_integrator **out);

/**
 * Releases an integrator.
 */
void latqmc_integrator_free(latqmc_integrator *integrator);

/**
 * The dimension.
 */
size_t latqmc_integrator_dim(const latqmc_integrator *integrator);

/**
 * The number of values that the integrand gives at each point.
 */
size_t latqmc_integrator_outputs(const latqmc_integrator *integrator);

/**
 * A run ends when every output's error is at most `absolute`, or at most `relative` times the size
 * of its value. The defaults are 1e-8 and 1e-4. Neither ends a run that has only grazed a peak, and
 * one whose values have all been the same goes on to 2^20 evaluations.
 */
latqmc_status latqmc_integrator_set_tolerance(latqmc_integrator *integrator,
                                              double absolute,
                                              double relative);

/**
 * The periodising transform: one of the `LATQMC_TRANSFORM_` constants.
 */
latqmc_status latqmc_integrator_set_transform(latqmc_integrator *integrator, int32_t transform);

/**
 * Integrates over the unit cube, as a new integrator does.
 */
latqmc_status latqmc_integrator_set_cube(latqmc_integrator *integrator);

/**
 * Integrates each variable from `lower[j]` to `upper[j]`. `len` is `dim`. A limit may be infinite.
 * Reversed limits change the sign, and equal ones give 0 without a call of the integrand. No point
 * is infinite or on the boundary, unless no double lies between a pair of limits.
 */
latqmc_status latqmc_integrator_set_box(latqmc_integrator *integrator,
                                        const double *lower,
                                        const double *upper,
                                        size_t len);

/**
 * Takes the expectation over `dim` independent standard normal variables.
 */
latqmc_status latqmc_integrator_set_gaussian(latqmc_integrator *integrator);

/**
 * Runs a copy of this lattice once under each shift, with no refinement; NULL restores the
 * default. The run then fails to converge only if a tolerance that was set is missed, or if the
 * budget does not cover every shift.
 */
latqmc_status latqmc_integrator_set_lattice(latqmc_integrator *integrator,
                                            const latqmc_lattice *lattice);

/**
 * Sets the progress callback of the callback form, or with NULL removes it. Its fraction is of the
 * most evaluations that the run can take, so a run that converges ends before it reaches 1.
 */
latqmc_status latqmc_integrator_set_progress(latqmc_integrator *integrator,
                                             latqmc_progress progress,
                                             void *user);

/* ==============================================================================================
 * 10. The setters of the table of settings. Generated from it by `make settings`
 * ============================================================================================== */

/**
 * The most points at which a run evaluates the integrand; 2^26 by default. Each refinement doubles
 * the count, so a run can end with almost half of it unused.
 */
latqmc_status latqmc_integrator_set_budget(latqmc_integrator *integrator, uint64_t max_evaluations);

/**
 * A run goes on until its estimate rests on this many points, even if it meets the tolerance sooner;
 * 0 by default. Raise it where a narrow peak may hide. The budget has the last word.
 */
latqmc_status latqmc_integrator_set_min_evaluations(latqmc_integrator *integrator,
                                                    uint64_t min_evaluations);

/**
 * The seed of the random shifts; 0 by default. In C, shift `k` is
 * `latqmc_random_shift(seed, k, ...)`.
 */
latqmc_status latqmc_integrator_set_seed(latqmc_integrator *integrator, uint64_t seed);

/**
 * The probability, strictly between 0 and 1, with which a reported error is meant to cover the
 * true one; 0.99 by default.
 */
latqmc_status latqmc_integrator_set_confidence(latqmc_integrator *integrator, double confidence);

/**
 * Ends each run or resumption soon after `seconds`, but not before it has finished a block of points;
 * infinity by default. In the pull form the time counts from the start or the resumption. In C, the
 * status is then `LATQMC_TIMED_OUT`.
 */
latqmc_status latqmc_integrator_set_time_limit(latqmc_integrator *integrator,
                                               double seconds);

/**
 * If `enabled` is non-zero, the integrand is called from the library's worker threads too, several
 * at a time, so it must be thread-safe. By default it runs on the calling thread only.
 */
latqmc_status latqmc_integrator_set_workers(latqmc_integrator *integrator, int32_t enabled);

/**
 * If `enabled` is non-zero, as it is by default, a run probes for jumps, peaks, thin layers and
 * divergence before it claims an error. The probes, usually a few hundred, count against the budget,
 * and are the only points that are not evenly distributed. There are none on the caller's own lattice,
 * or without tuning when both tolerances are 0.
 */
latqmc_status latqmc_integrator_set_probes(latqmc_integrator *integrator,
                                           int32_t enabled);

/**
 * The number of random shifts; 16 by default. With one, the error is infinite. Limits: 2^16, and
 * `shifts * max(dim, outputs) <= 2^28`.
 */
latqmc_status latqmc_integrator_set_shifts(latqmc_integrator *integrator, uint32_t shifts);

/**
 * If `enabled` is non-zero, a run that has far to go first spends part of its budget on choosing a
 * transform, a map on each axis and an order of the variables. Its points are then not evenly
 * distributed. The estimate stays unbiased, and its error is checked as usual. A transform or a number
 * of shifts that was set is kept, and there is no tuning on the caller's own lattice. Off by default,
 * except under the preset for integrals.
 */
latqmc_status latqmc_integrator_set_adaptive(latqmc_integrator *integrator,
                                             int32_t enabled);

/**
 * If `enabled` is non-zero, an adaptive run takes over what the latest one chose by tuning, and tunes
 * only if there is no such choice. That suits a scan over similar integrands; turn it off for a run
 * when their peaks have moved.
 */
latqmc_status latqmc_integrator_set_keep_tuning(latqmc_integrator *integrator,
                                                int32_t enabled);

/**
 * The evenly spread points that an adaptive run looks at, and that must agree with its answer; 4096 by
 * default. More find narrower peaks, and with 0 it takes only what its error needs. The least number of
 * evaluations raises it, and it takes at most half of the budget.
 */
latqmc_status latqmc_integrator_set_exploration(latqmc_integrator *integrator,
                                                uint64_t points);

/**
 * If `enabled` is non-zero, the points come with weights. The sum of weight times value, over the
 * number of weights that are not 0, estimates the integral, and the same sum over a bin of a histogram
 * estimates that bin. Probes and points for tuning have the weight 0. In C, each block of points is
 * followed by their weights, in the callback and the pull form: that of point `i` is
 * `points[count * dim + i]`.
 */
latqmc_status latqmc_integrator_set_point_weights(latqmc_integrator *integrator,
                                                  int32_t enabled);

/* ==============================================================================================
 * 11. Running an integrator, by callback or by pulling
 * ============================================================================================== */

/**
 * Writes `values[i * outputs + k]` for each of the `count` points, whose coordinates are
 * `points[i * dim + j]`. Returning non-zero ends the run with `LATQMC_CANCELLED`. It may call the
 * library.
 */
typedef int32_t (*latqmc_integrand)(const double *points,
                                    size_t count,
                                    size_t dim,
                                    double *values,
                                    size_t outputs,
                                    void *user);

/**
 * Replaces each of the `len` values by its sum over all ranks, and returns 0 if that worked.
 */
typedef int32_t (*latqmc_sum)(double *values, size_t len, void *user);

/**
 * Integrates a function with one output from `lower[j]` to `upper[j]`, with tuning, until the error
 * at 99% confidence is at most `relative` times the value. An integral that cancels to 0 is judged
 * against that of `|f|`. Limits may be infinite; a NULL `lower` is all 0, and a NULL `upper` all 1.
 * `error` may be NULL. The statuses, the budget and the seed are those of a new integrator, and
 * `*value` and `*error` get the last estimate whenever the run has started. Use `LATQMC_PRESET_INTEGRAL` for more
 * options, or to read warnings, as after an integrand that was 0 at every point.
 */
latqmc_status latqmc_integrate(latqmc_integrand f,
                               void *user,
                               size_t dim,
                               const double *lower,
                               const double *upper,
                               double relative,
                               double *value,
                               double *error);

/**
 * Integrates `f`, from the start or from its checkpoint.
 * `LATQMC_NOT_CONVERGED` means that the budget ended first, and
 * `LATQMC_NOT_FINITE` that `f` gave NaN or infinity; the message names the point. Whatever the
 * status, `latqmc_integrator_result` has the last completed estimate. For a probability that has been
 * set, `f` is NULL, here and in the other forms with a callback.
 */
latqmc_status latqmc_integrator_run(latqmc_integrator *integrator,
                                    latqmc_integrand f,
                                    void *user);

/**
 * Goes on from where the latest run stopped, in either form, and ends with the bits of a run that never
 * stopped. No finished block of points is evaluated again, and the budget is for the whole run. In
 * between, the tolerance, the budget, the workers, the progress callback, the time limit and the
 * checkpoint may change. After any other setter, or with no run to go on with, it starts afresh.
 * After loading, it first evaluates up to 24 saved points, and gives `LATQMC_WARN_CHANGED` if their values
 * have changed by more than their noise.
 */
latqmc_status latqmc_integrator_resume(latqmc_integrator *integrator,
                                       latqmc_integrand f,
                                       void *user);

/**
 * Like `latqmc_integrator_run`, shared between `ranks` processes, up to 2^20, that all make this
 * call with the same settings. `sum` is their only link, and is called on the calling thread.
 * Every rank gets the same status, and the bits that one process would get. `latqmc_mpi.h` wraps
 * this for MPI. If `sum` fails, the status is `LATQMC_IO_ERROR`.
 */
latqmc_status latqmc_integrator_run_distributed(latqmc_integrator *integrator,
                                                latqmc_integrand f,
                                                void *user,
                                                uint32_t rank,
                                                uint32_t ranks,
                                                latqmc_sum sum,
                                                void *sum_user);

/**
 * Like `latqmc_integrator_resume`, shared as by `latqmc_integrator_run_distributed`. Every rank holds
 * the whole state at a stop, and needs it to go on, so after a restart each loads the same file. Their
 * number may change. Only a failure of `sum` loses the state.
 */
latqmc_status latqmc_integrator_resume_distributed(latqmc_integrator *integrator,
                                                   latqmc_integrand f,
                                                   void *user,
                                                   uint32_t rank,
                                                   uint32_t ranks,
                                                   latqmc_sum sum,
                                                   void *sum_user);

/**
 * Starts a run in the pull form, in which the library never calls the caller. Alternate
 * `latqmc_integrator_ask` and `latqmc_integrator_tell` until the former gives no points. The result
 * has the bits of `latqmc_integrator_run`. A setter abandons it, and so does `latqmc_integrator_stop`.
 */
latqmc_status latqmc_integrator_start(latqmc_integrator *integrator);

/**
 * Like `latqmc_integrator_start`, but goes on as `latqmc_integrator_resume` does. Points that had been
 * asked for can still be told, or asked for again.
 */
latqmc_status latqmc_integrator_resume_pull(latqmc_integrator *integrator);

/**
 * Ends a run in the pull form, and writes its checkpoint if one is set. Call it when an error or an
 * interrupt leaves the loop. The run can be resumed. It does nothing if none is under way.
 */
latqmc_status latqmc_integrator_stop(latqmc_integrator *integrator);

/**
 * Writes the next points, as many as fit with any weights, and their number to `*count`. Once
 * the run has ended, `*count` is 0 and the status is the run's, as from `latqmc_integrator_run`.
 * Asking twice gives the same points again.
 */
latqmc_status latqmc_integrator_ask(latqmc_integrator *integrator,
                                    double *points,
                                    size_t points_len,
                                    size_t *count);

/**
 * Hands back `values[i * outputs + k]` for the points of the last `latqmc_integrator_ask`.
 * `values_len` is exactly their count times `outputs`.
 */
latqmc_status latqmc_integrator_tell(latqmc_integrator *integrator,
                                     const double *values,
                                     size_t values_len);

/* ==============================================================================================
 * 12. Reading what tuning chose
 * ============================================================================================== */

/**
 * 1 if points are followed by their weights, as they may be in a loaded integrator; otherwise 0.
 */
int32_t latqmc_integrator_has_point_weights(const latqmc_integrator *integrator);

/**
 * How many of the latest run's evaluations went into tuning.
 */
uint64_t latqmc_integrator_tuning_evaluations(const latqmc_integrator *integrator);

/**
 * The `LATQMC_TRANSFORM_` constant of the latest run, tuned or not; 0 before the first.
 */
int32_t latqmc_integrator_transform_used(const latqmc_integrator *integrator);

/**
 * Writes the `dim` variables, counted from 0, in the order in which the latest run gave them the
 * lattice's components: the most important first, or in their own order if that was nearly as good.
 */
latqmc_status latqmc_integrator_order_used(const latqmc_integrator *integrator,
                                           size_t *variables,
                                           size_t len);

/**
 * Writes the latest run's map of one axis, as `count` edges, at least 2, that cut the unit interval into
 * parts with equal shares of the points. They are evenly spaced where there is no map. The transform
 * comes before the map, and the way from the unit interval to the domain after it.
 */
latqmc_status latqmc_integrator_map_used(const latqmc_integrator *integrator,
                                         size_t axis,
                                         size_t count,
                                         double *edges,
                                         size_t len);

/* ==============================================================================================
 * 13. Reading what an integrator has found
 * ============================================================================================== */

/**
 * Warning: every value of every output was the same, or one output was 0 at every point.
 */
#define LATQMC_WARN_CONSTANT 1

/**
 * Warning: a few points carry the integral, so a peak or a rare event has only been grazed.
 */
#define LATQMC_WARN_FEW_POINTS 2

/**
 * Warning: the largest values keep growing, and the error has been widened for that.
 */
#define LATQMC_WARN_GROWING 4

/**
 * Warning: a jump in the integrand keeps the error above the tolerance.
 */
#define LATQMC_WARN_JUMP 8

/**
 * Warning: part of the integral lies nearer to a limit or a pole than doubles can resolve.
 */
#define LATQMC_WARN_BOUNDARY 16

/**
 * Warning: the integrand oscillates without end towards a limit.
 */
#define LATQMC_WARN_OSCILLATING 32

/**
 * Warning: a peak, a layer or a tail has been found that the points do not reach.
 */
#define LATQMC_WARN_UNREACHED 64

/**
 * Warning: a loaded run was resumed with another integrand.
 */
#define LATQMC_WARN_CHANGED 128

/**
 * Warning: the checkpoint file held another unfinished run, and has been renamed.
 */
#define LATQMC_WARN_SET_ASIDE 256

/**
 * Writes each output's value and its error at the set confidence. `len` is the length of each
 * buffer, and `errors` may be NULL. Until a run completes its first estimate, values are NaN and
 * errors are infinite.
 */
latqmc_status latqmc_integrator_result(const latqmc_integrator *integrator,
                                       double *values,
                                       double *errors,
                                       size_t len);

/**
 * The same for the natural logarithm of each value. That of a probability holds below the smallest double
 * too. The error is infinite where the value might be 0 or less.
 */
latqmc_status latqmc_integrator_log_result(const latqmc_integrator *integrator,
                                           double *values,
                                           double *errors,
                                           size_t len);

/**
 * The number of points at which the latest run has evaluated the integrand, over all ranks.
 */
uint64_t latqmc_integrator_evaluations(const latqmc_integrator *integrator);

/**
 * 1 if the latest run, loaded or not, has ended with `LATQMC_OK`; otherwise 0.
 */
int32_t latqmc_integrator_converged(const latqmc_integrator *integrator);

/**
 * A `LATQMC_WARN_` bit for each reason to doubt the latest result, whatever its status; 0 for none.
 */
uint32_t latqmc_integrator_warnings(const latqmc_integrator *integrator);

/**
 * What the lowest bit of `warnings` means, and what to try. The text is static, and empty if that
 * is no `LATQMC_WARN_` bit.
 */
const char *latqmc_warning_text(uint32_t warnings);

/**
 * The number of shifts that the latest result is the mean of; 0 before the first estimate. A run
 * that reaches its budget may use fewer than were set.
 */
uint32_t latqmc_integrator_shifts_used(const latqmc_integrator *integrator);

/**
 * Writes the estimate of output `k` under shift `s` to `estimates[s * outputs + k]`, for each of
 * `latqmc_integrator_shifts_used` shifts. They are independent, so their spread gives the error of
 * a ratio, or of any other function of the outputs.
 */
latqmc_status latqmc_integrator_shift_estimates(const latqmc_integrator *integrator,
                                                double *estimates,
                                                size_t len);

/* ==============================================================================================
 * 14. Saving and loading an integrator, and the settings of a long run
 * ============================================================================================== */

/**
 * Saves the settings, the result and all that `latqmc_integrator_resume` needs, at any time but from a
 * callback. The progress callback, the time limit and the checkpoint setting belong to the job, and are
 * left out. The file is the same on every platform, and is replaced as by `latqmc_lattice_save`.
 */
latqmc_status latqmc_integrator_save(const latqmc_integrator *integrator,
                                     const char *path);

/**
 * Writes the bytes that `latqmc_integrator_save` would, and their number to `*len`. With `out` NULL
 * and `out_len == 0`, only `*len` is written.
 */
latqmc_status latqmc_integrator_save_memory(const latqmc_integrator *integrator,
                                            char *out,
                                            size_t out_len,
                                            size_t *len);

/**
 * An integrator with the settings and the state of a saved one. In the pull form it goes on at its
 * next `latqmc_integrator_ask` or `latqmc_integrator_tell`. A file that is cut, changed, foreign or
 * from a newer release gets `LATQMC_PARSE_ERROR`, and one that is missing `LATQMC_IO_ERROR`.
 */
latqmc_status latqmc_integrator_load(const char *path, latqmc_integrator **out);

/**
 * Like `latqmc_integrator_load`, from the `len` bytes of a file's contents.
 */
latqmc_status latqmc_integrator_load_memory(const char *data, size_t len, latqmc_integrator **out);

/**
 * Saves to `path` about every `seconds` seconds of a run, and when it stops; NULL turns that off. Of
 * several ranks, rank 0 does. If a save fails, the run stops with `LATQMC_IO_ERROR` and can be resumed,
 * and the file stays as it was.
 *
 * A run that would start afresh goes on from the file instead, if that holds an unfinished run with the
 * same integrand, the same settings and no larger budget. Any other run that was cut off is kept under the
 * path with `.1`, `.2` and so on added, and the result has `LATQMC_WARN_SET_ASIDE`.
 */
latqmc_status latqmc_integrator_set_checkpoint(latqmc_integrator *integrator,
                                               const char *path,
                                               double seconds);

/* ==============================================================================================
 * 15. Correlated Gaussians and Brownian paths, for the sampler and the integrator alike
 * ============================================================================================== */

/**
 * Construction: the first draws set the directions with the most variance. It is usually the most
 * accurate.
 */
#define LATQMC_PRINCIPAL_COMPONENTS 0

/**
 * Construction: each draw sets one more variable, in their order. A point costs half as much.
 */
#define LATQMC_CHOLESKY 1

/**
 * Construction, for Brownian paths: the first draw sets the end, the second the middle, and so on. A
 * path costs O(dim), at any length.
 */
#define LATQMC_BRIDGE 2

/**
 * The largest dimension of a covariance.
 */
#define LATQMC_MAX_COVARIANCE_DIM 2048

/**
 * Gives the points of a normal sampler this mean and covariance, by principal components. A NULL `mean`
 * is 0, and `covariance` has `dim * dim` entries. It may be singular, and then costs only its rank. It
 * must be symmetric and have no negative eigenvalue, but rounding to six digits is allowed for.
 */
latqmc_status latqmc_sampler_set_covariance(latqmc_sampler *sampler,
                                            const double *mean,
                                            const double *covariance,
                                            size_t dim);

/**
 * The same by `LATQMC_PRINCIPAL_COMPONENTS` or `LATQMC_CHOLESKY`.
 */
latqmc_status latqmc_sampler_set_covariance_by(latqmc_sampler *sampler,
                                               const double *mean,
                                               const double *covariance,
                                               size_t dim,
                                               int32_t construction);

/**
 * Makes coordinate `j` of a normal sampler `mean[j]` plus the sum of `factor[j * rank + k]` times its
 * coordinate `k`, for `k < rank`. A NULL `mean` is 0. Limits: `rank <= dim`, and `dim * rank <= 2^26`.
 */
latqmc_status latqmc_sampler_set_factor(latqmc_sampler *sampler,
                                        const double *mean,
                                        const double *factor,
                                        size_t dim,
                                        size_t rank);

/**
 * Makes each point of a normal sampler a standard Brownian path from 0: coordinate `j` is its
 * value at `times[j]`. The `dim` times increase, from 0 or later. Paths are built by bridge, so
 * the lattice's first coordinates set their coarse shape.
 */
latqmc_status latqmc_sampler_set_brownian(latqmc_sampler *sampler,
                                          const double *times,
                                          size_t times_len);

/**
 * The same by any construction. All but the bridge have a covariance's limit on the dimension.
 */
latqmc_status latqmc_sampler_set_brownian_by(latqmc_sampler *sampler,
                                             const double *times,
                                             size_t times_len,
                                             int32_t construction);

/**
 * Takes the expectation over a Gaussian with this mean and covariance, which are as for
 * `latqmc_sampler_set_covariance`. A transform, a lattice and tuning apply to the independent draws, of
 * which there are as many as its rank.
 */
latqmc_status latqmc_integrator_set_covariance(latqmc_integrator *integrator,
                                               const double *mean,
                                               const double *covariance,
                                               size_t dim);

/**
 * The same by `LATQMC_PRINCIPAL_COMPONENTS` or `LATQMC_CHOLESKY`.
 */
latqmc_status latqmc_integrator_set_covariance_by(latqmc_integrator *integrator,
                                                  const double *mean,
                                                  const double *covariance,
                                                  size_t dim,
                                                  int32_t construction);

/**
 * The same with the caller's own factor, as for `latqmc_sampler_set_factor`.
 */
latqmc_status latqmc_integrator_set_factor(latqmc_integrator *integrator,
                                           const double *mean,
                                           const double *factor,
                                           size_t dim,
                                           size_t rank);

/**
 * Takes the expectation over standard Brownian paths from 0, whose values at `times` are the variables.
 * The `dim` times increase, from 0 or later. Up to 128 are built by principal components, and more by
 * bridge, which is then the quicker way to an answer.
 */
latqmc_status latqmc_integrator_set_brownian(latqmc_integrator *integrator,
                                             const double *times,
                                             size_t times_len);

/**
 * The same by any construction. All but the bridge have a covariance's limit on the dimension.
 */
latqmc_status latqmc_integrator_set_brownian_by(latqmc_integrator *integrator,
                                                const double *times,
                                                size_t times_len,
                                                int32_t construction);

/* ==============================================================================================
 * 16. Normal and t probabilities
 * ============================================================================================== */

/**
 * Makes `P(lower <= X <= upper)` the problem, for a normal vector of the integrator's dimension. Run it with
 * `f` NULL; it resumes, saves and shares its work as an integral does. Read it as any result, or by
 * `latqmc_integrator_log_result` where it may be too small for a double. A new domain, a run with an
 * integrand or the pull form discards it.
 *
 * Limits may be infinite, as they are where `lower` or `upper` is NULL. An empty box gives 0. `mean` and
 * `covariance` are as for `latqmc_sampler_set_covariance`. With limits on at most two variables the
 * result is exact to rounding, and takes no evaluations.
 *
 * The integrator has one output. Its tolerance, budget, least evaluations, seed, confidence, shifts,
 * progress, time limit and checkpoint apply; in the tails, set the absolute tolerance to 0. The pool is
 * always used. Near 1, the logarithm keeps the digits of `1 - P`, and a relative tolerance holds that to
 * 1% too, or to itself if it is larger.
 */
latqmc_status latqmc_integrator_set_normal_probability(latqmc_integrator *integrator,
                                                       const double *lower,
                                                       const double *upper,
                                                       const double *mean,
                                                       const double *covariance);

/**
 * The same for Student's t: `location` plus a normal vector with the covariance `scale`, over the root
 * of a chi-squared variable divided by `freedom`. That is any positive number, and infinity gives the
 * normal distribution. No dimension is exact.
 */
latqmc_status latqmc_integrator_set_student_probability(latqmc_integrator *integrator,
                                                        double freedom,
                                                        const double *lower,
                                                        const double *upper,
                                                        const double *location,
                                                        const double *scale);

/**
 * Sets a normal probability and runs it.
 */
latqmc_status latqmc_integrator_run_normal_probability(latqmc_integrator *integrator,
                                                       const double *lower,
                                                       const double *upper,
                                                       const double *mean,
                                                       const double *covariance);

/**
 * Sets a t probability and runs it.
 */
latqmc_status latqmc_integrator_run_student_probability(latqmc_integrator *integrator,
                                                        double freedom,
                                                        const double *lower,
                                                        const double *upper,
                                                        const double *location,
                                                        const double *scale);

/* ==============================================================================================
 * 17. Points on the sphere
 * ============================================================================================== */

/**
 * `2n` evenly spread unit vectors in `dim = 2m` dimensions, for a prime `n` and a set `L` of `m`
 * indices. With `F[r][k] = exp(2 pi i L_r k / n)` for `k = 1..n`, they are the columns of
 * `V = [[Re F, -Im F], [Im F, Re F]] / sqrt(m)`. They sum to 0, and `V V^T = (n / m) I`.
 *
 * It takes O(dim) memory, and O(n) from its first product on.
 */
typedef struct latqmc_sphere latqmc_sphere;

/**
 * The least `n` at or above `at_least` that `latqmc_sphere_subgroup` takes in this dimension.
 */
latqmc_status latqmc_sphere_subgroup_size(size_t dim, uint64_t at_least, uint64_t *n);

/**
 * The sphere whose index set is the subgroup of order `dim / 2`. `dim` is even, and `n` is a prime
 * with `dim / 2` dividing `n - 1`.
 */
latqmc_status latqmc_sphere_subgroup(size_t dim, uint64_t n, latqmc_sphere **out);

/**
 * A sphere of low coherence, found among unions of cosets, for any even `dim` and any prime
 * `n > dim / 2`. It is never worse than the subgroup, where that exists. Limits: `n <= 2^22` and
 * `n * dim <= 2^34`.
 */
latqmc_status latqmc_sphere_search(size_t dim,
                                   uint64_t n,
                                   const latqmc_search *search,
                                   latqmc_sphere **out);

/**
 * Releases a sphere.
 */
void latqmc_sphere_free(latqmc_sphere *sphere);

/**
 * The dimension.
 */
size_t latqmc_sphere_dim(const latqmc_sphere *sphere);

/**
 * The number of points, `2n`.
 */
uint64_t latqmc_sphere_size(const latqmc_sphere *sphere);

/**
 * Writes the `dim / 2` indices of `L`.
 */
latqmc_status latqmc_sphere_index_set(const latqmc_sphere *sphere, uint64_t *out, size_t out_len);

/**
 * Writes points `first` to `first + count - 1`, as rows. The range must not run past `2n`.
 */
latqmc_status latqmc_sphere_points(const latqmc_sphere *sphere,
                                   uint64_t first,
                                   size_t count,
                                   double *out,
                                   size_t out_len);

/**
 * The largest inner product of two different points, in absolute value. It takes O(n) time for a
 * subgroup and O(n log n) otherwise. Limit: `n <= 2^30`.
 */
latqmc_status latqmc_sphere_coherence(const latqmc_sphere *sphere, double *out);

/**
 * `sqrt(n) / m`. It bounds the coherence whenever `m` divides `n - 1`.
 */
latqmc_status latqmc_sphere_coherence_bound(const latqmc_sphere *sphere, double *out);

/**
 * `V^T x` for each of the `rows` rows of `x`: from `dim` finite values to their inner products with
 * all `2n` points. A row takes O(n log n) time. Limit: `n <= 2^26`. An entry above 1e280 in size
 * could overflow, and like NaN gives `LATQMC_NOT_FINITE`.
 */
latqmc_status latqmc_sphere_project(const latqmc_sphere *sphere,
                                    const double *x,
                                    size_t rows,
                                    double *out,
                                    size_t out_len);

/**
 * `V y` for each of the `rows` rows of `y`: from `2n` finite weights to the weighted sum of the
 * points. Its time and limits are those of `latqmc_sphere_project`.
 */
latqmc_status latqmc_sphere_combine(const latqmc_sphere *sphere,
                                    const double *y,
                                    size_t rows,
                                    double *out,
                                    size_t out_len);

/* ==============================================================================================
 * 18. Kernel features, and the exact kernels
 * ============================================================================================== */

/**
 * Kernel: `exp(-|x - y|^2 / (2 * bandwidth^2))`.
 */
#define LATQMC_GAUSSIAN 0

/**
 * Kernel: `1 - t / pi`, with `t` the angle between `x` and `y`; 0 if either is 0.
 */
#define LATQMC_ARCCOS0 1

/**
 * Kernel: `|x| |y| (sin t + (pi - t) cos t) / pi`.
 */
#define LATQMC_ARCCOS1 2

/**
 * A map from rows of `dim` values to features whose inner products approximate a kernel. It never
 * changes. Only the Gaussian kernel uses the bandwidth, but it must always be positive and finite.
 */
typedef struct latqmc_features latqmc_features;

/**
 * The most accurate features that the library has, in any dimension. There are at most
 * `max_features`, which is from 1 to 2^24; `latqmc_features_len` says how many.
 */
latqmc_status latqmc_features_new(int32_t kernel,
                                  size_t dim,
                                  size_t max_features,
                                  double bandwidth,
                                  uint64_t seed,
                                  latqmc_features **out);

/**
 * The features of Lyu, Yuan and Tsang. The frequencies `w` are the normal quantiles of the lattice
 * under `latqmc_random_shift(seed, 0, ...)`. Gaussian features are the `n` cosines and then the `n`
 * sines of `w . x / bandwidth`, over `sqrt(n)`. Arc-cosine features are `sqrt(2 / n)` times
 * `w . x > 0` or `max(w . x, 0)`. Limits: `n <= 2^24` and `n * dim <= 2^30`.
 */
latqmc_status latqmc_features_from_lattice(int32_t kernel,
                                           const latqmc_lattice *lattice,
                                           double bandwidth,
                                           uint64_t seed,
                                           latqmc_features **out);

/**
 * Releases a feature map.
 */
void latqmc_features_free(latqmc_features *features);

/**
 * The number of values in a row of input.
 */
size_t latqmc_features_dim(const latqmc_features *features);

/**
 * The number of features in a row of output.
 */
size_t latqmc_features_len(const latqmc_features *features);

/**
 * Writes a row of features for each of the `rows` rows of `x`. An entry that is NaN, infinite or
 * large enough to overflow gives `LATQMC_NOT_FINITE`, and the message names its row.
 */
latqmc_status latqmc_features_transform(const latqmc_features *features,
                                        const double *x,
                                        size_t rows,
                                        double *out,
                                        size_t out_len);

/**
 * Like `latqmc_features_transform`, in `float`. It computes in `double` and rounds once.
 */
latqmc_status latqmc_features_transform_f32(const latqmc_features *features,
                                            const float *x,
                                            size_t rows,
                                            float *out,
                                            size_t out_len);

/**
 * Writes the exact kernel of row `i` of `x` and row `k` of `y` to `out[i * y_rows + k]`. Rows have
 * `dim` values, and `y` may be `x`.
 */
latqmc_status latqmc_kernel_matrix(int32_t kernel,
                                   size_t dim,
                                   double bandwidth,
                                   const double *x,
                                   size_t x_rows,
                                   const double *y,
                                   size_t y_rows,
                                   double *out,
                                   size_t out_len);

#ifdef __cplusplus
}  // extern "C"
#endif

#endif  /* LATQMC_H */
