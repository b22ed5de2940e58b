/* Loads a DLL that holds the library, fills on two threads and frees it, over and over, from threads
 * that then end. Before that, it does so without starting a worker. */
#define NOT_LINKED
#include "../host/host.h"

#include <windows.h>

#define LOAD(name) \
    __typeof__(latqmc_##name) *name = (__typeof__(name))(void (*)(void))GetProcAddress(library, "latqmc_" #name); \
    EXPECT(name != NULL)

enum { DIM = 16, ROWS = 65537 };

static uint32_t threads;

static DWORD WINAPI visit(void *path) {
    static double out[DIM * ROWS];
    latqmc_lattice *lattice;
    HMODULE library = LoadLibraryA(path);
    EXPECT(library != NULL);
    LOAD(set_threads);
    LOAD(lattice_subgroup);
    LOAD(lattice_points);
    LOAD(lattice_free);
    LOAD(last_error);
    OK(set_threads(threads));
    EXPECT(lattice_subgroup(DIM, 100, &lattice) == LATQMC_INVALID_ARGUMENT && *last_error() != 0);
    OK(lattice_subgroup(DIM, ROWS, &lattice));
    out[(ROWS - 1) * DIM] = 0;
    OK(lattice_points(lattice, 0, ROWS, out, COUNT(out)));
    EXPECT(out[(ROWS - 1) * DIM] == (ROWS - 1.0) / ROWS);
    lattice_free(lattice);
    EXPECT(FreeLibrary(library));
    return 0;
}

int main(int argc, char **argv) {
    alarm(PATIENCE_SECONDS);
    EXPECT(argc == 2);
    for (threads = 1; threads <= 2; threads++) {
        EXPECT(GetModuleHandleA(argv[1]) == NULL);
        for (int k = 0; k < 10; k++) {
            HANDLE thread = CreateThread(NULL, 0, visit, argv[1], 0, NULL);
            EXPECT(thread != NULL && WaitForSingleObject(thread, INFINITE) == WAIT_OBJECT_0 && CloseHandle(thread));
            visit(argv[1]);
        }
    }
    EXPECT(GetModuleHandleA(argv[1]) != NULL);
    /* One pool served them all. */
    while (thread_count() != 2) Sleep(1);
    return finish();
}
