// Turns a typed model into a 0/1 model with the same optimum, and its solutions back.
//
// The 0/1 model has plain names, hard and soft rows, products only where the written one has them,
// and a group for each integer. Its objective value over its cost divisor is the written model's.
// It depends on the model and the encoding alone, so a checker can make it again.
//
// Every solution of the 0/1 model decodes to one of the written model. The converse holds for one
// best solution under each choice of the written model's 0/1 variables, so these may be assumed.
#ifndef PBOPT_MODEL_TRANSLATE_TRANSLATE_H
#define PBOPT_MODEL_TRANSLATE_TRANSLATE_H

#include "src/model/point.h"

typedef enum { ENCODING_AUTO, ENCODING_BINARY, ENCODING_ORDER } IntegerEncoding;

typedef enum { TRANSLATION_DONE, TRANSLATION_REFUSED, TRANSLATION_STOPPED } TranslationResult;

typedef struct Translation Translation;

Translation *translation_new(void);
// Accepts NULL, and one that ran out of memory.
void translation_delete(Translation *translation);

enum { KEEP_LOW = 1, KEEP_HIGH = 2 };

// Before translate(), which reads these flags by variable; NULL for none. An integer then loses no
// value towards those ends, or is refused if the rows give it no bound there. So with both, a best
// solution is kept for each of its values, as for a 0/1 variable.
void translation_keep(Translation *translation, const uint8_t *kept);

// Once, into a new translation. The written model must outlast it, and may only gain rows. A model
// that is seen to have no solution is not refused: its 0/1 model has none.
TranslationResult translate(Translation *translation, const Model *written,
                            IntegerEncoding encoding, Stop *stop);

typedef struct {
  uint64_t line;    // of the variable, or 0
  const char *text; // names it, and says what is wrong and what to do
} Refusal;

// After TRANSLATION_REFUSED.
Refusal translation_refusal(const Translation *translation);

typedef enum {
  RULE_BOUND_TIGHTENED,
  RULE_BOUND_FROM_ROW,
  RULE_BOUND_FROM_CASES,
  RULE_BOUND_FROM_LOCKS,
  RULE_BOUND_FROM_PATHS,
  RULE_BOUND_FROM_VERTICES,
  RULE_BOUND_FROM_PROXIMITY,
  RULE_FIXED,
  RULE_FIXED_BY_LOCKS,
  RULE_ROW_MADE_EQUAL,
  RULE_SUBSTITUTED,
  RULE_GRID_ALONE,
  RULE_GRID_DIFFERENCES,
  RULE_GRID_NETWORK,
  RULE_GRID_HALVES,
  RULE_GRID_MINORS,
  RULE_ROW_DROPPED,
  RULE_COEFFICIENT_TIGHTENED,
  RULE_BIG_M,
  RULE_BINARY,
  RULE_ORDER,
  RULE_COUNT
} TranslationRule;

// How often the rule was applied. docs/internals/translation.md has them all.
uint64_t translation_count(const Translation *translation, TranslationRule rule);

// The rest are for after TRANSLATION_DONE.

const Model *translation_model(const Translation *translation);
// For a caller that goes on to add to it.
Model *translation_edit_model(Translation *translation);
// For a literal whose variable has no domain. Each such variable is one of the 0/1 model.
Literal translation_literal(const Translation *translation, Literal written);
// The converse; NO_LITERAL for any other literal.
Literal translation_written_literal(const Translation *translation, Literal translated);

// Whether it can take the rows that the written model has gained: they must be hard, without a
// condition, and over 0/1 variables and integers that were written with bounds or are kept.
bool translation_can_catch_up(const Translation *translation);
// It takes them. The result is no longer the 0/1 model that a checker would make.
void translation_catch_up(Translation *translation);

// Consecutive variables, or one product. Their weights are all 1, or the powers of two.
typedef struct {
  Variable first;
  uint32_t size;
  bool is_order;
} BitWord;

// The bits of a product, or of a variable that is not continuous, in a model that has a solution.
// Each value has one spelling, in which the weights add up to it but for a constant.
BitWord translation_word(const Translation *translation, Variable written);

// From a solution of the 0/1 model. The point gets a value for each written variable.
void translation_decode(const Translation *translation, const bool *bits, Point *point);
// Sets bits[v] to 1 or -1 where the written values that are known decide it, and leaves the others
// alone. A value that the 0/1 model cannot spell decides nothing.
void translation_encode(const Translation *translation, const Rational *values,
                        const bool *is_known, int8_t *bits);

#endif
