// The inside of the core, for the folders of src/core and for src/simplify. Each of these includes
// only those after it: search, analyze, strategy, store, propagate, and src/core itself.
#ifndef PBOPT_CORE_STATE_H
#define PBOPT_CORE_STATE_H

#include "src/base/sort.h"
#include "src/base/trace.h"
#include "src/core/cdcl.h"
#include "src/core/decider.h"
#include "src/core/strategy_state.h"
#include "src/core/watch.h"

#include <assert.h>

// Why a literal is true: a reference times two, the other literal of a binary clause times two
// plus one, or one of the constants.
typedef uint32_t Reason;
#define REASON_DECISION UINT32_MAX
#define REASON_ASSUMPTION (UINT32_MAX - 1)

static inline Reason reason_of_ref(Ref ref) { return ref << 1; }
static inline Reason reason_of_binary(Literal other) { return other << 1 | 1; }
static inline bool is_implied(Reason reason) { return reason < REASON_ASSUMPTION; }
static inline bool is_binary(Reason reason) { return reason & 1; }
static inline Literal binary_other(Reason reason) { return reason >> 1; }

typedef struct {
  uint32_t level;
  uint32_t position;
  Reason reason;
} Assignment;

typedef struct {
  uint32_t start; // on the trail
  uint64_t stamp; // tells this level from earlier ones of the same number
  uint64_t mark;  // for whoever counts levels; see fresh_mark()
} Level;

typedef struct {
  Reason reason;
  Literal literal; // completes a binary clause
} Conflict;

// The constraint that conflict analysis works on; see analyze/cut.h.
// A literal is pending if it is false at the current level and no assumption made it so.
typedef struct {
  Row row;                 // terms that cancel stay, at 0
  VECTOR(uint32_t) places; // by variable: its index in the row plus one, or 0
  int64_t slack;
  int64_t largest;          // at least the largest coefficient
  Int128 pending_sum;       // of the coefficients of the pending literals
  int64_t pending_largest;  // at least the largest of them
  VECTOR(uint32_t) pending; // their indices, and some that have cancelled
} Cut;

// State that a layer above keeps in the core, and that ends with it.
typedef struct {
  void *state;
  void (*release)(void *state); // NULL while there is none
} Attachment;

// When a build with assertions checks the whole core; see search/check.h.
typedef enum {
  AT_FIXPOINT,
  AT_SOLUTION,
  AFTER_COLLECTION,
  AFTER_REDUCTION,
  AFTER_FOCUS,
  AFTER_PASS,
  OCCASIONS
} Occasion;

typedef struct Prover Prover;

struct Cdcl {
  VECTOR(int8_t) values; // by literal: 1, -1, or 0 when free
  VECTOR(Assignment) assignments;
  VECTOR(Watches) watches;
  VECTOR(uint64_t) arena;
  VECTOR(Slot) slots;         // in arena order
  VECTOR(Ref) handles;        // NO_REF where the constraint is not in the arena
  VECTOR(Ref) learnts;        // in arena order
  LiteralVector learnt_pairs; // the learnt binary clauses, end to end
  Ref first_garbage;
  size_t garbage_words;

  LiteralVector trail;
  VECTOR(Level) levels;
  uint32_t level;
  uint32_t clausal_head, linear_head; // how far each kind of watch has seen the trail
  uint64_t last_stamp;
  Budget steering; // where a steered core halts
  Conflict conflict;
  bool unsatisfiable;
  // Since the search left the root, a constraint may have been watched above the level at which it
  // first implies something. A backtrack then loses that implication, but never a conflict.
  bool implies_late;

  // All assumptions share level 1, so that no backjump but to the root has to repeat them.
  Assumptions *assumptions;
  uint32_t assumption_level; // 1, or 0 when there are none
  size_t assumptions_left;

  Cut cut;
  Row reason; // the reason being added to the cut
  Row row;    // a constraint about to be stored, or the last failure of assumptions
  Inequality exact;
  VECTOR(uint8_t) marks; // by variable; all 0 between uses
  VECTOR(Variable) marked;
  LiteralVector clause;
  LiteralVector explanation;
  Keys keys, sorted_clause;

  Strategy strategy; // in force: the settings', with the adapter's choices for `auto`
  bool clauses_only; // every reason is explained by a clause, except among the assumptions
  bool searched;
  Adapter adapter;
  Decider decider;
  Bumper bumper;
  Restarter restarter;
  Reducer reducer;
  Extender extender;
  Attachment simplifier;

  Prover *prover; // NULL without a proof
  Focus focus;
  CdclSettings settings;
  CdclStatistics statistics;
  Stop *stop;
  uint64_t checked_ticks[OCCASIONS]; // those that have paid for checks
};

static inline int8_t value_of(const Cdcl *cdcl, Literal literal) {
  return cdcl->values.data[literal];
}
static inline bool is_true(const Cdcl *cdcl, Literal literal) {
  return value_of(cdcl, literal) > 0;
}
static inline bool is_false(const Cdcl *cdcl, Literal literal) {
  return value_of(cdcl, literal) < 0;
}
static inline const Assignment *assignment_of(const Cdcl *cdcl, Literal literal) {
  return &cdcl->assignments.data[variable_of(literal)];
}
static inline uint32_t level_of(const Cdcl *cdcl, Literal literal) {
  return assignment_of(cdcl, literal)->level;
}
static inline bool is_fixed(const Cdcl *cdcl, Literal literal) {
  return value_of(cdcl, literal) && !level_of(cdcl, literal);
}
static inline size_t fixed_count(const Cdcl *cdcl) {
  return cdcl->level ? cdcl->levels.data[1].start : cdcl->trail.size;
}
static inline uint32_t false_at(const Cdcl *cdcl, Literal literal) {
  return is_false(cdcl, literal) ? level_of(cdcl, literal) : NOT_FALSE;
}

static inline bool is_in_range(const Cdcl *cdcl, Literal literal) {
  return literal < cdcl->values.size;
}
static inline bool is_propagated(const Cdcl *cdcl) { return cdcl->linear_head == cdcl->trail.size; }
static inline bool is_at_settled_root(const Cdcl *cdcl) {
  return !cdcl->level && is_propagated(cdcl);
}

static inline Constraint *constraint_at(const Cdcl *cdcl, Ref ref) {
  return (Constraint *)(cdcl->arena.data + ref);
}
static inline Ref ref_of(const Cdcl *cdcl, const void *constraint) {
  return (Ref)((const uint64_t *)constraint - cdcl->arena.data);
}
static inline bool is_in_arena(const Cdcl *cdcl, const Constraint *constraint) {
  return ref_of(cdcl, constraint) < cdcl->arena.size;
}
static inline Constraint *reason_constraint(const Cdcl *cdcl, Reason reason) {
  return constraint_at(cdcl, reason >> 1);
}
static inline bool is_clausal(const Cdcl *cdcl, Reason reason) {
  return is_binary(reason) || reason_constraint(cdcl, reason)->form == FORM_CLAUSE;
}

// The constraints in arena order, and NULL after the last.
static inline const Constraint *first_constraint(const Cdcl *cdcl) {
  return cdcl->arena.size ? constraint_at(cdcl, 0) : NULL;
}
static inline const Constraint *constraint_after(const Cdcl *cdcl, const Constraint *constraint) {
  const size_t next = ref_of(cdcl, constraint) + constraint_words(constraint);
  return next < cdcl->arena.size ? constraint_at(cdcl, (Ref)next) : NULL;
}

static inline void note_learnt_pair(Cdcl *cdcl, Literal first, Literal second) {
  assert(variable_of(first) != variable_of(second));
  VECTOR_RESERVE(cdcl->learnt_pairs, cdcl->learnt_pairs.size + 2);
  cdcl->learnt_pairs.data[cdcl->learnt_pairs.size++] = first;
  cdcl->learnt_pairs.data[cdcl->learnt_pairs.size++] = second;
}

// The trace writes a literal as DIMACS does: variables count from 1, and a negation is negative.
static inline int traced_literal(Literal literal) {
  return (is_negative(literal) ? -1 : 1) * (int)(variable_of(literal) + 1);
}

// A value that no level's mark has yet.
static inline uint64_t fresh_mark(Cdcl *cdcl) { return ++cdcl->last_stamp; }

enum {
  MARK_SEEN = 1,      // in the clause being learnt, or resolved away
  MARK_REDUNDANT = 2, // false whenever the seen literals are
  MARK_NEEDED = 4,    // not shown to be
  MARK_OPEN = 8,      // met while shrinking its level
  MARK_IMPLIED = MARK_SEEN | MARK_REDUNDANT
};

static inline void mark_variable(Cdcl *cdcl, Variable variable, uint8_t mark) {
  if (!cdcl->marks.data[variable])
    VECTOR_PUSH(cdcl->marked, variable);
  cdcl->marks.data[variable] |= mark;
}

static inline void clear_marks(Cdcl *cdcl) {
  FOR_EACH (variable, cdcl->marked)
    cdcl->marks.data[*variable] = 0;
  cdcl->marked.size = 0;
}

#endif
