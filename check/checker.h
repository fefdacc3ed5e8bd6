// The state of one check. A fault unwinds, so the checker owns whatever a rule allocates.
//
// Every step keeps this true: if the input has a solution that is better than every value of 'soli'
// and 'obji', then the database has one that is at least as good. While an order is loaded, each
// solution of the core also leads to one of the database that is no worse in the objective and in
// the order.
#ifndef PBOPT_CHECK_CHECKER_H
#define PBOPT_CHECK_CHECKER_H

#include "check/lexer.h"
#include "check/occurrences.h"
#include "check/order.h"
#include "check/propagator.h"
#include "check/tally.h"
#include "check/variables.h"
#include "src/io/export/linearise.h"

enum { TALLY_COUNT = 4, DESCRIPTION_SIZE = 320 };

// On the stack of 'pol': a tally, or else a multiple of a constraint, or else one of a literal.
typedef struct {
  Tally *tally;
  const Constraint *constraint;
  Literal literal;
  Integer factor; // small
} Operand;

typedef VECTOR(Constraint *) Constraints;
typedef VECTOR(Id) Ids;

// The parts of the checker that know constraints by their ids, while an order is being defined.
typedef struct {
  Database database;
  Propagator propagator;
  Occurrences occurrences;
  Ids labelled;
  Lists levels;
  bool has_level;
  size_t level;
} Aside;

typedef struct {
  Lexer lexer;
  Variables variables;
  uint32_t variable_room; // what the arrays by variable are sized for

  Format format;
  Lineariser lineariser;
  Model *linear;     // stands in for a model whose plain instance is linearised
  Constraints input; // kept when deleted, since solutions must still satisfy them
  bool is_strict, has_objective, maximises;
  Tally objective; // its terms minus its degree are minimised

  Database database;
  Propagator propagator;
  Occurrences occurrences;
  Ids input_table;      // open addressing
  List core;            // apart from the input
  size_t derived_count; // live, and not in the core
  Names labels;
  Ids labelled; // by label
  Lists levels;
  bool has_level;
  size_t level;
  Orders orders;
  Aside aside;

  Integer best; // the least value of a logged solution
  // When strict. VeriPB vouches for a logged solution only while no deletion has weakened the core.
  Integer vouched; // the least value of such a solution
  Integer limit;   // the least value of an 'obji', which no solution need have
  bool has_solution, has_vouched, has_limit, is_core_weakened;

  unsigned depth;   // of subproofs
  Constraints held; // until the rule that made them ends

  // Scratch for the present rule.
  Tally tallies[TALLY_COUNT];
  Integer number, value;
  Assignment assignment;
  VECTOR(Operand) operands;
  VECTOR(const Constraint *) hints;
  VECTOR(Variable) witnessed;
  VECTOR(uint32_t) images;     // by variable
  VECTOR(bool) is_goal_proved; // for #1, #2...
  Ids proved, copies, unsatisfied;
} Checker;

#define REJECT(checker, ...) lexer_stop(&(checker)->lexer, PROOF_REJECTED, __VA_ARGS__)
#define REFUSE(checker, ...) lexer_stop(&(checker)->lexer, PROOF_UNSUPPORTED, __VA_ARGS__)

void checker_release(Checker *checker);
// After variables were created.
void checker_fit_variables(Checker *checker);

// Starts an empty database, with ids from 1 and no labels.
void checker_set_aside(Checker *checker);
// Drops that one, and returns to the one before.
void checker_take_back(Checker *checker);

// These make a constraint that lives until the present rule ends, unless it is added.
Constraint *hold_tally(Checker *checker, const Tally *tally);
Constraint *hold_copy(Checker *checker, const Constraint *constraint);
Constraint *hold_negation(Checker *checker, const Constraint *constraint);
Constraint *hold_contradiction(Checker *checker);
// Keeps the first `count` held constraints.
void checker_let_go(Checker *checker, size_t count);

Id checker_add(Checker *checker, Constraint *constraint);
void checker_move_to_core(Checker *checker, Id id);
void checker_remove(Checker *checker, Id id);
// Removes the live constraints from `first` up to but excluding `end`.
void checker_remove_range(Checker *checker, Id first, Id end);
// The label's number. It names no constraint while `labelled` has 0 for it.
uint32_t checker_label(Checker *checker, const char *name, size_t length);

// For messages; what is too long ends in "...".
typedef struct {
  char text[DESCRIPTION_SIZE];
} Description;

Description describe_integer(Integer value);
Description describe_literal(const Checker *checker, Literal literal);
Description describe_constraint(const Checker *checker, const Constraint *constraint);

#endif
