// Plays seeded rounds, and names the one that fails, aborts or never ends.
#include "tests/support/rounds.h"

#include <inttypes.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

// Rounds take a second at most, so one that reaches this is in an endless loop.
enum { WATCHDOG_SECONDS = 100 };

// Written ahead, as a signal handler cannot format it. Empty between rounds.
static char reminder[80];
static size_t reminder_length;

static void remind(void) {
  const ssize_t written = write(STDERR_FILENO, reminder, reminder_length);
  (void)written;
}

static void remind_and_end(int number) {
  remind();
  _exit(128 + number);
}

int report_unfinished_round(void **state) {
  (void)state;
  alarm(0);
  remind();
  reminder_length = 0;
  return 0;
}

static uint64_t from_environment(const char *name, uint64_t otherwise) {
  const char *text = getenv(name);
  if (!text || !*text)
    return otherwise;
  char *end = NULL;
  const uint64_t value = strtoull(text, &end, 10);
  if (*end || *text == '-')
    fail_msg("%s must be a whole number, not '%s'", name, text);
  return value;
}

void play_rounds(uint64_t count, void (*play)(Random *random)) {
  const uint64_t first = from_environment("PBOPT_TEST_SEED", 0);
  count *= from_environment("PBOPT_TEST_ROUNDS", 1);
  (void)signal(SIGABRT, remind_and_end);
  (void)signal(SIGALRM, remind_and_end);
  for (uint64_t seed = first; seed - first < count; seed++) {
    reminder_length = (size_t)snprintf(
        reminder, sizeof reminder, "Repeat this round with PBOPT_TEST_SEED=%" PRIu64 "\n", seed);
    alarm(WATCHDOG_SECONDS);
    play(&(Random){seed});
  }
  alarm(0);
  reminder_length = 0;
}
