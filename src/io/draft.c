// The variables and rows of a draft.
#include "src/io/draft.h"

#include "src/io/prefetch.h"
#include "src/model/fractions.h"
#include "src/model/statements.h"

// With a coefficient of about 1e15 in a row, a right side of 1e20 may be meant as a number.
enum { LARGE_TERM_BITS = 50 };

void draft_open(Draft *draft, Scanner *scanner, Model *model, Stop *stop) {
  draft->scanner = scanner;
  draft->model = model;
  draft->stop = stop;
}

void draft_release(Draft *draft) {
  FOR_EACH (column, draft->columns) {
    rational_release(&column->bounds[BOUND_LOWER]);
    rational_release(&column->bounds[BOUND_UPPER]);
  }
  FOR_EACH (member, draft->members)
    rational_release(&member->weight);
  VECTOR_RELEASE(draft->columns);
  VECTOR_RELEASE(draft->literal_uses);
  VECTOR_RELEASE(draft->narrowed);
  VECTOR_RELEASE(draft->members);
  VECTOR_RELEASE(draft->sorted_members);
}

bool draft_may_go_on(Draft *draft) {
  if (stop_requested(draft->stop))
    scanner_end_with(draft->scanner, READ_STOPPED, (Position){0}, NULL);
  return draft->scanner->result == READ_OK;
}

bool draft_check_name(Draft *draft, Name name, Position position) {
  for (size_t i = 0; i < name.length;) {
    if (name.text[i] > ' ' && name.text[i] <= '~') {
      i++;
      continue;
    }
    const Character next = utf8_decode(name.text + i);
    if (!next.size || next.code < 0xa0)
      return scanner_fail(draft->scanner, position, "the name %s is not %s",
                          word_excerpt(name).text,
                          next.size ? "printable" : "UTF-8; save the file as UTF-8");
    i += next.size;
  }
  return name_check_length(draft->scanner, position, name);
}

bool draft_variable(Draft *draft, Name name, Position position, Variable *variable) {
  prefetch_names(draft->scanner, model_names(draft->model), &draft->prefetched);
  *variable = model_variable(draft->model, name.text, name.length);
  if (*variable < draft->columns.size)
    return true;
  VECTOR_PUSH(draft->columns, (DraftColumn){.line = position.line});
  return draft_check_name(draft, name, position);
}

bool draft_declared_variable(Draft *draft, Name name, Position position, Variable *variable) {
  const size_t known = draft->columns.size;
  if (!draft_variable(draft, name, position, variable))
    return false;
  if (*variable == known && draft_notices(draft, NOTICE_UNUSED_VARIABLE))
    scanner_warn(draft->scanner, position,
                 "%s is in no row and not in the objective; is it misspelt?",
                 word_excerpt(name).text);
  return true;
}

Excerpt draft_excerpt(const Draft *draft, Variable variable) {
  const char *name = model_variable_name(draft->model, variable);
  return excerpt_of(name, strlen(name));
}

static bool is_large(Rational x) {
  if (integer_is_small(x.numerator) && !(llabs(integer_small(x.numerator)) >> LARGE_TERM_BITS))
    return false;
  return integer_bits(x.numerator) >= integer_bits(rational_denominator(x)) + LARGE_TERM_BITS;
}

bool draft_add_term(Draft *draft, Rational coefficient, Literal literal) {
  draft->sum_has_large_term |= is_large(coefficient);
  model_add_fraction_term(draft->model, coefficient, literal);
  return draft_may_go_on(draft);
}

void draft_discard_terms(Draft *draft) {
  model_discard_open_terms(draft->model);
  draft->sum_has_large_term = false;
}

void draft_close_objective(Draft *draft, Rational constant, bool maximise) {
  model_close_fraction_objective(draft->model, constant, maximise);
  draft->sum_has_large_term = false;
}

static bool is_vacuous(const Draft *draft, const RowLimit *limit) {
  if (limit->right_side->magnitude == MAGNITUDE_HUGE && draft->sum_has_large_term)
    return false;
  return (limit->relation == RELATION_AT_MOST && numeral_is_endless(limit->right_side, 1)) ||
         (limit->relation == RELATION_AT_LEAST && numeral_is_endless(limit->right_side, -1));
}

static void add_row(Draft *draft, const RowLimit *limit, RowOrigin *origin) {
  Model *model = draft->model;
  if (origin->part)
    model_repeat_terms(model);
  origin->row = model_row_count(model);
  model_close_fraction_row(model, limit->relation, limit->right_side->value);
  if (origin->part)
    model_join_row(model, origin->row);
  if (limit->condition != NO_LITERAL) {
    Typing *typing = model_edit_typing(model);
    VECTOR_PUSH(typing->conditions, (Condition){origin->row, limit->condition});
  }
  origins_add(model_origins(model), (RowPlace){origin->line, *origin->labels});
  const ReadListener *listener = &draft->scanner->listener;
  if (listener->note_row)
    listener->note_row(listener->state, origin);
}

bool draft_close_row(Draft *draft, const RowStatement *statement) {
  RowOrigin origin = {.line = statement->position.line,
                      .labels = &statement->label,
                      .label_count = statement->label != NULL};
  const RowLimit *kept[2] = {0};
  for (size_t i = 0; i < statement->limit_count; i++) {
    const RowLimit *limit = &statement->limits[i];
    if (is_vacuous(draft, limit))
      continue;
    if (limit->right_side->magnitude == MAGNITUDE_INFINITE)
      return scanner_fail(draft->scanner, statement->position,
                          "no sum can reach the infinite right side of this row");
    kept[origin.part_count++] = limit;
  }
  for (size_t part = 0, count = origin.part_count; part < count; part++) {
    origin.part = part;
    add_row(draft, kept[part], &origin);
  }
  draft_discard_terms(draft);
  return true;
}
