// The standard streams are shared with other processes, so they cannot be made non-blocking. A
// blocked write is woken by a signal instead, again and again, as one alone may come too early.
#define _DEFAULT_SOURCE

#include "cli/delivery.h"

#include "cli/background.h"
#include "cli/resources.h"
#include "cli/same_file.h"
#include "cli/signals.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define PATIENCE_SECONDS 1.0

enum { LOOK_MILLISECONDS = 50, ERROR_STALLED = -1 };

static struct {
  pthread_mutex_t lock;
  pthread_t thread;
  bool is_writing;
} writer = {.lock = PTHREAD_MUTEX_INITIALIZER};

static atomic_uint_fast64_t attempts;
static struct {
  int descriptor;
  pid_t terminator; // 0 for no diversion
  bool is_made;
} diversion;
static uint64_t (*relayed_bytes)(void); // NULL without a relay
// Standard output and standard error are often one pipe, which is not waited for twice.
static struct {
  bool exists;
  struct stat file;
} given_up;

static void *wake_writers(void *unused) {
  for (;;) {
    poll(NULL, 0, LOOK_MILLISECONDS);
    if (!signals_received())
      continue;
    pthread_mutex_lock(&writer.lock);
    if (writer.is_writing)
      pthread_kill(writer.thread, SIGALRM);
    pthread_mutex_unlock(&writer.lock);
  }
  return unused;
}

void delivery_start(void) {
  pthread_t thread;
  if (background_start(&thread, wake_writers))
    pthread_detach(thread);
}

void delivery_divert(int descriptor, pid_t terminator) {
  diversion.descriptor = descriptor;
  diversion.terminator = terminator;
}

void delivery_follow_relay(uint64_t (*count)(void)) { relayed_bytes = count; }

bool delivery_is_diverted(void) { return diversion.is_made; }

static void divert_if_due(void) {
  if (diversion.is_made || !diversion.terminator || diversion.terminator != signals_terminator())
    return;
  diversion.is_made = true;
  dup2(diversion.descriptor, STDOUT_FILENO);
  close(diversion.descriptor);
}

static void note_writing(bool is_writing) {
  pthread_mutex_lock(&writer.lock);
  writer.thread = pthread_self();
  writer.is_writing = is_writing;
  pthread_mutex_unlock(&writer.lock);
}

// A zeroed one has yet to start.
typedef struct {
  double since;
  int unread;
  uint64_t relayed;
} Wait;

// A pipe frees whole pages only, so a slow reader shows first in the count of unread bytes.
static bool has_stalled(Wait *wait, int descriptor) {
  if (!signals_received())
    return false;
  int unread = 0;
  ioctl(descriptor, FIONREAD, &unread);
  const uint64_t relayed = relayed_bytes ? relayed_bytes() : 0;
  if (wait->since <= 0 || unread != wait->unread || relayed != wait->relayed)
    *wait = (Wait){resources_seconds(), unread, relayed};
  return resources_seconds() - wait->since >= PATIENCE_SECONDS;
}

// Returns 0 or the error.
static int deliver(int descriptor, const char *bytes, size_t length) {
  for (Wait wait = {0}; length; attempts++) {
    divert_if_due();
    const ssize_t written = write(descriptor, bytes, length);
    if (written >= 0) {
      bytes += written;
      length -= (size_t)written;
      wait = (Wait){0};
    } else if (errno != EAGAIN && errno != EINTR) {
      return errno;
    } else {
      if (errno == EAGAIN)
        poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, LOOK_MILLISECONDS);
      if (has_stalled(&wait, descriptor))
        return ERROR_STALLED;
    }
  }
  return 0;
}

bool write_all(int descriptor, const char *bytes, size_t length) {
  int error = ERROR_STALLED;
  if (!given_up.exists || !is_descriptor(&given_up.file, descriptor)) {
    note_writing(true);
    error = deliver(descriptor, bytes, length);
    note_writing(false);
  }
  if (error == ERROR_STALLED)
    given_up.exists = fstat(descriptor, &given_up.file) == 0;
  errno = error;
  return !error;
}

const char *delivery_failure(int error) {
  return error == ERROR_STALLED ? "its reader has stalled, and the run must stop" : strerror(error);
}

uint64_t delivery_attempts(void) { return attempts; }
