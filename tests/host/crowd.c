/* Sixteen threads with small stacks share handles, while another changes the thread count. */
#include "work.h"

#include <pthread.h>

enum { THREADS = 16, STACK_BYTES = 128 << 10 };

static uint64_t expected;
static int running = THREADS;

static void *use_handles(void *number) {
    char own[32];
    size_t index = SIZE + *(size_t *)number;
    snprintf(own, sizeof own, "index %zu ", index);
    for (int k = 0; k < 8; k++) {
        double distance;
        EXPECT(latqmc_lattice_distance(lattice, 2, index, 0, &distance) == LATQMC_INVALID_ARGUMENT);
        EXPECT(work() == expected);
        EXPECT(strstr(latqmc_last_error(), own) != NULL);
    }
    __atomic_sub_fetch(&running, 1, __ATOMIC_RELAXED);
    return NULL;
}

int main(void) {
    pthread_t threads[THREADS];
    size_t numbers[THREADS];
    pthread_attr_t small;
    expected = serial_result();
    EXPECT(pthread_attr_init(&small) == 0 && pthread_attr_setstacksize(&small, STACK_BYTES) == 0);
    for (size_t k = 0; k < THREADS; k++) {
        numbers[k] = k;
        EXPECT(pthread_create(&threads[k], &small, use_handles, &numbers[k]) == 0);
    }
    for (uint32_t k = 0; __atomic_load_n(&running, __ATOMIC_RELAXED) > 0; k++) {
        OK(latqmc_set_threads(k % 7));
        usleep(200);
    }
    for (size_t k = 0; k < THREADS; k++) EXPECT(pthread_join(threads[k], NULL) == 0);

    /* The workers of every replaced pool end. */
    OK(latqmc_set_threads(2));
    EXPECT(work() == expected);
    while (thread_count() != 2) usleep(1000);
    return finish();
}
