#define _DEFAULT_SOURCE

#include "mpi/courier.h"

#include "cli/delivery.h"
#include "cli/resources.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/syscall.h>
#endif

// SIGALRM ends a courier that has waited this long for mpirun, or for the reader of its output.
enum { LAUNCHER_SECONDS = 60, READER_SECONDS = 5 };
enum { FIRST_CAPACITY = 1 << 16, PIECE = 1 << 12 };

typedef struct {
  char *bytes;
  size_t size, capacity;
} Parcel;

// Until the pipe is closed. A part of an answer is not worth delivering.
static Parcel collect(int source) {
  Parcel parcel = {0};
  for (ssize_t count = 1; count; parcel.size += (size_t)count) {
    if (parcel.size == parcel.capacity) {
      parcel.capacity = 2 * parcel.capacity + FIRST_CAPACITY;
      parcel.bytes = realloc(parcel.bytes, parcel.capacity);
    }
    count =
        parcel.bytes ? read(source, parcel.bytes + parcel.size, parcel.capacity - parcel.size) : -1;
    if (count < 0)
      _exit(EXIT_FAILURE);
  }
  return parcel;
}

static void hand_on(Parcel parcel, int destination) {
  // A file must be whole before mpirun has exited. Small pieces show that a slow reader moves.
  const size_t piece = lseek(destination, 0, SEEK_CUR) < 0 ? PIECE : parcel.size;
  for (size_t sent = 0; sent < parcel.size;) {
    const size_t left = parcel.size - sent;
    alarm(READER_SECONDS);
    poll(&(struct pollfd){.fd = destination, .events = POLLOUT}, 1, -1);
    const ssize_t written = write(destination, parcel.bytes + sent, left < piece ? left : piece);
    if (written < 0 && errno != EAGAIN)
      _exit(EXIT_FAILURE);
    sent += written > 0 ? (size_t)written : 0;
  }
}

static _Noreturn void carry(int source, int destination) {
  // A signal to every process of this name is meant for the ranks.
  static const int ignored[] = {SIGTERM, SIGINT, SIGUSR1, SIGHUP};
  for (size_t i = 0; i < sizeof ignored / sizeof *ignored; i++)
    signal(ignored[i], SIG_IGN);
  setsid();
  close(STDIN_FILENO);
  close(STDERR_FILENO);
  const Parcel parcel = collect(source);
  if (parcel.size) {
    alarm(LAUNCHER_SECONDS);
    // The rank's terminal hangs up when mpirun is done with it.
    poll(&(struct pollfd){.fd = STDOUT_FILENO}, 1, -1);
    hand_on(parcel, destination);
  }
  _exit(EXIT_SUCCESS);
}

// A true copy shares the position in a file, so later writers follow the answer. Not all allow one.
static int open_standard_output_of(pid_t process) {
#ifdef SYS_pidfd_getfd
  const int handle = (int)syscall(SYS_pidfd_open, process, 0);
  if (handle >= 0) {
    const int copy = (int)syscall(SYS_pidfd_getfd, handle, STDOUT_FILENO, 0);
    close(handle);
    if (copy >= 0)
      return copy;
  }
#endif
  char path[sizeof "/proc/-2147483648/fd/1"];
  snprintf(path, sizeof path, "/proc/%d/fd/1", (int)process);
  return open(path, O_WRONLY | O_APPEND | O_NONBLOCK | O_NOCTTY);
}

static uint64_t bytes_written_by_launcher(void) {
  char path[sizeof "/proc/-2147483648/io"];
  snprintf(path, sizeof path, "/proc/%d/io", (int)getppid());
  return resources_read_figure(path, "wchar:");
}

// On other machines the parent is a daemon of mpirun.
static bool is_first_rank_beside_mpirun(void) {
  const char *rank = getenv("OMPI_COMM_WORLD_RANK");
  const char *head = getenv("OMPI_MCA_orte_hnp_uri");
  const char *daemon = getenv("OMPI_MCA_orte_local_daemon_uri");
  return rank && head && daemon && strcmp(rank, "0") == 0 && strcmp(head, daemon) == 0;
}

void courier_start(void) {
  const pid_t launcher = getppid();
  // Output that a wrapper has sent elsewhere needs no help.
  if (!is_first_rank_beside_mpirun() || !isatty(STDOUT_FILENO))
    return;
  delivery_follow_relay(bytes_written_by_launcher);
  const int destination = open_standard_output_of(launcher);
  int ends[2];
  if (destination < 0)
    return;
  if (pipe(ends) == 0) {
    const pid_t child = fork();
    if (!child) {
      close(ends[1]);
      carry(ends[0], destination);
    }
    close(ends[0]);
    if (child > 0 && fcntl(ends[1], F_SETFD, FD_CLOEXEC) == 0)
      delivery_divert(ends[1], launcher);
    else
      close(ends[1]);
  }
  close(destination);
}

// Closes the pipe, and leaves no descriptor free for another file to take.
void courier_dispatch(void) {
  if (delivery_is_diverted())
    dup2(STDERR_FILENO, STDOUT_FILENO);
}
