#include "opt/parallel/exchange.h"

#include "opt/parallel/shared_cubes.h"

#include <assert.h>
#include <pthread.h>

typedef enum { ADMITS_ALL, ADMITS_FIRST, ADMITS_LOWER, ADMITS_HIGHER, ADMITS_NEW_UNITS } Admission;

// A reader that falls behind by more than the kept posts loses the oldest.
static const struct {
  Admission admission;
  size_t kept;
} rules[TOPIC_CUBES] = {
    [TOPIC_SOLUTION] = {ADMITS_LOWER, 1},    [TOPIC_BOUND] = {ADMITS_HIGHER, 1},
    [TOPIC_VERDICT] = {ADMITS_FIRST, 1},     [TOPIC_CORE_BOUND] = {ADMITS_HIGHER, 1},
    [TOPIC_FORMULA] = {ADMITS_ALL, 1},       [TOPIC_UNITS] = {ADMITS_NEW_UNITS, 1},
    [TOPIC_CONSTRAINTS] = {ADMITS_ALL, 128}, [TOPIC_CORES] = {ADMITS_ALL, 32},
    [TOPIC_CUTS] = {ADMITS_ALL, 32},         [TOPIC_RATES] = {ADMITS_ALL, 128},
    [TOPIC_ELITE] = {ADMITS_ALL, 4},         [TOPIC_JOB] = {ADMITS_FIRST, 1}};

typedef struct {
  Bytes bytes;
  uint64_t author;
} Post;

// The units are one post that grows, and their count is its size.
typedef struct {
  VECTOR(Post) posts; // a new one replaces the oldest
  uint64_t count;     // of the posts so far
} Channel;

typedef struct {
  uint64_t counts[TOPICS];
} Receipt;

struct Exchange {
  pthread_mutex_t lock;
  MemoryAccount account; // its own, as it outlives the workers that write to it
  uint64_t last_name;
  Channel channels[TOPIC_CUBES];
  VECTOR(bool) is_unit;     // by literal
  VECTOR(Receipt) receipts; // by borrower: what it is done with
  uint32_t borrowers;
  CubeTree *trees[BRANCHINGS];
  Integer offered, held; // scratch
};

typedef struct {
  Exchange *exchange;
  Reader *author;
  const Message *message;
} Posting;

typedef struct {
  Exchange *exchange;
  Reader *reader;
  Topics topics;
  Message *message;
} Collection;

static void equip(void *state) {
  Exchange *exchange = state;
  for (Branching branching = 0; branching < BRANCHINGS; branching++)
    exchange->trees[branching] = cube_tree_new();
  for (Topic topic = 0; topic < TOPIC_CUBES; topic++)
    VECTOR_EXTEND(exchange->channels[topic].posts, rules[topic].kept);
}

Exchange *exchange_new(void) {
  Exchange *exchange = memory_zeroed(1, sizeof *exchange);
  exchange->account.tracks = true;
  pthread_mutex_init(&exchange->lock, NULL);
  if (memory_accounted(&exchange->account, equip, exchange))
    return exchange;
  exchange_delete(exchange);
  memory_exhausted();
}

static void release(void *state) {
  Exchange *exchange = state;
  for (Topic topic = 0; topic < TOPIC_CUBES; topic++) {
    FOR_EACH (post, exchange->channels[topic].posts)
      VECTOR_RELEASE(post->bytes);
    VECTOR_RELEASE(exchange->channels[topic].posts);
  }
  for (Branching branching = 0; branching < BRANCHINGS; branching++)
    cube_tree_delete(exchange->trees[branching]);
  VECTOR_RELEASE(exchange->is_unit);
  VECTOR_RELEASE(exchange->receipts);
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

static void make_receipts(void *state) {
  Exchange *exchange = state;
  VECTOR_EXTEND(exchange->receipts, exchange->borrowers);
}

void exchange_expect_borrowers(Exchange *exchange, uint32_t count) {
  assert(!exchange->last_name);
  exchange->borrowers = count;
  if (!memory_accounted(&exchange->account, make_receipts, exchange))
    memory_exhausted();
}

CubeTree *exchange_cubes(const Exchange *exchange, Branching branching) {
  return exchange->trees[branching];
}

static bool admits(Exchange *exchange, Topic topic, Wire offer) {
  const Admission admission = rules[topic].admission;
  Wire held = wire_of(&exchange->channels[topic].posts.data[0].bytes);
  if (admission == ADMITS_ALL || admission == ADMITS_FIRST || !held.left)
    return admission == ADMITS_ALL || !held.left;
  wire_get_integer(&offer, &exchange->offered);
  wire_get_integer(&held, &exchange->held);
  return admission == ADMITS_LOWER ? integer_less(exchange->offered, exchange->held)
                                   : integer_less(exchange->held, exchange->offered);
}

static void add_units(Exchange *exchange, Wire offer) {
  Channel *channel = &exchange->channels[TOPIC_UNITS];
  Bytes *all = &channel->posts.data[0].bytes;
  while (offer.left) {
    const Wire start = offer;
    const size_t literal = wire_get(&offer);
    wire_get(&offer);
    VECTOR_EXTEND(exchange->is_unit, literal + 1);
    if (!exchange->is_unit.data[literal])
      wire_append(all, (Wire){start.next, start.left - offer.left});
    exchange->is_unit.data[literal] = true;
    channel->count = all->size;
  }
}

static void add_post(Channel *channel, uint64_t author, Wire offer) {
  Post *post = &channel->posts.data[channel->count % channel->posts.size];
  VECTOR_RESERVE(post->bytes, offer.left);
  post->bytes.size = 0;
  wire_append(&post->bytes, offer);
  post->author = author;
  channel->count++;
}

static void publish(void *state) {
  const Posting *posting = state;
  Exchange *exchange = posting->exchange;
  for (Topic topic = 0; topic < TOPIC_CUBES; topic++) {
    const Wire offer = wire_of(&posting->message->topics[topic]);
    if (rules[topic].admission == ADMITS_NEW_UNITS)
      add_units(exchange, offer);
    else if (offer.left && admits(exchange, topic, offer))
      add_post(&exchange->channels[topic], posting->author->name, offer);
    posting->author->posted[topic] = exchange->channels[topic].count;
  }
}

static void enter(Exchange *exchange, Reader *reader) {
  pthread_mutex_lock(&exchange->lock);
  if (!reader->name)
    reader->name = ++exchange->last_name;
}

static void leave(Exchange *exchange, bool had_memory) {
  pthread_mutex_unlock(&exchange->lock);
  if (!had_memory)
    memory_exhausted();
}

void exchange_lose_borrower(Exchange *exchange, Reader *reader) {
  if (!exchange->borrowers)
    return;
  enter(exchange, reader);
  assert(reader->name <= exchange->borrowers);
  for (Topic topic = 0; topic < TOPICS; topic++)
    exchange->receipts.data[reader->name - 1].counts[topic] = UINT64_MAX;
  leave(exchange, true);
}

// The cubes come last, as they rest on the solution.
void exchange_post(Exchange *exchange, Reader *author, const Message *message) {
  enter(exchange, author);
  leave(exchange,
        memory_accounted(&exchange->account, publish, &(Posting){exchange, author, message}));
  merge_cubes(exchange->trees, wire_of(&message->topics[TOPIC_CUBES]));
}

static void collect_posts(const Channel *channel, uint64_t reader, uint64_t *seen, Bytes *bytes) {
  if (*seen + channel->posts.size < channel->count)
    *seen = channel->count - channel->posts.size;
  for (; *seen < channel->count; ++*seen) {
    const Post *post = &channel->posts.data[*seen % channel->posts.size];
    if (post->author != reader)
      wire_append(bytes, wire_of(&post->bytes));
  }
}

static void collect(void *state) {
  const Collection *collection = state;
  for (Topic topic = 0; topic < TOPIC_CUBES; topic++) {
    const Channel *channel = &collection->exchange->channels[topic];
    uint64_t *seen = &collection->reader->seen[topic];
    Bytes *bytes = &collection->message->topics[topic];
    assert(*seen <= channel->count);
    if (!(collection->topics & ONLY_TOPIC(topic)) || *seen == channel->count)
      continue;
    if (rules[topic].admission == ADMITS_NEW_UNITS)
      wire_append(bytes, (Wire){channel->posts.data[0].bytes.data + *seen, channel->count - *seen});
    else
      collect_posts(channel, collection->reader->name, seen, bytes);
    *seen = channel->count;
  }
}

static void settle(Exchange *exchange, Reader *reader) {
  assert(reader->name <= exchange->borrowers);
  memcpy(exchange->receipts.data[reader->name - 1].counts, reader->seen, sizeof reader->seen);
  memcpy(reader->settled, reader->seen, sizeof reader->seen);
  FOR_EACH (receipt, exchange->receipts)
    for (Topic topic = 0; topic < TOPIC_CUBES; topic++)
      if (receipt->counts[topic] < reader->settled[topic])
        reader->settled[topic] = receipt->counts[topic];
}

// The cubes come first, so that the solution is at least as recent.
void exchange_collect(Exchange *exchange, Reader *reader, Topics topics, Message *message) {
  assert(message_is_empty(message));
  if (topics & ONLY_TOPIC(TOPIC_CUBES))
    pack_cubes(exchange->trees, &reader->seen[TOPIC_CUBES], &message->topics[TOPIC_CUBES]);
  enter(exchange, reader);
  if (exchange->borrowers)
    settle(exchange, reader);
  leave(exchange, memory_guarded(collect, &(Collection){exchange, reader, topics, message}));
  message_trim_constraints(message);
}
