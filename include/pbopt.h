// pbopt: an exact solver for decision and optimisation problems over 0/1 variables and integers.
//
// Make a solver, set its options, read or build a problem, solve it, and ask for the answer; then
// change the problem and solve again. The library never prints or exits. Solvers share nothing;
// each is for one thread at a time, but see pbopt_interrupt() and pbopt_hold_answer().
#ifndef PBOPT_H
#define PBOPT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct PboptSolver PboptSolver;

// How a call went. After anything but PBOPT_OK the problem is as it was before the call, and
// pbopt_error_message() says more.
typedef enum {
  PBOPT_OK = 0,
  PBOPT_INTERRUPTED = 1,   // by pbopt_interrupt(), before the call had any effect
  PBOPT_BAD_INPUT = 2,     // an argument or a file is wrong, or the file cannot be opened
  PBOPT_BAD_CALL = 3,      // not allowed in the solver's present state
  PBOPT_SYSTEM_ERROR = 4,  // a device failed, or memory ran out
  PBOPT_INTERNAL_ERROR = 5 // a bug in pbopt
} PboptResult;

// What is known about the problem. The numbers are the field's usual exit statuses.
typedef enum {
  PBOPT_UNKNOWN = 0,
  PBOPT_SATISFIABLE = 10, // there is a solution; under an objective, it is not proved best
  PBOPT_UNSATISFIABLE = 20,
  PBOPT_OPTIMUM = 30
} PboptStatus;

const char *pbopt_version(void);

// NULL if memory ran out.
PboptSolver *pbopt_new(void);
// Accepts NULL.
void pbopt_delete(PboptSolver *solver);
// Why the last failed call failed. For a malformed file, "FILE:LINE:COLUMN: cause".
const char *pbopt_error_message(const PboptSolver *solver);

// Options

typedef struct {
  const char *name;
  const char *values; // the choices, as "a|b|c", or a word in capitals for a number
  const char *default_value;
  const char *help;
  bool is_strategy;       // for experiments rather than everyday use
  const char *bare_value; // what the name alone means on a command line, or NULL
} PboptOption;

// The options in turn, from 0; NULL past the last.
const PboptOption *pbopt_option(size_t index);
// Holds from the next read or solve on.
PboptResult pbopt_set_option(PboptSolver *solver, const char *name, const char *value);

// Callbacks. They may ask about the problem and the answer, and may interrupt. NULL removes one.

// Ignore events that you do not know: later versions may add some.
typedef enum {
  PBOPT_EVENT_LOADED = 0,   // the search is about to start
  PBOPT_EVENT_SOLUTION = 1, // a better solution, checked exactly against the problem
  PBOPT_EVENT_BOUND = 2,    // the proved bound moved
  PBOPT_EVENT_PROGRESS = 3, // the search goes on; many times a second
  PBOPT_EVENT_LISTED = 4    // the answer is the next solution of a listing
} PboptEvent;

typedef void PboptEventCallback(void *state, PboptEvent event);
typedef void PboptWarningCallback(void *state, const char *message);
// Judges a solution before it counts. It reads the values as those of the answer, and may add
// clauses, constraints and ranges, which stay, even after a failure. The solution is refused if it
// violates one of them, or if the callback returns false. A solve fails if that happens with no
// such constraint and no interrupt, or if one rules out the best solution so far. Such a
// solve has one thread and no proof.
typedef bool PboptLazyCallback(void *state);

void pbopt_set_event_callback(PboptSolver *solver, PboptEventCallback *callback, void *state);
void pbopt_set_warning_callback(PboptSolver *solver, PboptWarningCallback *callback, void *state);
void pbopt_set_lazy_callback(PboptSolver *solver, PboptLazyCallback *callback, void *state);

// The problem. Variables are numbered from 1 to their count, whatever their names. The literal v
// says that the 0/1 variable v is true, and -v that it is false. Any other variable has no
// literals: it stands in terms, as v. A change drops the last answer.

typedef enum {
  PBOPT_FORMAT_NONE = 0, // nothing was read
  PBOPT_FORMAT_OPB = 1,
  PBOPT_FORMAT_WBO = 2,
  PBOPT_FORMAT_WCNF = 3, // here and in CNF, a variable's name is its number in the file
  PBOPT_FORMAT_CNF = 4,
  PBOPT_FORMAT_MPS = 5,
  PBOPT_FORMAT_LP = 6
} PboptFormat;

// Reads a file, plain or compressed, into an empty solver. The path "-" is standard input.
// Variables whose names differ only in a number come in that number's order.
PboptResult pbopt_read_file(PboptSolver *solver, const char *path);
PboptFormat pbopt_format(const PboptSolver *solver);
// Writes the problem as LP or MPS, or as the plain 0/1 instance that its proof refers to. A name
// that ends in .lp, .mps, .opb, .wcnf or .cnf chooses the form, and may go on with .gz or .zst. Any
// other, and "-" for standard output, gets the plain instance. Refuses what the form cannot
// express. A file is replaced in one step, so it stays as it was after a failure.
PboptResult pbopt_write_file(PboptSolver *solver, const char *path);

// Adds a variable with a name not yet in use, and stores its number unless `variable` is NULL.
PboptResult pbopt_add_variable(PboptSolver *solver, const char *name, int32_t *variable);
// Adds variables named after their numbers: x1, x2 and so on. If memory runs out, some may stay.
PboptResult pbopt_add_variables(PboptSolver *solver, int32_t count);
// As pbopt_add_variable(), for an integer between the two bounds. From 0 to 1 it is a 0/1 variable.
PboptResult pbopt_add_integer_variable(PboptSolver *solver, const char *name, int64_t lower,
                                       int64_t upper, int32_t *variable);
// Stores a literal that is true when all of these are. It may stand in terms and clauses, in either
// sign, but it is no variable.
PboptResult pbopt_add_product(PboptSolver *solver, const int32_t *literals, size_t count,
                              int32_t *product);

int32_t pbopt_variable_count(const PboptSolver *solver);
size_t pbopt_constraint_count(const PboptSolver *solver);
// NULL if there is no such variable. The text lasts until a variable is added.
const char *pbopt_variable_name(const PboptSolver *solver, int32_t variable);
// 0 if no variable has that name.
int32_t pbopt_find_variable(const PboptSolver *solver, const char *name);

// The last three come from files only.
typedef enum {
  PBOPT_KIND_NONE = 0, // there is no such variable
  PBOPT_KIND_BINARY = 1,
  PBOPT_KIND_INTEGER = 2,
  PBOPT_KIND_CONTINUOUS = 3,
  PBOPT_KIND_SEMI_INTEGER = 4, // these two may also be 0, outside their bounds
  PBOPT_KIND_SEMI_CONTINUOUS = 5
} PboptVariableKind;

PboptVariableKind pbopt_variable_kind(const PboptSolver *solver, int32_t variable);
// Stores its bounds as they were given, as exact texts, or NULL for one that it lacks. The texts
// last until the next call of this function.
PboptResult pbopt_variable_bounds(PboptSolver *solver, int32_t variable, const char **lower,
                                  const char **upper);

typedef enum {
  PBOPT_AT_LEAST = 0,
  PBOPT_AT_MOST = 1,
  PBOPT_EQUAL = 2,
  PBOPT_GREATER = 3,
  PBOPT_LESS = 4,
  PBOPT_NOT_EQUAL = 5
} PboptRelation;

typedef enum { PBOPT_MINIMIZE = 0, PBOPT_MAXIMIZE = 1 } PboptSense;

typedef struct {
  int64_t coefficient;
  int32_t literal;
} PboptTerm;

// At least one of the literals must be true.
PboptResult pbopt_add_clause(PboptSolver *solver, const int32_t *literals, size_t count);
PboptResult pbopt_add_constraint(PboptSolver *solver, const PboptTerm *terms, size_t count,
                                 PboptRelation relation, int64_t right_side);
// Violating it worsens the objective by the weight, once. The weight may not be negative.
PboptResult pbopt_add_soft_constraint(PboptSolver *solver, const PboptTerm *terms, size_t count,
                                      PboptRelation relation, int64_t right_side, int64_t weight);
// The sum must lie between the two sides. This adds two constraints, one for each.
PboptResult pbopt_add_range(PboptSolver *solver, const PboptTerm *terms, size_t count,
                            int64_t lower, int64_t upper);
// It has to hold only if the literal `condition` is true.
PboptResult pbopt_add_indicator_constraint(PboptSolver *solver, int32_t condition,
                                           const PboptTerm *terms, size_t count,
                                           PboptRelation relation, int64_t right_side);
// These two replace or remove the objective. Soft constraints stay.
PboptResult pbopt_set_objective(PboptSolver *solver, PboptSense sense, const PboptTerm *terms,
                                size_t count, int64_t constant);
PboptResult pbopt_clear_objective(PboptSolver *solver);
// Adds an objective after those that there are; the two calls above drop them all. Soft constraints
// count in the first. The option "objectives" says how a solve treats several.
PboptResult pbopt_add_objective(PboptSolver *solver, PboptSense sense, const PboptTerm *terms,
                                size_t count, int64_t constant);
size_t pbopt_objective_count(const PboptSolver *solver);

// Constraints are numbered from 1 to their count, so the count is the number of the last. A name
// serves in messages and in files; it need not be unique, and setting it keeps the answer. A call
// takes a pass over the constraints if it goes back, or renames one that a file gave.
PboptResult pbopt_set_constraint_name(PboptSolver *solver, size_t constraint, const char *name);
// NULL if it has none, or there is no such constraint. The text lasts until a name is set.
const char *pbopt_constraint_name(PboptSolver *solver, size_t constraint);
// Where its statement starts in the file; 0 if no file gave it.
uint64_t pbopt_constraint_line(PboptSolver *solver, size_t constraint);
// As an exact text, or NULL unless it is soft. The text lasts until the next call of this function.
const char *pbopt_constraint_weight(PboptSolver *solver, size_t constraint);

// As their namesakes above, with exact numbers of any size, as texts such as "-7", "12.5", "1e-3"
// and "1/3".
typedef struct {
  const char *coefficient;
  int32_t literal;
} PboptBigTerm;

PboptResult pbopt_add_big_constraint(PboptSolver *solver, const PboptBigTerm *terms, size_t count,
                                     PboptRelation relation, const char *right_side);
PboptResult pbopt_add_big_soft_constraint(PboptSolver *solver, const PboptBigTerm *terms,
                                          size_t count, PboptRelation relation,
                                          const char *right_side, const char *weight);
PboptResult pbopt_add_big_range(PboptSolver *solver, const PboptBigTerm *terms, size_t count,
                                const char *lower, const char *upper);
PboptResult pbopt_add_big_indicator_constraint(PboptSolver *solver, int32_t condition,
                                               const PboptBigTerm *terms, size_t count,
                                               PboptRelation relation, const char *right_side);
PboptResult pbopt_set_big_objective(PboptSolver *solver, PboptSense sense,
                                    const PboptBigTerm *terms, size_t count, const char *constant);
PboptResult pbopt_add_big_objective(PboptSolver *solver, PboptSense sense,
                                    const PboptBigTerm *terms, size_t count, const char *constant);
// A bound may be NULL. A solve then derives one from the problem, or refuses it as bad input.
PboptResult pbopt_add_big_integer_variable(PboptSolver *solver, const char *name, const char *lower,
                                           const char *upper, int32_t *variable);

// Solving

// Has the next solve start from these values, which may be partial. Values that fit no solution
// get a warning that names a constraint which they violate, and only guide the search.
PboptResult pbopt_set_initial(PboptSolver *solver, const int32_t *literals, size_t count);

typedef struct {
  int64_t value;
  int32_t variable;
} PboptValue;

// The same for variables of any kind.
PboptResult pbopt_set_initial_values(PboptSolver *solver, const PboptValue *values, size_t count);
// The same from the last solution in a file of solver output or of `pbopt --json`, or a .sol file.
PboptResult pbopt_read_initial(PboptSolver *solver, const char *path);
// The same for a file that is about to be replaced. It fails if the values seem meant for another
// problem: by their variables, their stated cost, or a constraint that they violate.
PboptResult pbopt_read_initial_strictly(PboptSolver *solver, const char *path);

// Searches, with what earlier searches learnt that still holds. One that an interrupt, a limit or
// lack of memory cuts short still returns PBOPT_OK and keeps its best solution; solving the same
// problem again resumes it. A problem with integers or indicators is translated into 0/1 variables,
// and searched afresh after any change but a new hard constraint on 0/1 variables and bounded
// integers. One that has no exact translation is bad input.
PboptResult pbopt_solve(PboptSolver *solver);
// The same with literals that must be true, for this call only.
PboptResult pbopt_solve_assuming(PboptSolver *solver, const int32_t *literals, size_t count);
// Stops the read, solve or explanation that is running, or else the next one. Safe to call from a
// signal handler or another thread.
void pbopt_interrupt(PboptSolver *solver);
// Between calls: drops an interrupt that came too late for the last, so that the next one runs.
void pbopt_withdraw_interrupt(PboptSolver *solver);

// Has the next solve start afresh and write a VeriPB 3.0 proof of its answer, compressed if the
// name ends in .gz or .zst. That solve refuses assumptions. A proof that is open is dropped with
// its file; a NULL path does only that.
PboptResult pbopt_open_proof(PboptSolver *solver, const char *path);
// Completes the file, or removes it and fails if any write did. Without a solve it claims nothing.
// After an interrupt, a write to a pipe fails once its reader has taken nothing for a second.
PboptResult pbopt_close_proof(PboptSolver *solver);
// The options that are on but that a solve with a proof leaves off, with spaces between. There
// are none, so it is "".
const char *pbopt_off_under_proof(const PboptSolver *solver);

// Has each solve from now on resume from this file, in place of earlier solves, and keep its
// solution, bound and best learnt constraints there. A missing file starts a new run. A solve
// refuses a file that is damaged or of another problem or other assumptions, and leaves it as it
// is. It also refuses a proof, a lazy callback, a listing and several objectives. After a NULL path
// or a failure there is no checkpoint.
PboptResult pbopt_set_checkpoint(PboptSolver *solver, const char *path);
// Whether the last solve has started from such a file.
bool pbopt_has_resumed(const PboptSolver *solver);
// Whether its last write to the file failed. That only gives a warning, and the solve goes on.
bool pbopt_has_checkpoint_failed(const PboptSolver *solver);

// The answer so far. What it points to lasts until the search goes on or the problem changes.

PboptStatus pbopt_status(const PboptSolver *solver);
// Whether the variable is true, or not 0, in the best solution; false if there is no such solution
// or variable.
bool pbopt_variable_value(const PboptSolver *solver, int32_t variable);
// Its value. False in the same cases, and if that is not a whole number that fits.
bool pbopt_variable_integer(const PboptSolver *solver, int32_t variable, int64_t *value);
// The same as an exact text, or NULL: an integer, a decimal, or where none is exact as in "1/3".
const char *pbopt_variable_text(const PboptSolver *solver, int32_t variable);
// After PBOPT_UNSATISFIABLE: assumptions that cannot all hold, though fewer might do. With a count
// of 0 there is no solution under any assumptions.
const int32_t *pbopt_core(const PboptSolver *solver, size_t *count);

// The best solution's objective value, and the proved bound that no solution beats. Each is false
// while there is none, without an objective, and if it is not a whole number that fits.
bool pbopt_objective_value(const PboptSolver *solver, int64_t *value);
bool pbopt_bound_value(const PboptSolver *solver, int64_t *value);
// The same as exact texts, or NULL.
const char *pbopt_objective_text(const PboptSolver *solver);
const char *pbopt_bound_text(const PboptSolver *solver);
// The best solution's value under each objective in turn, from 0; NULL past the last.
const char *pbopt_objective_text_at(const PboptSolver *solver, size_t index);
// |objective - bound| / max(|objective|, |bound|): 0 once they meet, infinite while one is missing.
double pbopt_gap(const PboptSolver *solver);

// Listings. With the option "solutions", or "objectives" set to "pareto", a solve raises
// PBOPT_EVENT_LISTED for each solution or point of the front. It leaves the problem as it was.

// Listed solutions must differ in one of these variables. It replaces the option "project"; with a
// NULL array, all variables count again.
PboptResult pbopt_set_projection(PboptSolver *solver, const int32_t *variables, size_t count);
// How many the last solve has listed so far, and whether it has proved that there are no more.
uint64_t pbopt_listed_count(const PboptSolver *solver);
bool pbopt_is_listing_complete(const PboptSolver *solver);

// Explanations. They last as long as the answer, and give constraints by ascending number.

// After PBOPT_UNSATISFIABLE it seeks a minimal conflict; an interrupt or a limit leaves the
// smallest so far. With a solution it finds the violated soft constraints. The answer stays.
PboptResult pbopt_explain(PboptSolver *solver);
// Constraints that cannot all hold, within the variables' domains and under the last assumptions.
// It has all the constraints of a statement or none, such as both sides of a range.
const size_t *pbopt_conflict(const PboptSolver *solver, size_t *count);
// Whether it is proved that they can hold without any one of their statements.
bool pbopt_is_conflict_minimal(const PboptSolver *solver);
// The first constraint of the statement that made this one, or 0 if there is no such constraint.
size_t pbopt_constraint_statement(const PboptSolver *solver, size_t constraint);
const size_t *pbopt_violated(const PboptSolver *solver, size_t *count);

// The counters over all searches, in turn, from 0, "conflicts" among them; false past the last.
bool pbopt_statistic(const PboptSolver *solver, size_t index, const char **name, uint64_t *value);

// Lets another thread ask about the answer and the counters as they were at the last event. False
// if no search is running, and in a callback. Until the same thread releases the answer, the solve
// makes no callback and does not return. Under a proof, an answer that is held after an interrupt
// is final: the solve takes no better solution, so the proof fits what the holder saw.
bool pbopt_hold_answer(PboptSolver *solver);
void pbopt_release_answer(PboptSolver *solver);

#ifdef __cplusplus
}
#endif

#endif
