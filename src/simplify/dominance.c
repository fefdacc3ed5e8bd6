// Dual fixing and dominated variables. A literal is fixed to false if that harms no row and costs
// nothing, or if making another true, its heir, repairs all harm at no greater cost.
#include "src/simplify/passes.h"

static bool may_turn_false(const Formula *formula, Literal literal) {
  return !value_of(formula->core, literal) &&
         !occurrences_of_literal(formula, literal)->is_pinned &&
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

bool has_dominated_variable(Formula *formula) {
  Literal heir = NO_LITERAL;
  for (Literal literal = 0; literal < formula->occurrences.size && has_time(formula); literal++)
    if (is_dominated(formula, literal, &heir))
      return true;
  return false;
}

// The bound and its negated image add up to a constraint on the two variables alone.
static void prove_bound_kept(Proof *proof, ProofId bound) {
  if (!bound)
    return;
  proof_words(proof, "proofgoal ");
  proof_id(proof, bound);
  proof_words(proof, "\n");
  write_refutation(proof, bound);
  proof_words(proof, ";\n");
}

// The other goals follow by propagation. The subproof's ids are counted once it is whole.
static ProofId end_with_cost_goals(const Formula *formula) {
  const Core *core = formula->core;
  Proof *proof = core->prover->proof;
  ProofId goals = 0;
  proof_words(proof, ": subproof\n");
  for (size_t i = 0; i < COST_BOUNDS; i++) {
    prove_bound_kept(proof, formula->round->cost_bounds[i]);
    goals += formula->round->cost_bounds[i] != 0;
  }
  FOR_EACH (ref, core->handles) {
    if (*ref != NO_REF && constraint_at(core, *ref)->bound) {
      prove_bound_kept(proof, twin_at(core, *ref)->id);
      goals++;
    }
  }
  proof_words(proof, "qed ");
  proof_end(proof);
  return proof->last += 2 + REFUTATION_IDS * goals;
}

static ProofId prove_false(const Formula *formula, Literal literal, Literal heir) {
  Proof *proof = core_proof(formula->core);
  if (!proof)
    return 0;
  core_delete_forgotten(formula->core);
  prover_note_witness(formula->core, (Witness){literal, heir});
  proof_begin_clause(proof, "red ", (Literal[]){negation(literal)}, 1);
  if (heir == NO_LITERAL)
    return proof_end_with_witness(proof, negation(literal));
  proof_words(proof, ": ");
  proof_witness(proof, negation(literal));
  proof_witness(proof, heir);
  if (is_profitable(formula, literal) || is_profitable(formula, negation(heir)))
    return end_with_cost_goals(formula);
  return proof_end_constraint(proof);
}

void fix_dominated_variables(Formula *formula) {
  Core *core = formula->core;
  if (core->prover) {
    core_forget(core, core->prover->failure);
    core->prover->failure = 0;
  }
  for (size_t fixed = SIZE_MAX; fixed != core->trail.size && has_time(formula);) {
    fixed = core->trail.size;
    for (Literal literal = 0; literal < formula->occurrences.size && has_time(formula); literal++) {
      Literal heir = NO_LITERAL;
      if (!is_dominated(formula, literal, &heir))
        continue;
      formula_add_clause(formula, (Literal[]){negation(literal)}, 1,
                         prove_false(formula, literal, heir));
      ++*(heir == NO_LITERAL ? &core->statistics.dual_fixed
                             : &core->statistics.dominated_variables);
    }
    formula_clean(formula);
  }
}
