// The processor time that Linux's control groups grant, as containers and job schedulers set it.
#ifndef PBOPT_OPT_PARALLEL_CGROUP_H
#define PBOPT_OPT_PARALLEL_CGROUP_H

#include <stdint.h>

// The tightest quota of this process's groups and their ancestors, in processors, rounded up; at
// most `most`. /proc and /sys are looked for under `root`.
uint32_t cgroup_processors(const char *root, uint32_t most);

#endif
