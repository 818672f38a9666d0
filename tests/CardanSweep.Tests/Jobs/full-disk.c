// Preloaded into the tool: positioned writes fail as on a full disk once DISK_ROOM bytes are written.
#define _GNU_SOURCE
#include <errno.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <unistd.h>

static atomic_long written;

ssize_t pwrite(int file, const void *bytes, size_t count, off_t offset) {
  if (atomic_fetch_add(&written, count) + (long)count > atol(getenv("DISK_ROOM"))) {
    errno = ENOSPC;
    return -1;
  }
  return syscall(SYS_pwrite64, file, bytes, count, offset);
}

ssize_t pwrite64(int file, const void *bytes, size_t count, off64_t offset) { return pwrite(file, bytes, count, offset); }
