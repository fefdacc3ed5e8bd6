#include "check/variables.h"

#include "src/io/characters.h"

#include <stdio.h>

static bool is_name(const char *word, size_t length) {
  for (size_t i = 1; i < length; i++)
    if (!is_letter(word[i]) && !is_digit(word[i]) && !is_one_of(word[i], "[]{}_^-"))
      return false;
  return length >= 2 && (is_letter(*word) || *word == '_');
}

bool variables_intern(Variables *variables, const char *word, size_t length, Variable *variable) {
  if (!length || is_digit(*word))
    return false;
  if (variables->is_dimacs && length > 1 && *word == 'x' && is_digit(word[1]) &&
      model_find_variable(variables->model, word + 1, length - 1, variable))
    return true;
  // The instance's own names are taken as they are.
  if ((unsigned char)*word > ' ' && model_find_variable(variables->model, word, length, variable))
    return true;
  if (!is_name(word, length))
    return false;
  if (variables_count(variables) == MAX_VARIABLES)
    memory_exhausted();
  *variable =
      model_variable_count(variables->model) + names_intern(&variables->others, word, length);
  return true;
}

void variables_spell(const Variables *variables, Literal literal, char *text, size_t size) {
  const Variable variable = variable_of(literal);
  const uint32_t own = model_variable_count(variables->model);
  const char *name = variable < own ? model_variable_name(variables->model, variable)
                                    : names_text(&variables->others, variable - own);
  (void)snprintf(text, size, "%s%s%s", is_negative(literal) ? "~" : "", is_digit(*name) ? "x" : "",
                 name);
}

void variables_release(Variables *variables) {
  names_release(&variables->others);
  VECTOR_RELEASE(variables->by_index);
}
