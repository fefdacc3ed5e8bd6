#include "mpi/transport.h"

#include "opt/parallel/thread.h"

#include <limits.h>
#include <mpi.h>

// MPI counts in an int, so a packet travels in words, and its tag is the padding of the last one.
enum { WORD = sizeof(uint64_t) };

static void send(void *state, size_t link, uint32_t peer, Bytes *packet) {
  MPI_Request *requests = state;
  const size_t padding = (WORD - packet->size % WORD) % WORD;
  VECTOR_EXTEND(*packet, packet->size + padding);
  if (packet->size / WORD > INT_MAX)
    memory_exhausted();
  MPI_Isend(packet->data, (int)(packet->size / WORD), MPI_UINT64_T, (int)peer, (int)padding,
            MPI_COMM_WORLD, &requests[link]);
}

static bool is_idle(void *state, size_t link) {
  MPI_Request *requests = state;
  int is_done = 0;
  MPI_Test(&requests[link], &is_done, MPI_STATUS_IGNORE);
  return is_done;
}

static void receive(void *state, uint32_t peer, Bytes *packet) {
  (void)state;
  int has_come = 0;
  int words = 0;
  MPI_Status status;
  MPI_Iprobe((int)peer, MPI_ANY_TAG, MPI_COMM_WORLD, &has_come, &status);
  if (!has_come)
    return;
  MPI_Get_count(&status, MPI_UINT64_T, &words);
  VECTOR_RESERVE(*packet, (size_t)words * WORD);
  MPI_Recv(packet->data, words, MPI_UINT64_T, (int)peer, status.MPI_TAG, MPI_COMM_WORLD,
           MPI_STATUS_IGNORE);
  packet->size = (size_t)words * WORD - (size_t)status.MPI_TAG;
}

typedef enum { STAGE_OPENING, STAGE_OPEN, STAGE_CLOSING } Stage;

// MPI must be ended by the thread that began it, and the caller's may be stuck in a search by then.
static struct {
  pthread_t thread;
  pthread_mutex_t lock;
  pthread_cond_t changed;
  Stage stage;
  int threading;
} keeper = {.lock = PTHREAD_MUTEX_INITIALIZER, .changed = PTHREAD_COND_INITIALIZER};

static void enter(Stage stage) {
  pthread_mutex_lock(&keeper.lock);
  keeper.stage = stage;
  pthread_cond_broadcast(&keeper.changed);
  pthread_mutex_unlock(&keeper.lock);
}

static void await(Stage stage) {
  pthread_mutex_lock(&keeper.lock);
  while (keeper.stage < stage)
    pthread_cond_wait(&keeper.changed, &keeper.lock);
  pthread_mutex_unlock(&keeper.lock);
}

static void *keep_mpi(void *unused) {
  MPI_Init_thread(NULL, NULL, MPI_THREAD_SERIALIZED, &keeper.threading);
  enter(STAGE_OPEN);
  await(STAGE_CLOSING);
  MPI_Finalize();
  return unused;
}

bool transport_open(Transport *transport) {
  static MPI_Request requests[MOST_LINKS];
  if (!thread_start(&keeper.thread, keep_mpi, NULL))
    return false;
  await(STAGE_OPEN);
  int rank = 0;
  int ranks = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  for (size_t i = 0; i < MOST_LINKS; i++)
    requests[i] = MPI_REQUEST_NULL;
  *transport = (Transport){(uint32_t)rank, (uint32_t)ranks, requests, send, is_idle, receive};
  return keeper.threading >= MPI_THREAD_SERIALIZED;
}

bool transport_any(bool holds) {
  int anywhere = holds;
  MPI_Allreduce(MPI_IN_PLACE, &anywhere, 1, MPI_INT, MPI_LOR, MPI_COMM_WORLD);
  return anywhere;
}

void transport_close(void) {
  enter(STAGE_CLOSING);
  pthread_join(keeper.thread, NULL);
}

_Noreturn void transport_abort(int status) {
  if (keeper.stage == STAGE_OPEN)
    MPI_Abort(MPI_COMM_WORLD, status);
  exit(status);
}
