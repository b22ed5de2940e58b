/* What tests/host/host.h takes from Linux, for Windows. */
#include <windows.h>

#include <stdio.h>
#include <tlhelp32.h>

/* The thread that ends a program that hangs. thread_count() leaves it out. */
static HANDLE watchdog;
static volatile ULONGLONG deadline;

static DWORD WINAPI watch(void *unused) {
    (void)unused;
    while (GetTickCount64() < deadline) Sleep(1000);
    fputs("the program hangs\n", stderr);
    return TerminateProcess(GetCurrentProcess(), 1);
}

unsigned alarm(unsigned seconds) {
    deadline = GetTickCount64() + 1000 * seconds;
    if (watchdog == NULL) watchdog = CreateThread(NULL, 0, watch, NULL, 0, NULL);
    return 0;
}

int thread_count(void) {
    THREADENTRY32 thread = {.dwSize = sizeof thread};
    HANDLE all = CreateToolhelp32Snapshot(TH32CS_SNAPTHREAD, 0);
    int count = 0;
    for (BOOL more = Thread32First(all, &thread); more; more = Thread32Next(all, &thread)) {
        count += thread.th32OwnerProcessID == GetCurrentProcessId();
    }
    CloseHandle(all);
    return count - (watchdog != NULL);
}
