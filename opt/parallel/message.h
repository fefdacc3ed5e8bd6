// What workers tell each other, by topic.
#ifndef PBOPT_OPT_PARALLEL_MESSAGE_H
#define PBOPT_OPT_PARALLEL_MESSAGE_H

#include "opt/parallel/wire.h"

typedef enum {
  TOPIC_SOLUTION,    // begins with its cost, and a cheaper one replaces it
  TOPIC_BOUND,       // a cost that no solution is below, and a higher one replaces it
  TOPIC_VERDICT,     // there is no solution, or a worker is at fault
  TOPIC_LEADERS,     // the clauses that break symmetries
  TOPIC_JOB,         // the model and the settings, for other ranks
  TOPIC_CONSTRAINTS, // learnt constraints, each as its length in literals and a part; some get lost
  TOPICS
} Topic;

// One bit for each topic.
typedef unsigned Topics;
#define ONLY_TOPIC(topic) (1U << (topic))
#define ALL_TOPICS (ONLY_TOPIC(TOPICS) - 1)
#define ANSWER_TOPICS (ONLY_TOPIC(TOPIC_VERDICT + 1) - 1)

// However many workers there are, nobody takes more than CONSTRAINT_BYTES of shared constraints at
// a time. A longer one than LONGEST_SHARED would cost its readers more than it propagates.
enum { LONGEST_SHARED = 40, CONSTRAINT_BYTES = 16384 };

// An empty topic says nothing. A zeroed message is empty.
typedef struct {
  Bytes topics[TOPICS];
} Message;

void message_clear(Message *message);
void message_release(Message *message);
bool message_is_empty(const Message *message);

// Leaves the shortest shared constraints that fit CONSTRAINT_BYTES.
void message_trim_constraints(Message *message);

// All topics end to end. Unpacking appends to the message.
void message_pack(const Message *message, Bytes *packet);
void message_unpack(Message *message, Wire packet);

#endif
