#include "opt/problem/reformulation.h"

#include "opt/problem/context.h"
#include "opt/problem/reformulation_proof.h"
#include "src/core/steer.h"
#include "src/proof/claim.h"

// A totalizer has a clause for each input and count, about. With fewer inputs it has nothing to
// share. It is built in one piece, so its size bounds the wait for a stop.
enum { MOST_ENCODED_COUNT = 50, LEAST_ENCODED_INPUTS = 4, MOST_ENCODED_CLAUSES = 250000 };

// Shedding takes statements of its own, so it waits until one input in so many is fixed.
enum { INPUTS_PER_SHED = 4 };

void reformulation_release(Reformulation *reformulation) {
  FOR_EACH (counter, reformulation->all) {
    VECTOR_RELEASE(counter->inputs.literals);
    VECTOR_RELEASE(counter->inputs.condition);
    VECTOR_RELEASE(counter->outputs);
    VECTOR_RELEASE(counter->kept);
    integer_release(&counter->weight);
    totalizer_release(&counter->totalizer);
  }
  VECTOR_RELEASE(reformulation->all);
  VECTOR_RELEASE(reformulation->waiting);
}

static size_t outputs_left(const Counter *counter) {
  assert(counter->inputs.degree + counter->outputs.size <= counter->inputs.literals.size);
  return counter->inputs.literals.size - counter->inputs.degree - counter->outputs.size;
}

static bool has_uncosted_outputs(const Counter *counter) {
  return counter->inputs.degree + counter->costed < counter->inputs.literals.size;
}

static Literals kept_inputs(const Counter *counter) {
  return counter->shed ? (Literals){counter->kept.data, counter->kept.size}
                       : (Literals){counter->inputs.literals.data, counter->inputs.literals.size};
}

static void shed_fixed_inputs(Context *context, Counter *counter) {
  const Literals inputs = kept_inputs(counter);
  size_t fixed = 0;
  FOR_EACH (input, inputs)
    fixed += cdcl_is_fixed(context->cdcl, *input);
  if (!fixed || fixed * INPUTS_PER_SHED < inputs.size)
    return;
  VECTOR_RESERVE(counter->kept, inputs.size - fixed);
  if (context->certificate.proof)
    prove_shedding(context, counter, inputs);
  counter->kept.size = 0;
  FOR_EACH (input, inputs)
    if (cdcl_is_fixed(context->cdcl, *input))
      counter->shed_true += cdcl_is_true(context->cdcl, *input);
    else
      counter->kept.data[counter->kept.size++] = *input;
  counter->shed += (uint32_t)fixed;
  context->statistics.shed_inputs += fixed;
}

// inputs >= degree + outputs, under the condition
static void build_at_least(Inequality *inequality, const Counter *counter) {
  const Literals inputs = kept_inputs(counter);
  inequality->degree = integer_of((int64_t)counter->inputs.degree - counter->shed_true);
  FOR_EACH (input, inputs)
    inequality_add(inequality, integer_of(1), *input);
  FOR_EACH (output, counter->outputs)
    inequality_subtract(inequality, integer_of(1), *output);
  FOR_EACH (premise, counter->inputs.condition)
    inequality_add(inequality, integer_of(counter->inputs.degree), negation(*premise));
}

// inputs <= degree + outputs, where the last output also stands for those not made yet
static void build_at_most(Inequality *inequality, const Counter *counter) {
  const Literals inputs = kept_inputs(counter);
  inequality->degree = integer_of((int64_t)counter->shed_true - counter->inputs.degree);
  FOR_EACH (input, inputs)
    inequality_subtract(inequality, integer_of(1), *input);
  FOR_EACH (output, counter->outputs)
    inequality_add(inequality, integer_of(1), *output);
  inequality_add(inequality, integer_of((int64_t)outputs_left(counter)),
                 VECTOR_LAST(counter->outputs));
}

// The CDCL core gets a copy of the proof's constraint, as it strips its own of fixed literals.
static void install(Context *context, Handle *handle, ProofId id) {
  if (context->certificate.proof)
    context->inequality.proof = proof_copy(context->certificate.proof, id);
  cdcl_replace(context->cdcl, handle, &context->inequality);
}

static void define_at_least(Context *context, Counter *counter) {
  build_at_least(&context->inequality, counter);
  install(context, &counter->at_least, counter->inputs.proof);
}

static void define_at_most(Context *context, Counter *counter) {
  build_at_most(&context->inequality, counter);
  install(context, &counter->at_most, counter->at_most_proof);
}

static void redefine(Context *context, ProofId *id, Literal witness) {
  cdcl_forget(context->cdcl, *id);
  *id = certify_definition(context, witness, *id);
  inequality_clear(&context->inequality);
}

// Defines the last output, and returns that it implies the one before, if there is one.
static ProofId prove_output(Context *context, Counter *counter) {
  const Literal output = VECTOR_LAST(counter->outputs);
  const ProofId earlier_at_most = counter->at_most_proof;
  build_at_least(&context->inequality, counter);
  redefine(context, &counter->inputs.proof, negation(output));
  build_at_most(&context->inequality, counter);
  redefine(context, &counter->at_most_proof, output);
  if (!earlier_at_most)
    return 0;
  Derivation *steps = &context->certificate.steps;
  derive_from(steps, counter->inputs.proof);
  derive_add(steps, earlier_at_most, integer_of(1));
  derive_saturate(steps);
  return derive_finish(steps);
}

static void define_implication(Context *context, Literal premise, Literal conclusion, ProofId id) {
  context->inequality.proof = id;
  inequality_add(&context->inequality, integer_of(1), conclusion);
  inequality_subtract(&context->inequality, integer_of(1), premise);
  cdcl_add(context->cdcl, &context->inequality);
}

void counter_use_weight(Context *context, Cost *cost, Integer weight) {
  assert(!integer_less(cost->weight, weight));
  Reformulation *reformulation = &context->reformulation;
  integer_subtract(&cost->weight, weight);
  if (integer_is_zero(cost->weight) && cost->counter &&
      has_uncosted_outputs(&reformulation->all.data[cost->counter - 1]))
    VECTOR_PUSH(reformulation->waiting, cost->counter - 1);
}

static void spend_weights(Context *context, Counter *counter) {
  Objective *objective = &context->objective;
  FOR_EACH (input, counter->inputs.literals) {
    const Cost *cost = objective_cost(objective, variable_of(*input));
    assert(cost && cost->literal == *input);
    if (integer_is_zero(counter->weight) || integer_less(cost->weight, counter->weight))
      integer_set(&counter->weight, cost->weight);
  }
  FOR_EACH (input, counter->inputs.literals)
    counter_use_weight(context, objective_cost(objective, variable_of(*input)), counter->weight);
  integer_add_product(&objective->constant, counter->weight, integer_of(counter->inputs.degree));
  if (has_uncosted_outputs(counter))
    VECTOR_PUSH(context->reformulation.waiting,
                (uint32_t)(counter - context->reformulation.all.data));
}

void counter_relax(Context *context, CardinalityCore *core) {
  Reformulation *reformulation = &context->reformulation;
  VECTOR_PUSH(reformulation->all,
              (Counter){.inputs = {.degree = core->degree, .proof = core->proof}});
  core->proof = 0;
  Counter *counter = &VECTOR_LAST(reformulation->all);
  FOR_EACH (literal, core->literals)
    VECTOR_PUSH(counter->inputs.literals, *literal);
  FOR_EACH (premise, core->condition)
    VECTOR_PUSH(counter->inputs.condition, *premise);
  context->statistics.conditional_cores += core->condition.size > 0;
  spend_weights(context, counter);
  define_at_least(context, counter);
}

static void add_output(Context *context, Counter *counter) {
  assert(outputs_left(counter));
  const Literal output = literal_of(cdcl_add_variables(context->cdcl, 1), false);
  const size_t earlier = counter->outputs.size;
  if (earlier)
    shed_fixed_inputs(context, counter);
  VECTOR_PUSH(counter->outputs, output);
  const ProofId implication = context->certificate.proof ? prove_output(context, counter) : 0;
  if (earlier)
    define_implication(context, output, counter->outputs.data[earlier - 1], implication);
  define_at_least(context, counter);
  define_at_most(context, counter);
  context->statistics.counting_variables++;
}

static Literal cost_next_output(Context *context, uint32_t index) {
  Counter *counter = &context->reformulation.all.data[index];
  if (counter->costed == counter->outputs.size)
    add_output(context, counter);
  const Literal output = counter->outputs.data[counter->costed++];
  objective_add(&context->objective, output, counter->weight, index + 1);
  context->reformulation.outputs++;
  return output;
}

Literal counter_extend_next(Context *context) {
  assert(context->reformulation.waiting.size);
  return cost_next_output(context, VECTOR_POP(context->reformulation.waiting));
}

static bool applies(const Context *context, const CardinalityCore *core) {
  FOR_EACH (premise, core->condition)
    if (!is_premise(&context->premises, *premise))
      return false;
  FOR_EACH (literal, core->literals) {
    const Cost *cost = objective_cost(&context->objective, variable_of(*literal));
    if (!cost || cost->literal != *literal)
      return false;
  }
  return true;
}

// Later cores may have the outputs that exist, so those do not wait.
static void replay_counter(Context *context, Counter *counter) {
  Reformulation *reformulation = &context->reformulation;
  size_t kept = reformulation->waiting.size;
  spend_weights(context, counter);
  for (size_t i = kept; i < reformulation->waiting.size; i++) {
    const uint32_t index = reformulation->waiting.data[i];
    if (reformulation->all.data[index].costed < reformulation->all.data[index].outputs.size)
      cost_next_output(context, index);
    else
      reformulation->waiting.data[kept++] = index;
  }
  reformulation->waiting.size = kept;
  cdcl_charge(context->cdcl, 4 * counter->inputs.literals.size);
  context->statistics.reused_cores++;
}

void reformulation_replay(Context *context) {
  Reformulation *reformulation = &context->reformulation;
  objective_restart(&context->objective);
  reformulation->waiting.size = reformulation->idle_terms = 0;
  FOR_EACH (counter, reformulation->all) {
    counter->costed = 0;
    integer_release(&counter->weight);
    const CardinalityCore *core = &counter->inputs;
    if (applies(context, core))
      replay_counter(context, counter);
    else
      reformulation->idle_terms +=
          core->condition.size +
          (2 + counter->encoded) * (core->literals.size + counter->outputs.size);
  }
  cdcl_charge(context->cdcl, context->objective.costs.size + 4 * reformulation->all.size);
  reformulation->is_stale = false;
}

// The later outputs imply this one, so they are false too.
static ProofId prove_if_false(Context *context, const Counter *counter, Literal output,
                              uint32_t count) {
  Proof *proof = context->certificate.proof;
  if (!proof)
    return 0;
  const Integer degree = integer_of((int64_t)counter->inputs.literals.size - count + 1);
  cdcl_prove_all_fixed(context->cdcl);
  claim_begin(proof, CLAIM_REFUTED);
  claim_term(proof, degree, output);
  FOR_EACH (input, counter->inputs.literals)
    claim_unit_term(proof, negation(*input));
  claim_degree(proof, degree);
  const ProofId id = claim_end_against(proof, counter->at_most_proof);
  cdcl_forget(context->cdcl, id);
  return id;
}

static bool suits_a_totalizer(size_t inputs, uint32_t count) {
  return inputs >= LEAST_ENCODED_INPUTS && count < inputs && count <= MOST_ENCODED_COUNT &&
         inputs <= MOST_ENCODED_CLAUSES / count;
}

void counter_encode(Context *context, Counter *counter) {
  const Literals inputs = {counter->inputs.literals.data, counter->inputs.literals.size};
  for (; counter->encoded < counter->costed; counter->encoded++) {
    const Literal output = counter->outputs.data[counter->encoded];
    const uint32_t count = counter->inputs.degree + counter->encoded + 1;
    if (suits_a_totalizer(inputs.size, count) &&
        !(cdcl_is_fixed(context->cdcl, output) && cdcl_is_true(context->cdcl, output)))
      totalizer_encode(context, &counter->totalizer, inputs, count, output,
                       prove_if_false(context, counter, output, count));
  }
}
