// The variables of a proof: first the model's, then those that it lacks.
#ifndef PBOPT_CHECK_VARIABLES_H
#define PBOPT_CHECK_VARIABLES_H

#include "src/io/plain.h"
#include "src/model/names.h"

typedef struct {
  const Model *model;
  Format format;
  bool is_strict; // a name of the model that is not plain is no name
  Names replacements;
  VECTOR(Variable) replaced; // by replacement
  Names others;
  VECTOR(uint32_t) by_index; // for the names x1, x2... that were seen: the variable plus one
} Variables;

static inline uint32_t variables_count(const Variables *variables) {
  return model_variable_count(variables->model) + names_count(&variables->others);
}

// Learns the plain names of the model's variables. Comes before the next.
void variables_load(Variables *variables);
// Creates the variable if it is new. False if the word is not a name.
bool variables_intern(Variables *variables, const char *word, size_t length, Variable *variable);
// Writes as much of the literal as fits.
void variables_spell(const Variables *variables, Literal literal, char *text, size_t size);
void variables_release(Variables *variables);

#endif
