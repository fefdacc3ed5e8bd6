// Where the threads of one process exchange messages. It keeps the best on each topic and the
// latest shared constraints, so nobody waits for a slow reader. Any thread may call it.
//
// A shared constraint names the cost that it rests on, and is of no use to a worker whose incumbent
// is worse. So the best solution is best collected with it.
#ifndef PBOPT_OPT_PARALLEL_EXCHANGE_H
#define PBOPT_OPT_PARALLEL_EXCHANGE_H

#include "opt/parallel/message.h"

typedef struct Exchange Exchange;

// What one party has seen. It starts zeroed.
typedef struct {
  uint64_t name; // given with its first post
  uint64_t seen[TOPICS];
} Reader;

Exchange *exchange_new(void);
void exchange_delete(Exchange *exchange);

// Keeps what is new. The author will not get it back.
void exchange_post(Exchange *exchange, Reader *author, const Message *message);
// Fills an empty message with what the reader has not seen of those topics.
void exchange_collect(Exchange *exchange, Reader *reader, Topics topics, Message *message);

#endif
