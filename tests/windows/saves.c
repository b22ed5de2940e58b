/* Saving under names that are not ASCII or are long, and over files that are read-only or in use. */
#include "../host/host.h"

#include <wchar.h>
#include <windows.h>

/* No code page but UTF-8 has all of these, and the last takes two units of UTF-16. */
#define NAME "\u00e9\u0416\u683c\U0001d4db"
#define WIDE_NAME L"" NAME

static latqmc_lattice *lattices[2];
static const size_t DIMS[2] = {2, 3000};

static size_t saved_dim(const char *path) {
    latqmc_lattice *lattice;
    OK(latqmc_lattice_load(path, 0, 0, &lattice));
    size_t dim = latqmc_lattice_dim(lattice);
    return latqmc_lattice_free(lattice), dim;
}

static void refused(const char *cause) {
    EXPECT(latqmc_lattice_save(lattices[1], NAME) == LATQMC_IO_ERROR);
    EXPECT(strstr(latqmc_last_error(), cause) != NULL && strstr(latqmc_last_error(), NAME) != NULL);
    EXPECT(saved_dim(NAME) == DIMS[0]);
}

/* As fopen does: others may read and write the file, but not replace it. */
static HANDLE hold(void) {
    HANDLE file = CreateFileW(WIDE_NAME, GENERIC_READ, FILE_SHARE_READ | FILE_SHARE_WRITE, NULL, OPEN_EXISTING, 0, NULL);
    EXPECT(file != INVALID_HANDLE_VALUE);
    return file;
}

static DWORD WINAPI release_soon(void *file) { return Sleep(50), CloseHandle(file); }

static DWORD WINAPI save_often(void *unused) {
    for (int k = 1; k <= 40; k++) OK(latqmc_lattice_save(lattices[k % 2], NAME));
    return unused != NULL;
}

int main(void) {
    alarm(PATIENCE_SECONDS);
    EXPECT(CreateDirectoryW(WIDE_NAME, NULL));
    for (int k = 0; k < 2; k++) OK(latqmc_lattice_builtin(DIMS[k], 1 << 20, &lattices[k]));

    OK(latqmc_lattice_save(lattices[1], NAME "/" NAME));
    EXPECT(SetCurrentDirectoryW(WIDE_NAME) && GetFileAttributesW(WIDE_NAME) != INVALID_FILE_ATTRIBUTES);
    OK(latqmc_lattice_save(lattices[0], "..\\" NAME "\\" NAME));
    EXPECT(saved_dim(NAME) == DIMS[0]);
    EXPECT(latqmc_lattice_save(lattices[0], "caf\xe9") == LATQMC_INVALID_ARGUMENT);
    EXPECT(strstr(latqmc_last_error(), "UTF-8") != NULL);

    /* With the folders above it, this is longer than MAX_PATH. */
    char name[251] = {0};
    wchar_t whole[2 * MAX_PATH] = L"\\\\?\\";
    OK(latqmc_lattice_save(lattices[0], memset(name, 'x', sizeof name - 1)));
    OK(latqmc_lattice_save(lattices[1], name));
    EXPECT(saved_dim(name) == DIMS[1] && GetCurrentDirectoryW(MAX_PATH, whole + 4) > 0);
    wmemset(whole + wcslen(wcscat(whole, L"\\")), L'x', sizeof name - 1);
    EXPECT(wcslen(whole) > MAX_PATH + 4 && DeleteFileW(whole));

    EXPECT(SetFileAttributesW(WIDE_NAME, FILE_ATTRIBUTE_READONLY));
    refused("read-only");
    EXPECT(SetFileAttributesW(WIDE_NAME, FILE_ATTRIBUTE_NORMAL));

    HANDLE file = hold();
    refused("cannot write");
    EXPECT(CreateThread(NULL, 0, release_soon, file, 0, NULL) != NULL);
    OK(latqmc_lattice_save(lattices[1], NAME));
    EXPECT(saved_dim(NAME) == DIMS[1]);

    /* A reader finds one whole file or the other. */
    HANDLE saver = CreateThread(NULL, 0, save_often, NULL, 0, NULL);
    while (WaitForSingleObject(saver, 10) == WAIT_TIMEOUT) {
        size_t dim = saved_dim(NAME);
        EXPECT(dim == DIMS[0] || dim == DIMS[1]);
    }

    /* The folder can go only if no temporary file is left in it. */
    EXPECT(DeleteFileW(WIDE_NAME) && SetCurrentDirectoryW(L"..") && RemoveDirectoryW(WIDE_NAME));
    return finish();
}
