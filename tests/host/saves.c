/* Saving over what is there already: a read-only file, links, another user's file, a full disk.
 * Also on a pretended network share, which can neither set permissions nor flush. */
#include "host.h"

#include <errno.h>
#include <signal.h>
#include <sys/stat.h>
#include <sys/syscall.h>

static latqmc_lattice *small, *large;

static int chmod_error, sync_error, sync_failures, syncs;

int fchmod(int file, mode_t mode) {
    return chmod_error ? (errno = chmod_error, -1) : (int)syscall(SYS_fchmod, file, mode);
}

int fsync(int file) {
    return syncs++ < sync_failures ? (errno = sync_error, -1) : (int)syscall(SYS_fsync, file);
}

static size_t saved_dim(const char *path) {
    latqmc_lattice *lattice;
    OK(latqmc_lattice_load(path, 0, 0, &lattice));
    size_t dim = latqmc_lattice_dim(lattice);
    return latqmc_lattice_free(lattice), dim;
}

static void refused(const char *path, const char *cause) {
    EXPECT(latqmc_lattice_save(large, path) == LATQMC_IO_ERROR && strstr(latqmc_last_error(), cause) != NULL);
}

int main(void) {
    char folder[] = "saves-XXXXXX";
    struct stat before, after;
    EXPECT(mkdtemp(folder) != NULL && chdir(folder) == 0 && mkdir("inner", 0700) == 0);
    OK(latqmc_lattice_builtin(2, 64, &small));
    OK(latqmc_lattice_builtin(3000, 1 << 20, &large));

    EXPECT(symlink("../target", "inner/link") == 0 && symlink("inner/link", "link") == 0);
    OK(latqmc_lattice_save(small, "link"));
    EXPECT(lstat("link", &after) == 0 && S_ISLNK(after.st_mode) && saved_dim("target") == 2);
    EXPECT(symlink("loop", "loop") == 0);
    refused("loop", "loop");

    EXPECT(chmod("target", 0444) == 0);
    refused("target", "read-only");
    EXPECT(chmod("target", 0640) == 0 && (geteuid() != 0 || chown("target", 12345, 23456) == 0));
    EXPECT(stat("target", &before) == 0);
    OK(latqmc_lattice_save(small, "target"));
    EXPECT(stat("target", &after) == 0 && after.st_ino != before.st_ino);
    EXPECT(after.st_uid == before.st_uid && after.st_gid == before.st_gid && after.st_mode == before.st_mode);

    chmod_error = EPERM, sync_error = ENOTSUP, sync_failures = 1, syncs = 0;
    OK(latqmc_lattice_save(large, "target"));
    EXPECT(saved_dim("target") == 3000 && syncs == 3); /* the file twice, and its folder */
    chmod_error = ENOTSUP, sync_error = EINVAL, sync_failures = 100;
    OK(latqmc_lattice_save(small, "target"));
    sync_error = EIO, sync_failures = 1, syncs = 0;
    refused("target", "cannot write");
    chmod_error = EIO;
    refused("target", "cannot write");
    chmod_error = 0;

    struct rlimit limit = {1000, RLIM_INFINITY};
    EXPECT(signal(SIGXFSZ, SIG_IGN) != SIG_ERR && setrlimit(RLIMIT_FSIZE, &limit) == 0);
    refused("target", "cannot write");
    EXPECT(saved_dim("target") == 2);

    /* The folder can go only if no temporary file is left in it. */
    EXPECT(!remove("inner/link") && !remove("inner") && !remove("link") && !remove("loop") && !remove("target"));
    EXPECT(chdir("..") == 0 && remove(folder) == 0);
    return finish();
}
