// The decision core: cutting-planes CDCL under assumptions. It is incremental: constraints and
// variables may be added between searches, and what was learnt stays.
#ifndef PBOPT_CORE_CORE_H
#define PBOPT_CORE_CORE_H

#include "src/base/stop.h"
#include "src/core/assumptions.h"
#include "src/core/inequality.h"
#include "src/core/row.h"
#include "src/core/settings.h"
#include "src/core/statistics.h"

typedef struct Core Core;

Core *core_new(const CoreSettings *settings, Stop *stop);
void core_delete(Core *core);

// Returns the first of the new variables.
Variable core_add_variables(Core *core, uint32_t count);
uint32_t core_variable_count(const Core *core);
// Adds a variable that only ever switches constraints on: the caller must use just its negative
// literal, and then so does the core.
Literal core_add_switch(Core *core);

// A shelf is one bit, and holds linear constraints that only some searches want. Those on shelves
// that are not active are kept, but do not propagate. 0 is no shelf: always active. A new
// constraint is active until the active shelves next change.
typedef uint8_t Shelves;

enum { FOCUS_KINDS = 6 };

typedef struct {
  Shelves active;
  Shelves learnt;    // the active shelf for learnt linear constraints, or 0
  bool clauses_only; // automatic analysis explains every reason by a clause
  // A decision takes the first phase that applies: the remembered solution's, the preferred one
  // (with bias 1) or its opposite (-1), the saved one.
  bool follows_solution;
  int8_t bias;
  uint8_t kind; // below FOCUS_KINDS; the automatic strategies adapt to each kind apart
} Focus;

// Goes back to the root, and applies to the searches from now on. At first it is all zero.
void core_focus(Core *core, Focus focus);

// Names a constraint that may change later. 0 names none yet.
typedef uint32_t Handle;

// Each of these three clears the inequality, and takes over its id in the proof.
void core_add(Core *core, Inequality *inequality);
// Takes the place of the handle's constraint, which must still follow from the rest.
void core_replace(Core *core, Handle *handle, Inequality *inequality);
// The same, but in a form that core_tighten() can change.
void core_replace_bound(Core *core, Handle *handle, Inequality *inequality, Shelves shelf);
// Raises the degree of a bound, in the units it was given in. Takes over the id of the result.
void core_tighten(Core *core, Handle handle, Integer increase, ProofId tightened);
// Under a proof, the unit must follow by propagation.
void core_add_unit(Core *core, Literal literal);

typedef enum {
  CORE_UNDECIDED, // the budget ran out or a stop was requested; the next call resumes
  CORE_SATISFIABLE,
  CORE_ASSUMPTIONS_FAIL,
  CORE_UNSATISFIABLE
} CoreResult;

// The search pauses when the core's own counters reach either number.
typedef struct {
  uint64_t ticks, conflicts;
} Budget;

CoreResult core_solve(Core *core, Assumptions *assumptions, Budget budget);

// These two after CORE_SATISFIABLE, until the core is changed.
bool core_is_true(const Core *core, Literal literal);
void core_remember_solution(Core *core);
// After CORE_ASSUMPTIONS_FAIL: an implied constraint with a positive degree, whose literals are
// all negated assumptions.
const Row *core_failed(const Core *core);

// The literals that hold for good. The list only grows; a view lasts until the core is changed.
Literals core_fixed(const Core *core);
// What propagation derives from the literal. If that is a conflict, fixes its negation instead.
Literals core_probe(Core *core, Literal literal);

// Makes the literal the preferred and the saved phase of its variable.
void core_prefer(Core *core, Literal literal);
// Makes it the saved phase, and with `in_solution` a part of the remembered solution.
void core_suggest(Core *core, Literal literal, bool in_solution);
// Whether the literal is true in the remembered solution.
bool core_is_remembered(const Core *core, Literal literal);
// Forgets the preferred phases and the remembered solution.
void core_forget_phases(Core *core);

// Has a core without constraints prove all that it derives. Its variables so far need names; later
// ones get fresh names.
void core_begin_proof(Core *core, Proof *proof);
void core_end_proof(Core *core);
// NULL without one.
Proof *core_proof(const Core *core);
// Says that a constraint of the proof may go. It stays until the next search, or the call below.
void core_forget(Core *core, ProofId id);
// These need a proof. The ids stay the core's.
// Must come before any `rup` without hints, as a fixed literal may not follow by propagation alone.
void core_prove_all_fixed(Core *core);
// False, and nothing goes, once the core is refuted.
bool core_delete_forgotten(Core *core);
ProofId core_prove_fixed(Core *core, Literal literal);
ProofId core_prove_failure(const Core *core);
// 0 unless the core is refuted.
ProofId core_prove_unsatisfiable(Core *core);

// Gives back the memory that it holds for growth.
void core_shrink(Core *core);

const CoreStatistics *core_statistics(const Core *core);
// Counts a caller's own work into the ticks.
void core_charge(Core *core, uint64_t ticks);

#endif
