#include "config.h"

#include "opt/checkpoint/fingerprint.h"

#include "src/base/random.h"
#include "src/model/fractions.h"

static void mix(uint64_t *hash, uint64_t word) { *hash = random_next(&(Random){*hash ^ word}); }

static void mix_text(uint64_t *hash, const char *text) {
  for (; *text; text++)
    mix(hash, (unsigned char)*text);
  mix(hash, 0);
}

// The word of a small one is even, so a large one begins with an odd word.
static void mix_integer(uint64_t *hash, Integer number) {
  if (integer_is_small(number)) {
    mix(hash, (uint64_t)number.word);
    return;
  }
  char *digits = integer_format(number);
  mix(hash, 1);
  mix_text(hash, digits);
  memory_free(digits);
}

static void mix_literals(uint64_t *hash, Literals literals) {
  mix(hash, literals.size);
  for (size_t i = 0; i < literals.size; i++)
    mix(hash, literals.data[i]);
}

static void mix_sum(uint64_t *hash, ModelSum sum) {
  mix_literals(hash, (Literals){sum.literals, sum.size});
  for (size_t i = 0; i < sum.size; i++)
    mix_integer(hash, sum.coefficients[i]);
}

static void mix_rows(uint64_t *hash, const Model *model) {
  mix(hash, model_row_count(model));
  for (size_t i = 0; i < model_row_count(model); i++) {
    const ModelRow row = model_row(model, i);
    mix_sum(hash, row.sum);
    mix(hash, (uint64_t)row.relation << 1 | row.is_soft);
    mix_integer(hash, row.right_side);
  }
}

static void mix_goal(uint64_t *hash, const Model *model) {
  const ModelObjective objective = model_objective(model);
  mix(hash, (uint64_t)model_has_objective(model) << 1 | objective.maximise);
  mix_sum(hash, objective.sum);
  mix_integer(hash, objective.constant);
  mix_integer(hash, model_cost_divisor(model));
  for (size_t i = 0; i < model_soft_count(model); i++)
    mix_integer(hash, model_soft(model, i).weight);
  const ModelCostLimit *limit = model_cost_limit(model);
  mix(hash, limit ? limit->count + 1 : 0);
  if (limit)
    mix_integer(hash, limit->top);
}

uint64_t question_fingerprint(const Model *model, Literals assumptions) {
  uint64_t hash = 0, assumed = 0;
  mix(&hash, model_variable_count(model));
  const Products *products = model_products(model);
  mix(&hash, products->ends.size);
  for (uint32_t i = 0; i < products->ends.size; i++)
    mix_literals(&hash, products_factors(products, i));
  mix_rows(&hash, model);
  mix_goal(&hash, model);
  for (size_t i = 0; i < assumptions.size; i++)
    assumed += random_next(&(Random){assumptions.data[i]});
  mix(&hash, assumed);
  return hash;
}

uint64_t encoding_fingerprint(const Encoding *encoding) {
  uint64_t hash = 0;
  mix_text(&hash, PACKAGE_VERSION);
  mix(&hash, (uint64_t)encoding->count << 32 | encoding->identical);
  mix_literals(&hash, (Literals){encoding->later_variables.data, encoding->later_variables.size});
  FOR_EACH (product, encoding->products)
    mix(&hash, (uint64_t)product->literal << 2 | (uint64_t)product->implies_factors << 1 |
                   product->follows_from_factors);
  mix_literals(&hash, (Literals){encoding->relaxations.data, encoding->relaxations.size});
  mix_literals(&hash, (Literals){encoding->selectors.data, encoding->selectors.size});
  return hash | 1;
}
