#include "src/io/plain.h"

#include "src/io/characters.h"

#include <inttypes.h>
#include <stdio.h>

bool plain_is_linearised(const Model *model, Format format) {
  if (format == FORMAT_WBO || model_cost_limit(model) || model_products(model)->ends.size ||
      (model_soft_count(model) && format != FORMAT_WCNF))
    return true;
  for (size_t i = 0; i < model_row_count(model); i++)
    if (model_row(model, i).relation == RELATION_DIFFERENT)
      return true;
  return false;
}

bool is_plain_name(const char *name, size_t length) {
  for (size_t i = 1; i < length; i++)
    if (!is_letter(name[i]) && !is_digit(name[i]) && !is_one_of(name[i], "[]{}_^-"))
      return false;
  return length >= 2 && (is_letter(*name) || *name == '_');
}

// Two replacements differ in their first number, and a proof's own names start with _b or _y.
static const char *replacement(const Model *model, Variable variable, NameRoom *room) {
  const size_t stem = (size_t)snprintf(room->text, sizeof room->text, "_v%" PRIu32, variable + 1);
  Variable namesake = 0;
  for (uint32_t attempt = 1; model_find_variable(model, room->text, strlen(room->text), &namesake);
       attempt++)
    (void)snprintf(room->text + stem, sizeof room->text - stem, "_%" PRIu32, attempt);
  return room->text;
}

const char *plain_spelling(const Model *model, const char *name, Variable variable,
                           NameRoom *room) {
  return is_plain_name(name, strlen(name)) ? name : replacement(model, variable, room);
}

const char *plain_name(const Model *model, Format format, Variable variable, NameRoom *room) {
  const char *name = model_variable_name(model, variable);
  if (!is_dimacs(format))
    return plain_spelling(model, name, variable, room);
  const size_t digits = strnlen(name, sizeof room->text - sizeof "x");
  room->text[0] = 'x';
  memcpy(room->text + 1, name, digits);
  room->text[1 + digits] = '\0';
  return room->text;
}

const char *plain_blocker_name(size_t row, NameRoom *room) {
  (void)snprintf(room->text, sizeof room->text, "_b%zu", row + 1);
  return room->text;
}

bool is_written_as_clause(const ModelRow *row) {
  for (size_t i = 0; i < row->sum.size; i++)
    if (!integer_equal(row->sum.coefficients[i], integer_of(1)))
      return false;
  return row->relation == RELATION_AT_LEAST && integer_equal(row->right_side, integer_of(1));
}

static bool inequality_holds(const ModelRow *row, Integer left_side) {
  const int order = integer_compare(left_side, row->right_side);
  return order ? (order < 0) == relation_is_upper_limit(row->relation)
               : !relation_is_strict(row->relation);
}

Literal plain_soft_literal(const ModelRow *row) {
  if (row->sum.size != 1 || row->relation == RELATION_EQUAL || row->relation == RELATION_DIFFERENT)
    return NO_LITERAL;
  const bool holds_if_true = inequality_holds(row, row->sum.coefficients[0]);
  if (holds_if_true == inequality_holds(row, integer_of(0)))
    return NO_LITERAL;
  return holds_if_true ? row->sum.literals[0] : negation(row->sum.literals[0]);
}
