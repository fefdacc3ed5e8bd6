#include "src/io/opb_doubts.h"

#include "src/io/message.h"

void doubt_exponent(Doubts *doubts, Name name, Position position) {
  if (names_intern(&doubts->exponents, name.text, name.length) == doubts->exponent_positions.size)
    VECTOR_PUSH(doubts->exponent_positions, position);
}

static int compare_with_unit(const void *variable, const void *unit) {
  const Variable key = *(const Variable *)variable;
  const Variable other = ((const Unit *)unit)->variable;
  return (key > other) - (key < other);
}

// NULL if the variable first came in another role.
static Unit *unit_of(const Doubts *doubts, Variable variable) {
  if (!doubts->units.size)
    return NULL;
  return bsearch(&variable, doubts->units.data, doubts->units.size, sizeof(Unit),
                 compare_with_unit);
}

void doubt_unit(Doubts *doubts, Variable variable, bool is_new, Position position) {
  if (is_new)
    VECTOR_PUSH(doubts->units, (Unit){variable, position, 0});
  Unit *unit = unit_of(doubts, variable);
  if (unit)
    unit->uses++;
}

static bool settle_labels(const Doubts *doubts, Scanner *scanner, const Model *model) {
  if (!doubts->tight_label.line)
    return true;
  for (Variable variable = 0; variable < model_variable_count(model); variable++) {
    const char *name = model_variable_name(model, variable);
    if (*name != '"' && name[name_measure(name, NAME_LABEL)])
      return scanner_fail(scanner, doubts->tight_label,
                          "this may be a label, or a name like %s; put a blank after the ':', or "
                          "a sign before the name",
                          excerpt_of(name, strlen(name)).text);
  }
  return true;
}

static bool settle_exponents(const Doubts *doubts, Scanner *scanner, const Model *model) {
  for (Variable i = 0; i < names_count(&doubts->exponents); i++) {
    const char *name = names_text(&doubts->exponents, i);
    if (model_find_variable(model, name, strlen(name), &(Variable){0}))
      return scanner_fail(scanner, doubts->exponent_positions.data[i],
                          "this may be a number with an exponent, or a term of the variable %s; "
                          "write out the number, or put a blank before the name",
                          excerpt_of(name, strlen(name)).text);
  }
  return true;
}

// A unit that is left with 0 uses had no other role. One more wraps around, and stays far from 0.
static void discount_uses(const Doubts *doubts, const Model *model, ModelSum sum) {
  for (const Literal *literal = sum.literals; sum.size--; literal++) {
    const Literals factors = is_product(*literal)
                                 ? products_factors(model_products(model), product_index(*literal))
                                 : (Literals){literal, 1};
    for (size_t i = 0; i < factors.size; i++) {
      Unit *unit = unit_of(doubts, variable_of(factors.data[i]));
      if (unit)
        unit->uses--;
    }
  }
}

static void warn_of_units(const Doubts *doubts, Scanner *scanner, const Model *model) {
  discount_uses(doubts, model, model_objective(model).sum);
  for (size_t row = 0; row < model_row_count(model); row++)
    discount_uses(doubts, model, model_row(model, row).sum);
  FOR_EACH (unit, doubts->units) {
    if (unit->uses)
      continue;
    const char *name = model_variable_name(model, unit->variable);
    scanner_warn(scanner, unit->position,
                 "%s occurs only after the number of a right side; it is read as a variable, and "
                 "not as a unit or a note",
                 excerpt_of(name, strlen(name)).text);
    return;
  }
}

bool doubts_settle(Doubts *doubts, Scanner *scanner, const Model *model) {
  if (!settle_labels(doubts, scanner, model) || !settle_exponents(doubts, scanner, model))
    return false;
  if (doubts->units.size)
    warn_of_units(doubts, scanner, model);
  return true;
}

void doubts_release(Doubts *doubts) {
  names_release(&doubts->exponents);
  VECTOR_RELEASE(doubts->exponent_positions);
  VECTOR_RELEASE(doubts->units);
}
