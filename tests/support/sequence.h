// A random sequence of API calls on one solver, with every answer judged by brute force.
#ifndef PBOPT_TESTS_SUPPORT_SEQUENCE_H
#define PBOPT_TESTS_SUPPORT_SEQUENCE_H

#include "tests/support/generate.h"
#include "tests/support/oracle.h"

enum { MAX_ASSUMED = 8 };

typedef struct {
  uint64_t statuses[PBOPT_OPTIMUM + 1];
  uint64_t cores; // that have literals
  uint64_t interrupts, gap_stops, conflict_stops, refuted_starts;
  uint64_t starved_calls, starved_solves, starved_solutions;
} SequenceTally;

typedef struct {
  Random *random;
  SequenceTally *tally;
  PboptSolver *solver;
  Oracle oracle;
  Structure structure;
  Width width;
  bool anchor[MAX_ORACLE_VARIABLES]; // most hard constraints hold there
  int32_t assumed[MAX_ASSUMED];
  size_t assumed_count;
  bool has_conflict_limit;
  double gap;

  // Of the present solve.
  uint32_t events_to_interrupt; // 0 for never
  bool interrupted, starved;
} Sequence;

// The solver may gain variables up to that many. The sequence must not move.
void sequence_begin(Sequence *sequence, Random *random, SequenceTally *tally, Structure structure,
                    uint32_t variables);
void sequence_end(Sequence *sequence);

// Each of these may run out of memory, if the solver has a limit.

void sequence_add_hard(Sequence *sequence);
// Changes the problem, the assumptions, the initial values or an option.
void sequence_change(Sequence *sequence);
// May interrupt the search.
void sequence_solve(Sequence *sequence);
// With no interrupt, conflict limit or gap.
void sequence_solve_fully(Sequence *sequence);

// Solves, and fails unless a new solver that reuses nothing has the same status and optimum, and
// refutes the core.
void compare_with_new_solver(PboptSolver *solver, const Problem *problem, Assumed assumed);

#endif
