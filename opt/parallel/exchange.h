// Where the threads of one process exchange messages. It keeps the best or the latest on each
// topic, and all units, so nobody waits for a slow reader. It also holds the trees of subproblems.
// Any thread may call it.
//
// Whoever collects another topic must collect the solution in the same call, and take it first.
#ifndef PBOPT_OPT_PARALLEL_EXCHANGE_H
#define PBOPT_OPT_PARALLEL_EXCHANGE_H

#include "opt/parallel/message.h"
#include "opt/problem/teamwork.h"

typedef struct Exchange Exchange;

// What one party has seen. It starts zeroed. All three arrays count in a topic's posts.
typedef struct {
  uint64_t name; // given with its first call
  uint64_t seen[TOPICS];
  uint64_t posted[TOPICS];  // up to its own last post
  uint64_t settled[TOPICS]; // that all borrowers were done with, when it last collected
} Reader;

Exchange *exchange_new(void);
void exchange_delete(Exchange *exchange);
// Before its first use. That many readers borrow the proof ids in posts, and no others come. A
// borrower is done with what it has collected when it next collects.
void exchange_expect_borrowers(Exchange *exchange, uint32_t count);

// For one of them that will not come, or not again. Allocates nothing.
void exchange_lose_borrower(Exchange *exchange, Reader *reader);

CubeTree *exchange_cubes(const Exchange *exchange, Branching branching);

// Keeps what is new. The author will not get it back, except for units and cubes.
void exchange_post(Exchange *exchange, Reader *author, const Message *message);
// Fills an empty message with what the reader has not seen of those topics.
void exchange_collect(Exchange *exchange, Reader *reader, Topics topics, Message *message);

#endif
