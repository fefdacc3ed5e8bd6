// The inside of a PboptSolver, shared by the parts of the API.
#ifndef PBOPT_OPT_API_SOLVER_H
#define PBOPT_OPT_API_SOLVER_H

#include "include/pbopt.h"
#include "opt/parallel/cluster.h"
#include "src/base/vector.h"

#include <pthread.h>

// Holds the longest path and a cause, so that reporting an error never allocates.
enum { MESSAGE_SIZE = 5000 };

// The objective value or the bound. It is formatted as it changes, so that asking cannot fail.
typedef struct {
  Integer value;
  char *text; // NULL while there is no value
} Figure;

typedef struct {
  Outcome outcome;
  const bool *values; // the optimizer's best solution, or NULL
  Figure objective, bound;
  double gap;
  VECTOR(int32_t) core; // assumptions that cannot all hold
} Answer;

struct PboptSolver {
  Settings settings;
  Stop stop;
  Stop interrupt; // of the last solve: raised by the caller alone, and not by a limit or a helper
  MemoryAccount memory;
  bool busy; // in a call that makes callbacks
  Model *model;
  Format format;
  Optimizer *optimizer;
  Cluster *cluster; // only pbopt-mpi has one
  Answer answer;
  Totals totals;
  pthread_mutex_t answer_lock; // for those two, while a search runs
  bool is_searching;
  bool is_answer_torn;   // memory ran out while it was brought up to date
  bool is_answer_final;  // it was held after an interrupt, and the proof must not outdo it
  bool is_improving;     // the search keeps the lock until it has published a new solution
  bool has_lost_threads; // and has had its warning
  uint64_t announced_solutions;
  Proof proof;            // open if it has a file
  bool has_proved;        // a solve has written to it
  bool is_edited;         // since a file was read
  VECTOR(int8_t) initial; // the last that were given, to say what they violate

  // Here rather than on the stack, where running out of memory would leak them.
  Model *incoming;
  Integer scratch, weight;
  VECTOR(Literal) assumptions;
  VECTOR(int8_t) values;

  PboptEventCallback *on_event;
  void *event_state;
  PboptWarningCallback *on_warning;
  void *warning_state;
  char message[MESSAGE_SIZE];
};

typedef struct {
  const int32_t *data;
  size_t count;
} GivenLiterals;

typedef PboptResult SolverWork(PboptSolver *solver, const void *arguments);

// Does work that may change the solver: refuses it inside a callback, books its memory, and turns
// running out into an error.
PboptResult solver_call(PboptSolver *solver, SolverWork *work, const void *arguments);

// Sets the message and returns the result.
__attribute__((format(printf, 3, 4))) PboptResult
solver_fail(PboptSolver *solver, PboptResult result, const char *format, ...);
void solver_warn(const PboptSolver *solver, const char *message);

#define OUT_OF_MEMORY "out of memory"
typedef struct {
  char text[sizeof OUT_OF_MEMORY " under the memory limit of 18446744073709551615 MiB"];
} MemoryCause;

// OUT_OF_MEMORY, and then the limit if there is one.
MemoryCause solver_memory_cause(const PboptSolver *solver);

void solver_drop_answer(PboptSolver *solver);
static inline void solver_note_change(PboptSolver *solver) {
  solver->is_edited = true;
  solver_drop_answer(solver);
}
// Made when it is first needed.
Optimizer *solver_optimizer(PboptSolver *solver);

// Whether the solve that is about to start can write the open proof.
PboptResult solver_admit_proof(PboptSolver *solver);

// False, with the message set, if the solver has no such variable.
bool solver_literal(PboptSolver *solver, int32_t given, Literal *literal);
// False, with the message set, if the array is missing.
bool solver_has_array(PboptSolver *solver, const void *array, size_t count);

#endif
