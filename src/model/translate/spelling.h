// The bits of each column in the 0/1 model: a column is its lower bound plus their weights.
#ifndef PBOPT_MODEL_TRANSLATE_SPELLING_H
#define PBOPT_MODEL_TRANSLATE_SPELLING_H

#include "src/model/translate/program.h"

// A zeroed Spelling is empty.
typedef struct {
  Model *model;
  VECTOR(BitWord) words;    // by column
  VECTOR(Variable) written; // by variable of the 0/1 model: the same one as written, or NO_INDEX
  VECTOR(char) name;
  VECTOR(Literal) factors;
  VECTOR(Integer) weights; // by written variable, while a late row is spelt
  Integer side;
} Spelling;

void spelling_release(Spelling *spelling);

// Makes the model, with its variables, products and groups. Every column must be a bounded integer
// or eliminated, unless the program is infeasible: then only those that are kept get a bit.
void spell_columns(Spelling *spelling, Program *program, IntegerEncoding encoding);

// Adds the terms of coefficient * (column - lower bound) to the model's open sum.
void spell_term(const Spelling *spelling, Rational coefficient, uint32_t column);
// Adds the rows that keep the bits within the column's bounds.
void spell_domain(const Spelling *spelling, const Program *program, uint32_t index);

// Between the bits and the column's distance from its lower bound. The caller releases the result.
Integer word_value(BitWord word, const bool *bits);
void word_spell(BitWord word, Integer value, int8_t *bits);

#endif
