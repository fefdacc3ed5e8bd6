// From the context into the checkpoint.
#include "opt/checkpoint/fingerprint.h"
#include "opt/checkpoint/keeper.h"
#include "src/core/selection.h"

void keeper_capture_answer(Keeper *keeper) {
  assert(keeper->has_answer);
  const Context *context = keeper->context;
  Checkpoint *checkpoint = keeper->checkpoint;
  if (context->bounds.solution) {
    VECTOR_EXTEND(checkpoint->solution, model_variable_count(context->model));
    for (size_t i = 0; i < checkpoint->solution.size; i++)
      checkpoint->solution.data[i] = context->bounds.solution[i];
    checkpoint->has_solution = true;
    checkpoint->is_guess = context->bounds.is_guess;
  }
  checkpoint->has_bound |= bound_value(context, &checkpoint->bound);
}

// A variable of a comparison gets its number where it first occurs.
static void capture_leaders(Keeper *keeper, Knowledge *knowledge) {
  Variable *numbers = keeper->numbers.data;
  FOR_EACH (literal, keeper->leaders) {
    const bool ends_clause = *literal == NO_LITERAL;
    if (!ends_clause && numbers[variable_of(*literal)] == NO_NUMBER)
      numbers[variable_of(*literal)] =
          knowledge->encoded_variables + knowledge->comparison_variables++;
    VECTOR_PUSH(knowledge->leaders, ends_clause ? NO_LITERAL : renumbered(numbers, *literal));
  }
}

static void capture_cores(Keeper *keeper, Knowledge *knowledge) {
  Variable next = knowledge->encoded_variables + knowledge->comparison_variables;
  FOR_EACH (counter, keeper->context->reformulation.all) {
    const CardinalityCore *core = &counter->inputs;
    assert(!core->condition.size);
    const size_t begin = knowledge->core_inputs.size;
    FOR_EACH (input, core->literals) {
      assert(renumbered(keeper->numbers.data, *input) != NO_LITERAL);
      VECTOR_PUSH(knowledge->core_inputs, renumbered(keeper->numbers.data, *input));
    }
    VECTOR_PUSH(knowledge->cores, (SavedCore){begin, (uint32_t)core->literals.size, core->degree,
                                              (uint32_t)counter->outputs.size});
    FOR_EACH (output, counter->outputs)
      keeper->numbers.data[variable_of(*output)] = next++;
  }
}

// A second set of clauses against symmetries would have another order. Dominance has one round,
// which discards the learnt constraints. And what is known of a product may rest on the half of its
// definition that dominance does not see.
static ReductionSet frozen_for_later_runs(const Keeper *keeper) {
  const ReductionSet dominance = REDUCTION_DOMINANCE | REDUCTION_COST_DOMINANCE;
  const Context *context = keeper->context;
  ReductionSet frozen = context->reductions.frozen & (dominance | REDUCTION_SYMMETRY);
  if (keeper->leaders.size)
    frozen |= REDUCTION_SYMMETRY;
  if (keeper->applied & dominance || context->encoding.products.size)
    frozen |= dominance;
  return frozen;
}

void keeper_capture_knowledge(Keeper *keeper) {
  const Context *context = keeper->context;
  Knowledge *knowledge = &keeper->checkpoint->knowledge;
  if (keeper->is_live || context->bounds.finished)
    knowledge_release(knowledge);
  if (!keeper->is_live || context->bounds.finished)
    return;
  const size_t most_terms = knowledge_most_terms();
  knowledge->encoded_variables = context->encoding.count;
  keeper->numbers.size = 0;
  for (Variable variable = 0; variable < cdcl_variable_count(context->cdcl); variable++)
    VECTOR_PUSH(keeper->numbers, variable < context->encoding.count ? variable : NO_NUMBER);
  capture_leaders(keeper, knowledge);
  capture_cores(keeper, knowledge);
  FOR_EACH (unit, context->reductions.dominance_units)
    VECTOR_PUSH(knowledge->dominance_units, *unit);
  cdcl_select(context->cdcl, (Selection){keeper->numbers.data, most_terms, &keeper->ranking},
              &knowledge->constraints);
  knowledge->frozen = frozen_for_later_runs(keeper);
  // Last, so that running out of memory leaves nothing known.
  knowledge->encoding = encoding_fingerprint(&context->encoding);
}
