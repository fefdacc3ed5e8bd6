#include "src/io/opb_doubts.h"

#include "src/model/objectives.h"

#include <strings.h>

void doubt_exponent(Doubts *doubts, Name name, Position position) {
  if (names_intern(&doubts->exponents, name.text, name.length) == doubts->exponent_positions.size)
    VECTOR_PUSH(doubts->exponent_positions, position);
}

static int compare_with_suspect(const void *variable, const void *suspect) {
  const Variable key = *(const Variable *)variable;
  const Variable other = ((const Suspect *)suspect)->variable;
  return (key > other) - (key < other);
}

// NULL if the variable first came in another role.
static Suspect *suspect_of(const Doubts *doubts, Variable variable) {
  if (!doubts->suspects.size)
    return NULL;
  return bsearch(&variable, doubts->suspects.data, doubts->suspects.size, sizeof(Suspect),
                 compare_with_suspect);
}

void doubt_guise(Doubts *doubts, Guise guise, Variable variable, bool is_new, Position position) {
  if (is_new)
    VECTOR_PUSH(doubts->suspects, (Suspect){variable, position, guise, 0});
  Suspect *suspect = suspect_of(doubts, variable);
  if (suspect)
    suspect->uses++;
}

// With `is_prefix`, the name only has to start with one of the words.
static bool is_among(Name name, const char *const *words, bool is_prefix) {
  for (; *words; words++) {
    if (!is_the_letter(*name.text, **words))
      continue;
    const size_t length = strlen(*words);
    if ((is_prefix ? length <= name.length : length == name.length) &&
        strncasecmp(name.text, *words, length) == 0)
      return true;
  }
  return false;
}

void doubt_new_name(Doubts *doubts, Scanner *scanner, Name name, Position position) {
  static const char *const values[] = {"inf",  "infinity", "nan",   "none",
                                       "null", "true",     "false", NULL};
  static const char *const calls[] = {"s.t.", "sum(",   "abs(",     "not(", "min(",
                                      "max(", "np.int", "np.float", NULL};
  if (is_among(name, values, false)) {
    doubts->value_word = position;
    doubts->value_text = excerpt_of(name.text, name.length);
  } else if (!doubts->has_call && is_among(name, calls, true)) {
    doubts->has_call = true;
    scanner_warn(scanner, position, "%s is read as a variable, and not as a keyword or a call",
                 excerpt_of(name.text, name.length).text);
  }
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

// A suspect that is left with 0 uses had no other role. One more wraps around, and stays far from
// 0.
static void discount_uses(const Doubts *doubts, const Model *model, ModelSum sum) {
  for (const Literal *literal = sum.literals; sum.size--; literal++) {
    const Literals factors = is_product(*literal)
                                 ? products_factors(model_products(model), product_index(*literal))
                                 : (Literals){literal, 1};
    for (size_t i = 0; i < factors.size; i++) {
      Suspect *suspect = suspect_of(doubts, variable_of(factors.data[i]));
      if (suspect)
        suspect->uses--;
    }
  }
}

static void warn_of_suspects(const Doubts *doubts, Scanner *scanner, const Model *model) {
  discount_uses(doubts, model, model_objective(model).sum);
  for (size_t i = 0; i < model_later_count(model); i++)
    discount_uses(doubts, model, model_later_objective(model, i).scaled.sum);
  for (size_t row = 0; row < model_row_count(model); row++)
    discount_uses(doubts, model, model_row(model, row).sum);
  FOR_EACH (suspect, doubts->suspects) {
    if (suspect->uses)
      continue;
    const char *name = model_variable_name(model, suspect->variable);
    scanner_warn(
        scanner, suspect->position, "%s occurs only after %s", excerpt_of(name, strlen(name)).text,
        suspect->guise == GUISE_UNIT
            ? "the number of a right side; it is read as a variable, and not as a unit or a note"
            : "a ':' at the start of a statement; it is read as a variable after a label, and not "
              "as the end of a name");
    return;
  }
}

bool doubts_settle(Doubts *doubts, Scanner *scanner, const Model *model) {
  if (!settle_labels(doubts, scanner, model) || !settle_exponents(doubts, scanner, model))
    return false;
  if (doubts->suspects.size)
    warn_of_suspects(doubts, scanner, model);
  return true;
}

void doubts_release(Doubts *doubts) {
  names_release(&doubts->exponents);
  VECTOR_RELEASE(doubts->exponent_positions);
  VECTOR_RELEASE(doubts->suspects);
}
