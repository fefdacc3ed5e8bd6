// What workers tell each other, by topic.
#ifndef PBOPT_OPT_PARALLEL_MESSAGE_H
#define PBOPT_OPT_PARALLEL_MESSAGE_H

#include "opt/parallel/wire.h"

// A worker takes them in this order. All but the first hold only for solutions that beat their
// author's incumbent, which therefore goes with them or before them.
typedef enum {
  TOPIC_SOLUTION,   // begins with its cost, and a cheaper one replaces it
  TOPIC_BOUND,      // a cost that no solution is below, and a higher one replaces it
  TOPIC_VERDICT,    // there is no solution, or a worker is at fault
  TOPIC_CORE_BOUND, // like the bound, of cores alone; it only advises
  TOPIC_UNITS,      // fixed literals, each with a proof id; none gets lost, and none comes twice
  TOPIC_FORMULA,    // the first worker's constraints after presolve, and a later one replaces it
  // These three have constraints, each as its length in literals and a part; some get lost.
  TOPIC_CONSTRAINTS,
  TOPIC_CORES,
  TOPIC_CUTS,
  TOPIC_RATES, // of branches, as they lie in memory; some get lost
  TOPIC_ELITE, // good solutions to recombine, each as a part; some get lost
  // Only ranks send these two.
  TOPIC_JOB,   // the model and the settings
  TOPIC_CUBES, // the trees of subproblems
  TOPICS
} Topic;

// One bit for each topic.
typedef unsigned Topics;
#define ONLY_TOPIC(topic) (1U << (topic))
#define TOPICS_UP_TO(topic) (2 * ONLY_TOPIC(topic) - 1)
#define ALL_TOPICS TOPICS_UP_TO(TOPICS - 1)
#define ANSWER_TOPICS TOPICS_UP_TO(TOPIC_VERDICT)
#define LOSSY_TOPICS (TOPICS_UP_TO(TOPIC_ELITE) & ~TOPICS_UP_TO(TOPIC_FORMULA))

// However many workers there are, nobody takes more than CONSTRAINT_BYTES of learnt constraints at
// a time. A longer one than LONGEST_SHARED would cost its readers more than it propagates. Cores
// and cuts may be of any length. They have ROW_BYTES each, and so have the rates.
enum { LONGEST_SHARED = 40, CONSTRAINT_BYTES = 16384, ROW_BYTES = 65536 };

// An empty topic says nothing. A zeroed message is empty.
typedef struct {
  Bytes topics[TOPICS];
} Message;

void message_clear(Message *message);
void message_release(Message *message);
bool message_is_empty(const Message *message);

// Leaves the shortest constraints, and the first rates, that fit their topic's bytes.
void message_trim_constraints(Message *message);

// All topics end to end. Unpacking appends to the message.
void message_pack(const Message *message, Bytes *packet);
void message_unpack(Message *message, Wire packet);

#endif
