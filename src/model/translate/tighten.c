#include "src/model/translate/tighten.h"

// A cycle of rows may move bounds in small steps for ever. Each column is followed up this often,
// and each entry is visited this often on average.
enum { MAX_CHANGES = 24, MAX_VISITS = 16, FREE_VISITS = 100000 };

// A row under a condition is visited for each of its columns.
enum { MAX_CASE_SIZE = 32 };

typedef enum { NEED_NONE, NEED_KNOWN, NEED_UNKNOWN } NeedKind;

static void release_needs(Tightening *tightening) {
  FOR_EACH (need, tightening->needs)
    rational_release(need);
  tightening->needs.size = tightening->need_kinds.size = 0;
}

void tightening_release(Tightening *tightening) {
  release_needs(tightening);
  VECTOR_RELEASE(tightening->queue);
  VECTOR_RELEASE(tightening->next);
  VECTOR_RELEASE(tightening->is_queued);
  VECTOR_RELEASE(tightening->changes);
  VECTOR_RELEASE(tightening->needs);
  VECTOR_RELEASE(tightening->need_kinds);
}

static void enqueue(Tightening *tightening, const Program *program, uint32_t index) {
  const ProgramRow *row = &program->rows.data[index];
  if (tightening->is_queued.data[index] || !row_is_binding(row) ||
      row->relation == RELATION_DIFFERENT)
    return;
  tightening->is_queued.data[index] = true;
  VECTOR_PUSH(tightening->next, index);
}

// Whether the term can move over its whole range within the slack, as most can.
static bool fits_in(const Column *column, Integer coefficient, Integer slack) {
  if (!column_is_bounded(column))
    return false;
  Integer range = column_range(column), span = {0};
  add_whole_product(&span, coefficient, range);
  if (integer_sign(span) < 0)
    integer_negate(&span);
  const bool fits = !integer_less(slack, span);
  integer_release(&range);
  integer_release(&span);
  return fits;
}

static void impose(Tightening *tightening, Program *program, uint32_t index, End end,
                   Rational bound) {
  const bool had_bound = column_at(program, index)->has[end];
  uint8_t *changes = &tightening->changes.data[index];
  const bool is_huge =
      integer_bits(bound.numerator) > MAX_INTEGER_BITS + integer_bits(bound.divisor);
  if (is_huge || (had_bound && *changes >= MAX_CHANGES) ||
      !program_tighten(program, index, end, bound))
    return;
  *changes += had_bound;
  program->counts[had_bound ? RULE_BOUND_TIGHTENED : RULE_BOUND_FROM_ROW]++;
  FOR_COLUMN (occurrence, program, index)
    enqueue(tightening, program, occurrence->row);
}

// For the half of the row that wants its left side towards that end. The bounds that change are
// not those that the reach is made of.
static void propagate_half(Tightening *tightening, Program *program, const ProgramRow *row,
                           End end) {
  Reach reach = program_reach(program, row, end);
  Integer slack = magnitude_of(reach.excess.numerator);
  Rational bound = {0};
  program->is_infeasible |= !reach.open && rational_sign(reach.excess) * end_sign(end) < 0;
  FOR_ROW (entry, program, row) {
    if (reach.open > 1 || program->is_infeasible)
      break;
    if (!reach.open && fits_in(column_at(program, entry->column), entry->coefficient, slack))
      continue;
    if (program_balance(program, *entry, &reach, end, &bound))
      impose(tightening, program, entry->column,
             end_towards(-integer_sign(entry->coefficient) * end_sign(end)), bound);
  }
  rational_release(&bound);
  integer_release(&slack);
  rational_release(&reach.excess);
}

// Each pass turns the order round, so that a chain of rows takes two at most.
void tighten_by_rows(Tightening *tightening, Program *program) {
  tightening->is_queued.size = tightening->next.size = 0;
  VECTOR_EXTEND(tightening->is_queued, program->rows.size);
  VECTOR_EXTEND(tightening->changes, program->columns.size);
  for (uint32_t index = (uint32_t)program->rows.size; index--;)
    enqueue(tightening, program, index);
  const size_t limit = MAX_VISITS * program->occurrences.size + FREE_VISITS;
  for (size_t visits = 0; tightening->next.size && visits < limit;) {
    tightening->queue.size = 0;
    while (tightening->next.size)
      VECTOR_PUSH(tightening->queue, VECTOR_POP(tightening->next));
    FOR_EACH (index, tightening->queue) {
      if (!program_goes_on(program))
        return;
      const ProgramRow *row = &program->rows.data[*index];
      tightening->is_queued.data[*index] = false;
      propagate_half(tightening, program, row, END_UPPER);
      if (row->relation == RELATION_EQUAL)
        propagate_half(tightening, program, row, END_LOWER);
      visits += row->size;
    }
  }
}

static bool is_beyond(Rational x, Rational y, End end) {
  const int order = rational_compare(x, y);
  return end == END_UPPER ? order > 0 : order < 0;
}

static void reset_needs(Tightening *tightening, const Program *program) {
  release_needs(tightening);
  VECTOR_EXTEND(tightening->needs, 2 * program->columns.size);
  VECTOR_EXTEND(tightening->need_kinds, 2 * program->columns.size);
}

// Keeps the tightest bound under each condition.
static void note_case(Tightening *tightening, const Program *program, const ProgramRow *row,
                      Entry entry, End end) {
  const End half = end_towards(-integer_sign(entry.coefficient) * end_sign(end));
  if (row->soft != NO_INDEX || row->size > MAX_CASE_SIZE ||
      !(row->relation == RELATION_EQUAL ||
        (row->relation == RELATION_AT_LEAST && half == END_UPPER)))
    return;
  Reach reach = program_reach(program, row, half);
  Rational bound = {0}, *known = &tightening->needs.data[row->condition];
  uint8_t *kind = &tightening->need_kinds.data[row->condition];
  if (program_balance(program, entry, &reach, half, &bound) &&
      (*kind == NEED_NONE || is_beyond(*known, bound, end))) {
    rational_set(known, bound);
    *kind = NEED_KNOWN;
  }
  rational_release(&bound);
  rational_release(&reach.excess);
}

static bool join_cases(Tightening *tightening, Program *program, uint32_t index, End end) {
  FOR_COLUMN (occurrence, program, index) {
    const ProgramRow *row = &program->rows.data[occurrence->row];
    if (row->condition != NO_LITERAL)
      note_case(tightening, program, row, (Entry){occurrence->coefficient, index}, end);
  }
  const Rational *bounds = tightening->needs.data;
  uint8_t *kinds = tightening->need_kinds.data;
  FOR_COLUMN (occurrence, program, index) {
    const Literal one = program->rows.data[occurrence->row].condition, other = negation(one);
    if (one == NO_LITERAL)
      continue;
    if (kinds[one] == NEED_KNOWN && kinds[other] == NEED_KNOWN)
      program_tighten(program, index, end,
                      bounds[is_beyond(bounds[one], bounds[other], end) ? one : other]);
    kinds[one] = NEED_NONE;
  }
  return column_at(program, index)->has[end];
}

bool tighten_by_cases(Tightening *tightening, Program *program) {
  const uint64_t before = program->counts[RULE_BOUND_FROM_CASES];
  reset_needs(tightening, program);
  for (uint32_t index = 0; index < program->columns.size && program_goes_on(program); index++)
    for (End end = END_LOWER; end <= END_UPPER; end++)
      if (!column_at(program, index)->has[end])
        program->counts[RULE_BOUND_FROM_CASES] += join_cases(tightening, program, index, end);
  return program->counts[RULE_BOUND_FROM_CASES] > before;
}

static void note_need(Tightening *tightening, uint32_t column, End end, const Rational *value) {
  const size_t place = 2 * (size_t)column + end;
  uint8_t *kind = &tightening->need_kinds.data[place];
  if (!value) {
    *kind = NEED_UNKNOWN;
  } else if (*kind == NEED_NONE ||
             (*kind == NEED_KNOWN && is_beyond(*value, tightening->needs.data[place], end))) {
    *kind = NEED_KNOWN;
    rational_set(&tightening->needs.data[place], *value);
  }
}

// How far each column must go to take the left side to that end of the right, whatever the others.
static void note_needs(Tightening *tightening, const Program *program, const ProgramRow *row,
                       End end) {
  Reach reach = program_reach(program, row, other_end(end));
  if (row->relation == RELATION_DIFFERENT)
    rational_subtract(&reach.excess, rational_of(integer_of(end_sign(end))));
  Rational value = {0};
  FOR_ROW (entry, program, row) {
    if (!column_at(program, entry->column)->may_shrink)
      continue;
    const End own = end_towards(integer_sign(entry->coefficient) * end_sign(end));
    const bool is_known = program_balance(program, *entry, &reach, other_end(end), &value);
    (own == END_UPPER ? rational_ceiling : rational_floor)(&value);
    note_need(tightening, entry->column, own, is_known ? &value : NULL);
  }
  rational_release(&value);
  rational_release(&reach.excess);
}

// The needs hold within the bounds that they were made from, and so within tighter ones.
static bool cap(const Tightening *tightening, Program *program, uint32_t index, End end) {
  const Column *column = column_at(program, index);
  const size_t place = 2 * (size_t)index + end;
  const NeedKind kind = tightening->need_kinds.data[place];
  if (!column->may_shrink || column->keeps[end] || kind == NEED_UNKNOWN ||
      column_gains_towards(column, end))
    return false;
  const End start = other_end(end);
  Rational bound = tightening->needs.data[place];
  if (column->has[start] && (kind == NEED_NONE || is_beyond(column->bounds[start], bound, end)))
    bound = column->bounds[start];
  const bool was_missing = !column->has[end];
  program->counts[RULE_BOUND_FROM_LOCKS] += program_tighten(program, index, end, bound);
  return was_missing;
}

bool tighten_by_locks(Tightening *tightening, Program *program) {
  reset_needs(tightening, program);
  FOR_EACH (row, program->rows) {
    if (!program_goes_on(program))
      return false;
    note_needs(tightening, program, row, END_UPPER);
    if (row->relation != RELATION_AT_LEAST)
      note_needs(tightening, program, row, END_LOWER);
  }
  bool has_found = false;
  for (uint32_t index = 0; index < program->columns.size; index++) {
    has_found |= cap(tightening, program, index, END_UPPER);
    has_found |= cap(tightening, program, index, END_LOWER);
  }
  return has_found;
}
