#include "src/model/fractions.h"

#include "src/model/objectives.h"
#include "src/model/store.h"

#include <assert.h>

static Integer or_one(Integer divisor) {
  return integer_is_zero(divisor) ? integer_of(1) : divisor;
}

// For a divisor of the multiple.
static Integer cofactor(Integer multiple, Integer divisor) {
  if (integer_is_small(multiple))
    return integer_of(integer_small(multiple) / integer_small(divisor));
  Integer factor = integer_copy(multiple);
  integer_divide_floor(&factor, divisor);
  return factor;
}

// x times a multiple of its denominator.
static Integer scaled(Rational x, Integer divisor) {
  Integer whole = cofactor(or_one(divisor), rational_denominator(x));
  integer_multiply(&whole, x.numerator);
  return whole;
}

static Rational inverse_of(Integer divisor) {
  return (Rational){integer_of(1), integer_equal(divisor, integer_of(1)) ? integer_of(0) : divisor};
}

// What the divisor must be multiplied by for x to be a multiple of its inverse.
static Integer missing_factor(Integer divisor, Rational x) {
  Integer factor = integer_copy(or_one(divisor));
  rational_join_denominator(&factor, x);
  integer_divide_floor(&factor, or_one(divisor));
  return factor;
}

static bool is_multiple_in_words(Integer divisor, Rational x) {
  return rational_is_whole(x) ||
         (!integer_is_zero(divisor) && integer_is_small(divisor) && integer_is_small(x.divisor) &&
          integer_small(divisor) % integer_small(x.divisor) == 0);
}

static void join(Integer *divisor, Rational x) {
  if (!is_multiple_in_words(*divisor, x))
    rational_join_denominator(divisor, x);
}

// The least divisor for the open sum and one more number.
static void find_open_divisor(Model *model, Rational other) {
  integer_set(&model->open_divisor, rational_denominator(other));
  FOR_EACH (fraction, model->open_fractions)
    join(&model->open_divisor, inverse_of(fraction->denominator));
}

static void drop_denominators(Model *model) {
  while (model->open_fractions.size)
    integer_release(&VECTOR_POP(model->open_fractions).denominator);
}

static void scale_open_sum(Model *model, Integer divisor) {
  if (integer_equal(divisor, integer_of(1)))
    return;
  Terms *terms = &model->terms;
  bool has_big = terms->has_big;
  terms->has_big = true;
  size_t next = 0;
  for (size_t i = row_begin(model, model->rows.size); i < terms->coefficients.size; i++) {
    const bool is_fraction =
        next < model->open_fractions.size && model->open_fractions.data[next].term == i;
    Integer factor = is_fraction ? cofactor(divisor, model->open_fractions.data[next++].denominator)
                                 : integer_copy(divisor);
    integer_multiply(&terms->coefficients.data[i], factor);
    integer_release(&factor);
    has_big |= !integer_is_small(terms->coefficients.data[i]);
  }
  terms->has_big = has_big;
  drop_denominators(model);
}

// The costs in turn, with the divisor last; NULL past that.
static Integer *cost_at(Model *model, size_t index) {
  if (index < model->softs.size)
    return &model->softs.data[index].weight;
  index -= model->softs.size;
  if (index < model->objective.coefficients.size)
    return &model->objective.coefficients.data[index];
  index -= model->objective.coefficients.size;
  Integer *const others[] = {&model->constant, &model->cost_limit.top, &model->cost_divisor};
  return index < sizeof others / sizeof *others ? others[index] : NULL;
}

// All products are made before any is stored, so that running out of memory changes no cost.
static void widen_costs(Model *model, Rational x) {
  if (is_multiple_in_words(model->cost_divisor, x))
    return;
  Integer factor = missing_factor(model->cost_divisor, x);
  if (integer_equal(factor, integer_of(1)))
    return;
  integer_set(&model->cost_divisor, or_one(model->cost_divisor));
  FOR_EACH (cost, model->pending_costs)
    integer_release(cost);
  model->pending_costs.size = 0;
  for (size_t i = 0; cost_at(model, i); i++)
    VECTOR_PUSH(model->pending_costs, scaled(rational_of(*cost_at(model, i)), factor));
  for (size_t i = 0; cost_at(model, i); i++) {
    integer_release(cost_at(model, i));
    *cost_at(model, i) = model->pending_costs.data[i];
  }
  VECTOR_RELEASE(model->pending_costs);
  model->objective.has_big = true;
  model->objective_version++;
  integer_release(&factor);
}

void store_denominator(Model *model, Integer denominator) {
  VECTOR_PUSH(model->open_fractions,
              (OpenFraction){model->terms.coefficients.size - 1, integer_copy(denominator)});
}

void store_forget_fractions(Model *model) {
  drop_denominators(model);
  integer_release(&model->open_divisor);
}

bool model_sum_has_fractions(const Model *model) { return model->open_fractions.size; }

void model_add_fraction_term(Model *model, Rational coefficient, Literal literal) {
  model_add_term(model, coefficient.numerator, literal);
  if (!rational_is_whole(coefficient))
    store_denominator(model, coefficient.divisor);
}

static bool needs_divisor(const Model *model) {
  return !integer_equal(model->open_divisor, integer_of(1));
}

// Returns the right side, and leaves nothing that could fail once the row exists.
static Integer prepare_row(Model *model, Rational right_side) {
  find_open_divisor(model, right_side);
  scale_open_sum(model, model->open_divisor);
  if (needs_divisor(model))
    VECTOR_EXTEND(model->row_divisors, model->rows.size + 1);
  return scaled(right_side, model->open_divisor);
}

static void keep_divisor(Model *model) {
  if (needs_divisor(model))
    model->row_divisors.data[model->rows.size - 1] = model->open_divisor;
  model->open_divisor = integer_of(0);
}

void model_close_fraction_row(Model *model, Relation relation, Rational right_side) {
  if (rational_is_whole(right_side) && !model_sum_has_fractions(model)) {
    model_close_row(model, relation, right_side.numerator);
    return;
  }
  Integer whole = prepare_row(model, right_side);
  model_close_row(model, relation, whole);
  keep_divisor(model);
  integer_release(&whole);
}

void model_close_fraction_soft_row(Model *model, Relation relation, Rational right_side,
                                   Rational weight) {
  widen_costs(model, weight);
  Integer cost = scaled(weight, model->cost_divisor), whole = prepare_row(model, right_side);
  store_soft_row(model, relation, whole, cost);
  keep_divisor(model);
  integer_release(&cost);
  integer_release(&whole);
}

void model_close_fraction_objective(Model *model, Rational constant, bool maximise) {
  find_open_divisor(model, constant);
  widen_costs(model, inverse_of(model->open_divisor));
  scale_open_sum(model, model_cost_divisor(model));
  Integer whole = scaled(constant, model->cost_divisor);
  store_objective(model, whole, maximise);
  integer_release(&whole);
  integer_release(&model->open_divisor);
  VECTOR_RELEASE(model->open_fractions);
}

void model_append_objective(Model *model, Rational constant, bool maximise) {
  if (!model->has_objective) {
    model_close_fraction_objective(model, constant, maximise);
    return;
  }
  find_open_divisor(model, constant);
  scale_open_sum(model, model->open_divisor);
  Integer whole = scaled(constant, model->open_divisor);
  store_later_objective(model, whole, model->open_divisor, maximise);
  integer_release(&whole);
  integer_release(&model->open_divisor);
}

void model_defer_weight(Model *model, Rational weight) {
  assert(integer_is_zero(VECTOR_LAST(model->softs).weight));
  VECTOR_PUSH(model->deferred_weights,
              (DeferredWeight){model->softs.size - 1, rational_copy(weight)});
}

void model_settle_weights(Model *model) {
  integer_set(&model->open_divisor, integer_of(1));
  FOR_EACH (deferred, model->deferred_weights)
    join(&model->open_divisor, deferred->weight);
  widen_costs(model, inverse_of(model->open_divisor));
  integer_release(&model->open_divisor);
  FOR_EACH (deferred, model->deferred_weights) {
    model->softs.data[deferred->soft].weight = scaled(deferred->weight, model->cost_divisor);
    rational_release(&deferred->weight);
  }
  VECTOR_RELEASE(model->deferred_weights);
}

void model_limit_fraction_cost(Model *model, Rational top) {
  widen_costs(model, top);
  Integer whole = scaled(top, model->cost_divisor);
  integer_release(&model->cost_limit.top);
  model->cost_limit = (ModelCostLimit){model->softs.size, whole};
  model->has_cost_limit = true;
}

Integer model_row_divisor(const Model *model, size_t index) {
  return index < model->row_divisors.size ? or_one(model->row_divisors.data[index]) : integer_of(1);
}

Integer model_cost_divisor(const Model *model) { return or_one(model->cost_divisor); }
