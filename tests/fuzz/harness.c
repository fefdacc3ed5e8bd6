// The libFuzzer entry. PBOPT_FUZZ_TARGET names the target that gets the input.
#define _GNU_SOURCE // for memfd_create()

#include "tests/fuzz/harness.h"

#include "src/base/memory.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

enum { MEMORY_LIMIT = 64 << 20, SECONDS_PER_INPUT = 1 };

typedef struct {
  const char *name;
  void (*run)(FuzzInput *input);
  Format format;
} Target;

// Each has a folder of its name in seeds.sh.
static const Target targets[] = {
    {"opb", fuzz_text, FORMAT_OPB},
    {"wbo", fuzz_text, FORMAT_WBO},
    {"wcnf", fuzz_text, FORMAT_WCNF},
    {"cnf", fuzz_text, FORMAT_CNF},
    {"auto", fuzz_text, FORMAT_AUTO},
    {"stream", fuzz_stream, FORMAT_AUTO},
    {"solution", fuzz_solution, FORMAT_AUTO},
    {"proof", fuzz_proof, FORMAT_OPB},
    {"mps", fuzz_mip, FORMAT_MPS},
    {"lp", fuzz_mip, FORMAT_LP},
    {"checkpoint", fuzz_checkpoint, FORMAT_AUTO},
};

static const Target *target;
static int descriptor;
static char path[32];

// An archive may hold more text than there is time for, so the reader is stopped as by a timeout.
// One that then fails to stop is libFuzzer's finding.
static Stop stop;
static timer_t timer;

void fuzz_require(bool condition) {
  if (!condition)
    abort();
}

void fuzz_indent(const FuzzInput *input, size_t blanks) {
  char indent[FUZZ_MOST_BLANKS];
  memset(indent, ' ', sizeof indent);
  fuzz_require(!ftruncate(descriptor, (off_t)(blanks + input->size)) &&
               pwrite(descriptor, indent, blanks, 0) == (ssize_t)blanks &&
               pwrite(descriptor, input->bytes, input->size, (off_t)blanks) ==
                   (ssize_t)input->size);
}

static void on_timer(int number) {
  (void)number;
  stop_request(&stop);
}

static const Target *chosen_target(void) {
  const char *name = getenv("PBOPT_FUZZ_TARGET");
  const size_t count = sizeof targets / sizeof *targets;
  for (size_t i = 0; name && i < count; i++)
    if (strcmp(name, targets[i].name) == 0)
      return &targets[i];
  (void)fputs("set PBOPT_FUZZ_TARGET to one of:", stderr);
  for (size_t i = 0; i < count; i++)
    (void)fprintf(stderr, " %s", targets[i].name);
  (void)fputs("\n", stderr);
  _exit(EXIT_FAILURE);
}

static void set_up(void) {
  target = chosen_target();
  descriptor = memfd_create("input", 0);
  (void)snprintf(path, sizeof path, "/proc/self/fd/%d", descriptor);
  // libFuzzer has taken SIGALRM.
  struct sigevent event = {.sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGVTALRM};
  const struct sigaction action = {.sa_handler = on_timer, .sa_flags = SA_RESTART};
  fuzz_require(descriptor >= 0 && !sigaction(SIGVTALRM, &action, NULL) &&
               !timer_create(CLOCK_MONOTONIC, &event, &timer));
}

static void run(void *state) {
  FuzzInput *input = state;
  input->model = model_new();
  target->run(input);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  if (!target)
    set_up();
  FuzzInput input = {(const char *)data, size, path, &stop, target->format, NULL};
  fuzz_indent(&input, 0);
  timer_settime(timer, 0, &(struct itimerspec){.it_value.tv_sec = SECONDS_PER_INPUT}, NULL);
  atomic_store(&stop.requested, false);
  fuzz_require(memory_accounted(&(MemoryAccount){.limit = MEMORY_LIMIT}, run, &input));
  model_delete(input.model);
  return 0;
}
