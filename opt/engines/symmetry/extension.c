#include "opt/engines/symmetry/extension.h"

#include "src/io/plain.h"

#include <stdlib.h>

void extension_release(SymmetryExtension *extension) {
  VECTOR_RELEASE(extension->first_ids);
  VECTOR_RELEASE(extension->starts);
  VECTOR_RELEASE(extension->is_saturated);
  VECTOR_RELEASE(extension->products);
  VECTOR_RELEASE(extension->scaled);
}

static int compare_numbers(size_t one, size_t other) { return (one > other) - (one < other); }

// The soft copies of a row then pair off with those of its image, and the best hard one is first.
static int compare_sources(const void *first, const void *second) {
  const RowSource *one = first, *other = second;
  int order = compare_numbers(one->normal, other->normal);
  order = order ? order : integer_compare(one->weight, other->weight);
  order = order ? order : compare_numbers(one->has_blocker, other->has_blocker);
  order = order ? order : compare_numbers(one->is_scaled, other->is_scaled);
  return order ? order : compare_numbers(2 * one->row + one->half, 2 * other->row + other->half);
}

static void list_sources(SymmetryExtension *extension) {
  NormalForm *form = &extension->verifier->form;
  if (form->sources.size)
    qsort(form->sources.data, form->sources.size, sizeof *form->sources.data, compare_sources);
  VECTOR_EXTEND(extension->starts, form->rows.size + 1);
  VECTOR_EXTEND(extension->is_saturated, form->rows.size);
  FOR_EACH (source, form->sources) {
    extension->starts.data[source->normal + 1]++;
    extension->is_saturated.data[source->normal] |= source->is_saturated;
  }
  for (size_t row = 0; row < form->rows.size; row++)
    extension->starts.data[row + 1] += extension->starts.data[row];
}

// Marks the factors of those that the model has twice.
static void list_products(SymmetryExtension *extension, const Model *model) {
  Verifier *verifier = extension->verifier;
  const NormalForm *form = &verifier->form;
  VECTOR_EXTEND(extension->products, form->names.size);
  for (uint32_t product = 0; product < form->names.size; product++)
    extension->products.data[form->names.data[product] - form->plain] = product;
  for (uint32_t product = 0; product < form->names.size; product++) {
    if (extension->products.data[form->names.data[product] - form->plain] == product)
      continue;
    const Literals factors = products_factors(model_products(model), product);
    for (size_t i = 0; i < factors.size; i++)
      verifier->is_marked.data[variable_of(factors.data[i])] = true;
  }
}

static void drop_marked_generators(Verifier *verifier, SymmetryGroup *group) {
  size_t kept = 0;
  FOR_EACH (generator, group->generators) {
    bool is_marked = false;
    for (size_t i = generator->begin; i < generator->end; i++)
      is_marked |= verifier->is_marked.data[variable_of(group->moves.data[i].from)];
    if (!is_marked)
      group->generators.data[kept++] = *generator;
  }
  group->generators.size = kept;
  FOR_EACH (mark, verifier->is_marked)
    *mark = false;
}

void extension_begin(SymmetryExtension *extension, const Inputs *inputs, Verifier *verifier,
                     SymmetryGroup *group) {
  const Model *model = inputs->auxiliaries.model;
  extension->inputs = inputs;
  extension->verifier = verifier;
  ProofId id = 1;
  for (size_t index = 0; index < model_row_count(model); index++) {
    const ModelRow row = model_row(model, index);
    VECTOR_PUSH(extension->first_ids, id);
    id += plain_constraint_count(&row);
  }
  list_sources(extension);
  list_products(extension, model);
  drop_marked_generators(verifier, group);
}

static void map_auxiliary(const SymmetryExtension *extension, Proof *proof,
                          const PlainAuxiliary *auxiliary, const PlainAuxiliary *image) {
  const Auxiliaries *auxiliaries = &extension->inputs->auxiliaries;
  NameRoom room, image_room;
  if (auxiliary != image)
    dominance_map_name(proof, auxiliary_name(auxiliaries, auxiliary, &room),
                       auxiliary_name(auxiliaries, image, &image_room));
}

static void map_variable(const SymmetryExtension *extension, Proof *proof, Variable variable) {
  const Literal image = extension->verifier->images.data[variable];
  const uint32_t plain = extension->verifier->form.plain;
  const PlainAuxiliary *products = extension->inputs->auxiliaries.all.data;
  if (variable < plain)
    dominance_map(proof, variable, image);
  else
    map_auxiliary(extension, proof, &products[extension->products.data[variable - plain]],
                  &products[extension->products.data[variable_of(image) - plain]]);
}

static void give_up_row(const SymmetryExtension *extension, Proof *proof, size_t row) {
  const Auxiliaries *auxiliaries = &extension->inputs->auxiliaries;
  const PlainAuxiliary *guard = auxiliary_of_row(auxiliaries, row);
  NameRoom room;
  dominance_fix_name(proof, auxiliary_name(auxiliaries, guard, &room),
                     guard->kind == AUXILIARY_MISSED);
}

static void note_scaled(SymmetryExtension *extension, const RowSource *source,
                        const RowSource *image) {
  const Inputs *inputs = extension->inputs;
  const RowHalf other = {image->row, image->half, extension->first_ids.data[image->row]};
  VECTOR_PUSH(extension->scaled,
              (ScaledImage){.id = extension->first_ids.data[source->row] + source->half,
                            .other = inputs_half_id(inputs, other),
                            .divisor = source->divisor,
                            .other_divisor = image->divisor,
                            .step = inputs->is_linearised ? source->step : integer_of(0)});
}

static void map_source(SymmetryExtension *extension, Proof *proof, const NormalRow *row,
                       const RowSource *source, const RowSource *image) {
  if (row->purpose != PURPOSE_HARD && !source->has_blocker)
    return;
  const bool is_scaled = source->is_scaled || image->is_scaled;
  // The encoding leaves out a row that costs nothing, and so has not restated it.
  if (is_scaled && source->has_blocker && integer_is_zero(source->weight)) {
    give_up_row(extension, proof, source->row);
    return;
  }
  if (is_scaled)
    note_scaled(extension, source, image);
  const Auxiliaries *auxiliaries = &extension->inputs->auxiliaries;
  const size_t guards = (size_t)source->has_blocker + (row->relation == RELATION_DIFFERENT ? 2 : 0);
  for (size_t i = 0; i < guards; i++)
    map_auxiliary(extension, proof, auxiliary_of_row(auxiliaries, source->row) + i,
                  auxiliary_of_row(auxiliaries, image->row) + i);
}

// The graph has a vertex for each soft row, so the image has as many copies, of the same kinds.
static void map_row(SymmetryExtension *extension, Proof *proof, size_t index, size_t image) {
  const NormalForm *form = &extension->verifier->form;
  const NormalRow *row = &form->rows.data[index];
  const size_t *starts = extension->starts.data;
  extension->verifier->row_stamps.data[index] = extension->verifier->stamp;
  for (size_t i = starts[index], j = starts[image]; i < starts[index + 1]; i++) {
    map_source(extension, proof, row, &form->sources.data[i], &form->sources.data[j]);
    assert(form->sources.data[i].has_blocker == form->sources.data[j].has_blocker);
    j += j + 1 < starts[image + 1] && (row->purpose != PURPOSE_HARD || image == index);
  }
}

// As in the verifier, a swap within a long row costs two look-ups.
static void map_moved_rows(SymmetryExtension *extension, Proof *proof, Variable variable) {
  const Verifier *verifier = extension->verifier;
  const NormalForm *form = &verifier->form;
  const Literal *images = verifier->images.data;
  const OccurrenceLists *lists = &verifier->rows;
  for (size_t i = lists->starts.data[variable]; i < lists->starts.data[variable + 1]; i++) {
    const uint32_t index = lists->items.data[i];
    const NormalRow *row = &form->rows.data[index];
    if (verifier->row_stamps.data[index] != verifier->stamp &&
        !normal_form_has_image_of(form, row, variable, images))
      map_row(extension, proof, index,
              (size_t)(normal_form_image(form, row, images) - form->rows.data));
  }
}

// The rows that are left are their own images, but saturation may hide that terms differ as
// written.
static void map_saturated_rows(SymmetryExtension *extension, Proof *proof, Variable variable) {
  const Verifier *verifier = extension->verifier;
  const OccurrenceLists *lists = &verifier->rows;
  for (size_t i = lists->starts.data[variable]; i < lists->starts.data[variable + 1]; i++) {
    const uint32_t index = lists->items.data[i];
    if (verifier->row_stamps.data[index] != verifier->stamp && extension->is_saturated.data[index])
      map_row(extension, proof, index, index);
  }
}

ProofId extension_end_claim(SymmetryExtension *extension, Proof *proof, const SymmetryGroup *group,
                            Generator generator) {
  Verifier *verifier = extension->verifier;
  const bool is_permutation = verifier_load(verifier, group, generator);
  assert(is_permutation);
  (void)is_permutation;
  extension->scaled.size = 0;
  dominance_begin_witness(proof);
  FOR_EACH (variable, verifier->moved) {
    map_variable(extension, proof, *variable);
    map_moved_rows(extension, proof, *variable);
  }
  FOR_EACH (variable, verifier->moved)
    map_saturated_rows(extension, proof, *variable);
  verifier_unload(verifier);
  dominance_prove_order(proof);
  FOR_EACH (image, extension->scaled)
    dominance_prove_image(proof, *image);
  return dominance_end(proof, extension->scaled.size);
}
