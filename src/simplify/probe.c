// Probing: propagates both values of a variable. A conflict fixes the other value, a literal that
// both imply is fixed, and one that follows the variable is equivalent to it.
#include "src/core/propagate/propagate.h"
#include "src/core/store/store.h"
#include "src/simplify/passes.h"
#include "src/simplify/patience.h"

// What the `counts` say of a literal.
enum {
  BY_FIRST = 1,        // the first value implies it
  FIRST_BY_PAIRS = 2,  // through binary clauses alone
  SECOND_BY_PAIRS = 4, // and so does the second
  LINKED = 8           // equivalent to a variable that was probed in this round
};

// The reasons are still there after the probe.
static void mark_chains(Cdcl *cdcl, Literals implied, uint32_t mark) {
  uint32_t *marks = simplifier_of(cdcl)->counts.data;
  for (size_t i = 0; i < implied.size; i++) {
    const Reason reason = assignment_of(cdcl, implied.data[i])->reason;
    if (!i || (is_binary(reason) && marks[negation(binary_other(reason))] & mark))
      marks[implied.data[i]] |= mark;
    VECTOR_PUSH(simplifier_of(cdcl)->implied, implied.data[i]);
  }
  cdcl->statistics.ticks += implied.size;
}

static Literals probe(Cdcl *cdcl, Literal literal) {
  const bool was_free = !value_of(cdcl, literal);
  const Literals implied = cdcl_probe(cdcl, literal);
  cdcl->statistics.failed_literals += was_free && is_false(cdcl, literal);
  return implied;
}

static void add_implication(Cdcl *cdcl, Literal premise, Literal conclusion) {
  assert(!cdcl->level && variable_of(premise) != variable_of(conclusion));
  const Literal pair[] = {negation(premise), conclusion};
  store_clause(cdcl, pair, 2, prove_by_propagation(cdcl, pair, 2));
}

// `implied` follows from the negation of `first`.
static void compare_probes(Cdcl *cdcl, Literal first, Literal implied, uint32_t variables) {
  uint32_t *marks = simplifier_of(cdcl)->counts.data;
  if (marks[implied] & BY_FIRST) {
    cdcl_forget(cdcl, prove_by_propagation(cdcl, (Literal[]){first, implied}, 2));
    cdcl_add_unit(cdcl, implied);
    cdcl->statistics.lifted_literals++;
  } else if (marks[negation(implied)] & BY_FIRST && variable_of(implied) < variables) {
    if (!(marks[negation(implied)] & FIRST_BY_PAIRS))
      add_implication(cdcl, first, negation(implied));
    if (!(marks[implied] & SECOND_BY_PAIRS))
      add_implication(cdcl, negation(first), implied);
    marks[literal_of(variable_of(implied), false)] |= LINKED;
  }
}

static void probe_both(Cdcl *cdcl, Literal first, uint32_t variables) {
  assert(is_at_settled_root(cdcl) && !value_of(cdcl, first));
  Simplifier *simplifier = simplifier_of(cdcl);
  simplifier->implied.size = 0;
  mark_chains(cdcl, probe(cdcl, first), FIRST_BY_PAIRS);
  FOR_EACH (literal, simplifier->implied)
    simplifier->counts.data[*literal] |= BY_FIRST;
  const size_t middle = simplifier->implied.size;
  if (middle)
    mark_chains(cdcl, probe(cdcl, negation(first)), SECOND_BY_PAIRS);
  for (size_t i = middle + 1; i < simplifier->implied.size; i++)
    compare_probes(cdcl, first, simplifier->implied.data[i], variables);
  FOR_EACH (literal, simplifier->implied)
    simplifier->counts.data[*literal] &= LINKED;
}

void probe_variables(Cdcl *cdcl, const Round *round, uint64_t ticks) {
  const uint32_t variables = round->variables;
  Simplifier *simplifier = simplifier_of(cdcl);
  simplifier->counts.size = 0;
  VECTOR_EXTEND(simplifier->counts, cdcl->values.size);
  Patience patience = patience_until(cdcl, cdcl->statistics.ticks + ticks);
  for (uint32_t i = 0; i < variables && settle_root(cdcl) && is_patient(cdcl, &patience); i++) {
    const size_t fixed = cdcl->trail.size;
    const Variable variable = simplifier->next_probe % variables;
    const Literal literal = literal_of(variable, false);
    simplifier->next_probe = variable + 1;
    cdcl->statistics.ticks += 2;
    if (!value_of(cdcl, literal) && !simplifier->counts.data[literal] &&
        !cdcl_is_eliminated(cdcl, variable))
      probe_both(cdcl, literal, variables);
    if (cdcl->trail.size > fixed)
      renew_patience(cdcl, &patience);
  }
  VECTOR_RELEASE(simplifier->counts);
}
