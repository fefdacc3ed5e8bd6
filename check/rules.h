// The rules. Each starts after its keyword and stops at its ';'. It returns the id that a label in
// front of it would name, or 0.
#ifndef PBOPT_CHECK_RULES_H
#define PBOPT_CHECK_RULES_H

#include "check/parse.h"

// input.c
// Comes first, and makes the model that the other rules see.
void linearise_input(Checker *checker);
// Loads the input, and checks an 'f' that is the first rule.
void check_opening(Checker *checker);
Id rule_f(Checker *checker);

// cutting_planes.c
Id rule_pol(Checker *checker);

// implication.c
Id rule_rup(Checker *checker);
Id rule_e(Checker *checker);
Id rule_i(Checker *checker);
Id rule_ia(Checker *checker);
// Whether the claim follows syntactically from the hint, or without one from any constraint.
bool is_implied(Checker *checker, const Constraint *claim, Id hint);
// Whether the goal follows from the database and the premise, syntactically or by propagation.
bool is_evident(Checker *checker, const Constraint *goal, const Constraint *premise);
// Whether the checker's `hints` alone propagate to a conflict.
bool hints_conflict(Checker *checker);
// The tally holds the claim. The other may be NULL.
bool is_equal_to_loaded(const Constraint *claim, const Tally *tally, const Constraint *other);
// Leaves the live constraints that equal this one in the checker's `copies`.
void find_copies(Checker *checker, const Constraint *constraint);

// redundance.c
Id rule_red(Checker *checker);
Id rule_dom(Checker *checker);
Id rule_pbc(Checker *checker);

// order_definition.c
Id rule_def_order(Checker *checker);

// order.c
Id rule_load_order(Checker *checker);
// That constraint of the loaded order, with the witness applied on one side.
Constraint *hold_order_image(Checker *checker, size_t index, Side witnessed);

// deletion.c
Id rule_del(Checker *checker);
Id rule_delc(Checker *checker);
Id rule_deld(Checker *checker);
Id rule_core(Checker *checker);
Id rule_setlvl(Checker *checker);
Id rule_wiplvl(Checker *checker);

// solution.c
Id rule_sol(Checker *checker);
Id rule_soli(Checker *checker);
Id rule_obji(Checker *checker);
// Reads a solution that need satisfy only the input, and logs it. Its value stays in the checker.
void check_final_solution(Checker *checker);
// "objective >= bound", held.
Constraint *hold_objective_bound(Checker *checker, Integer bound);

// conclusion.c: from 'output' to the end of the file.
void check_ending(Checker *checker);

// proof.c: one rule, with its label and its ';'.
void check_rule(Checker *checker);

#endif
