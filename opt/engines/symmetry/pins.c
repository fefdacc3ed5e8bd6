// An auxiliary variable has no image under a symmetry of the model, and two that look alike may
// have different halves of their definitions. So all that a fixed one is about must stay in place.
#include "opt/engines/symmetry/pins.h"

void pins_release(Pins *pins) {
  VECTOR_RELEASE(pins->units);
  VECTOR_RELEASE(pins->variables);
  VECTOR_RELEASE(pins->products);
  VECTOR_RELEASE(pins->pending);
}

// The unit on that literal's variable, or NO_LITERAL. Each is given out once, as a relaxation may
// be just a variable or a product.
static Literal take_unit(Pins *pins, Literal literal) {
  if (literal == NO_LITERAL)
    return NO_LITERAL;
  const Literal unit = pins->pending.data[variable_of(literal)];
  pins->pending.data[variable_of(literal)] = NO_LITERAL;
  return unit;
}

static void pin_product(Pins *pins, const Model *model, uint32_t index) {
  if (pins->products.data[index])
    return;
  pins->products.data[index] = true;
  const Literals factors = products_factors(model_products(model), index);
  for (size_t i = 0; i < factors.size; i++)
    pins->variables.data[variable_of(factors.data[i])] = true;
}

static void pin_sum(Pins *pins, const Model *model, ModelSum sum) {
  for (size_t i = 0; i < sum.size; i++) {
    if (is_product(sum.literals[i]))
      pin_product(pins, model, product_index(sum.literals[i]));
    else
      pins->variables.data[variable_of(sum.literals[i])] = true;
  }
}

// Each `!=` has the next selector, unless it is a soft row that the encoding leaves out.
static void pin_rows(Pins *pins, const Model *model, const Encoding *encoding) {
  size_t softs = 0;
  size_t selectors = 0;
  for (size_t i = 0; i < model_row_count(model); i++) {
    const ModelRow row = model_row(model, i);
    const Literal relaxation = row.is_soft ? encoding->relaxations.data[softs++] : NO_LITERAL;
    const bool has_selector =
        row.relation == RELATION_DIFFERENT && (!row.is_soft || relaxation != NO_LITERAL);
    const Literal selector = has_selector ? encoding->selectors.data[selectors++] : NO_LITERAL;
    if (take_unit(pins, relaxation) != NO_LITERAL)
      pin_sum(pins, model, row.sum);
    if (take_unit(pins, selector) != NO_LITERAL)
      pin_sum(pins, model, row.sum);
  }
  assert(softs == encoding->softs && selectors == encoding->used_selectors);
}

void pins_gather(Pins *pins, const Context *context) {
  const Model *model = context->model;
  const Encoding *encoding = &context->encoding;
  FOR_EACH (assumption, context->assumptions)
    VECTOR_PUSH(pins->units, *assumption);
  if (!context->reductions.dominance_units.size)
    return;
  VECTOR_EXTEND(pins->variables, model_variable_count(model));
  VECTOR_EXTEND(pins->products, model_products(model)->ends.size);
  while (pins->pending.size < encoding->count)
    VECTOR_PUSH(pins->pending, NO_LITERAL);
  FOR_EACH (unit, context->reductions.dominance_units)
    pins->pending.data[variable_of(*unit)] = *unit;
  for (Variable variable = 0; variable < model_variable_count(model); variable++) {
    const Literal unit = take_unit(pins, encoded(encoding, literal_of(variable, false)));
    if (unit != NO_LITERAL)
      VECTOR_PUSH(pins->units, literal_of(variable, is_negative(unit)));
  }
  for (uint32_t i = 0; i < encoding->products.size; i++)
    if (take_unit(pins, encoding->products.data[i].literal) != NO_LITERAL)
      pin_product(pins, model, i);
  pin_rows(pins, model, encoding);
  VECTOR_RELEASE(pins->pending);
}
