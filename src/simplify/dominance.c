// Dual fixing and dominated variables. A literal is fixed to false if that harms no row and costs
// nothing, or if making another true, its heir, repairs all harm at no greater cost.
#include "src/core/store/collect.h"
#include "src/core/store/store.h"
#include "src/simplify/passes.h"
#include "src/simplify/transfer.h"

static bool may_turn_false(const Formula *formula, Literal literal) {
  return !value_of(formula->cdcl, literal) &&
         !occurrences_of_literal(formula, literal)->is_pinned &&
         !occurrences_of_literal(formula, literal)->is_unseen &&
         (formula->round->costs_may_fall || !has_cost(formula, literal));
}

static Integer cost_of(const Formula *formula, Literal literal) {
  return occurrences_of_literal(formula, literal)->cost;
}

static bool is_profitable(const Formula *formula, Literal literal) {
  return !integer_is_zero(cost_of(formula, negation(literal)));
}

// A variable has a cost on one side at most.
static bool costs_no_more(const Formula *formula, Literal heir, Literal literal) {
  return !integer_less(cost_of(formula, literal), cost_of(formula, heir)) &&
         !integer_less(cost_of(formula, negation(heir)), cost_of(formula, negation(literal)));
}

// Whether each row with `harmed` also has `repaired`, and is a clause or, if allowed, a clique.
static bool is_repaired(const Formula *formula, Literal harmed, Literal repaired, bool by_cliques) {
  RowWalk others = walk_rows(formula, repaired);
  FOR_ROWS (row, formula, harmed) {
    const FormulaRow *other = walk_on(formula, &others);
    while (other && other->serial < row->serial)
      other = walk_on(formula, &others);
    if (other != row || !(is_clause(row) || (by_cliques && row->is_clique)))
      return false;
  }
  return true;
}

static bool is_in_clique(const Formula *formula, Literal literal) {
  FOR_ROWS (row, formula, literal)
    if (row->is_clique)
      return true;
  return false;
}

// A profit is only made up for if the heir was false before, which a shared clique ensures.
static bool is_heir(const Formula *formula, Literal heir, Literal literal) {
  charge(formula, 1);
  return variable_of(heir) != variable_of(literal) &&
         live_rows(formula, heir) >= live_rows(formula, literal) &&
         live_rows(formula, negation(heir)) <= live_rows(formula, negation(literal)) &&
         costs_no_more(formula, heir, literal) && may_turn_false(formula, negation(heir)) &&
         is_repaired(formula, literal, heir, false) &&
         is_repaired(formula, negation(heir), negation(literal), true) &&
         (!is_profitable(formula, literal) || is_in_clique(formula, negation(heir)));
}

static Literal find_heir(const Formula *formula, Literal literal) {
  const FormulaRow *shortest = NULL;
  FOR_ROWS (row, formula, literal) {
    if (!is_clause(row))
      return NO_LITERAL;
    shortest = shortest && shortest->size <= row->size ? shortest : row;
  }
  if (shortest) {
    FOR_TERMS (term, shortest)
      if (is_heir(formula, term->literal, literal))
        return term->literal;
    return NO_LITERAL;
  }
  FOR_ROWS (row, formula, negation(literal))
    for (uint32_t i = 0; row->is_clique && i < row->size && has_time(formula); i++)
      if (is_heir(formula, negation(row->terms[i].literal), literal))
        return negation(row->terms[i].literal);
  return NO_LITERAL;
}

// Whether the literal may be fixed to false. The heir is NO_LITERAL if it needs none.
static bool is_dominated(const Formula *formula, Literal literal, Literal *heir) {
  charge(formula, 1);
  *heir = NO_LITERAL;
  if (!may_turn_false(formula, literal))
    return false;
  if (!live_rows(formula, literal) && !is_profitable(formula, literal))
    return live_rows(formula, negation(literal)) || has_cost(formula, literal);
  *heir = find_heir(formula, literal);
  return *heir != NO_LITERAL;
}

static bool has_dominated_variable(Formula *formula) {
  Literal heir = NO_LITERAL;
  for (Literal literal = 0; literal < formula->occurrences.size && has_time(formula); literal++)
    if (is_dominated(formula, literal, &heir))
      return true;
  return false;
}

// A bound on the cost and its negated image add up to a constraint on the two variables alone.
static const ProofIds *list_cost_bounds(const Formula *formula) {
  const Cdcl *cdcl = formula->cdcl;
  ProofIds *bounds = &cdcl->prover->hints;
  bounds->size = 0;
  for (size_t i = 0; i < COST_BOUNDS; i++)
    if (formula->round->cost_bounds[i])
      VECTOR_PUSH(*bounds, formula->round->cost_bounds[i]);
  FOR_EACH (ref, cdcl->handles)
    if (*ref != NO_REF && constraint_at(cdcl, *ref)->bound)
      VECTOR_PUSH(*bounds, proof_entry_at(cdcl, *ref)->id);
  return bounds;
}

static ProofId prove_false(const Formula *formula, Literal literal, Literal heir) {
  assert(may_turn_false(formula, literal));
  assert(heir == NO_LITERAL || may_turn_false(formula, negation(heir)));
  Proof *proof = cdcl_proof(formula->cdcl);
  if (!proof)
    return 0;
  cdcl_delete_forgotten(formula->cdcl);
  claim_clause(proof, CLAIM_REDUNDANT, (Literal[]){negation(literal)}, 1);
  if (heir != NO_LITERAL &&
      (is_profitable(formula, literal) || is_profitable(formula, negation(heir))))
    return claim_end_with_goals(proof, negation(literal), heir, list_cost_bounds(formula));
  return claim_end_with_witness(proof, negation(literal), heir);
}

static void fix_all(Formula *formula) {
  assert(!formula->cdcl->learnts.size);
  Cdcl *cdcl = formula->cdcl;
  if (cdcl->prover) {
    cdcl_forget(cdcl, cdcl->prover->failure);
    cdcl->prover->failure = 0;
  }
  for (size_t fixed = SIZE_MAX; fixed != cdcl->trail.size && has_time(formula);) {
    fixed = cdcl->trail.size;
    for (Literal literal = 0; literal < formula->occurrences.size && has_time(formula); literal++) {
      Literal heir = NO_LITERAL;
      if (!is_dominated(formula, literal, &heir))
        continue;
      formula_add_clause(formula, (Literal[]){negation(literal)}, 1,
                         prove_false(formula, literal, heir));
      ++*(heir == NO_LITERAL ? &cdcl->statistics.dual_fixed
                             : &cdcl->statistics.dominated_variables);
    }
    formula_clean(formula);
  }
}

void fix_dominated_variables(Formula *formula) {
  assert(formula->round->may_lose_solutions);
  assert(!formula->removed_pairs.size);
  Cdcl *cdcl = formula->cdcl;
  // The proof keeps the input rows that a round removes, and the pairs of a dropped extension
  // variable. A witness would have to respect them.
  if (simplifier_of(cdcl)->rounds || cdcl->extender.chains.size)
    return;
  // Learnt constraints need not survive the witnesses, so they go, but only if something is gained.
  if (!has_dominated_variable(formula))
    return;
  FOR_EACH (ref, cdcl->learnts)
    if (!constraint_at(cdcl, *ref)->garbage)
      discard(cdcl, constraint_at(cdcl, *ref));
  collect(cdcl, cdcl->first_garbage);
  formula_reload(formula);
  if (has_time(formula))
    fix_all(formula);
}
