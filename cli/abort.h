// Turns SIGABRT, as from an assertion inside Clp, into a stop. A thread that aborts cannot go on,
// so it stays in the handler while another one answers.
#ifndef PBOPT_CLI_ABORT_H
#define PBOPT_CLI_ABORT_H

#include <stdbool.h>

// In the command's thread, after signals_attach().
void abort_attach(void);
// If the process neither writes nor ends for some seconds, the others are taken to wait for a lock
// that the aborted thread holds. It then calls this itself, unless it is NULL, and exits.
void abort_set_last_resort(void (*answer)(void));

bool abort_received(void);
// Whether it was the command's own thread, after which the solver's answer no longer changes.
bool abort_halted_command(void);
// Says what happened, once, and returns whether anything did.
bool abort_report(void);

#endif
