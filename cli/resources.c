// Asks the system for elapsed time and peak memory.
#define _XOPEN_SOURCE 700

#include "cli/resources.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

enum { STATUS_SIZE = 8192, MAPPED_BLOCK_BYTES = 128 << 10 };

static double start;

static double monotonic_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

void resources_start_clock(void) { start = monotonic_seconds(); }

double resources_seconds(void) { return monotonic_seconds() - start; }

// Without stdio, which allocates.
uint64_t resources_read_figure(const char *path, const char *key) {
  char text[STATUS_SIZE];
  const int file = open(path, O_RDONLY | O_CLOEXEC);
  if (file < 0)
    return 0;
  const ssize_t length = read(file, text, sizeof text - 1);
  close(file);
  text[length > 0 ? length : 0] = '\0';
  const char *line = strstr(text, key);
  return line ? strtoull(line + strlen(key), NULL, 10) : 0;
}

double resources_peak_mebibytes(void) {
  // Linux's getrusage also counts what the parent held before exec, so it comes second.
  double peak = (double)resources_read_figure("/proc/self/status", "\nVmHWM:");
  struct rusage usage;
  if (peak <= 0 && getrusage(RUSAGE_SELF, &usage) == 0)
    peak = (double)usage.ru_maxrss;
  return peak / 1024;
}

// Left alone, glibc raises this threshold to the largest block freed so far, and a vector that
// grows below it is copied while its old pages stay resident.
void resources_spare_memory(void) {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, MAPPED_BLOCK_BYTES);
#endif
}
