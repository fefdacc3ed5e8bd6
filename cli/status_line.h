// One line on standard error that is redrawn in place, when that is a terminal.
#ifndef PBOPT_CLI_STATUS_LINE_H
#define PBOPT_CLI_STATUS_LINE_H

#include <stdbool.h>

// Without this call, or if it returns false, the others do nothing.
bool status_line_start(void);
// Whether it is time for a new text.
bool status_line_due(void);
// The text is ASCII, in fields that two blanks separate. Those that do not fit are left out.
void status_line_show(const char *text);
void status_line_erase(void);
// Erases the line if what goes to standard output may reach the terminal.
void status_line_make_way(void);

#endif
