#include "opt/engines/symmetry/normal_form.h"

#include "src/base/random.h"
#include "src/io/plain.h"

// A term is summed, sorted, hashed and listed under its variable.
enum { TICKS_PER_TERM = 8 };

static void drop_source(NormalForm *form) {
  RowSource *source = &VECTOR_POP(form->sources);
  integer_release(&source->divisor);
  integer_release(&source->step);
}

void normal_form_release(NormalForm *form) {
  while (form->sources.size)
    drop_source(form);
  VECTOR_RELEASE(form->sources);
  products_release(&form->products);
  VECTOR_RELEASE(form->names);
  FOR_EACH (row, form->rows) {
    integer_release(&row->degree);
    integer_release(&row->weight);
  }
  VECTOR_RELEASE(form->rows);
  FOR_EACH (term, form->terms)
    integer_release(&term->coefficient);
  VECTOR_RELEASE(form->terms);
  VECTOR_RELEASE(form->slots);
  VECTOR_RELEASE(form->factors);
  FOR_EACH (sum, form->sums)
    integer_release(sum);
  VECTOR_RELEASE(form->sums);
  VECTOR_RELEASE(form->summed);
  integer_release(&form->divisor);
  *form = (NormalForm){0};
}

// Where the row has its term on the variable, or would have it.
static size_t place_of(const NormalForm *form, const NormalRow *row, Variable variable) {
  size_t low = row->begin;
  for (size_t high = row->end; low < high;) {
    const size_t middle = low + (high - low) / 2;
    if (variable_of(form->terms.data[middle].literal) < variable)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static bool has_term(const NormalForm *form, const NormalRow *row, NormalTerm term) {
  const size_t place = place_of(form, row, variable_of(term.literal));
  return place < row->end && form->terms.data[place].literal == term.literal &&
         integer_equal(form->terms.data[place].coefficient, term.coefficient);
}

// Without images, a term stands for itself.
static NormalTerm term_under(const NormalForm *form, size_t index, const Literal *images) {
  const NormalTerm term = form->terms.data[index];
  return (NormalTerm){term.coefficient, images ? image_under(images, term.literal) : term.literal};
}

bool normal_form_has_image_of(const NormalForm *form, const NormalRow *row, Variable variable,
                              const Literal *images) {
  const size_t place = place_of(form, row, variable);
  assert(place < row->end && variable_of(form->terms.data[place].literal) == variable);
  return has_term(form, row, term_under(form, place, images));
}

// The word of a large number is an address, so its length stands in.
static uint64_t hash_of(Integer number, uint32_t tag) {
  const uint64_t value = integer_is_small(number) ? (uint64_t)number.word : integer_bits(number);
  return random_next(&(Random){value * UINT32_MAX + tag});
}

static bool is_image(const NormalForm *form, const NormalRow *row, const Literal *images,
                     const NormalRow *other) {
  if (row->purpose != other->purpose || row->relation != other->relation ||
      row->end - row->begin != other->end - other->begin ||
      !integer_equal(row->degree, other->degree))
    return false;
  for (size_t i = row->begin; i < row->end; i++)
    if (!has_term(form, other, term_under(form, i, images)))
      return false;
  return true;
}

// The slot that holds the row's image, or the free one that would.
static uint32_t *slot_of(const NormalForm *form, const NormalRow *row, const Literal *images) {
  uint64_t place = hash_of(row->degree, row->purpose);
  for (size_t i = row->begin; i < row->end; i++) {
    const NormalTerm term = term_under(form, i, images);
    place += hash_of(term.coefficient, term.literal);
  }
  for (;; place++) {
    uint32_t *slot = &form->slots.data[place & (form->slots.size - 1)];
    if (!*slot || is_image(form, row, images, &form->rows.data[*slot - 1]))
      return slot;
  }
}

const NormalRow *normal_form_image(const NormalForm *form, const NormalRow *row,
                                   const Literal *images) {
  const uint32_t slot = *slot_of(form, row, images);
  return slot ? &form->rows.data[slot - 1] : NULL;
}

// The functions from here on build the last row, where it is safe from running out of memory.

static void add_signed(Integer *sum, Integer number, bool negates) {
  (negates ? integer_subtract : integer_add)(sum, number);
}

// a ~x = a - a x
static void add_term(NormalForm *form, Integer coefficient, Literal literal, bool negates) {
  add_signed(&form->sums.data[variable_of(literal)], coefficient, negates != is_negative(literal));
  if (is_negative(literal))
    add_signed(&VECTOR_LAST(form->rows).degree, coefficient, !negates);
  VECTOR_PUSH(form->summed, key_of(variable_of(literal), 0));
}

// Turns the sums into terms.
static void collect_terms(NormalForm *form) {
  NormalRow *row = &VECTOR_LAST(form->rows);
  sort_keys(&form->summed);
  FOR_EACH (key, form->summed) {
    Integer *sum = &form->sums.data[key_rank(*key)];
    if (integer_is_zero(*sum))
      continue;
    const bool is_below_zero = integer_sign(*sum) < 0;
    if (is_below_zero) {
      integer_negate(sum);
      integer_add(&row->degree, *sum);
    }
    VECTOR_PUSH(form->terms, (NormalTerm){*sum, literal_of(key_rank(*key), is_below_zero)});
    *sum = integer_of(0);
  }
  form->ticks += TICKS_PER_TERM * (form->summed.size + 1);
  form->summed.size = 0;
  row->end = form->terms.size;
}

static void drop_terms(NormalForm *form) {
  NormalRow *row = &VECTOR_LAST(form->rows);
  while (form->terms.size > row->begin)
    integer_release(&VECTOR_POP(form->terms).coefficient);
  row->end = row->begin;
}

// Before the row is saturated.
static void describe_source(NormalForm *form, bool is_strict) {
  const NormalRow *row = &VECTOR_LAST(form->rows);
  RowSource *source = &VECTOR_LAST(form->sources);
  for (size_t i = row->begin; i < row->end; i++) {
    source->is_saturated |= integer_less(row->degree, form->terms.data[i].coefficient);
    if (is_strict)
      integer_gcd(&source->step, form->terms.data[i].coefficient);
  }
}

static void saturate_and_divide(NormalForm *form) {
  NormalRow *row = &VECTOR_LAST(form->rows);
  if (integer_sign(row->degree) <= 0)
    drop_terms(form);
  if (row->begin == row->end)
    return;
  NormalTerm *terms = form->terms.data;
  integer_release(&form->divisor);
  for (size_t i = row->begin; i < row->end; i++) {
    if (integer_less(row->degree, terms[i].coefficient))
      integer_set(&terms[i].coefficient, row->degree);
    if (!integer_equal(form->divisor, integer_of(1)))
      integer_gcd(&form->divisor, terms[i].coefficient);
  }
  if (integer_equal(form->divisor, integer_of(1)))
    return;
  for (size_t i = row->begin; i < row->end; i++)
    integer_divide_floor(&terms[i].coefficient, form->divisor);
  integer_divide_ceiling(&row->degree, form->divisor);
}

// Copies of a product merge only now, so that rows which are equal with them apart stay equal.
static void rename_products(NormalForm *form) {
  const NormalRow *row = &VECTOR_LAST(form->rows);
  if (row->begin == row->end || variable_of(VECTOR_LAST(form->terms).literal) < form->plain)
    return;
  for (size_t i = row->begin; i < row->end; i++) {
    const NormalTerm term = form->terms.data[i];
    const Variable variable = variable_of(term.literal);
    const Variable name =
        variable < form->plain ? variable : form->names.data[variable - form->plain];
    add_term(form, term.coefficient, literal_of(name, is_negative(term.literal)), false);
  }
  drop_terms(form);
  collect_terms(form);
}

static void open_row(NormalForm *form, Purpose purpose, Relation relation, ModelSum sum,
                     bool negates) {
  VECTOR_PUSH(form->rows,
              (NormalRow){.begin = form->terms.size, .purpose = purpose, .relation = relation});
  for (size_t i = 0; i < sum.size; i++) {
    const Literal literal = sum.literals[i];
    add_term(form, sum.coefficients[i],
             is_product(literal)
                 ? literal_of(form->plain + product_index(literal), is_negative(literal))
                 : literal,
             negates);
  }
  collect_terms(form);
}

// A row without terms says the same under every permutation, and a copy adds only its weight.
// Returns the index of the row that stands for it plus one, or 0.
static uint32_t close_row(NormalForm *form, Integer weight) {
  rename_products(form);
  NormalRow *row = &VECTOR_LAST(form->rows);
  uint32_t kept = 0;
  if (row->begin < row->end) {
    uint32_t *slot = slot_of(form, row, NULL);
    if (!*slot)
      *slot = (uint32_t)form->rows.size;
    kept = *slot;
    integer_add(&form->rows.data[kept - 1].weight, weight);
    if (kept == form->rows.size)
      return kept;
  }
  drop_terms(form);
  integer_release(&row->degree);
  form->rows.size--;
  return kept;
}

static void close_source(NormalForm *form, uint32_t kept, bool is_inequality) {
  RowSource *source = &VECTOR_LAST(form->sources);
  if (!kept) {
    drop_source(form);
    return;
  }
  source->normal = kept - 1;
  integer_set(&source->divisor, is_inequality ? form->divisor : integer_of(1));
  source->is_scaled = source->is_saturated || !integer_equal(source->divisor, integer_of(1));
}

static void add_row(NormalForm *form, ModelRow row, Purpose purpose, RowSource source) {
  if (form->keeps_sources)
    VECTOR_PUSH(form->sources, source);
  const bool is_inequality = row.relation != RELATION_EQUAL && row.relation != RELATION_DIFFERENT;
  const bool negates = row.relation == RELATION_AT_MOST || row.relation == RELATION_LESS;
  open_row(form, purpose, is_inequality ? RELATION_AT_LEAST : row.relation, row.sum, negates);
  Integer *degree = &VECTOR_LAST(form->rows).degree;
  add_signed(degree, row.right_side, negates);
  integer_add(degree,
              integer_of(row.relation == RELATION_GREATER || row.relation == RELATION_LESS));
  if (is_inequality && form->keeps_sources)
    describe_source(form, relation_is_strict(row.relation));
  if (is_inequality)
    saturate_and_divide(form);
  const uint32_t kept = close_row(form, source.weight);
  if (form->keeps_sources)
    close_source(form, kept, is_inequality);
}

static void add_hard_row(NormalForm *form, ModelRow row, size_t index) {
  RowSource source = {.row = index};
  if (row.relation == RELATION_EQUAL) {
    row.relation = RELATION_AT_LEAST;
    add_row(form, row, PURPOSE_HARD, source);
    row.relation = RELATION_AT_MOST;
    source.half++;
  }
  add_row(form, row, PURPOSE_HARD, source);
}

// For the objective and the units, where only the terms matter.
static void add_sum(NormalForm *form, ModelSum sum, Purpose purpose) {
  open_row(form, purpose, RELATION_EQUAL, sum, false);
  integer_release(&VECTOR_LAST(form->rows).degree);
  close_row(form, integer_of(0));
}

static void name_products(NormalForm *form, const Products *written, const Pins *pins) {
  const uint32_t count = (uint32_t)written->ends.size;
  form->variables = form->plain + count;
  Variable last_name = form->variables;
  for (uint32_t i = 0; i < count; i++) {
    if (pins_product(pins, i)) {
      VECTOR_PUSH(form->names, --last_name);
      continue;
    }
    const Literals factors = products_factors(written, i);
    form->factors.size = 0;
    for (size_t j = 0; j < factors.size; j++)
      VECTOR_PUSH(form->factors, factors.data[j]);
    const Literal product = products_intern(&form->products, form->factors.data, factors.size);
    assert(is_product(product));
    VECTOR_PUSH(form->names, form->plain + product_index(product));
  }
  form->ticks += TICKS_PER_TERM * written->factors.size;
}

static bool may_move(ModelSum sum, const bool *is_moved) {
  for (size_t i = 0; i < sum.size; i++)
    if (is_product(sum.literals[i]) || is_moved[variable_of(sum.literals[i])])
      return true;
  return false;
}

// At most half full, with two rows for each of the model's, the units and the objective.
static void make_slots(NormalForm *form, const Model *model, const Pins *pins) {
  size_t size = 1;
  while (size < 2 * (2 * model_row_count(model) + pins->units.size + 1))
    size *= 2;
  VECTOR_EXTEND(form->slots, size);
}

bool normal_form_build(NormalForm *form, const Model *model, const Pins *pins, const bool *is_moved,
                       Stop *stop) {
  form->plain = model_variable_count(model);
  name_products(form, model_products(model), pins);
  VECTOR_EXTEND(form->sums, form->variables);
  make_slots(form, model, pins);
  form->ticks += model_term_count(model);
  for (size_t i = 0; i < model_row_count(model) && !stop_requested(stop); i++) {
    const ModelRow row = model_row(model, i);
    if (!row.is_soft && may_move(row.sum, is_moved))
      add_hard_row(form, row, i);
  }
  const ModelCostLimit *limit = model_cost_limit(model);
  for (size_t i = 0; i < model_soft_count(model) && !stop_requested(stop); i++) {
    const ModelSoft soft = model_soft(model, i);
    const ModelRow row = model_row(model, soft.row);
    if (may_move(row.sum, is_moved))
      add_row(form, row, limit && i < limit->count ? PURPOSE_LIMITED : PURPOSE_SOFT,
              (RowSource){
                  .row = soft.row, .weight = soft.weight, .has_blocker = plain_has_blocker(&row)});
  }
  add_sum(form, model_objective(model).sum, PURPOSE_OBJECTIVE);
  const Integer one = integer_of(1);
  FOR_EACH (unit, pins->units)
    add_sum(form, (ModelSum){&one, unit, 1}, PURPOSE_UNIT);
  return !stop_requested(stop);
}
