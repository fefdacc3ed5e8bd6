#include "check/variables.h"

#include "src/io/characters.h"

#include <stdio.h>

void variables_load(Variables *variables) {
  const uint32_t count = is_dimacs(variables->format) ? 0 : model_variable_count(variables->model);
  for (Variable variable = 0; variable < count; variable++) {
    NameRoom room;
    const char *name = plain_name(variables->model, variables->format, variable, &room);
    if (name != room.text)
      continue;
    names_intern(&variables->replacements, name, strlen(name));
    VECTOR_PUSH(variables->replaced, variable);
  }
}

bool variables_intern(Variables *variables, const char *word, size_t length, Variable *variable) {
  if (!length || is_digit(*word) || (variables->is_strict && !is_plain_name(word, length)))
    return false;
  if (is_dimacs(variables->format) && length > 1 && *word == 'x' && is_digit(word[1]) &&
      model_find_variable(variables->model, word + 1, length - 1, variable))
    return true;
  // The instance's own names are taken as they are.
  if ((unsigned char)*word > ' ' && model_find_variable(variables->model, word, length, variable))
    return true;
  if (!is_plain_name(word, length))
    return false;
  if (variables->replaced.size && names_find(&variables->replacements, word, length, variable)) {
    *variable = variables->replaced.data[*variable];
    return true;
  }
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
  names_release(&variables->replacements);
  VECTOR_RELEASE(variables->replaced);
  names_release(&variables->others);
  VECTOR_RELEASE(variables->by_index);
}
