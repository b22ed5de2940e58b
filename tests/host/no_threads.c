/* Work goes on when no thread can start, or only some can. */
#include "work.h"

#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>

static int allowed, refused;

int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*start)(void *),
                   void *argument) {
    int (*real)(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
    if (allowed == 0) return refused++, EAGAIN;
    allowed--;
    *(void **)&real = dlsym(RTLD_NEXT, "pthread_create");
    return real(thread, attributes, start, argument);
}

int main(void) {
    uint64_t expected = serial_result();
    OK(latqmc_set_threads(4));
    for (int some = 0; some < 3; some++) {
        allowed = some, refused = 0;
        EXPECT(work() == expected && refused > 0);
        while (thread_count() != 1) usleep(1000);
    }

    allowed = 3;
    EXPECT(work() == expected && thread_count() == 4);

    /* The stacks of this many threads do not fit. */
    allowed = 1024;
    cap_address_space();
    OK(latqmc_set_threads(1024));
    EXPECT(work() == expected);

    /* A dense product needs no room for threads that never started. */
    static double x[DIM], out[SIZE];
    latqmc_features *dense;
    OK(latqmc_features_from_lattice(LATQMC_ARCCOS0, lattice, 1, 0, &dense));
    OK(latqmc_features_transform(dense, x, 1, out, SIZE));
    return finish();
}
