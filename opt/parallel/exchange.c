#include "opt/parallel/exchange.h"

#include <assert.h>
#include <pthread.h>

// A reader that falls further behind loses the oldest. It takes only CONSTRAINT_BYTES of them
// anyway.
enum { KEPT_BATCHES = 128 };

typedef struct {
  Bytes bytes;
  uint64_t author;
} Post;

struct Exchange {
  pthread_mutex_t lock;
  MemoryAccount account;   // its own, as it outlives the workers that write to it
  uint64_t counts[TOPICS]; // of the posts so far
  uint64_t last_name;
  Post best[TOPIC_CONSTRAINTS];
  Post batches[KEPT_BATCHES]; // of shared constraints; a new one replaces the oldest
  Integer offered, held;      // scratch
};

typedef struct {
  Exchange *exchange;
  uint64_t author;
  const Message *message;
} Posting;

typedef struct {
  const Exchange *exchange;
  Reader *reader;
  Topics topics;
  Message *message;
} Collection;

Exchange *exchange_new(void) {
  Exchange *exchange = memory_zeroed(1, sizeof *exchange);
  exchange->account.tracks = true;
  pthread_mutex_init(&exchange->lock, NULL);
  return exchange;
}

static void release(void *state) {
  Exchange *exchange = state;
  for (Topic topic = 0; topic < TOPIC_CONSTRAINTS; topic++)
    VECTOR_RELEASE(exchange->best[topic].bytes);
  for (size_t i = 0; i < KEPT_BATCHES; i++)
    VECTOR_RELEASE(exchange->batches[i].bytes);
  integer_release(&exchange->offered);
  integer_release(&exchange->held);
}

void exchange_delete(Exchange *exchange) {
  if (!exchange)
    return;
  memory_accounted(&exchange->account, release, exchange);
  memory_close(&exchange->account);
  pthread_mutex_destroy(&exchange->lock);
  memory_free(exchange);
}

static bool is_better(Exchange *exchange, Topic topic, Wire offer) {
  Wire held = wire_of(&exchange->best[topic].bytes);
  if (!held.left || (topic != TOPIC_SOLUTION && topic != TOPIC_BOUND))
    return !held.left;
  wire_get_integer(&offer, &exchange->offered);
  wire_get_integer(&held, &exchange->held);
  return topic == TOPIC_SOLUTION ? integer_less(exchange->offered, exchange->held)
                                 : integer_less(exchange->held, exchange->offered);
}

static void publish(void *state) {
  const Posting *posting = state;
  Exchange *exchange = posting->exchange;
  for (Topic topic = 0; topic < TOPICS; topic++) {
    const Wire offer = wire_of(&posting->message->topics[topic]);
    if (!offer.left || (topic != TOPIC_CONSTRAINTS && !is_better(exchange, topic, offer)))
      continue;
    Post *post = topic == TOPIC_CONSTRAINTS
                     ? &exchange->batches[exchange->counts[topic] % KEPT_BATCHES]
                     : &exchange->best[topic];
    VECTOR_RESERVE(post->bytes, offer.left);
    post->bytes.size = 0;
    wire_append(&post->bytes, offer);
    post->author = posting->author;
    exchange->counts[topic]++;
  }
}

void exchange_post(Exchange *exchange, Reader *author, const Message *message) {
  pthread_mutex_lock(&exchange->lock);
  if (!author->name)
    author->name = ++exchange->last_name;
  const bool had_memory =
      memory_accounted(&exchange->account, publish, &(Posting){exchange, author->name, message});
  pthread_mutex_unlock(&exchange->lock);
  if (!had_memory)
    memory_exhausted();
}

static void collect(void *state) {
  const Collection *collection = state;
  const Exchange *exchange = collection->exchange;
  for (Topic topic = 0; topic < TOPICS; topic++) {
    if (!(collection->topics & ONLY_TOPIC(topic)))
      continue;
    const uint64_t kept = topic == TOPIC_CONSTRAINTS ? KEPT_BATCHES : 1;
    uint64_t *seen = &collection->reader->seen[topic];
    assert(*seen <= exchange->counts[topic]);
    if (*seen + kept < exchange->counts[topic])
      *seen = exchange->counts[topic] - kept;
    for (; *seen < exchange->counts[topic]; ++*seen) {
      const Post *post = topic == TOPIC_CONSTRAINTS ? &exchange->batches[*seen % KEPT_BATCHES]
                                                    : &exchange->best[topic];
      if (post->author != collection->reader->name)
        wire_append(&collection->message->topics[topic], wire_of(&post->bytes));
    }
  }
}

void exchange_collect(Exchange *exchange, Reader *reader, Topics topics, Message *message) {
  assert(message_is_empty(message));
  pthread_mutex_lock(&exchange->lock);
  const bool had_memory = memory_guarded(collect, &(Collection){exchange, reader, topics, message});
  pthread_mutex_unlock(&exchange->lock);
  if (!had_memory)
    memory_exhausted();
  message_trim_constraints(message);
}
