// The decision core: cutting-planes CDCL under assumptions. It is incremental: constraints and
// variables may be added between searches, and what was learnt stays.
#ifndef PBOPT_CORE_CDCL_H
#define PBOPT_CORE_CDCL_H

#include "src/base/stop.h"
#include "src/core/assumptions.h"
#include "src/core/inequality.h"
#include "src/core/row.h"
#include "src/core/settings.h"
#include "src/core/statistics.h"

typedef struct Cdcl Cdcl;

Cdcl *cdcl_new(const CdclSettings *settings, Stop *stop);
void cdcl_delete(Cdcl *cdcl);

// Returns the first of the new variables.
Variable cdcl_add_variables(Cdcl *cdcl, uint32_t count);
uint32_t cdcl_variable_count(const Cdcl *cdcl);
// Adds a variable that only ever switches constraints on: the caller must use just its negative
// literal, and then so does the core.
Literal cdcl_add_switch(Cdcl *cdcl);

// A group is one bit, and holds linear constraints that only some searches want. Those in groups
// that are not active are kept, but do not propagate. 0 is no group: always active. A new
// constraint is active until the active groups next change.
typedef uint8_t ConstraintGroups;

enum { FOCUS_KINDS = 8 };

typedef struct {
  ConstraintGroups active;
  ConstraintGroups learnt; // the active group for learnt linear constraints, or 0
  bool clauses_only;       // automatic analysis explains every reason by a clause
  // A decision takes the first phase that applies: the remembered solution's, the preferred one
  // (with bias 1) or its opposite (-1), the saved one.
  bool follows_solution;
  int8_t bias;
  uint8_t kind; // below FOCUS_KINDS; the automatic strategies adapt to each kind apart
} Focus;

// Goes back to the root, and applies to the searches from now on. At first it is all zero.
void cdcl_focus(Cdcl *cdcl, Focus focus);

typedef VECTOR(Literal) LiteralVector;

// Names a constraint that may change later. 0 names none yet.
typedef uint32_t Handle;

// Each of these three clears the inequality, and takes over its id in the proof.
void cdcl_add(Cdcl *cdcl, Inequality *inequality);
// Takes the place of the handle's constraint, which must still follow from the rest.
void cdcl_replace(Cdcl *cdcl, Handle *handle, Inequality *inequality);
// The same, but in a form that cdcl_tighten() can change.
void cdcl_replace_bound(Cdcl *cdcl, Handle *handle, Inequality *inequality, ConstraintGroups group);
// Deletes the handle's constraint, if there is one. The handle may get another.
void cdcl_withdraw(Cdcl *cdcl, Handle handle);
// Raises the degree of a bound, in the units it was given in. Takes over the id of the result.
void cdcl_tighten(Cdcl *cdcl, Handle handle, Integer increase, ProofId tightened);
// Under a proof, the unit must follow by propagation.
void cdcl_add_unit(Cdcl *cdcl, Literal literal);

typedef enum {
  CDCL_UNDECIDED, // the budget ran out or a stop was requested; the next call resumes
  CDCL_SATISFIABLE,
  CDCL_ASSUMPTIONS_FAIL,
  CDCL_UNSATISFIABLE
} CdclResult;

// The search pauses when the core's own counters reach either number.
typedef struct {
  uint64_t ticks, conflicts;
} Budget;

CdclResult cdcl_solve(Cdcl *cdcl, Assumptions *assumptions, Budget budget);

// These two after CDCL_SATISFIABLE, until the core is changed.
bool cdcl_is_true(const Cdcl *cdcl, Literal literal);
void cdcl_remember_solution(Cdcl *cdcl);
// After CDCL_ASSUMPTIONS_FAIL: an implied constraint with a positive degree, whose literals are
// all negated assumptions.
const Row *cdcl_failed(const Cdcl *cdcl);

// The literals that hold for good. The list only grows; a view lasts until the core is changed.
Literals cdcl_fixed(const Cdcl *cdcl);
// What propagation derives from the literal. If that is a conflict, fixes its negation instead.
Literals cdcl_probe(Cdcl *cdcl, Literal literal);

// Makes the literal the preferred and the saved phase of its variable.
void cdcl_prefer(Cdcl *cdcl, Literal literal);
// Makes it the saved phase, and with `in_solution` a part of the remembered solution.
void cdcl_suggest(Cdcl *cdcl, Literal literal, bool in_solution);
// Whether the literal is true in the remembered solution.
bool cdcl_is_remembered(const Cdcl *cdcl, Literal literal);
// Forgets the preferred phases and the remembered solution.
void cdcl_forget_phases(Cdcl *cdcl);

// Has a core without constraints prove all that it derives. Its variables so far need names; later
// ones get fresh names.
void cdcl_begin_proof(Cdcl *cdcl, Proof *proof);
void cdcl_end_proof(Cdcl *cdcl);
// NULL without one.
Proof *cdcl_proof(const Cdcl *cdcl);
// Says that a constraint of the proof may go. It stays until the next search, or the call below.
void cdcl_forget(Cdcl *cdcl, ProofId id);
// These need a proof. The ids stay the core's.
// Must come before any `rup` without hints, as a fixed literal may not follow by propagation alone.
void cdcl_prove_all_fixed(Cdcl *cdcl);
// False, and nothing goes, once the core is refuted.
bool cdcl_delete_forgotten(Cdcl *cdcl);
ProofId cdcl_prove_fixed(Cdcl *cdcl, Literal literal);
ProofId cdcl_prove_failure(const Cdcl *cdcl);
// 0 unless the core is refuted.
ProofId cdcl_prove_unsatisfiable(Cdcl *cdcl);

// Gives back the memory that it holds for growth.
void cdcl_shrink(Cdcl *cdcl);

const CdclStatistics *cdcl_statistics(const Cdcl *cdcl);
// Counts a caller's own work into the ticks.
void cdcl_charge(Cdcl *cdcl, uint64_t ticks);

#endif
