/* Ctrl-C. Neither interpreter has a documented way to ask for it, so their own symbols are looked up
 * at run time. Where one is missing, the file still links and loads, and calls run to their end. */
#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#define PSAPI_VERSION 2 /* In kernel32, so no further library is needed. */
#elif !defined _GNU_SOURCE
#define _GNU_SOURCE /* For RTLD_DEFAULT. */
#endif

#include "gateway.h"

#include <signal.h>

#ifdef _WIN32
#include <windows.h>

#include <psapi.h>

static uintptr_t address_of(const char *name) {
    HMODULE modules[2048];
    DWORD bytes;
    if (!EnumProcessModules(GetCurrentProcess(), modules, sizeof modules, &bytes)) return 0;
    if (bytes > sizeof modules) bytes = sizeof modules;
    for (size_t k = 0; k < bytes / sizeof *modules; k++) {
        FARPROC found = GetProcAddress(modules[k], name);
        if (found) return (uintptr_t)found;
    }
    return 0;
}
#else
#include <dlfcn.h>

static uintptr_t address_of(const char *name) { return (uintptr_t)dlsym(RTLD_DEFAULT, name); }
#endif

#ifdef HAVE_OCTAVE
#define SYMBOL "octave_interrupt_state"
static bool is_pending(uintptr_t flag) { return *(volatile sig_atomic_t *)flag > 0; }
#else
#define SYMBOL "utIsInterruptPending"
static bool is_pending(uintptr_t function) { return ((bool (*)(void))function)(); }
#endif

static uintptr_t symbol;

static int32_t cancel_if_pending(double fraction, void *user) {
    (void)fraction, (void)user;
    return is_pending(symbol);
}

latqmc_progress interrupt_watcher(void) {
    static bool has_looked = false;
    if (!has_looked) symbol = address_of(SYMBOL);
    has_looked = true;
    return symbol ? cancel_if_pending : NULL;
}
