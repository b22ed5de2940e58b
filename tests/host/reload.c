/* Loads the library, starts its workers and unloads it, over and over, from threads that then end. */
#define NOT_LINKED
#include "host.h"

#include <dlfcn.h>
#include <pthread.h>

#define LOAD(name) \
    __typeof__(latqmc_##name) *name; \
    EXPECT((*(void **)&name = dlsym(library, "latqmc_" #name)) != NULL)

enum { DIM = 16, SIZE = 65537 };

static void *visit(void *path) {
    static double out[DIM * SIZE];
    latqmc_lattice *lattice;
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    EXPECT(library != NULL);
    LOAD(set_threads);
    LOAD(lattice_subgroup);
    LOAD(lattice_points);
    LOAD(lattice_free);
    LOAD(last_error);
    OK(set_threads(3));
    EXPECT(lattice_subgroup(DIM, 100, &lattice) == LATQMC_INVALID_ARGUMENT && *last_error() != 0);
    OK(lattice_subgroup(DIM, SIZE, &lattice));
    out[(SIZE - 1) * DIM] = 0;
    OK(lattice_points(lattice, 0, SIZE, out, COUNT(out)));
    EXPECT(out[(SIZE - 1) * DIM] == (SIZE - 1.0) / SIZE);
    lattice_free(lattice);
    EXPECT(dlclose(library) == 0);
    return NULL;
}

int main(int argc, char **argv) {
    alarm(PATIENCE_SECONDS);
    EXPECT(argc == 2 && dlopen(argv[1], RTLD_NOW | RTLD_NOLOAD) == NULL);
    for (int k = 0; k < 100; k++) {
        pthread_t thread;
        EXPECT(pthread_create(&thread, NULL, visit, argv[1]) == 0 && pthread_join(thread, NULL) == 0);
        visit(argv[1]);
    }
    /* One pool served them all. */
    while (thread_count() != 3) usleep(1000);
    return finish();
}
