// Names and counts as linearise.h does, without making the constraints.
#include "src/io/export/auxiliaries.h"

#include "src/io/export/linearise.h"

#include <assert.h>

static void add_named(Auxiliaries *auxiliaries, AuxiliaryKind kind, size_t source,
                      const char *prefix, const char *stem) {
  const uint32_t name = namer_invent(&auxiliaries->namer, prefix, stem);
  VECTOR_PUSH(auxiliaries->all, (PlainAuxiliary){auxiliaries->constraints + 1, source, kind, name});
}

static void list_blockers(Auxiliaries *auxiliaries) {
  for (size_t index = 0; index < model_row_count(auxiliaries->model); index++) {
    const ModelRow row = model_row(auxiliaries->model, index);
    if (plain_has_blocker(&row))
      VECTOR_PUSH(auxiliaries->all,
                  (PlainAuxiliary){auxiliaries->constraints + 1, index, AUXILIARY_BLOCKER, 0});
    auxiliaries->constraints += plain_constraint_count(&row);
  }
}

static void list_guards(Auxiliaries *auxiliaries) {
  OriginWalk walk = model_walk_origins(auxiliaries->model);
  for (size_t index = 0; index < model_row_count(auxiliaries->model); index++) {
    const ModelRow row = model_row(auxiliaries->model, index);
    const char *label = origins_next(&walk).label;
    const bool has_sides = row.relation == RELATION_DIFFERENT && plain_constraint_count(&row);
    const Stem number = has_sides || row.is_soft ? numbered_stem(ROW_STEM, index) : (Stem){{0}};
    const char *stem = label ? label : number.text;
    if (plain_has_blocker(&row))
      add_named(auxiliaries, AUXILIARY_MISSED, index, MISSED_PREFIX, stem);
    if (has_sides) {
      add_named(auxiliaries, AUXILIARY_ABOVE, index, ABOVE_PREFIX, stem);
      add_named(auxiliaries, AUXILIARY_BELOW, index, BELOW_PREFIX, stem);
    }
    auxiliaries->constraints += plain_constraint_count(&row);
  }
}

static void list_linearised(Auxiliaries *auxiliaries) {
  const Model *model = auxiliaries->model;
  const Products *products = model_products(model);
  auxiliaries->namer.form = FORMAT_OPB;
  for (Variable variable = 0; variable < model_variable_count(model); variable++)
    namer_reserve(&auxiliaries->namer, model_variable_name(model, variable));
  for (size_t i = 0; i < products->ends.size; i++)
    add_named(auxiliaries, AUXILIARY_PRODUCT, i, "", numbered_stem(PRODUCT_STEM, i).text);
  list_guards(auxiliaries);
  for (uint32_t i = 0; i < products->ends.size; i++) {
    auxiliaries->all.data[i].first_id = auxiliaries->constraints + 1;
    auxiliaries->constraints += 1 + products_factors(products, i).size;
  }
  auxiliaries->constraints += model_cost_limit(model) != NULL;
}

void auxiliaries_list(Auxiliaries *auxiliaries, const Model *model, Format format) {
  assert(!auxiliaries->model && !model_is_typed(model));
  auxiliaries->model = model;
  if (plain_is_linearised(model, format))
    list_linearised(auxiliaries);
  else
    list_blockers(auxiliaries);
}

void auxiliaries_release(Auxiliaries *auxiliaries) {
  VECTOR_RELEASE(auxiliaries->all);
  namer_release(&auxiliaries->namer);
  *auxiliaries = (Auxiliaries){0};
}

const PlainAuxiliary *auxiliary_of_row(const Auxiliaries *auxiliaries, size_t row) {
  size_t low = model_products(auxiliaries->model)->ends.size, high = auxiliaries->all.size;
  while (low < high) {
    const size_t middle = low + (high - low) / 2;
    if (auxiliaries->all.data[middle].source < row)
      low = middle + 1;
    else
      high = middle;
  }
  assert(low < auxiliaries->all.size && auxiliaries->all.data[low].source == row);
  return &auxiliaries->all.data[low];
}

const char *auxiliary_name(const Auxiliaries *auxiliaries, const PlainAuxiliary *auxiliary,
                           NameRoom *room) {
  if (auxiliary->kind == AUXILIARY_BLOCKER)
    return plain_blocker_name(auxiliary->source, room);
  const Variable variable =
      model_variable_count(auxiliaries->model) + (Variable)(auxiliary - auxiliaries->all.data);
  return plain_spelling(auxiliaries->model, namer_text(&auxiliaries->namer, auxiliary->name),
                        variable, room);
}

bool auxiliary_holds(const Auxiliaries *auxiliaries, const PlainAuxiliary *auxiliary,
                     const bool *values) {
  const Model *model = auxiliaries->model;
  const AuxiliaryKind kind = auxiliary->kind;
  if (kind == AUXILIARY_PRODUCT)
    return model_literal_holds(model, product_literal((uint32_t)auxiliary->source), values);
  if (kind == AUXILIARY_BLOCKER || kind == AUXILIARY_MISSED)
    return model_row_holds(model, auxiliary->source, values) == (kind == AUXILIARY_BLOCKER);
  return relation_holds(kind == AUXILIARY_ABOVE ? RELATION_GREATER : RELATION_LESS,
                        model_row_order(model, auxiliary->source, values));
}
