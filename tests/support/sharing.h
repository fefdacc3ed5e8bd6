// Random problems for several workers, and the count of what they share.
#ifndef PBOPT_TESTS_SUPPORT_SHARING_H
#define PBOPT_TESTS_SUPPORT_SHARING_H

#include "tests/support/audit.h"
#include "tests/support/brute_force.h"
#include "tests/support/rounds.h"

enum { MOST_PUZZLE_VARIABLES = 80 };

typedef struct {
  Problem problem;
  Model *model;
  bool best[MOST_PUZZLE_VARIABLES];
  bool is_satisfiable;
} Puzzle;

Puzzle random_puzzle(Random *random);
void puzzle_release(Puzzle *puzzle);
// With turns short enough that workers share many times.
Settings random_sharing_settings(Random *random);

// It takes a tree of some size under those settings. One thread solves what is too large for brute
// force.
Puzzle random_hard_puzzle(Random *random, uint32_t variables);
Settings random_splitting_settings(Random *random);

typedef struct {
  uint32_t threads;
  const Transport *transport; // or NULL
  void (*before_run)(void);   // or NULL
} Workers;

// Audits runs against brute force: that many rounds, and more until solutions, bounds, refutations
// and subproblems have all been seen to cross. Threads write a proof in half of them. Then a long
// search must share constraints.
void compare_workers_with_brute_force(Workers workers, uint64_t rounds);

// What a rank other than 0 does during one such run. Returns whether all went well.
bool serve_one_run(Transport transport);

#endif
