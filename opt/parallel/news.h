// What workers tell each other, by topic.
#ifndef PBOPT_OPT_PARALLEL_NEWS_H
#define PBOPT_OPT_PARALLEL_NEWS_H

#include "opt/parallel/wire.h"

typedef enum {
  TOPIC_SOLUTION, // begins with its cost, and a cheaper one replaces it
  TOPIC_BOUND,    // a cost that no solution is below, and a higher one replaces it
  TOPIC_VERDICT,  // there is no solution, or a worker is at fault
  TOPIC_LEADERS,  // the clauses that break symmetries
  TOPIC_JOB,      // the model and the settings, for other ranks
  TOPIC_LESSONS,  // learnt constraints, each as its length in literals and a part; some get lost
  TOPICS
} Topic;

// One bit for each topic.
typedef unsigned Topics;
#define ONLY_TOPIC(topic) (1U << (topic))
#define ALL_TOPICS (ONLY_TOPIC(TOPICS) - 1)
#define ANSWER_TOPICS (ONLY_TOPIC(TOPIC_VERDICT + 1) - 1)

// However many workers there are, nobody takes more than LESSON_BYTES of lessons at a time.
enum { LONGEST_LESSON = 40, LESSON_BYTES = 16384 };

// An empty topic has no news. A zeroed News is empty.
typedef struct {
  Bytes topics[TOPICS];
} News;

void news_clear(News *news);
void news_release(News *news);
bool news_is_empty(const News *news);

// Leaves the shortest lessons that fit LESSON_BYTES.
void news_trim_lessons(News *news);

// All topics end to end. Unpacking appends to the news.
void news_pack(const News *news, Bytes *message);
void news_unpack(News *news, Wire message);

#endif
