// Probing: propagates both values of a variable. A conflict fixes the other value, a literal that
// both imply is fixed, and one that follows the variable is equivalent to it.
#include "src/core/propagate.h"
#include "src/core/store.h"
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
static void mark_chains(Core *core, Literals implied, uint32_t mark) {
  uint32_t *marks = core->simplifier.counts.data;
  for (size_t i = 0; i < implied.size; i++) {
    const Reason reason = assignment_of(core, implied.data[i])->reason;
    if (!i || (is_binary(reason) && marks[negation(binary_other(reason))] & mark))
      marks[implied.data[i]] |= mark;
    VECTOR_PUSH(core->simplifier.implied, implied.data[i]);
  }
  core->statistics.ticks += implied.size;
}

static Literals probe(Core *core, Literal literal) {
  const bool was_free = !value_of(core, literal);
  const Literals implied = core_probe(core, literal);
  core->statistics.failed_literals += was_free && is_false(core, literal);
  return implied;
}

static void add_implication(Core *core, Literal premise, Literal conclusion) {
  const Literal pair[] = {negation(premise), conclusion};
  store_clause(core, pair, 2, prove_by_propagation(core, pair, 2));
}

// `implied` follows from the negation of `first`.
static void compare_probes(Core *core, Literal first, Literal implied, uint32_t variables) {
  uint32_t *marks = core->simplifier.counts.data;
  if (marks[implied] & BY_FIRST) {
    core_forget(core, prove_by_propagation(core, (Literal[]){first, implied}, 2));
    core_add_unit(core, implied);
    core->statistics.lifted_literals++;
  } else if (marks[negation(implied)] & BY_FIRST && variable_of(implied) < variables) {
    if (!(marks[negation(implied)] & FIRST_BY_PAIRS))
      add_implication(core, first, negation(implied));
    if (!(marks[implied] & SECOND_BY_PAIRS))
      add_implication(core, negation(first), implied);
    marks[literal_of(variable_of(implied), false)] |= LINKED;
  }
}

static void probe_both(Core *core, Literal first, uint32_t variables) {
  Simplifier *simplifier = &core->simplifier;
  simplifier->implied.size = 0;
  mark_chains(core, probe(core, first), FIRST_BY_PAIRS);
  FOR_EACH (literal, simplifier->implied)
    simplifier->counts.data[*literal] |= BY_FIRST;
  const size_t middle = simplifier->implied.size;
  if (middle)
    mark_chains(core, probe(core, negation(first)), SECOND_BY_PAIRS);
  for (size_t i = middle + 1; i < simplifier->implied.size; i++)
    compare_probes(core, first, simplifier->implied.data[i], variables);
  FOR_EACH (literal, simplifier->implied)
    simplifier->counts.data[*literal] &= LINKED;
}

void probe_variables(Core *core, uint32_t variables, uint64_t last_tick) {
  Simplifier *simplifier = &core->simplifier;
  simplifier->counts.size = 0;
  VECTOR_EXTEND(simplifier->counts, core->values.size);
  Patience patience = patience_until(core, last_tick);
  for (uint32_t i = 0; i < variables && settle_root(core) && is_patient(core, &patience); i++) {
    const size_t fixed = core->trail.size;
    const Variable variable = simplifier->next_probe % variables;
    const Literal literal = literal_of(variable, false);
    simplifier->next_probe = variable + 1;
    core->statistics.ticks += 2;
    if (!value_of(core, literal) && !simplifier->counts.data[literal] &&
        !core_is_eliminated(core, variable))
      probe_both(core, literal, variables);
    if (core->trail.size > fixed)
      renew_patience(core, &patience);
  }
  VECTOR_RELEASE(simplifier->counts);
}
