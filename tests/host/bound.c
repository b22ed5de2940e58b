/* An OpenMP host. Prints the main thread's cores, the default thread count, and a worker's cores.
 * With the argument "one" it first confines itself to one core and starts again, as taskset does.
 * With "early" it has not used OpenMP yet, and with "part" its cores also seem a part of the machine's. */
#include "host.h"

#include <omp.h>
#include <pthread.h>
#include <sched.h>

static pthread_t main_thread;
static int worker_cores, other_cores;

extern long __sysconf(int name);
long sysconf(int name) { return __sysconf(name) + (name == _SC_NPROCESSORS_ONLN ? other_cores : 0); }

static int cores(void) {
    cpu_set_t set;
    EXPECT(sched_getaffinity(0, sizeof set, &set) == 0);
    return CPU_COUNT(&set);
}

static int32_t wait_for_worker(const double *x, size_t count, size_t dim, double *values, size_t outputs, void *user) {
    if (!pthread_equal(pthread_self(), main_thread)) __atomic_store_n(&worker_cores, cores(), __ATOMIC_SEQ_CST);
    while (__atomic_load_n(&worker_cores, __ATOMIC_SEQ_CST) == 0) sched_yield();
    return square(x, count, dim, values, outputs, user);
}

int main(int argc, char **argv) {
    latqmc_integrator *integrator;
    alarm(PATIENCE_SECONDS);
    if (argc > 1 && strcmp(argv[1], "one") == 0) {
        cpu_set_t set;
        CPU_ZERO(&set);
        CPU_SET(sched_getcpu(), &set);
        EXPECT(sched_setaffinity(0, sizeof set, &set) == 0);
        EXPECT(execl(argv[0], argv[0], (char *)NULL) == 0);
    }
    other_cores = argc > 1 && strcmp(argv[1], "part") == 0;
    if (argc == 1 || strcmp(argv[1], "all") == 0) EXPECT(omp_get_num_places() >= 0);
    main_thread = pthread_self();
    unsigned threads = latqmc_threads();
    OK(latqmc_set_threads(2));
    OK(latqmc_integrator_new(1, 1, &integrator));
    OK(latqmc_integrator_set_workers(integrator, 1));
    OK(latqmc_integrator_run(integrator, wait_for_worker, NULL));
    latqmc_integrator_free(integrator);
    return printf("%d %u %d\n", cores(), threads, worker_cores) < 0;
}
