/* Threaded work in children and grandchildren, forked while the pool is idle and while it is busy. */
#include "work.h"

#include <pthread.h>

static uint64_t expected;
static int stop;

static void work_in_child(int generations) {
    pid_t child = fork();
    if (child == 0) {
        alarm(PATIENCE_SECONDS);
        EXPECT(work() == expected);
        EXPECT(thread_count() == 3);
        if (generations > 1) work_in_child(generations - 1);
        _exit(0);
    }
    expect_success_of(child);
}

static void *keep_busy(void *unused) {
    while (!__atomic_load_n(&stop, __ATOMIC_RELAXED)) EXPECT(work() == expected);
    return unused;
}

int main(void) {
    pthread_t busy;
    expected = serial_result();
    OK(latqmc_set_threads(3));
    EXPECT(work() == expected && thread_count() == 3);
    work_in_child(3);

    EXPECT(pthread_create(&busy, NULL, keep_busy, NULL) == 0);
    for (int k = 0; k < 40; k++) work_in_child(1);
    __atomic_store_n(&stop, 1, __ATOMIC_RELAXED);
    EXPECT(pthread_join(busy, NULL) == 0);
    EXPECT(work() == expected);
    return finish();
}
