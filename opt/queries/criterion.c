#include "opt/queries/criterion.h"

static void release_costs(Criterion *criterion) {
  FOR_EACH (cost, criterion->costs)
    integer_release(cost);
  VECTOR_RELEASE(criterion->costs);
}

void criterion_release(Criterion *criterion) {
  FOR_EACH (coefficient, criterion->coefficients)
    integer_release(coefficient);
  VECTOR_RELEASE(criterion->coefficients);
  VECTOR_RELEASE(criterion->literals);
  integer_release(&criterion->best);
  release_costs(criterion);
}

static void add_term(Criterion *criterion, Integer coefficient, Literal literal) {
  VECTOR_PUSH(criterion->literals, literal);
  VECTOR_PUSH(criterion->coefficients, integer_copy(coefficient));
}

void criterion_take_objective(Criterion *criterion, const Model *plain) {
  const ModelSum sum = model_objective(plain).sum;
  for (size_t i = 0; i < sum.size; i++)
    add_term(criterion, sum.coefficients[i], sum.literals[i]);
}

void criterion_add_word(Criterion *criterion, BitWord word, Integer *cost) {
  for (uint32_t i = 0; i < word.size && !integer_is_zero(*cost); i++) {
    add_term(criterion, *cost, literal_of(word.first + i, false));
    if (!word.is_order)
      integer_add(cost, *cost);
  }
  integer_release(cost);
}

// Repeats are merged first, so that each group's bits come once and in proportion.
void criterion_spell(Criterion *criterion, Oracle *oracle, ModelObjective objective) {
  VECTOR_EXTEND(criterion->costs, oracle->copy.originals.size);
  for (size_t i = 0; i < objective.sum.size; i++) {
    const Literal literal = copy_literal(&oracle->copy, objective.sum.literals[i]);
    Integer product_cost = {0};
    Integer *cost =
        is_product(literal) ? &product_cost : &criterion->costs.data[variable_of(literal)];
    (is_negative(literal) == objective.maximise ? integer_add : integer_subtract)(
        cost, objective.sum.coefficients[i]);
    if (is_product(literal))
      criterion_add_word(criterion, oracle_word(oracle, variable_of(literal)), cost);
  }
  for (Variable variable = 0; variable < criterion->costs.size; variable++)
    if (!integer_is_zero(criterion->costs.data[variable]))
      criterion_add_word(criterion, oracle_word(oracle, variable),
                         &criterion->costs.data[variable]);
  release_costs(criterion);
}

static ModelSum sum_of(const Criterion *criterion) {
  return (ModelSum){criterion->coefficients.data, criterion->literals.data,
                    criterion->literals.size};
}

void criterion_settle(Criterion *criterion, const Model *plain, const bool *bits) {
  integer_release(&criterion->best);
  for (size_t i = 0; i < criterion->literals.size; i++)
    if (model_literal_holds(plain, criterion->literals.data[i], bits))
      integer_add(&criterion->best, criterion->coefficients.data[i]);
}

void criterion_pursue(const Criterion *criterion, Model *plain) {
  model_add_terms(plain, sum_of(criterion));
  model_close_objective(plain, integer_of(0), false);
}

void criterion_demand(const Criterion *criterion, Model *plain, Demand demand, Literal guard) {
  Integer limit = integer_copy(criterion->best), relief = {0};
  integer_subtract(&limit, integer_of(demand == DEMAND_BETTER));
  model_add_terms(plain, sum_of(criterion));
  if (guard != NO_LITERAL) {
    integer_set(&relief, limit);
    FOR_EACH (coefficient, criterion->coefficients)
      if (integer_sign(*coefficient) > 0)
        integer_subtract(&relief, *coefficient);
    if (integer_sign(relief) < 0)
      model_add_term(plain, relief, negation(guard));
  }
  model_close_row(plain, RELATION_AT_MOST, limit);
  integer_release(&relief);
  integer_release(&limit);
}
