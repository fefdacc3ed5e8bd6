#include "opt/queries/rotation.h"

// So many passes over the rows may go by without a success, which is about the price of a search.
enum { PATIENT_PASSES = 8, FREE_TERMS = 10000 };

#define NO_ROW SIZE_MAX

void rotation_release(Rotation *rotation) {
  VECTOR_RELEASE(rotation->is_fixed);
  VECTOR_RELEASE(rotation->variables);
  VECTOR_RELEASE(rotation->row_starts);
  VECTOR_RELEASE(rotation->rows);
  VECTOR_RELEASE(rotation->variable_starts);
  VECTOR_RELEASE(rotation->frames);
  rotation->terms = 0;
}

static void note_literal(Rotation *rotation, const Model *model, Literal literal) {
  const Literals factors = is_product(literal)
                               ? products_factors(model_products(model), product_index(literal))
                               : (Literals){&literal, 1};
  for (size_t i = 0; i < factors.size; i++) {
    const Variable variable = variable_of(factors.data[i]);
    if (!rotation->is_fixed.data[variable] && !model_domain(model, variable)) {
      VECTOR_PUSH(rotation->variables, variable);
      rotation->variable_starts.data[variable]++;
    }
  }
}

static void note_row(Rotation *rotation, const Model *model, size_t row) {
  const ModelSum sum = model_row(model, row).sum;
  for (size_t i = 0; i < sum.size; i++)
    note_literal(rotation, model, sum.literals[i]);
  const Literal condition = typing_condition(model_typing(model), row);
  if (condition != NO_LITERAL)
    note_literal(rotation, model, condition);
  rotation->terms += sum.size + 1;
}

static void index_rows(Rotation *rotation, const Model *model, const Suspects *suspects) {
  for (size_t row = 0; row < suspects->verdicts.size; row++) {
    VECTOR_PUSH(rotation->row_starts, rotation->variables.size);
    if (suspects->verdicts.data[row] == ROW_DROPPED)
      continue;
    for (size_t part = row, end = model_statement_end(model, row); part < end; part++)
      note_row(rotation, model, part);
  }
  VECTOR_PUSH(rotation->row_starts, rotation->variables.size);
}

static void make_index(Rotation *rotation, const Query *query, const Suspects *suspects) {
  const size_t count = model_variable_count(query->model);
  VECTOR_EXTEND(rotation->is_fixed, count);
  VECTOR_EXTEND(rotation->variable_starts, count + 1);
  for (size_t i = 0; i < query->assumptions.size; i++)
    rotation->is_fixed.data[variable_of(query->assumptions.data[i])] = true;
  FOR_EACH (member, model_typing(query->model)->members)
    rotation->is_fixed.data[*member] = true;
  index_rows(rotation, query->model, suspects);
  size_t *starts = rotation->variable_starts.data;
  for (size_t variable = 0; variable < count; variable++)
    starts[variable + 1] += starts[variable];
  VECTOR_EXTEND(rotation->rows, rotation->variables.size);
  FOR_EACH (row, suspects->rows)
    for (size_t i = rotation->row_starts.data[*row]; i < rotation->row_starts.data[*row + 1]; i++)
      rotation->rows.data[--starts[rotation->variables.data[i]]] = *row;
}

static void flip(Rational *values, Variable variable) {
  values[variable] = rational_of(integer_of(rational_is_zero(values[variable])));
}

// Among the rows of the variable that was just flipped; NO_ROW unless there is exactly one, and it
// is not known to be needed.
static size_t newly_violated(const Rotation *rotation, const Model *model, const Suspects *suspects,
                             Variable variable, const Rational *values, size_t *work) {
  const size_t *starts = rotation->variable_starts.data;
  size_t found = NO_ROW;
  for (size_t i = starts[variable]; i < starts[variable + 1]; i++) {
    const size_t row = rotation->rows.data[i];
    if (row == found || suspects->verdicts.data[row] == ROW_DROPPED)
      continue;
    *work += model_row(model, row).sum.size + 1;
    if (suspect_holds(model, row, values))
      continue;
    if (found != NO_ROW || suspects->verdicts.data[row] == ROW_NEEDED)
      return NO_ROW;
    found = row;
  }
  return found;
}

static void push_frame(Rotation *rotation, size_t row, Variable flipped) {
  const size_t *starts = rotation->row_starts.data;
  VECTOR_PUSH(rotation->frames, (RotationFrame){starts[row], starts[row + 1], flipped});
}

void rotate(Rotation *rotation, const Query *query, Suspects *suspects, size_t row,
            Rational *values) {
  if (!rotation->row_starts.size)
    make_index(rotation, query, suspects);
  const size_t patience = PATIENT_PASSES * rotation->terms + FREE_TERMS;
  rotation->frames.size = 0;
  push_frame(rotation, row, 0);
  for (size_t work = 0; work < patience && !stop_requested(query->interrupt);) {
    RotationFrame *frame = &VECTOR_LAST(rotation->frames);
    if (frame->next == frame->end) {
      if (!--rotation->frames.size)
        return;
      flip(values, frame->flipped);
      continue;
    }
    const Variable variable = rotation->variables.data[frame->next++];
    flip(values, variable);
    const size_t next = newly_violated(rotation, query->model, suspects, variable, values, &work);
    if (next == NO_ROW) {
      flip(values, variable);
      continue;
    }
    suspects->verdicts.data[next] = ROW_NEEDED;
    push_frame(rotation, next, variable);
    work = 0;
  }
}
