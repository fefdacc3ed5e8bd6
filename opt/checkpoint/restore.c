// From the checkpoint into the CDCL core.
#include "opt/checkpoint/cores.h"
#include "opt/checkpoint/fingerprint.h"
#include "src/core/selection.h"

// They go in as the symmetry engine's would, so that the next checkpoint has them too.
static void restore_leaders(Keeper *keeper, Knowledge *knowledge) {
  Context *context = keeper->context;
  const Variable first = cdcl_add_variables(context->cdcl, knowledge->comparison_variables);
  for (uint32_t i = 0; i < knowledge->comparison_variables; i++)
    VECTOR_PUSH(keeper->numbers, first + i);
  if (!knowledge->leaders.size)
    return;
  reductions_begin(context, REDUCTION_SYMMETRY);
  const Literal *clause = knowledge->leaders.data;
  FOR_EACH (literal, knowledge->leaders) {
    if (*literal != NO_LITERAL) {
      *literal = renumbered(keeper->numbers.data, *literal);
      continue;
    }
    reductions_add_clause(context, REDUCTION_SYMMETRY,
                          (Literals){clause, (size_t)(literal - clause)}, 0);
    context->statistics.resumed_leaders++;
    clause = literal + 1;
  }
  reductions_end(context, REDUCTION_SYMMETRY);
  reductions_freeze(context, REDUCTION_SYMMETRY);
}

static bool renumber(const Keeper *keeper, SharedTerm *terms, uint32_t size) {
  for (uint32_t i = 0; i < size; i++) {
    terms[i].literal = renumbered(keeper->numbers.data, terms[i].literal);
    if (terms[i].literal == NO_LITERAL)
      return false;
  }
  return true;
}

static void restore_constraints(Keeper *keeper, SharedConstraints *constraints) {
  Context *context = keeper->context;
  size_t kept = 0;
  FOR_EACH (shared, constraints->list)
    if (renumber(keeper, constraints->terms.data + shared->begin, shared->size))
      constraints->list.data[kept++] = *shared;
  constraints->list.size = kept;
  context->statistics.resumed_constraints += kept;
  cdcl_import(context->cdcl, constraints, &(SharedConstraints){0}, 0);
}

static void restore_knowledge(Keeper *keeper, Knowledge *knowledge) {
  Context *context = keeper->context;
  reductions_commit(context);
  for (Variable variable = 0; variable < context->encoding.count; variable++)
    VECTOR_PUSH(keeper->numbers, variable);
  restore_leaders(keeper, knowledge);
  reductions_freeze(context, knowledge->frozen);
  FOR_EACH (unit, knowledge->dominance_units)
    VECTOR_PUSH(context->reductions.dominance_units, *unit);
  restore_cores(keeper, knowledge);
  restore_constraints(keeper, &knowledge->constraints);
}

// Another release may encode the model otherwise. And reductions of two runs may each lose the best
// solutions that the other has kept.
static bool fits(const Keeper *keeper, const Knowledge *knowledge) {
  const Context *context = keeper->context;
  return knowledge->encoding == encoding_fingerprint(&context->encoding) &&
         knowledge->encoded_variables == context->encoding.count && !keeper->applied &&
         !context->reformulation.all.size;
}

void keeper_restore(Keeper *keeper) {
  Context *context = keeper->context;
  if (!keeper->checkpoint || keeper->is_live || !may_continue(context, UINT64_MAX))
    return;
  assert(context->loaded && keeper->has_answer);
  Knowledge *knowledge = &keeper->checkpoint->knowledge;
  // From here on the knowledge changes, so running out of memory must drop it.
  keeper->is_live = true;
  if (fits(keeper, knowledge))
    restore_knowledge(keeper, knowledge);
  keeper_shed(keeper);
}
