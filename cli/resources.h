// The time and memory that the process has used.
#ifndef PBOPT_CLI_RESOURCES_H
#define PBOPT_CLI_RESOURCES_H

#include <stdint.h>

void resources_start_clock(void);
// Wall-clock seconds since the clock was started.
double resources_seconds(void);
double resources_peak_mebibytes(void);
// The number after the key in a short file, as under /proc; 0 if either is missing.
uint64_t resources_read_figure(const char *path, const char *key);
// Has the allocator give every large block back when it is freed, at some cost in speed.
void resources_spare_memory(void);

#endif
