#include "opt/parallel/board.h"

#include <pthread.h>

enum { KEPT_BATCHES = 128 };

typedef struct {
  Bytes bytes;
  uint64_t author;
} Sheet;

struct Board {
  pthread_mutex_t lock;
  MemoryAccount account;   // its own, as it outlives the workers that write to it
  uint64_t counts[TOPICS]; // of the sheets so far
  uint64_t last_name;
  Sheet best[TOPIC_LESSONS];
  Sheet batches[KEPT_BATCHES]; // of lessons, in a ring
  Integer offered, held;       // scratch
};

typedef struct {
  Board *board;
  uint64_t author;
  const News *news;
} Posting;

typedef struct {
  const Board *board;
  Reader *reader;
  Topics topics;
  News *news;
} Collection;

Board *board_new(void) {
  Board *board = memory_zeroed(1, sizeof *board);
  board->account.tracks = true;
  pthread_mutex_init(&board->lock, NULL);
  return board;
}

static void release(void *state) {
  Board *board = state;
  for (Topic topic = 0; topic < TOPIC_LESSONS; topic++)
    VECTOR_RELEASE(board->best[topic].bytes);
  for (size_t i = 0; i < KEPT_BATCHES; i++)
    VECTOR_RELEASE(board->batches[i].bytes);
  integer_release(&board->offered);
  integer_release(&board->held);
}

void board_delete(Board *board) {
  if (!board)
    return;
  memory_accounted(&board->account, release, board);
  memory_close(&board->account);
  pthread_mutex_destroy(&board->lock);
  memory_free(board);
}

static bool is_better(Board *board, Topic topic, Wire offer) {
  Wire held = wire_of(&board->best[topic].bytes);
  if (!held.left || (topic != TOPIC_SOLUTION && topic != TOPIC_BOUND))
    return !held.left;
  wire_get_integer(&offer, &board->offered);
  wire_get_integer(&held, &board->held);
  return topic == TOPIC_SOLUTION ? integer_less(board->offered, board->held)
                                 : integer_less(board->held, board->offered);
}

// In the order of the topics, so that running out of memory leaves no lesson without its solution.
static void post(void *state) {
  const Posting *posting = state;
  Board *board = posting->board;
  for (Topic topic = 0; topic < TOPICS; topic++) {
    const Wire offer = wire_of(&posting->news->topics[topic]);
    if (!offer.left || (topic != TOPIC_LESSONS && !is_better(board, topic, offer)))
      continue;
    Sheet *sheet = topic == TOPIC_LESSONS ? &board->batches[board->counts[topic] % KEPT_BATCHES]
                                          : &board->best[topic];
    VECTOR_RESERVE(sheet->bytes, offer.left);
    sheet->bytes.size = 0;
    wire_append(&sheet->bytes, offer);
    sheet->author = posting->author;
    board->counts[topic]++;
  }
}

void board_post(Board *board, Reader *author, const News *news) {
  pthread_mutex_lock(&board->lock);
  if (!author->name)
    author->name = ++board->last_name;
  const bool had_memory =
      memory_accounted(&board->account, post, &(Posting){board, author->name, news});
  pthread_mutex_unlock(&board->lock);
  if (!had_memory)
    memory_exhausted();
}

static void collect(void *state) {
  const Collection *collection = state;
  const Board *board = collection->board;
  for (Topic topic = 0; topic < TOPICS; topic++) {
    if (!(collection->topics & ONLY_TOPIC(topic)))
      continue;
    const uint64_t kept = topic == TOPIC_LESSONS ? KEPT_BATCHES : 1;
    uint64_t *seen = &collection->reader->seen[topic];
    if (*seen + kept < board->counts[topic])
      *seen = board->counts[topic] - kept;
    for (; *seen < board->counts[topic]; ++*seen) {
      const Sheet *sheet =
          topic == TOPIC_LESSONS ? &board->batches[*seen % KEPT_BATCHES] : &board->best[topic];
      if (sheet->author != collection->reader->name)
        wire_append(&collection->news->topics[topic], wire_of(&sheet->bytes));
    }
  }
}

void board_collect(Board *board, Reader *reader, Topics topics, News *news) {
  pthread_mutex_lock(&board->lock);
  const bool had_memory = memory_guarded(collect, &(Collection){board, reader, topics, news});
  pthread_mutex_unlock(&board->lock);
  if (!had_memory)
    memory_exhausted();
  news_trim_lessons(news);
}
