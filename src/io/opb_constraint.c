#include "src/io/opb_constraint.h"

#include "src/io/opb_plain.h"
#include "src/io/opb_sum.h"
#include "src/model/fractions.h"
#include "src/model/statements.h"

static bool fail_without_relation(OpbReader *reader) {
  if (!reader->has_name_label || opb_peek(reader) != ';')
    return opb_fail(reader, "expected a term or a relation such as '>='");
  const Word labels = reader->label_text;
  size_t last = labels.size - 1;
  while (last && labels.data[last - 1])
    last--;
  const Excerpt keyword = excerpt_of(labels.data + last, labels.size - 1 - last);
  return scanner_fail(reader->scanner, reader->statement,
                      "unknown keyword %.*s:'; expected 'min:', 'max:', 'soft:' or a constraint "
                      "with a relation",
                      (int)strlen(keyword.text) - 1, keyword.text);
}

static bool read_relation(OpbReader *reader, Relation *relation) {
  char *const start = reader->scanner->cursor;
  if (opb_accept(reader, ">="))
    *relation = RELATION_AT_LEAST;
  else if (opb_accept(reader, "==>") || opb_accept(reader, "<=="))
    return scanner_reject_from(reader->scanner, start,
                               "only literals without coefficients may come before an arrow");
  else if (opb_accept(reader, "!=") || opb_accept(reader, "<>"))
    *relation = RELATION_DIFFERENT;
  else if (opb_accept(reader, "=>") || opb_accept(reader, "=<"))
    return scanner_reject_from(reader->scanner, start, "expected '>=' or '<='");
  else if (opb_accept(reader, "==") || opb_accept(reader, "="))
    *relation = RELATION_EQUAL;
  else if (opb_accept(reader, "<="))
    *relation = RELATION_AT_MOST;
  else if (opb_accept(reader, ">"))
    *relation = RELATION_GREATER;
  else if (opb_accept(reader, "<"))
    *relation = RELATION_LESS;
  else
    return fail_without_relation(reader);
  if (reader->reification.arrow && !reification_allows(&reader->reification, *relation))
    return scanner_reject_from(reader->scanner, start, "expected an inequality after this arrow");
  reader->may_end = false;
  opb_skip_gap(reader);
  return true;
}

// The relation that holds when the sides change places.
static Relation mirrored(Relation relation) {
  static const Relation mirrors[] = {
      [RELATION_AT_LEAST] = RELATION_AT_MOST, [RELATION_AT_MOST] = RELATION_AT_LEAST,
      [RELATION_EQUAL] = RELATION_EQUAL,      [RELATION_GREATER] = RELATION_LESS,
      [RELATION_LESS] = RELATION_GREATER,     [RELATION_DIFFERENT] = RELATION_DIFFERENT};
  return mirrors[relation];
}

static bool is_inequality(Relation relation) {
  return relation != RELATION_EQUAL && relation != RELATION_DIFFERENT;
}

static void close_fraction_row(OpbReader *reader, Relation relation, Rational right_side) {
  if (!reader->is_soft) {
    model_close_fraction_row(reader->model, relation, right_side);
    return;
  }
  model_close_fraction_soft_row(reader->model, relation, right_side, (Rational){0});
  model_defer_weight(reader->model, reader->weight);
}

static inline void close_row(OpbReader *reader, Relation relation, Rational right_side) {
  if (reader->reification.arrow)
    reification_close(&reader->reification, reader->model, relation, right_side);
  else if (reader->has_fractions)
    close_fraction_row(reader, relation, right_side);
  else if (reader->is_soft)
    model_close_soft_row(reader->model, relation, right_side.numerator, reader->weight.numerator);
  else
    model_close_row(reader->model, relation, right_side.numerator);
}

// A soft range is paid once, so no sum may violate both of its rows. Where its ends cross, the
// second row becomes the negation of the first.
static void close_range(OpbReader *reader, Relation first, Relation second) {
  const bool falls = relation_is_upper_limit(first);
  const int order = rational_compare(reader->bound, reader->number) * (falls ? -1 : 1);
  if (reader->is_soft && (order > 0 || (!order && relation_is_strict(first)))) {
    opb_set(&reader->number, reader->bound);
    second = relation_is_strict(first) ? RELATION_AT_MOST : RELATION_LESS;
    second = falls ? mirrored(second) : second;
  }
  close_row(reader, first, reader->bound);
  model_repeat_terms(reader->model);
  close_row(reader, second, reader->number);
}

// The cursor is on a second relation. The first is that of the sum to the bound before it.
static bool read_range_end(OpbReader *reader, Relation first) {
  const Position start = scanner_position(reader->scanner);
  if (reader->reification.arrow)
    return opb_fail(reader, "expected ';', as a range cannot follow an arrow");
  Relation second = first;
  if (!read_relation(reader, &second))
    return false;
  if (!is_inequality(first) || !is_inequality(second) ||
      relation_is_upper_limit(first) == relation_is_upper_limit(second))
    return scanner_fail(reader->scanner, start,
                        "both relations of a range must point one way, as in '1 <= x + y <= 2'");
  if (!opb_read_number(reader, &reader->number, "expected the number that ends the range"))
    return false;
  opb_subtract(reader, &reader->number, reader->constant);
  opb_allow_line_end(reader);
  if (!opb_end_statement(reader, "expected ';' after the number that ends the range"))
    return false;
  close_range(reader, first, second);
  return true;
}

// In lp_solve, "name: >= 2;" bounds the earlier row of that name.
static bool check_empty_left(OpbReader *reader) {
  reader->lines_are_final |= reader->ending == ENDING_LINE;
  return !reader->has_name_label || !starts_relation(opb_peek(reader)) ||
         opb_fail(reader, "this may bound an earlier row or an empty sum; repeat the row's terms, "
                          "or write the label as '@name'");
}

// With variables after the relation, a word such as "inf" more likely stands for a number.
static bool check_value_words(OpbReader *reader) {
  const Position word = reader->doubts.value_word, start = reader->statement;
  return word.line < start.line || (word.line == start.line && word.column < start.column) ||
         scanner_fail(
             reader->scanner, word,
             "expected a number, or double quotes around a variable of this name, found %s",
             reader->doubts.value_text.text);
}

static bool read_right_sum(OpbReader *reader, Side left) {
  const Position start = scanner_position(reader->scanner);
  if (!starts_term(reader->scanner->cursor))
    return opb_fail(reader, "expected a number or a term after the relation");
  const bool is_middle = left.constant_end.line && !left.has_terms;
  opb_start_sum(reader, is_middle ? SIDE_MIDDLE : SIDE_RIGHT);
  // A line end could be inside a range.
  if (is_middle)
    reader->may_end = true;
  else
    opb_allow_line_end(reader);
  if (!opb_read_sum(reader) || (reader->side.has_terms && !check_value_words(reader)))
    return false;
  // More often than a constant, that is a term whose variable was lost.
  if (left.constant_end.line && !reader->side.has_terms)
    return scanner_fail(reader->scanner, left.constant_end,
                        "expected a variable after the coefficient; move a constant to the right");
  return left.has_terms || is_middle || !reader->side.has_terms ||
         scanner_fail(reader->scanner, start,
                      "expected a number after a relation with no left side");
}

static bool read_any_ending(OpbReader *reader) {
  const Side left = reader->side;
  Relation relation = RELATION_AT_LEAST;
  if ((!left.has_terms && !left.constant_end.line && !check_empty_left(reader)) ||
      !read_relation(reader, &relation))
    return false;
  opb_set(&reader->bound, reader->constant);
  if (!read_right_sum(reader, left))
    return false;
  opb_subtract(reader, &reader->bound, reader->constant);
  const bool has_second_relation = starts_relation(opb_peek(reader));
  if (reader->side.kind == SIDE_RIGHT)
    rational_negate(&reader->bound);
  else if (has_second_relation)
    return read_range_end(reader, mirrored(relation));
  else
    relation = mirrored(relation);
  if (!opb_end_statement(reader, has_second_relation
                                     ? "expected ';' after the right side, or a range with a "
                                       "number at each end"
                                     : "expected ';' after the right side"))
    return false;
  close_row(reader, relation, reader->bound);
  return true;
}

// The labels of a statement go to its rows in order, and the last also to any rows that are left.
static void note_rows(OpbReader *reader) {
  const Word text = reader->label_text;
  reader->labels.size = 0;
  for (size_t start = 0; start < text.size; start += strlen(text.data + start) + 1)
    VECTOR_PUSH(reader->labels, text.data + start);
  RowOrigin origin = {.row = reader->origins->rows,
                      .line = reader->statement.line,
                      .labels = reader->labels.data,
                      .label_count = reader->labels.size,
                      .part_count = model_row_count(reader->model) - reader->origins->rows};
  const ReadListener listener = reader->scanner->listener;
  const char *label = NULL;
  for (; origin.part < origin.part_count; origin.part++, origin.row++) {
    label = origin.part < origin.label_count ? origin.labels[origin.part] : label;
    origins_add(reader->origins, (RowPlace){origin.line, label});
    if (origin.part)
      model_join_row(reader->model, origin.row);
    if (listener.note_row)
      listener.note_row(listener.state, &origin);
  }
}

bool opb_read_constraint(OpbReader *reader) {
  if (!opb_read_sum(reader))
    return false;
  reader->constraint_count++;
  Relation relation = RELATION_AT_LEAST;
  Integer right_side = {0};
  const bool is_plain =
      reader->ending != ENDING_UNKNOWN && reader->side.has_terms &&
      !reader->side.constant_end.line && !reader->reification.arrow &&
      read_plain_ending(reader->scanner, reader->ending == ENDING_LINE, &relation, &right_side);
  if (is_plain)
    close_row(reader, relation, rational_of(right_side));
  else if (!read_any_ending(reader))
    return false;
  if (is_plain && !reader->label_text.size && !reader->scanner->listener.note_row)
    origins_add(reader->origins, (RowPlace){reader->statement.line, NULL});
  else
    note_rows(reader);
  return true;
}
