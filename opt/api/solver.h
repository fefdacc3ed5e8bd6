// The inside of a PboptSolver, shared by the parts of the API.
#ifndef PBOPT_OPT_API_SOLVER_H
#define PBOPT_OPT_API_SOLVER_H

#include "include/pbopt.h"
#include "opt/api/checkpoint.h"
#include "opt/api/deadline.h"
#include "opt/api/decoded.h"
#include "opt/api/request.h"
#include "opt/parallel/cluster.h"
#include "src/base/vector.h"
#include "src/model/objectives.h"
#include "src/model/retract.h"
#include "src/model/valuation.h"

#include <pthread.h>

// Holds the longest path and a cause, so that reporting an error never allocates.
enum { MESSAGE_SIZE = 5000 };

// The objective value or the bound. It is formatted as it changes, so that asking cannot fail.
typedef struct {
  Integer scaled; // as the optimizer has it: times the cost divisor
  Rational value;
  char *text; // NULL while there is no value
} Figure;

typedef VECTOR(char *) Texts;

typedef struct {
  Outcome outcome;
  // The best solution: the optimizer's own, or the decoded one of a typed model or a listing.
  const bool *values;
  const Decoded *decoded;
  Figure objective, bound;
  Texts later_values; // of the objectives after the first
  double gap;
  VECTOR(int32_t) core;        // assumptions that cannot all hold
  VECTOR(Literal) assumptions; // all of them, once they are refuted
  uint64_t ticks;              // that the solve took
  bool is_first_level_proved;  // the solution is best in the first objective, or there is none
  uint64_t listed_count;
  bool is_listing_complete;
  VECTOR(size_t) conflict, violated; // the constraints' public numbers
  bool is_conflict_minimal;
} Answer;

static inline bool answer_row_holds(const Answer *answer, const Model *model, size_t row) {
  return answer->values ? model_row_holds(model, row, answer->values)
                        : point_row_holds(model, row, answer->decoded->point.data);
}

typedef struct {
  PboptLazyCallback *function;
  void *state;
} LazyCallback;

typedef enum {
  LAZY_FAULTLESS,
  LAZY_UNFOUNDED, // it refused a solution that violates none of its constraints
  LAZY_FICKLE     // one of them rules out a solution that it had accepted
} LazyFault;

typedef struct {
  LazyCallback callback, next; // of the present solve, and as it was last set
  Answer candidate;
  Decoded decoded;
  LazyFault fault;
  bool is_new; // the optimizer has yet to hear of `next`
  bool is_judging;
  bool has_run_out; // of memory for a constraint, so the present candidate must not count
} LazyJudge;

// What a caller needs of the 0/1 model.
typedef enum {
  TRANSLATION_ANY,
  TRANSLATION_CANONICAL, // the one that a checker makes
  TRANSLATION_KEEPING    // no integer has lost a value
} TranslationNeed;

struct PboptSolver {
  Settings settings;
  Request request;
  Deadline deadline;
  LazyJudge lazy;
  Stop stop;
  Stop interrupt; // of the last solve: raised by the caller alone, and not by a limit or a helper
  MemoryAccount memory;
  Model *model;
  VECTOR(char) file_name; // as messages show it; empty if nothing was read
  Format format;
  bool busy;             // in a call that makes callbacks
  bool is_edited;        // since a file was read
  OriginWalk name_walk;  // as far as pbopt_constraint_name() has come, or zeroed
  RowPlace walked_place; // the last that it gave
  char *weight_text;     // of the last pbopt_constraint_weight(); it is booked to no account
  char *bound_texts[2];  // of the last pbopt_variable_bounds()

  // For a typed model.
  Translation *translation;
  IntegerEncoding encoding; // of the translation
  bool is_translated;       // the translation is of the model as it is now, but for later rows
  bool is_canonical, keeps_values;
  bool is_rejected;            // a decoded solution failed the exact check
  Decoded decodings[2];        // a solution, and room for the next
  const Decoded *last_decoded; // outlives the answer, for the next solve to start from
  uint64_t decoded_solutions;  // the optimizer's count at that one

  Totals earlier_totals; // of the optimizers that went with their translations or their queries
  bool has_earlier_totals;

  Optimizer *optimizer;       // of solver_plain_model()
  CheckpointFile *checkpoint; // or NULL; it is booked to no account
  Cluster *cluster;           // only pbopt-mpi has one
  Answer answer;
  Totals totals;
  pthread_mutex_t answer_lock; // for those two, while a search runs
  bool has_totals;
  bool is_searching;
  bool meets_target;     // as of the last event
  bool is_answer_torn;   // memory ran out while it was brought up to date
  bool is_answer_final;  // it was held after an interrupt, and the proof must not outdo it
  bool is_improving;     // the search keeps the lock until it has published a new solution
  bool has_lost_threads; // and has had its warning
  uint64_t announced_solutions;
  Proof proof;     // open if it has a file
  bool has_proved; // a solve has written to it
  bool has_resumed;
  bool is_initial_due;    // the optimizer does not have the initial values yet
  bool is_initial_judged; // all that needs saying about them has been said
  Valuation initial;      // the last that were given, to say what they violate

  // Here rather than on the stack, where running out of memory would leak them.
  Model *incoming;
  Translation *translating;
  Origins origins;
  Integer scratch;
  Rational numbers[3];
  VECTOR(Literal) assumptions, plain_assumptions, factors;
  Valuation values;
  Point point;
  VECTOR(bool) is_known, is_projected;
  Texts later_values;
  Figure figure;
  double gap;
  VECTOR(int8_t) bits;
  VECTOR(uint8_t) kept;
  ModelMark mark; // what the model goes back to if the call fails
  bool has_mark;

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

// The same for a statement that the lazy callback makes.
PboptResult solver_call_lazily(PboptSolver *solver, SolverWork *work, const void *arguments);

// For work that the option "timeout" limits, until its call returns. False, with the message set,
// if the time cannot be kept.
bool solver_start_clock(PboptSolver *solver);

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

void solver_warn_of_memory(PboptSolver *solver);
// As memory_guarded(), with the limit lifted: nothing is gained by withholding what has been found.
bool solver_without_limit(PboptSolver *solver, void (*work)(void *state), void *state);
// Has solver->interrupt tell of the present call: it is raised only if the call is to stop.
void solver_heed_interrupt(PboptSolver *solver);
// These two set the message and return the result. The second drops the answer.
PboptResult solver_refuse(PboptSolver *solver, Refusal refusal);
PboptResult solver_reject(PboptSolver *solver);

void figure_release(Figure *figure);
void texts_release(Texts *texts);
void solver_drop_answer(PboptSolver *solver);
// What the call adds to the model from here on is taken back, unless it ends with the next one.
static inline void solver_begin_change(PboptSolver *solver) {
  solver->mark = model_mark(solver->model);
  solver->has_mark = true;
}
static inline void solver_note_change(PboptSolver *solver) {
  solver->is_edited = true;
  solver->is_translated = solver->has_mark = false;
  solver_drop_answer(solver);
}
// The same for rows alone, which the translation may be able to take.
static inline void solver_note_rows(PboptSolver *solver) {
  solver->is_edited = true;
  solver->is_canonical = solver->has_mark = false;
  if (!solver->lazy.is_judging)
    solver_drop_answer(solver);
}

// Brings the translation of a typed model up to date, and does nothing for any other. It fails with
// the message set: as bad input after a refusal, or as interrupted, with the stop cleared.
PboptResult solver_translate(PboptSolver *solver, TranslationNeed need);
// After that: the 0/1 model that the optimizer and a proof see. If it is not typed, the model
// itself.
const Model *solver_plain_model(const PboptSolver *solver);
// Forgets the searches so far, but for their counters.
void solver_drop_optimizer(PboptSolver *solver);

// Whether the solve that is about to start can write the open proof.
PboptResult solver_admit_proof(PboptSolver *solver);

// These are false, with the message set, if the argument is not what their name says.
bool solver_variable(PboptSolver *solver, int32_t given, Variable *variable);
// Of a 0/1 variable.
bool solver_literal(PboptSolver *solver, int32_t given, Literal *literal);
// The same, or a product.
bool solver_truth(PboptSolver *solver, int32_t given, Literal *literal);
// The same, or any variable.
bool solver_term(PboptSolver *solver, int32_t given, Literal *literal);
bool solver_name(PboptSolver *solver, const char *name);
// A number in one of the forms of the "big" calls.
bool solver_number(PboptSolver *solver, const char *text, Rational *value);

static inline int32_t public_literal(Literal literal) {
  const int32_t variable = (int32_t)variable_of(literal) + 1;
  return is_negative(literal) ? -variable : variable;
}

// False, with the message set, if the array is missing.
bool solver_has_array(PboptSolver *solver, const void *array, size_t count);

#endif
