// Draws and erases the status line.
#define _DEFAULT_SOURCE

#include "cli/status_line.h"

#include "cli/delivery.h"
#include "cli/resources.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#define REDRAW_SECONDS 0.1
#define ERASE "\r\033[K"

// The margin keeps the line from wrapping, even with the echo of a Ctrl-C after it.
enum { USUAL_WIDTH = 80, MARGIN = 3, LINE_SIZE = 256 };

static struct {
  bool enabled, visible;
  bool output_is_file, output_is_terminal;
  double drawn_at;
} line;

bool status_line_start(void) {
  const char *terminal = getenv("TERM");
  struct stat output;
  line.enabled = isatty(STDERR_FILENO) && terminal && *terminal && strcmp(terminal, "dumb") != 0;
  line.output_is_file = fstat(STDOUT_FILENO, &output) == 0 && S_ISREG(output.st_mode);
  line.output_is_terminal = isatty(STDOUT_FILENO);
  return line.enabled;
}

// A job in the background would draw over the shell's prompt.
static bool in_background(void) {
  const pid_t foreground = tcgetpgrp(STDERR_FILENO);
  return foreground > 0 && foreground != getpgrp();
}

bool status_line_due(void) {
  return line.enabled && ((!line.visible && line.output_is_terminal) ||
                          resources_seconds() - line.drawn_at >= REDRAW_SECONDS);
}

static size_t fitting_length(const char *text) {
  struct winsize size = {0};
  const size_t width =
      ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col ? size.ws_col : USUAL_WIDTH;
  size_t length = strlen(text);
  while (length &&
         (length + MARGIN > width || (text[length] && strncmp(text + length, "  ", 2) != 0)))
    length--;
  return length;
}

void status_line_show(const char *text) {
  line.drawn_at = resources_seconds();
  line.visible = line.enabled && !in_background();
  if (!line.visible)
    return;
  char bytes[LINE_SIZE];
  snprintf(bytes, sizeof bytes, ERASE "%.*s", (int)fitting_length(text), text);
  write_all(STDERR_FILENO, bytes, strlen(bytes));
}

void status_line_erase(void) {
  if (line.visible && !in_background())
    write_all(STDERR_FILENO, ERASE, strlen(ERASE));
  line.visible = false;
}

void status_line_make_way(void) {
  if (line.output_is_file)
    return;
  status_line_erase();
  // The next program in a pipeline gets a moment to print on a clean line.
  line.drawn_at = resources_seconds();
}
