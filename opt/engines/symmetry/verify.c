// A permutation that maps each row of a finite set into the set maps it onto itself, so one
// direction is enough.
#include "opt/engines/symmetry/verify.h"

// Each is a search among the terms of a row, or a share of a look-up by hash.
enum { TICKS_PER_LOOK_UP = 3 };

void verifier_release(Verifier *verifier) {
  normal_form_release(&verifier->form);
  VECTOR_RELEASE(verifier->rows.starts);
  VECTOR_RELEASE(verifier->rows.items);
  VECTOR_RELEASE(verifier->products.starts);
  VECTOR_RELEASE(verifier->products.items);
  VECTOR_RELEASE(verifier->is_marked);
  VECTOR_RELEASE(verifier->images);
  VECTOR_RELEASE(verifier->moved);
  VECTOR_RELEASE(verifier->factors);
  VECTOR_RELEASE(verifier->row_stamps);
  VECTOR_RELEASE(verifier->product_stamps);
  verifier->ticks = 0;
}

// From counts to the ends of the lists, which filling turns into their starts.
static void make_room(OccurrenceLists *lists) {
  for (size_t i = 1; i < lists->starts.size; i++)
    lists->starts.data[i] += lists->starts.data[i - 1];
  VECTOR_EXTEND(lists->items, VECTOR_LAST(lists->starts));
}

static void list_rows(OccurrenceLists *lists, const NormalForm *form) {
  VECTOR_EXTEND(lists->starts, (size_t)form->variables + 1);
  FOR_EACH (term, form->terms)
    lists->starts.data[variable_of(term->literal)]++;
  make_room(lists);
  for (uint32_t row = 0; row < form->rows.size; row++)
    for (size_t i = form->rows.data[row].begin; i < form->rows.data[row].end; i++)
      lists->items.data[--lists->starts.data[variable_of(form->terms.data[i].literal)]] = row;
}

static void list_products(OccurrenceLists *lists, const NormalForm *form) {
  VECTOR_EXTEND(lists->starts, (size_t)form->plain + 1);
  FOR_EACH (factor, form->products.factors)
    lists->starts.data[variable_of(*factor)]++;
  make_room(lists);
  for (uint32_t product = 0; product < form->products.ends.size; product++) {
    const Literals factors = products_factors(&form->products, product);
    assert(factors.data);
    for (size_t i = 0; i < factors.size; i++)
      lists->items.data[--lists->starts.data[variable_of(factors.data[i])]] = product;
  }
}

// Marks all that any generator moves. False if a move is none, or is not allowed.
static bool mark_moved(Verifier *verifier, const Model *model, const Pins *pins,
                       const SymmetryGroup *group) {
  const uint32_t count = model_variable_count(model);
  VECTOR_EXTEND(verifier->is_marked, count);
  FOR_EACH (move, group->moves) {
    const Variable variable = variable_of(move->from);
    if (is_negative(move->from) || move->from == move->to || variable >= count ||
        variable_of(move->to) >= count || pins_variable(pins, variable))
      return false;
    verifier->is_marked.data[variable] = true;
  }
  return true;
}

static bool is_moved(const Verifier *verifier, Variable variable) {
  return verifier->images.data[variable] != literal_of(variable, false);
}

static void set_image(Verifier *verifier, Variable variable, Literal image) {
  VECTOR_PUSH(verifier->moved, variable);
  verifier->images.data[variable] = image;
}

// Whether each variable that it moves is left once and reached once.
static bool load_permutation(Verifier *verifier, const SymmetryGroup *group, Generator generator) {
  if (generator.begin >= generator.end || generator.end > group->moves.size)
    return false;
  for (size_t i = generator.begin; i < generator.end; i++) {
    const Variable variable = variable_of(group->moves.data[i].from);
    if (is_moved(verifier, variable))
      return false;
    set_image(verifier, variable, group->moves.data[i].to);
    verifier->is_marked.data[variable] = true;
  }
  for (size_t i = generator.begin; i < generator.end; i++) {
    bool *is_unreached = &verifier->is_marked.data[variable_of(group->moves.data[i].to)];
    if (!*is_unreached)
      return false;
    *is_unreached = false;
  }
  return true;
}

static bool map_product(Verifier *verifier, uint32_t product) {
  NormalForm *form = &verifier->form;
  const Literals factors = products_factors(&form->products, product);
  verifier->factors.size = 0;
  for (size_t i = 0; i < factors.size; i++)
    VECTOR_PUSH(verifier->factors, image_under(verifier->images.data, factors.data[i]));
  verifier->ticks += TICKS_PER_LOOK_UP * factors.size;
  const uint32_t image =
      product_index(products_intern(&form->products, verifier->factors.data, factors.size));
  // One that is new is no product of the model.
  if (image >= verifier->product_stamps.size)
    return false;
  if (image != product)
    set_image(verifier, form->plain + product, literal_of(form->plain + image, false));
  return true;
}

// Extends the permutation to the products.
static bool map_products(Verifier *verifier, size_t stamp) {
  const OccurrenceLists *lists = &verifier->products;
  const size_t plain_moves = verifier->moved.size;
  for (size_t i = 0; i < plain_moves; i++) {
    const Variable variable = verifier->moved.data[i];
    for (size_t j = lists->starts.data[variable]; j < lists->starts.data[variable + 1]; j++) {
      const uint32_t product = lists->items.data[j];
      if (verifier->product_stamps.data[product] != stamp && !map_product(verifier, product))
        return false;
      verifier->product_stamps.data[product] = stamp;
    }
  }
  return true;
}

// A row that has the image of each of its moved terms is its own image. So a swap within a long row
// costs two look-ups.
static bool maps_rows_of(Verifier *verifier, Variable variable, size_t stamp) {
  const NormalForm *form = &verifier->form;
  const OccurrenceLists *lists = &verifier->rows;
  const Literal *images = verifier->images.data;
  for (size_t i = lists->starts.data[variable]; i < lists->starts.data[variable + 1]; i++) {
    const uint32_t index = lists->items.data[i];
    const NormalRow *row = &form->rows.data[index];
    verifier->ticks += TICKS_PER_LOOK_UP;
    if (verifier->row_stamps.data[index] == stamp ||
        normal_form_has_image_of(form, row, variable, images))
      continue;
    verifier->row_stamps.data[index] = stamp;
    verifier->ticks += TICKS_PER_LOOK_UP * (row->end - row->begin);
    const NormalRow *image = normal_form_image(form, row, images);
    if (!image || !integer_equal(image->weight, row->weight))
      return false;
  }
  return true;
}

bool verifier_load(Verifier *verifier, const SymmetryGroup *group, Generator generator) {
  return load_permutation(verifier, group, generator) && map_products(verifier, ++verifier->stamp);
}

void verifier_unload(Verifier *verifier) {
  FOR_EACH (variable, verifier->moved)
    verifier->images.data[*variable] = literal_of(*variable, false);
  verifier->ticks += verifier->moved.size;
  verifier->moved.size = 0;
}

static bool is_symmetry(Verifier *verifier, const SymmetryGroup *group, size_t index) {
  if (!verifier_load(verifier, group, group->generators.data[index]))
    return false;
  FOR_EACH (variable, verifier->moved)
    if (!maps_rows_of(verifier, *variable, verifier->stamp))
      return false;
  verifier_unload(verifier);
  return true;
}

static void prepare(Verifier *verifier) {
  const NormalForm *form = &verifier->form;
  list_rows(&verifier->rows, form);
  list_products(&verifier->products, form);
  VECTOR_EXTEND(verifier->row_stamps, form->rows.size);
  VECTOR_EXTEND(verifier->product_stamps, form->products.ends.size);
  FOR_EACH (mark, verifier->is_marked)
    *mark = false;
  for (Variable variable = 0; variable < form->variables; variable++)
    VECTOR_PUSH(verifier->images, literal_of(variable, false));
}

Verdict verify_generators(Verifier *verifier, const Model *model, const Pins *pins,
                          const SymmetryGroup *group, Stop *stop) {
  if (!mark_moved(verifier, model, pins, group))
    return VERDICT_REFUSED;
  const bool is_built =
      normal_form_build(&verifier->form, model, pins, verifier->is_marked.data, stop);
  verifier->ticks += verifier->form.ticks;
  if (!is_built)
    return VERDICT_STOPPED;
  prepare(verifier);
  for (size_t i = 0; i < group->generators.size; i++) {
    if (stop_requested(stop))
      return VERDICT_STOPPED;
    if (!is_symmetry(verifier, group, i))
      return VERDICT_REFUSED;
  }
  return VERDICT_SYMMETRIC;
}
