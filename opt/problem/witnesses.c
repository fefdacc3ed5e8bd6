#include "opt/problem/witnesses.h"

#include "src/core/row.h"

// The one that moves the row towards holding.
static Literal helpful_literal(const ModelRow *row, size_t term) {
  const bool is_negated =
      (integer_sign(row->sum.coefficients[term]) < 0) != relation_is_upper_limit(row->relation);
  return is_negated ? negation(row->sum.literals[term]) : row->sum.literals[term];
}

// With all other terms at their worst. Taking repeated variables apart only makes that worse.
static bool any_term_satisfies(const ModelRow *row) {
  if (row->is_soft || !row->sum.size || row->sum.size > UINT32_MAX ||
      row->relation == RELATION_EQUAL || row->relation == RELATION_DIFFERENT ||
      !integer_is_small(row->right_side))
    return false;
  const int sign = relation_is_upper_limit(row->relation) ? -1 : 1;
  Int128 missing =
      (Int128)sign * integer_small(row->right_side) + relation_is_strict(row->relation);
  int64_t least = INT64_MAX;
  for (size_t i = 0; i < row->sum.size; i++) {
    if (is_product(row->sum.literals[i]) || !integer_is_small(row->sum.coefficients[i]))
      return false;
    const int64_t coefficient = sign * integer_small(row->sum.coefficients[i]);
    missing -= min64(coefficient, 0);
    least = min64(least, llabs(coefficient));
  }
  return least >= missing;
}

static bool find_witness(RowWitness *witness, const ModelRow *row, const bool *values,
                         uint64_t *ticks) {
  size_t term = witness->term;
  for (size_t tried = 1; tried < row->sum.size; tried++) {
    term = term + 1 < row->sum.size ? term + 1 : 0;
    if (holds_in(values, helpful_literal(row, term))) {
      *witness = (RowWitness){helpful_literal(row, term), (uint32_t)term};
      *ticks += tried / 2;
      return true;
    }
  }
  return false;
}

static bool row_holds(RowWitness *witness, const Model *model, size_t index, const bool *values,
                      uint64_t *ticks) {
  const ModelRow row = model_row(model, index);
  if (row.is_soft || (witness->literal != NO_LITERAL && find_witness(witness, &row, values, ticks)))
    return true;
  *ticks += row.sum.size / 2;
  return model_row_holds(model, index, values);
}

bool witnesses_accept(Witnesses *witnesses, const Model *model, const bool *values,
                      uint64_t *ticks) {
  const size_t rows = model_row_count(model);
  if (model_cost_limit(model)) {
    *ticks += model_term_count(model) / 2;
    return model_accepts(model, values);
  }
  while (witnesses->size < rows) {
    const ModelRow row = model_row(model, witnesses->size);
    const RowWitness first = {any_term_satisfies(&row) ? helpful_literal(&row, 0) : NO_LITERAL, 0};
    VECTOR_PUSH(*witnesses, first);
  }
  *ticks += rows / 4;
  for (size_t index = 0; index < rows; index++) {
    RowWitness *witness = &witnesses->data[index];
    if (!(witness->literal != NO_LITERAL && holds_in(values, witness->literal)) &&
        !row_holds(witness, model, index, values, ticks))
      return false;
  }
  return true;
}
