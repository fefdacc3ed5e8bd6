#include "check/progress.h"

#include <inttypes.h>
#include <stdio.h>
#include <time.h>

// The pause doubles from the first to the longest.
enum { FIRST_PAUSE = 2, LONGEST_PAUSE = 30 };

static double now(void) {
  struct timespec time = {0};
  clock_gettime(CLOCK_MONOTONIC, &time);
  return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

Progress progress_start(void) { return (Progress){now(), FIRST_PAUSE}; }

void progress_show(void *progress, uint64_t bytes, uint64_t line) {
  Progress *times = progress;
  const double seconds = now() - times->start;
  if (seconds < times->due)
    return;
  times->due = seconds + (seconds < LONGEST_PAUSE ? seconds : LONGEST_PAUSE);
  (void)fprintf(stderr, "pbopt-check: at line %" PRIu64 " of the proof, %.0f MB, after %.0f s\n",
                line, (double)bytes / 1e6, seconds);
}
