// pbopt: an exact solver for pseudo-Boolean decision and optimisation problems.
//
// Make a solver, set its options, read a problem, solve it, and ask for the answer. The library
// never prints or exits. Solvers share nothing; each is for one thread at a time.
#ifndef PBOPT_H
#define PBOPT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct PboptSolver PboptSolver;

// How a call went. After anything but PBOPT_OK, pbopt_error_message() says more.
typedef enum {
  PBOPT_OK = 0,
  PBOPT_INTERRUPTED = 1,   // by pbopt_interrupt(), before the call had any effect
  PBOPT_BAD_INPUT = 2,     // an option or a file is wrong, or the file cannot be opened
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
  const char *values; // the choices, as "a|b|c", or "N" for a whole number
  const char *default_value;
  const char *help;
  bool is_strategy;       // for experiments rather than everyday use
  const char *bare_value; // what the name alone means on a command line, or NULL
} PboptOption;

// The options in turn, from 0; NULL past the last.
const PboptOption *pbopt_option(size_t index);
PboptResult pbopt_set_option(PboptSolver *solver, const char *name, const char *value);

// Callbacks. They may ask about the problem and the answer, and may interrupt. NULL removes one.

// Ignore events that you do not know: later versions may add some.
typedef enum {
  PBOPT_EVENT_LOADED = 0,   // the search is about to start
  PBOPT_EVENT_SOLUTION = 1, // a better solution, checked exactly against the problem
  PBOPT_EVENT_BOUND = 2,    // the proved bound moved
  PBOPT_EVENT_PROGRESS = 3  // the search goes on; a few times a second
} PboptEvent;

typedef void PboptEventCallback(void *state, PboptEvent event);
typedef void PboptWarningCallback(void *state, const char *message);

void pbopt_set_event_callback(PboptSolver *solver, PboptEventCallback *callback, void *state);
void pbopt_set_warning_callback(PboptSolver *solver, PboptWarningCallback *callback, void *state);

// The problem. Variables are numbered from 1 to their count, whatever their names.

// Reads OPB, plain or compressed, into an empty solver, which stays empty unless the result is
// PBOPT_OK. The path "-" is standard input.
PboptResult pbopt_read_file(PboptSolver *solver, const char *path);

int32_t pbopt_variable_count(const PboptSolver *solver);
size_t pbopt_constraint_count(const PboptSolver *solver);
// NULL if there is no such variable.
const char *pbopt_variable_name(const PboptSolver *solver, int32_t variable);

// Solving

// Searches, once for each solver. A search that an interrupt, a limit or lack of memory cuts short
// still returns PBOPT_OK, and keeps the best solution it found. GMP, which holds numbers past 62
// bits, aborts if it is the one to run out.
PboptResult pbopt_solve(PboptSolver *solver);
// Stops the read or solve that is running, or else the next one. Safe to call from a signal handler
// or another thread.
void pbopt_interrupt(PboptSolver *solver);

// The answer so far

PboptStatus pbopt_status(const PboptSolver *solver);
// The variable's value in the best solution; false if there is no such solution or variable.
bool pbopt_variable_value(const PboptSolver *solver, int32_t variable);

// The best solution's objective value, and the proved bound that no solution beats, in decimal and
// of any size. NULL while there is none, and without an objective. The solver owns the text, which
// lasts until the search goes on.
const char *pbopt_objective_text(const PboptSolver *solver);
const char *pbopt_bound_text(const PboptSolver *solver);
// |objective - bound| / max(|objective|, |bound|): 0 once they meet, infinite while one is missing.
double pbopt_gap(const PboptSolver *solver);

// The search's counters in turn, from 0, "conflicts" among them; false past the last.
bool pbopt_statistic(const PboptSolver *solver, size_t index, const char **name, uint64_t *value);

#ifdef __cplusplus
}
#endif

#endif
