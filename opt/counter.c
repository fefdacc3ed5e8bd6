#include "opt/counter.h"

#include "opt/state.h"

void counters_release(Counters *counters) {
  FOR_EACH (counter, counters->all) {
    VECTOR_RELEASE(counter->inputs.literals);
    VECTOR_RELEASE(counter->outputs);
    integer_release(&counter->weight);
  }
  VECTOR_RELEASE(counters->all);
  VECTOR_RELEASE(counters->waiting);
}

static size_t outputs_left(const Counter *counter) {
  return counter->inputs.literals.size - counter->inputs.degree - counter->outputs.size;
}

// inputs >= degree + outputs
static void build_at_least(Inequality *inequality, const Counter *counter) {
  inequality->degree = integer_of(counter->inputs.degree);
  FOR_EACH (input, counter->inputs.literals)
    inequality_add(inequality, integer_of(1), *input);
  FOR_EACH (output, counter->outputs)
    inequality_subtract(inequality, integer_of(1), *output);
}

// inputs <= degree + outputs, where the last output also stands for those not made yet
static void build_at_most(Inequality *inequality, const Counter *counter) {
  inequality->degree = integer_of(-(int64_t)counter->inputs.degree);
  FOR_EACH (input, counter->inputs.literals)
    inequality_subtract(inequality, integer_of(1), *input);
  FOR_EACH (output, counter->outputs)
    inequality_add(inequality, integer_of(1), *output);
  inequality_add(inequality, integer_of((int64_t)outputs_left(counter)),
                 VECTOR_LAST(counter->outputs));
}

// The core gets a copy of the proof's constraint, as it strips its own of fixed literals.
static void install(Optimizer *optimizer, Handle *handle, ProofId id) {
  if (optimizer->certificate.proof)
    optimizer->inequality.proof = proof_copy(optimizer->certificate.proof, id);
  cdcl_replace(optimizer->cdcl, handle, &optimizer->inequality);
}

static void define_at_least(Optimizer *optimizer, Counter *counter) {
  build_at_least(&optimizer->inequality, counter);
  install(optimizer, &counter->at_least, counter->inputs.proof);
}

static void define_at_most(Optimizer *optimizer, Counter *counter) {
  build_at_most(&optimizer->inequality, counter);
  install(optimizer, &counter->at_most, counter->at_most_proof);
}

static void redefine(Optimizer *optimizer, ProofId *id, Literal witness) {
  cdcl_forget(optimizer->cdcl, *id);
  *id = certify_definition(optimizer, witness, *id);
  inequality_clear(&optimizer->inequality);
}

// Defines the last output, and returns that it implies the one before, if there is one.
static ProofId prove_output(Optimizer *optimizer, Counter *counter) {
  const Literal output = VECTOR_LAST(counter->outputs);
  const ProofId earlier_at_most = counter->at_most_proof;
  build_at_least(&optimizer->inequality, counter);
  redefine(optimizer, &counter->inputs.proof, negation(output));
  build_at_most(&optimizer->inequality, counter);
  redefine(optimizer, &counter->at_most_proof, output);
  if (!earlier_at_most)
    return 0;
  Derivation *steps = &optimizer->certificate.steps;
  derive_from(steps, counter->inputs.proof);
  derive_add(steps, earlier_at_most, integer_of(1));
  derive_saturate(steps);
  return derive_finish(steps);
}

static void define_implication(Optimizer *optimizer, Literal premise, Literal conclusion,
                               ProofId id) {
  optimizer->inequality.proof = id;
  inequality_add(&optimizer->inequality, integer_of(1), conclusion);
  inequality_subtract(&optimizer->inequality, integer_of(1), premise);
  cdcl_add(optimizer->cdcl, &optimizer->inequality);
}

void counter_use_weight(Optimizer *optimizer, Cost *cost, Integer weight) {
  Counters *counters = &optimizer->counters;
  integer_subtract(&cost->weight, weight);
  if (integer_is_zero(cost->weight) && cost->counter &&
      outputs_left(&counters->all.data[cost->counter - 1]))
    VECTOR_PUSH(counters->waiting, cost->counter - 1);
}

void counter_relax(Optimizer *optimizer, CardinalityCore *core) {
  Objective *objective = &optimizer->objective;
  Counters *counters = &optimizer->counters;
  VECTOR_PUSH(counters->all, (Counter){.inputs = {.degree = core->degree, .proof = core->proof}});
  core->proof = 0;
  Counter *counter = &VECTOR_LAST(counters->all);
  FOR_EACH (literal, core->literals) {
    const Integer weight = objective_cost(objective, variable_of(*literal))->weight;
    if (!counter->inputs.literals.size || integer_less(weight, counter->weight))
      integer_set(&counter->weight, weight);
    VECTOR_PUSH(counter->inputs.literals, *literal);
  }
  FOR_EACH (literal, core->literals)
    counter_use_weight(optimizer, objective_cost(objective, variable_of(*literal)),
                       counter->weight);
  integer_add_product(&objective->constant, counter->weight, integer_of(core->degree));
  define_at_least(optimizer, counter);
  if (outputs_left(counter))
    VECTOR_PUSH(counters->waiting, (uint32_t)counters->all.size - 1);
}

Literal counter_extend_next(Optimizer *optimizer) {
  const uint32_t index = VECTOR_POP(optimizer->counters.waiting);
  Counter *counter = &optimizer->counters.all.data[index];
  const Literal output = literal_of(cdcl_add_variables(optimizer->cdcl, 1), false);
  const size_t earlier = counter->outputs.size;
  VECTOR_PUSH(counter->outputs, output);
  const ProofId implication = optimizer->certificate.proof ? prove_output(optimizer, counter) : 0;
  if (earlier)
    define_implication(optimizer, output, counter->outputs.data[earlier - 1], implication);
  define_at_least(optimizer, counter);
  define_at_most(optimizer, counter);
  objective_add(&optimizer->objective, output, counter->weight, index + 1);
  optimizer->counters.outputs++;
  optimizer->statistics.counting_variables++;
  return output;
}
