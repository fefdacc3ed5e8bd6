// Sets up the standard streams, and reports their failure.
#include "cli/output.h"

#include "cli/delivery.h"
#include "cli/status_line.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#define COMPLAINT_SIZE 8192

Sink standard_output;
static Sink held_complaints;
static bool failure_reported, holds_complaints;

void output_start(void) {
  // A file opened later would take the place of a closed stream and get its text. The stand-in is
  // open the wrong way round, so using it still fails.
  for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
    if (fcntl(descriptor, F_GETFD) < 0)
      (void)open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  sink_start(&standard_output, STDOUT_FILENO, status_line_make_way);
}

bool output_flush(void) {
  if (!sink_flush(&standard_output) && !failure_reported) {
    failure_reported = true;
    complain("cannot write to standard output: %s", delivery_failure(standard_output.error));
  }
  return !failure_reported;
}

void output_check_reader(void) {
  struct pollfd request = {.fd = STDOUT_FILENO};
  if (!standard_output.error && poll(&request, 1, 0) > 0 && request.revents & (POLLERR | POLLHUP))
    standard_output.error = EPIPE;
}

void output_hold_complaints(void) {
  sink_start(&held_complaints, STDERR_FILENO, NULL);
  holds_complaints = true;
}

void output_release_complaints(void) {
  holds_complaints = false;
  sink_flush(&held_complaints);
}

void complain(const char *format, ...) {
  char line[COMPLAINT_SIZE] = "pbopt: ";
  size_t length = strlen(line);
  va_list values;
  va_start(values, format);
  vsnprintf(line + length, sizeof line - length, format, values);
  va_end(values);
  length = strlen(line);
  line[length] = '\n';
  status_line_erase();
  if (holds_complaints)
    sink_bytes(&held_complaints, line, length + 1);
  else
    write_all(STDERR_FILENO, line, length + 1);
}
