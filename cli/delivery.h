// Writes to a descriptor for as long as its reader takes. Only after a signal or the timeout is a
// stream given up, once its reader has taken nothing for a second.
#ifndef PBOPT_CLI_DELIVERY_H
#define PBOPT_CLI_DELIVERY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

// Starts the thread that wakes a blocked write. Without it only a signal does.
void delivery_start(void);
// After SIGTERM from that process, standard output goes to this descriptor, which is taken over.
void delivery_divert(int descriptor, pid_t terminator);
bool delivery_is_diverted(void);
// For a reader that only passes the output on, and takes none while it works off its backlog. It
// has not stalled while this count of what it has written grows. The count must not allocate.
void delivery_follow_relay(uint64_t (*count)(void));

// Unbuffered. On failure, errno holds an error for delivery_failure().
bool write_all(int descriptor, const char *bytes, size_t length);
const char *delivery_failure(int error);
// Grows while any thread writes, or waits to. Safe in a signal handler.
uint64_t delivery_attempts(void);

#endif
