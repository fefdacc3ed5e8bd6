// Asks the system for elapsed time and peak memory.
#define _XOPEN_SOURCE 700

#include "cli/resources.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>

static double start;

static double monotonic_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

void resources_start_clock(void) { start = monotonic_seconds(); }

double resources_seconds(void) { return monotonic_seconds() - start; }

// 0 where the system has no such file.
static double peak_kibibytes_from_proc(void) {
  static const char key[] = "VmHWM:";
  FILE *status = fopen("/proc/self/status", "r");
  if (!status)
    return 0;
  double peak = 0;
  char line[256];
  while (fgets(line, sizeof line, status))
    if (strncmp(line, key, strlen(key)) == 0)
      peak = strtod(line + strlen(key), NULL);
  fclose(status);
  return peak;
}

double resources_peak_mebibytes(void) {
  // Linux's getrusage also counts what the parent held before exec, so it comes second.
  double peak = peak_kibibytes_from_proc();
  struct rusage usage;
  if (peak <= 0 && getrusage(RUSAGE_SELF, &usage) == 0)
    peak = (double)usage.ru_maxrss;
  return peak / 1024;
}
