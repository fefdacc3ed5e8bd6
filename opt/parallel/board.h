// Where the threads of one process exchange news. It keeps the best on each topic and the latest
// lessons, so nobody waits for a slow reader. Any thread may call it.
//
// A lesson may rest on the cost of its author's best solution. So lessons are never posted before
// that solution, and never collected without the best one.
#ifndef PBOPT_OPT_PARALLEL_BOARD_H
#define PBOPT_OPT_PARALLEL_BOARD_H

#include "opt/parallel/news.h"

typedef struct Board Board;

// What one party has seen. It starts zeroed.
typedef struct {
  uint64_t name; // given with its first post
  uint64_t seen[TOPICS];
} Reader;

Board *board_new(void);
void board_delete(Board *board);

// Keeps what is new. The author will not get it back.
void board_post(Board *board, Reader *author, const News *news);
// Appends to empty news what the reader has not seen of those topics.
void board_collect(Board *board, Reader *reader, Topics topics, News *news);

#endif
